"""Runs Beam-Append. An iteration appends one operation to each partial schedule."""

import numpy as np

from solver.algorithms.papers.andresen.beam_append import BeamAppendParams
from solver.algorithms.papers.andresen.beam_append.beam import (
    Beam,
    best_place,
    best_starts,
    cost_at,
    grow,
    kept,
    new_beam,
    new_pacer,
    placed,
    ranks_at,
)
from solver.algorithms.papers.partial_ranks import MOST_LISTED, show_ranks
from solver.search.moment import BeamEntry
from solver.search.run import Run, Slices


def search(run: Run, params: BeamAppendParams) -> Slices:
    ticks, total = run.shop.ticks, run.shop.operation_count
    beam, pacer = new_beam(ticks, run.goal.is_sum, params), new_pacer(ticks, params)
    if run.watched:
        show_ranks(
            run, np.zeros(total, np.int64), "The rank matrix is empty. Each step appends one operation."
        )
        yield
    # The last iteration that a limit allows appends all the rest, so that no limit changes the schedule.
    single_steps = min(total, run.iteration_limit or total) - 1
    while placed(beam) < single_steps:
        count = grow(ticks, beam, min(pacer.grant(), run.allowance(), single_steps - placed(beam)))
        pacer.done(count)
        run.count(count)
        if run.watched:
            _show(run, beam)
        yield
    while placed(beam) < total:
        pacer.done(grow(ticks, beam, pacer.grant()))
        if placed(beam) < total:
            yield
    run.count(1)
    if run.watched:
        _show(run, beam)
    run.offer(best_starts(ticks, beam))


def _show(run: Run, beam: Beam) -> None:
    """The best partial schedule, and the beam."""
    ticks, level, best = run.shop.ticks, placed(beam) - 1, best_place(beam)
    entries = tuple(
        BeamEntry(
            father=int(beam.parent[level, place]) + 1,
            op=int(beam.appended[level, place]),
            cost=run.objective.to_user(run.shop, cost_at(ticks, beam, place)),
            ranks=tuple(ranks_at(ticks, beam, place).tolist()),
            best=place == best,
        )
        for place in range(min(kept(beam), MOST_LISTED))
    )
    op, rank = int(beam.appended[level, best]), ranks_at(ticks, beam, best)
    caption = f"Appended {run.op_name(op)} with rank {rank[op]}, as operation {level + 1} of {len(rank)}."
    show_ranks(run, rank, caption, moved=[op], beam=entries)
