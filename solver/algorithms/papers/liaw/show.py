"""Puts Liaw's tabu search on view: the move just made, and the moves that it weighs next."""

from collections.abc import Iterator
from copy import deepcopy

from solver.algorithms.papers.liaw.moves import WITH_FOLLOW, WITH_LEAD, estimate_moves, is_candidate
from solver.algorithms.papers.liaw.strategy import BEST, TabuSettings, TabuState, arc_codes, iterate
from solver.algorithms.papers.look_ahead import path_in, scratch_log
from solver.algorithms.papers.wording import arcs_text, reversals, with_outlook
from solver.kernels.graph import JOB, Graph, heads
from solver.kernels.random import Rng
from solver.kernels.tabu_list import arcs_in, shifts_to_clear
from solver.model.base.ticks import BACK_JUMP, NEVER, RESTART
from solver.model.shop.instance import Instance
from solver.search.moment import Arc, Candidate
from solver.search.run import Run

FIRST = -1  # in place of an event, before any iteration
_EVENTS = {
    FIRST: "The first schedule.",
    RESTART: "Restarted from the best schedule.",
    BACK_JUMP: "Jumped back to an earlier best schedule, with its tabu list.",
}
# What each of the paper's cases does beyond the swap.
_CASES = (
    "",
    ", and moves the second one place earlier {across}",
    ", and moves the first one place later {across}",
    ", and moves the first one place later and the second one place earlier, each {across}",
)


def show(run: Run, graph: Graph, state: TabuState, settings: TabuSettings, rng: Rng, event: int) -> None:
    shop, log, moved = run.shop, scratch_log(), set()
    if event:
        caption = _EVENTS[event]
    else:
        arcs, estimate = _last_move(state)
        moved = {op for arc in arcs for op in arc}
        caption = f"Put {reversals(shop, arcs)} (the estimate was {shop.to_user(estimate)})."
    next_graph, next_state, next_rng = deepcopy((graph, state, rng))
    moves = iterate(shop.ticks, next_graph, next_state, settings, next_rng, run.bound, log, 1)
    path = path_in(graph, next_state.path) if moves and not log.event[0] else ()
    candidates = list(_candidates(shop, graph, state, next_state, path))
    run.show(
        heads(graph),
        caption=with_outlook(caption, candidates),
        moved=sorted(moved),
        tabu_arcs=arcs_in(state.tabu),
        candidates=candidates,
        path=path,
    )


def _reversed_arcs(i: int, j: int, lead: int, follow: int) -> tuple[Arc, ...]:
    """A cross neighbour that stays is -1."""
    return tuple(arc for arc in ((i, j), (lead, j), (i, follow)) if -1 not in arc)


def _last_move(state: TabuState) -> tuple[tuple[Arc, ...], int]:
    *ops, estimate = state.last_move.tolist()
    return _reversed_arcs(*ops), estimate


def _candidates(
    shop: Instance, graph: Graph, state: TabuState, next_state: TabuState, path: tuple[int, ...]
) -> Iterator[Candidate]:
    """Along the critical path, every case that passes its cycle test."""
    for arc in range(len(path) - 1):
        if not is_candidate(next_state.kinds, len(path) - 1, arc):
            continue
        along, i, j = int(next_state.kinds[arc]), path[arc], path[arc + 1]
        lead, follow = int(graph.pred[1 - along, j]), int(graph.succ[1 - along, i])
        block, across = ("job", "on its machine") if along == JOB else ("machine", "in its job")
        for move, estimate in enumerate(estimate_moves(graph, along, i, j)):
            if estimate == NEVER:
                continue
            arcs = _reversed_arcs(
                i, j, lead if move & WITH_LEAD else -1, follow if move & WITH_FOLLOW else -1
            )
            tabu_for = shifts_to_clear(state.tabu, arc_codes(graph, along, i, j, move))
            yield Candidate(
                text=f"Case {move + 1}. {arcs_text(shop, arcs)}",
                arcs=arcs,
                value=shop.to_user(estimate),
                estimated=True,
                tabu_for=tabu_for,
                tabu_unit="arc",
                aspires=bool(tabu_for and estimate < state.counters[BEST]),
                taken=arcs == _last_move(next_state)[0],
                remark=f"Case {move + 1} swaps two neighbours in a {block} block"
                f"{_CASES[move].format(across=across)}. It puts {reversals(shop, arcs)}.",
            )
