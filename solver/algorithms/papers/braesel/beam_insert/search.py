"""Runs the insertion algorithm, alone or as the start of another method."""

from collections.abc import Generator

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.papers.braesel.beam_insert import BeamInsertParams
from solver.algorithms.papers.braesel.beam_insert.beam import (
    COST,
    FATHER,
    FATHERS,
    PLACED,
    SLOT,
    Beam,
    advance,
    new_beam,
    partial_in,
    widest_beam,
)
from solver.algorithms.papers.braesel.beam_insert.partial import Operations
from solver.algorithms.papers.partial_ranks import MOST_LISTED, completed_starts, show_ranks
from solver.kernels.pacer import Pacer
from solver.model.base.errors import InputError
from solver.model.base.ticks import Ints, Ticks
from solver.search.moment import BeamEntry
from solver.search.run import Run, Slices

_MEMORY = 600 * 2**20


def search(run: Run, params: BeamInsertParams) -> Slices:
    yield from beam_insert(run, params, counted=True)


def beam_insert(run: Run, params: BeamInsertParams, *, counted: bool = False) -> Generator[None, None, Ints]:
    """`start = yield from beam_insert(run, params)`. The schedule is offered too, even if cut short.

    Only where `counted` is each insertion an iteration of the run, and shown to someone watching.
    """
    ticks, is_sum = run.shop.ticks, run.objective.is_sum
    total, chains = len(ticks.job), sum(ticks.time.shape)
    if params.width > (widest := widest_beam(total, chains, _MEMORY)):
        raise InputError(f"Parameter width: on a shop this large, a beam wider than {widest} does not fit.")
    sequence = insertion_order(ticks)
    operations = numbered(ticks, sequence)
    beam = new_beam(params.width, total, chains)
    pacer = Pacer(first=100_000)
    try:
        if counted and run.watched:
            _show(run, beam, sequence)
            yield
        yield from _claim_memory(beam)
        while True:
            before = int(beam.counters[PLACED])
            until = min(total, before + run.allowance()) if counted else total
            pacer.done(advance(operations, beam, is_sum, params.variant == "insert2", until, pacer.grant()))
            placed = int(beam.counters[PLACED])
            if counted and placed > before:
                run.count(placed - before)
                if run.watched:
                    _show(run, beam, sequence)
            if placed == total:
                break
            yield
    finally:
        start = _starts(run, beam, sequence)
        run.offer(start)
    return start


def insertion_order(ticks: Ticks) -> NDArray[np.int64]:
    """Step S0: each job's longest operation on a machine not yet taken, then the rest, longest first."""
    open_centers = np.ones(ticks.time.shape[1], bool)
    firsts = []
    for times, ops in zip(ticks.time, ticks.op_at, strict=True):
        center = (times * open_centers).argmax()
        if open_centers[center] and times[center]:
            open_centers[center] = False
            firsts.append(ops[center])
    by_time = np.argsort(-ticks.duration, kind="stable")
    return np.concatenate((firsts, by_time[~np.isin(by_time, firsts)]))


def numbered(ticks: Ticks, sequence: NDArray[np.int64]) -> Operations:
    return Operations(
        np.append(0, ticks.duration[sequence]),
        np.append(0, ticks.job[sequence]).astype(np.uint32),
        np.append(0, len(ticks.time) + ticks.center[sequence]).astype(np.uint32),
    )


def best_slot(beam: Beam, is_sum: bool) -> int:
    """Step S5."""
    fathers = beam.fathers[: beam.counters[FATHERS]]
    value = fathers[:, COST] if is_sum else [beam.end[slot].max() for slot in fathers[:, SLOT]]
    return int(fathers[np.argmin(value), SLOT])


def _claim_memory(beam: Beam) -> Slices:
    """Fresh memory is slow to touch. Left to the kernel, a wide beam would do it all within one slice."""
    for slot in range(1, len(beam.end)):
        for array in partial_in(beam, slot):
            array.fill(0)
        yield


def _starts(run: Run, beam: Beam, sequence: NDArray[np.int64]) -> Ints:
    """The best schedule of the beam, with any operations that it still lacks at the end."""
    slot = best_slot(beam, run.objective.is_sum)
    by_op = 1 + np.argsort(sequence)
    if beam.counters[PLACED] == len(sequence):
        return beam.end[slot, by_op] - run.shop.ticks.duration
    return completed_starts(run.shop, beam.rank[slot, by_op].astype(np.int64))


def _show(run: Run, beam: Beam, sequence: NDArray[np.int64]) -> None:
    """The best partial schedule, and the beam."""
    placed, by_op = int(beam.counters[PLACED]), 1 + np.argsort(sequence)
    best = best_slot(beam, run.objective.is_sum)
    rank = beam.rank[best, by_op].astype(np.int64)
    outlook = f"Next is {run.op_name(sequence[placed])}." if placed < len(sequence) else "That was the last."
    if not placed:
        show_ranks(run, rank, f"The rank matrix is empty. Each step inserts one operation. {outlook}")
        return
    op, fathers = sequence[placed - 1], beam.fathers[: min(beam.counters[FATHERS], MOST_LISTED)]
    entries = tuple(
        BeamEntry(
            father + 1,
            int(op),
            run.objective.to_user(run.shop, cost),
            tuple(beam.rank[slot, by_op].tolist()),
            slot == best,
        )
        for father, cost, slot in fathers[:, (FATHER, COST, SLOT)].tolist()
    )
    caption = f"Inserted {run.op_name(op)} with rank {rank[op]}, as operation {placed} of {len(sequence)}."
    show_ranks(run, rank, f"{caption} {outlook}", moved=[op], beam=entries)
