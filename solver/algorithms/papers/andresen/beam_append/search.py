"""Runs Beam-Append."""

from solver.algorithms.papers.andresen.beam_append import BeamAppendParams
from solver.algorithms.papers.andresen.beam_append.beam import append_starts
from solver.search.run import Run, Slices


def search(run: Run, params: BeamAppendParams) -> Slices:
    start = yield from append_starts(run.shop.ticks, run.goal.is_sum, params)
    run.count(1)
    run.offer(start)
