"""Puts an iteration of Liaw's tabu search on view, with the moves that it chose among."""

from collections.abc import Iterator

from solver.algorithms.papers.last_move import Before
from solver.algorithms.papers.liaw.moves import WITH_FOLLOW, WITH_LEAD, estimate_moves, is_candidate
from solver.algorithms.papers.liaw.strategy import BEST, TabuState, arc_codes
from solver.algorithms.papers.wording import arcs_text, listed, placing
from solver.kernels.graph import JOB, Graph, heads
from solver.kernels.tabu_list import arcs_in, shifts_to_clear
from solver.model.base.ticks import BACK_JUMP, NEVER, RESTART
from solver.model.shop.instance import Instance
from solver.search.moment import Candidate
from solver.search.run import Run

_EVENTS = {
    RESTART: "Restarted from the best schedule.",
    BACK_JUMP: "Jumped back to an earlier best schedule, with its tabu list.",
}


def show_iteration(run: Run, graph: Graph, state: TabuState, event: int, before: Before | None) -> None:
    if event:
        run.show(heads(graph), caption=_EVENTS[event], tabu_arcs=arcs_in(state.tabu))
        return
    shop = run.shop
    i, j, along, lead, follow, estimate = state.last_move.tolist()
    moved = tuple(op for op in (i, j, lead, follow) if op >= 0)
    clauses = [placing(shop, j, "before", [i])]
    if lead >= 0:
        clauses.append(placing(shop, j, "before", [lead]))
    if follow >= 0:
        clauses.append(placing(shop, follow, "before", [i]))
    case, block = 1 + (lead >= 0) + 2 * (follow >= 0), "job" if along == JOB else "machine"
    caption = f"Put {listed(clauses)} (case {case} in a {block} block, estimate {shop.to_user(estimate)})."
    candidates = list(_candidates(shop, state, before, moved)) if before else []
    for move in candidates:
        if move.taken and move.tabu_for:
            caption += " It was tabu, but promised a new best." if move.aspires else " Every move was tabu."
    run.show(heads(graph), caption=caption, moved=moved, tabu_arcs=arcs_in(state.tabu), candidates=candidates)


def _candidates(
    shop: Instance, state: TabuState, before: Before, taken: tuple[int, ...]
) -> Iterator[Candidate]:
    """Along the critical path, every case that passes its cycle test."""
    graph, arcs = before.graph, before.arcs_of(state.path)
    for arc in range(arcs):
        if not is_candidate(state.kinds, arcs, arc):
            continue
        along, i, j = int(state.kinds[arc]), int(state.path[arc]), int(state.path[arc + 1])
        lead, follow = int(graph.pred[1 - along, j]), int(graph.succ[1 - along, i])
        for move, estimate in enumerate(estimate_moves(graph, along, i, j)):
            if estimate == NEVER:
                continue
            pairs = [(i, j)] + [(lead, j)] * bool(move & WITH_LEAD) + [(i, follow)] * bool(move & WITH_FOLLOW)
            moved = tuple(dict.fromkeys(op for pair in pairs for op in pair))
            tabu_for = shifts_to_clear(before.tabu, arc_codes(graph, along, i, j, move))
            yield Candidate(
                text=f"Case {move + 1}. {arcs_text(shop, pairs)}",
                moved=moved,
                value=shop.to_user(estimate),
                estimated=True,
                tabu_for=tabu_for,
                tabu_unit="arc",
                aspires=bool(tabu_for and estimate < before.counters[BEST]),
                taken=moved == taken,
            )
