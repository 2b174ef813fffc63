"""Drawing the consequences of every new bound and every ordered pair."""

from solver.algorithms.classic.prover.energy import Lines, mark_stale, review_line
from solver.algorithms.classic.prover.nogoods import visit_watches
from solver.algorithms.classic.prover.state import (
    CONFLICT_SIZE,
    FULL,
    QUEUE,
    TRAIL,
    Pairs,
    ProverState,
    assert_literal,
    literal,
    pair_literal,
    view_of,
)
from solver.kernels.jit import routine, signed, step, unsigned


@step
def _follow_edge(state: ProverState, source: int, target: int, weight: int, enabler: int) -> bool:
    """Push the target where the edge holds, or rule the edge out where it no longer fits."""
    low = state.low
    reached = low[unsigned(source)] + weight
    excess = reached + low[unsigned(target ^ 1)] - 1
    enabled = low[unsigned(enabler)] + (enabler & 1) > 0
    if excess >= 0:
        # Any split of the excess gives a valid reason; a weaker one makes a more general nogood.
        pushing = literal(source, reached - weight - excess // 2)
        blocking = literal(target ^ 1, 1 - reached + excess // 2)
        if enabled:
            state.conflict[0], state.conflict[1], state.conflict[2] = pushing, blocking, pair_literal(enabler)
            state.counters[CONFLICT_SIZE] = 3
            return False
        assert_literal(state, pair_literal(enabler ^ 1), pushing, blocking)
    elif enabled and reached > low[unsigned(target)]:
        assert_literal(
            state, literal(target, reached), literal(source, reached - weight), pair_literal(enabler)
        )
    return True


@step
def follow_edges(pairs: Pairs, state: ProverState, view: int) -> bool:
    low = state.low
    bound = low[unsigned(view)]
    for edge in range(pairs.first_edge[unsigned(view)], pairs.first_edge[unsigned(view + 1)]):
        target, enabler = signed(pairs.target[unsigned(edge)]), signed(pairs.enabler[unsigned(edge)])
        weight = pairs.weight[unsigned(edge)]
        # One rarely true test in place of several branches that the processor cannot predict.
        enabled = low[unsigned(enabler)] + (enabler & 1) > 0
        possible = low[unsigned(enabler ^ 1)] <= (enabler & 1) - 1
        pushes = bound + weight > low[unsigned(target)]
        overruns = bound + weight + low[unsigned(target ^ 1)] > 0
        if (enabled & pushes) | (possible & overruns) and not _follow_edge(
            state, view, target, weight, enabler
        ):
            return False
    return True


@routine
def propagate(pairs: Pairs, lines: Lines, state: ProverState) -> bool:
    """False on a conflict, which is then in `state.conflict`, or when the trail is full."""
    counters, trail = state.counters, state.trail
    while counters[QUEUE] < counters[TRAIL] or lines.queue[0] > 0:
        if counters[QUEUE] == counters[TRAIL]:
            if not review_line(pairs, lines, state):
                return False
            continue
        entry = counters[QUEUE]
        counters[QUEUE] += 1
        view = view_of(trail.literal[unsigned(entry)])
        if trail.latest[unsigned(view)] != entry:
            continue
        if counters[TRAIL] + len(state.low) + len(state.nogoods.place) > len(trail.literal):
            counters[FULL] = 1
            return False
        mark_stale(lines, view)
        if view < pairs.starts:
            if not follow_edges(pairs, state, view):
                return False
        else:
            before = signed(pairs.before[unsigned(view - pairs.starts)])
            after = signed(pairs.before[unsigned((view - pairs.starts) ^ 1)])
            for source, target in ((2 * before, 2 * after), (2 * after + 1, 2 * before + 1)):
                if not _follow_edge(state, source, target, pairs.gap[unsigned(view - pairs.starts)], view):
                    return False
        if not visit_watches(state, view):
            return False
    return True
