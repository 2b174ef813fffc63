"""Runs one matching rule or all of them, alone or as the start of another method."""

from collections.abc import Generator

import numpy as np

from solver.algorithms.papers.braesel.matching import MatchingParams
from solver.algorithms.papers.braesel.matching.ranking import RULES, rank_matchings
from solver.algorithms.papers.partial_ranks import completed_starts, show_ranks
from solver.model.base.ticks import Ints
from solver.search.run import Run, Slices


def search(run: Run, params: MatchingParams) -> Slices:
    if run.watched:
        nothing = np.zeros(run.shop.operation_count, np.int64)
        show_ranks(run, nothing, "The rank matrix is empty. Each step gives one rank to a matching.")
        yield
    yield from matching(run, params, counted=True)


def matching(run: Run, params: MatchingParams, *, counted: bool = False) -> Generator[None, None, Ints]:
    """`start = yield from matching(run, params)`. The schedule is offered too, even if cut short.

    Only where `counted` is each matching an iteration of the run, and shown to someone watching.
    """
    schedules = []
    for name in RULES if params.rule == "best" else [params.rule]:
        schedules.append((yield from _rank_minimal_schedule(run, name, counted)))
    return min(schedules, key=run.value_of)


def _rank_minimal_schedule(run: Run, name: str, counted: bool) -> Generator[None, None, Ints]:
    ticks = run.shop.ticks
    times, op_at = ticks.time, ticks.op_at
    if name == "random":
        times = np.random.default_rng(run.seed).integers(1, 2**30, times.shape)
    if times.shape[0] > times.shape[1]:
        times, op_at = np.ascontiguousarray(times.T), op_at.T
    rank = np.zeros(len(ticks.job), np.int64)
    try:
        for number, columns in enumerate(rank_matchings(times, RULES[name]), 1):
            ops = op_at[np.arange(len(columns)), columns]
            ops = ops[ops >= 0]
            rank[ops] = number
            if counted:
                run.count(1)
                if run.watched:
                    caption = f"Matched the operations of rank {number} of {times.shape[1]} by {name}"
                    show_ranks(run, rank, f"{caption}: {RULES[name].aim}.", moved=ops)
            yield
    finally:
        start = completed_starts(run.shop, rank)
        run.offer(start)
    return start
