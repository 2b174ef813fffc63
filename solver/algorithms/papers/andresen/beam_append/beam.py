"""The beam of partial schedules, and how it grows by one operation."""

from collections.abc import Generator
from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.beam_append import BeamAppendParams
from solver.kernels.arrays import copy, fill
from solver.kernels.decode import decode
from solver.kernels.jit import kernel, signed, step
from solver.kernels.pacer import Pacer
from solver.model.base.ticks import NEVER, IndexMatrix, IntMatrix, Ints, Ticks

# The entries of `Beam.counters`. FIRST is the first row of the current partial schedules.
_PLACED, _FIRST, _PARENTS, _CHILDREN = range(4)
# The columns of `Beam.children`, of which those before PARENT are compared, in this order.
_LONGEST, _WAITED, _URGENCY, _PARENT, _OP = range(5)
_WORD = 32


class Partials(NamedTuple):
    """A row per partial schedule: parents in one half, and their children in the other."""

    now: Ints  # nothing more can start before this
    longest: Ints  # for the makespan: the largest end so far + work left, of any job or machine
    waited: Ints  # the sum over jobs of end so far + work left, less its value at the outset
    job_free: IntMatrix
    job_left: IntMatrix
    machine_free: IntMatrix
    machine_left: IntMatrix
    needs: IndexMatrix  # for each job in turn, a bit for each machine that it has yet to visit


class Beam(NamedTuple):
    width: int
    by_machine: bool
    per_parent: bool
    is_sum: bool
    counters: Ints
    partials: Partials
    children: IntMatrix  # the best so far, in order; one more row holds the candidate
    idle: Ints  # scratch: a bit for each machine
    appended: IndexMatrix  # [step, place in the beam]: the operation
    parent: IndexMatrix  # [step, place in the beam]: the parent's place
    order: Ints  # scratch: the operations of one partial schedule, as they were appended


def append_starts(ticks: Ticks, is_sum: bool, params: BeamAppendParams) -> Generator[None, None, Ints]:
    """The starts of the best schedule. Yields between slices on a large shop."""
    beam, pacer = new_beam(ticks, is_sum, params), new_pacer(ticks, params)
    while placed(beam) < len(ticks.job):
        pacer.done(grow(ticks, beam, pacer.grant()))
        yield
    return best_starts(ticks, beam)


def new_pacer(ticks: Ticks, params: BeamAppendParams) -> Pacer:
    return Pacer(first=1 + 200_000 // (params.width * ticks.time.size))


def placed(beam: Beam) -> int:
    """How many operations each partial schedule holds."""
    return int(beam.counters[_PLACED])


def kept(beam: Beam) -> int:
    """How many partial schedules there are."""
    return int(beam.counters[_PARENTS])


def best_place(beam: Beam) -> int:
    return min(range(kept(beam)), key=lambda place: beam.children[place, :_PARENT].tolist())


def cost_at(ticks: Ticks, beam: Beam, place: int) -> int:
    """The goal's value for a partial schedule, if the work left could go on without a wait."""
    if not beam.is_sum:
        return int(beam.children[place, _LONGEST])
    work = ticks.time.sum(axis=1)
    return int((ticks.release + work)[work > 0].sum() + beam.children[place, _WAITED])


def ranks_at(ticks: Ticks, beam: Beam, place: int) -> Ints:
    """Each operation's rank in a partial schedule; 0 for one that is not yet placed."""
    rank = np.zeros(len(ticks.job), np.int64)
    _rank(ticks, beam, place, rank, np.zeros_like(ticks.release), np.zeros_like(ticks.machines))
    return rank


def best_starts(ticks: Ticks, beam: Beam) -> Ints:
    """Once every operation is placed."""
    start = np.zeros(len(ticks.job), np.int64)
    _time(ticks, beam, best_place(beam), start, np.zeros_like(ticks.release), np.zeros_like(ticks.machines))
    return start


def new_beam(ticks: Ticks, is_sum: bool, params: BeamAppendParams) -> Beam:
    (jobs, machines), operations = ticks.time.shape, len(ticks.job)
    words, rows = -(-machines // _WORD), 2 * params.width
    needs = np.zeros(jobs * words, np.int64)
    np.add.at(needs, ticks.job * words + ticks.center // _WORD, 1 << ticks.center % _WORD)
    job_left, machine_left = ticks.time.sum(axis=1), ticks.time.sum(axis=0)
    longest = max((ticks.release + job_left)[ticks.job].max(), machine_left.max())
    partials = Partials(
        now=np.zeros(rows, np.int64),
        longest=np.full(rows, 0 if is_sum else longest, np.int64),
        waited=np.zeros(rows, np.int64),
        job_free=np.tile(ticks.release, (rows, 1)),
        job_left=np.tile(job_left, (rows, 1)),
        machine_free=np.zeros((rows, machines), np.int64),
        machine_left=np.tile(machine_left, (rows, 1)),
        needs=np.tile(needs.astype(np.uint32), (rows, 1)),
    )
    return Beam(
        width=params.width,
        by_machine=params.branching == "machine",
        per_parent=params.selection == "per-parent",
        is_sum=is_sum,
        counters=np.array([0, 0, 1, 0], np.int64),
        partials=partials,
        children=np.zeros((params.width + 1, _OP + 1), np.int64),
        idle=np.zeros(words, np.int64),
        appended=np.zeros((operations, params.width), np.uint32),
        parent=np.zeros((operations, params.width), np.uint32),
        order=np.zeros(operations, np.int64),
    )


@step
def _can_start(beam: Beam, row: int, job: int, machine: int) -> bool:
    partials = beam.partials
    needed = partials.needs[row, job * len(beam.idle) + machine // _WORD] >> machine % _WORD & 1
    return (
        needed != 0
        and max(partials.job_free[row, job], partials.machine_free[row, machine]) <= partials.now[row]
    )


@step
def _urgency(beam: Beam, left: int) -> int:
    """Lowest first: the least work left for the total completion time, the most for the makespan."""
    return left if beam.is_sum else -left


@step
def _first_job(beam: Beam, row: int) -> int:
    """The most urgent of the jobs that can start first. Moves the row's clock on to that time."""
    partials, idle, words = beam.partials, beam.idle, len(beam.idle)
    job_free, machine_free, needs = partials.job_free[row], partials.machine_free[row], partials.needs[row]
    while True:
        now, later, chosen, lowest = partials.now[row], NEVER, -1, NEVER
        fill(idle, 0)
        for machine in range(len(machine_free)):
            if machine_free[machine] <= now:
                idle[machine // _WORD] |= 1 << machine % _WORD
            else:
                later = min(later, machine_free[machine])
        for job in range(len(job_free)):
            if job_free[job] > now:
                later = min(later, job_free[job])
            elif _urgency(beam, partials.job_left[row, job]) < lowest:
                for word in range(words):
                    if needs[job * words + word] & idle[word]:
                        chosen, lowest = job, _urgency(beam, partials.job_left[row, job])
        if chosen >= 0:
            return chosen
        partials.now[row] = later


@step
def first_operation(beam: Beam, row: int) -> tuple[int, int]:
    """The job and machine of an operation that can start first; on a tie, the busiest machine."""
    job, left, chosen = _first_job(beam, row), beam.partials.machine_left[row], -1
    for machine in range(len(left)):
        if _can_start(beam, row, job, machine) and (chosen < 0 or left[machine] > left[chosen]):
            chosen = machine
    return job, chosen


@step
def _is_better(child: Ints, other: Ints) -> bool:
    for column in range(_PARENT):
        if child[column] != other[column]:
            return child[column] < other[column]
    return False


@step
def score_child(ticks: Ticks, beam: Beam, row: int, job: int, machine: int) -> None:
    """Describe, as the candidate, the child that starts this operation now."""
    partials, child = beam.partials, beam.children[beam.width]
    now, job_left, machine_left = (
        partials.now[row],
        partials.job_left[row, job],
        partials.machine_left[row, machine],
    )
    child[_LONGEST] = 0 if beam.is_sum else max(partials.longest[row], now + max(job_left, machine_left))
    child[_WAITED] = partials.waited[row] + now - partials.job_free[row, job]
    child[_URGENCY] = _urgency(beam, job_left) if beam.by_machine else -machine_left
    child[_PARENT], child[_OP] = row, ticks.op_at[job, machine]


@step
def select_child(beam: Beam, rivals: int, room: int) -> None:
    """Sort the candidate in among the children at places `rivals` to `room` - 1. The last may drop out."""
    children, candidate = beam.children, beam.children[beam.width]
    place = beam.counters[_CHILDREN]
    while place > rivals and _is_better(candidate, children[place - 1]):
        if place < room:
            copy(children[place - 1], children[place], len(candidate))
        place -= 1
    if place < room:
        copy(candidate, children[place], len(candidate))
        beam.counters[_CHILDREN] = min(room, beam.counters[_CHILDREN] + 1)


@step
def branch(ticks: Ticks, beam: Beam, row: int) -> None:
    counters = beam.counters
    # Until the beam is full, one child a parent would never widen it.
    alone = beam.per_parent and counters[_PARENTS] == beam.width
    rivals, room = (counters[_CHILDREN], counters[_CHILDREN] + 1) if alone else (0, beam.width)
    job, machine = first_operation(beam, row)
    for other in range(ticks.job_count if beam.by_machine else len(ticks.machines)):
        job, machine = (other, machine) if beam.by_machine else (job, other)
        if _can_start(beam, row, job, machine):
            score_child(ticks, beam, row, job, machine)
            select_child(beam, rivals, room)


@step
def append(ticks: Ticks, beam: Beam, child: Ints, row: int) -> None:
    """Write a child's partial schedule to `row`."""
    partials, parent, op = beam.partials, child[_PARENT], child[_OP]
    job, machine, duration = ticks.job[op], ticks.center[op], ticks.duration[op]
    for table in (partials.job_free, partials.job_left, partials.machine_free, partials.machine_left):
        copy(table[parent], table[row], table.shape[1])
    copy(partials.needs[parent], partials.needs[row], partials.needs.shape[1])
    partials.now[row] = partials.now[parent]
    partials.longest[row], partials.waited[row] = child[_LONGEST], child[_WAITED]
    partials.job_free[row, job] = partials.machine_free[row, machine] = partials.now[row] + duration
    partials.job_left[row, job] -= duration
    partials.machine_left[row, machine] -= duration
    partials.needs[row, job * len(beam.idle) + machine // _WORD] ^= 1 << machine % _WORD


@step
def _trace(beam: Beam, place: int) -> None:
    """Follow a partial schedule back to the root, filling `beam.order`."""
    for level in range(beam.counters[_PLACED] - 1, -1, -1):
        beam.order[level], place = beam.appended[level, place], signed(beam.parent[level, place])


@kernel
def _time(ticks: Ticks, beam: Beam, place: int, start: Ints, job_free: Ints, machine_free: Ints) -> None:
    _trace(beam, place)
    decode(ticks, beam.order, ticks.center, start, job_free, machine_free)


@kernel
def _rank(ticks: Ticks, beam: Beam, place: int, rank: Ints, job_rank: Ints, machine_rank: Ints) -> None:
    _trace(beam, place)
    for op in beam.order[: beam.counters[_PLACED]]:
        job, machine = ticks.job[op], ticks.center[op]
        rank[op] = job_rank[job] = machine_rank[machine] = max(job_rank[job], machine_rank[machine]) + 1


@kernel
def grow(ticks: Ticks, beam: Beam, most: int) -> int:
    """Append up to `most` operations. Gives their number."""
    counters = beam.counters
    count = min(most, len(ticks.job) - counters[_PLACED])
    for level in range(counters[_PLACED], counters[_PLACED] + count):
        first = counters[_FIRST]
        counters[_CHILDREN] = 0
        for row in range(first, first + counters[_PARENTS]):
            branch(ticks, beam, row)
        counters[_FIRST], counters[_PARENTS] = beam.width - first, counters[_CHILDREN]
        for place in range(counters[_CHILDREN]):
            child = beam.children[place]
            append(ticks, beam, child, counters[_FIRST] + place)
            beam.appended[level, place], beam.parent[level, place] = child[_OP], child[_PARENT] - first
    counters[_PLACED] += count
    return count
