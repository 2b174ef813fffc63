"""Puts a move of the tabu search for parallel machines on view, with the moves that it chose among."""

from collections.abc import Iterator

from solver.algorithms.papers.abdelmaguid.neighbourhood import is_move, makespan_after, rewind
from solver.algorithms.papers.abdelmaguid.procedure import BEST, MOVE_U, CenterTabuState
from solver.algorithms.papers.last_move import Before
from solver.algorithms.papers.wording import arcs_text, placing
from solver.kernels.graph import JOB, Graph, heads
from solver.kernels.tabu_list import arc_code, arcs_in, shifts_to_clear
from solver.model.base.ticks import NEVER, Ints
from solver.model.shop.instance import Instance
from solver.search.moment import Candidate
from solver.search.run import Run


def show_move(run: Run, graph: Graph, state: CenterTabuState, machine: Ints, before: Before | None) -> None:
    u, v, along = state.counters[MOVE_U:].tolist()
    caption = f"Put {placing(run.shop, v, 'before', [u])}, in a {'job' if along == JOB else 'machine'} block."
    candidates = list(_candidates(run.shop, state, before)) if before else []
    if any(move.taken and move.aspires for move in candidates):
        caption += " It was tabu, but gives this run a new best."
    tabu_arcs = arcs_in(state.tabu)
    run.show(heads(graph), machine, caption=caption, moved=(u, v), tabu_arcs=tabu_arcs, candidates=candidates)


def _candidates(shop: Instance, state: CenterTabuState, before: Before) -> Iterator[Candidate]:
    """Each with its exact makespan, which the search itself leaves unfinished once a move has lost."""
    earlier, later, along = state.counters[MOVE_U:].tolist()
    # Only the job or machine of the reversed arc can have begun with another operation.
    job_chain = state.chains.machine_count + shop.ticks.job[earlier]
    first, chain = state.chains.first.copy(), job_chain if along == JOB else state.machine_id[earlier]
    if first[chain] == later:
        first[chain] = earlier
    chains = state.chains._replace(first=first, before=first.copy(), after=first.copy())
    rewind(before.graph, chains)
    arcs = before.arcs_of(state.path)
    for arc in range(arcs):
        if not is_move(state.kinds, arcs, arc):
            continue
        u, v = state.path[arc : arc + 2].tolist()
        makespan = makespan_after(before.graph, chains, int(state.kinds[arc]), u, v, NEVER)
        code = arc_code(u, v)
        tabu_for = shifts_to_clear(before.tabu, (code, code, code))
        yield Candidate(
            text=arcs_text(shop, [(u, v)]),
            moved=(u, v),
            value=shop.to_user(makespan),
            tabu_for=tabu_for,
            aspires=bool(tabu_for and makespan < before.counters[BEST]),
            taken=(u, v) == (earlier, later),
        )
