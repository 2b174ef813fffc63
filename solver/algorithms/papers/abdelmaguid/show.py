"""Puts the tabu search for parallel machines on view: the move just made, and those that it weighs next."""

from collections.abc import Iterator
from copy import deepcopy

from solver.algorithms.papers.abdelmaguid.neighbourhood import is_move, makespan_after, rewind
from solver.algorithms.papers.abdelmaguid.procedure import BEST, MOVE_U, CenterTabuState, Limits, iterate
from solver.algorithms.papers.look_ahead import path_in, scratch_log
from solver.algorithms.papers.wording import arcs_text, reversals, with_outlook
from solver.kernels.graph import JOB, Graph, heads
from solver.kernels.random import Rng
from solver.kernels.tabu_list import arc_code, arcs_in, shifts_to_clear
from solver.model.base.ticks import NEVER
from solver.model.shop.instance import Instance
from solver.search.moment import Candidate
from solver.search.run import Run


def show(run: Run, graph: Graph, state: CenterTabuState, limits: Limits, rng: Rng, opening: str = "") -> None:
    """`opening` is the caption of a run's first schedule."""
    shop, ticks = run.shop, run.shop.ticks
    moved = () if opening else state.counters[MOVE_U:].tolist()
    next_graph, next_state, next_rng = deepcopy((graph, state, rng))
    moves = iterate(ticks, next_graph, next_state, limits, next_rng, run.bound, scratch_log(), 1)
    path = path_in(graph, next_state.path) if moves else ()
    candidates = list(_candidates(shop, graph, state, next_state, path))
    run.show(
        heads(graph),
        state.machine_id - ticks.first_machine[ticks.center],
        caption=with_outlook(opening or f"Put {reversals(shop, [moved])}.", candidates),
        moved=moved,
        tabu_arcs=arcs_in(state.tabu),
        candidates=candidates,
        path=path,
    )


def _candidates(
    shop: Instance, graph: Graph, state: CenterTabuState, next_state: CenterTabuState, path: tuple[int, ...]
) -> Iterator[Candidate]:
    """Each with its exact makespan, which the search itself leaves unfinished once a move has lost."""
    rewind(graph, state.chains)
    for arc in range(len(path) - 1):
        if not is_move(next_state.kinds, len(path) - 1, arc):
            continue
        along, u, v = int(next_state.kinds[arc]), path[arc], path[arc + 1]
        makespan, code = makespan_after(graph, state.chains, along, u, v, NEVER), arc_code(u, v)
        tabu_for = shifts_to_clear(state.tabu, (code, code, code))
        yield Candidate(
            text=arcs_text(shop, [(u, v)]),
            arcs=((u, v),),
            value=shop.to_user(makespan),
            tabu_for=tabu_for,
            aspires=bool(tabu_for and makespan < state.counters[BEST]),
            taken=[u, v] == next_state.counters[MOVE_U:].tolist(),
            remark=f"Swaps two neighbours in a {'job' if along == JOB else 'machine'} block. "
            f"It puts {reversals(shop, [(u, v)])}.",
        )
