"""A partial schedule: its sons, their costs, and the insertion of an operation (section 4).

Operations are numbered from 1 in insertion order, so those placed so far fill the front of every array.
Number 0 stands for "none": its time, rank, end and reach stay 0.
"""

from typing import NamedTuple

from solver.kernels.arrays import copy
from solver.kernels.jit import signed, step, unsigned
from solver.model.base.ticks import IndexMatrix, Indices, IntMatrix, Ints

# The rows of `Partial.links`. A position for an operation is its four neighbours, in the same order.
JOB_PRED, MACHINE_PRED, JOB_SUCC, MACHINE_SUCC = range(4)


class Operations(NamedTuple):
    """Per operation. Chains are the jobs followed by the machines."""

    duration: Ints
    job_chain: Indices
    machine_chain: Indices


class Partial(NamedTuple):
    links: IndexMatrix
    last: Indices  # per chain
    rank: Indices
    order: Indices  # by rising rank
    end: Ints  # head + duration
    reach: Ints  # duration + tail


@step
def copy_partial(source: Partial, target: Partial, placed: int) -> None:
    for link in range(4):
        copy(source.links[link], target.links[link], placed + 1)
    copy(source.last, target.last, len(source.last))
    copy(source.rank, target.rank, placed + 1)
    copy(source.order, target.order, placed)
    copy(source.end, target.end, placed + 1)
    copy(source.reach, target.reach, placed + 1)


@step
def generate_sons(operations: Operations, father: Partial, op: int, positions: IntMatrix) -> int:
    """List the positions of cases (c2) and (c1), by falling rank, and return how many there are."""
    rank, links = father.rank, father.links
    job_pred, job_succ = signed(father.last[operations.job_chain[op]]), 0
    machine_pred, machine_succ = signed(father.last[operations.machine_chain[op]]), 0
    count = 0
    while True:
        position = positions[count]
        position[JOB_PRED], position[MACHINE_PRED] = job_pred, machine_pred
        position[JOB_SUCC], position[MACHINE_SUCC] = job_succ, machine_succ
        count += 1
        below = max(rank[job_pred], rank[machine_pred])
        if below == 0:
            return count
        if rank[job_pred] == below:
            job_pred, job_succ = links[JOB_PRED, job_pred], job_pred
        if rank[machine_pred] == below:
            machine_pred, machine_succ = links[MACHINE_PRED, machine_pred], machine_pred


@step
def rank_at(father: Partial, position: Ints) -> int:
    return max(father.rank[position[JOB_PRED]], father.rank[position[MACHINE_PRED]]) + 1


@step
def _head_at(father: Partial, position: Ints) -> int:
    return max(father.end[position[JOB_PRED]], father.end[position[MACHINE_PRED]])


@step
def _tail_at(father: Partial, position: Ints) -> int:
    return max(father.reach[position[JOB_SUCC]], father.reach[position[MACHINE_SUCC]])


@step
def path_through(operations: Operations, father: Partial, op: int, position: Ints) -> int:
    """A son's cost for the makespan: the longest path through the inserted operation."""
    return _head_at(father, position) + operations.duration[op] + _tail_at(father, position)


@step
def _first_of_rank(partial: Partial, placed: int, rank: int) -> int:
    """The first place in the order with at least this rank."""
    low, high = 0, placed
    while low < high:
        middle = (low + high) >> 1
        if partial.rank[partial.order[middle]] < rank:
            low = middle + 1
        else:
            high = middle
    return low


@step
def settle(father: Partial, position: Ints, trial_end: Ints, settled: int, placed: int) -> int:
    """Copy the ends that a son leaves unchanged, from place `settled` on. Returns the first other place.

    With sons taken by rising rank, each end of their father is copied once.
    """
    rank = rank_at(father, position)
    while settled < placed and father.rank[father.order[settled]] < rank:
        trial_end[father.order[settled]] = father.end[father.order[settled]]
        settled += 1
    return settled


@step
def added_completion(
    operations: Operations, father: Partial, op: int, position: Ints, trial_end: Ints, first: int, limit: int
) -> int:
    """How much a son adds to the total completion time, or something above `limit`. Follows `settle`."""
    duration, end, order = operations.duration, father.end, father.order
    job_pred, machine_pred, job_succ = (
        father.links[JOB_PRED],
        father.links[MACHINE_PRED],
        father.links[JOB_SUCC],
    )
    next_in_job, next_on_machine = position[JOB_SUCC], position[MACHINE_SUCC]
    trial_end[op] = finish = _head_at(father, position) + duration[op]
    added = 0 if next_in_job else finish - end[position[JOB_PRED]]
    delays_job = next_in_job > 0 and end[next_in_job] - duration[next_in_job] < finish
    delays_machine = next_on_machine > 0 and end[next_on_machine] - duration[next_on_machine] < finish
    if not (delays_job or delays_machine):
        return added
    job_pred[next_in_job] = machine_pred[next_on_machine] = op
    for place in range(first, op - 1):
        if added > limit:
            break
        later = order[unsigned(place)]
        trial_end[later] = max(trial_end[job_pred[later]], trial_end[machine_pred[later]]) + duration[later]
        added += 0 if job_succ[later] else trial_end[later] - end[later]
    job_pred[next_in_job], machine_pred[next_on_machine] = position[JOB_PRED], position[MACHINE_PRED]
    return added


@step
def insert(operations: Operations, partial: Partial, op: int, position: Ints) -> None:
    """Turn a father into its son."""
    links, order = partial.links, partial.order
    for link in range(4):
        links[link, op] = position[link]
        links[(link + 2) % 4, position[link]] = op
    if position[JOB_SUCC] == 0:
        partial.last[operations.job_chain[op]] = op
    if position[MACHINE_SUCC] == 0:
        partial.last[operations.machine_chain[op]] = op
    partial.rank[op] = rank_at(partial, position)
    partial.end[op] = _head_at(partial, position) + operations.duration[op]
    first = _first_of_rank(partial, op - 1, rank_at(partial, position))
    for place in range(op - 1, first, -1):
        order[unsigned(place)] = order[unsigned(place - 1)]
    order[first] = op
    _update_successors(operations.duration, partial, first + 1, op)
    _update_predecessors(operations.duration, partial, first)


@step
def _update_successors(duration: Ints, partial: Partial, first: int, placed: int) -> None:
    """Ranks and ends. A rank rises by one at most, so moving those that do behind their equals sorts all."""
    rank, order, end = partial.rank, partial.order, partial.end
    job_pred, machine_pred = partial.links[JOB_PRED], partial.links[MACHINE_PRED]
    level, risen_from = 0, first
    for place in range(first, placed):
        op = order[unsigned(place)]
        if rank[op] != level:
            level, risen_from = rank[op], place
        in_job, on_machine = job_pred[op], machine_pred[op]
        end[op] = max(end[in_job], end[on_machine]) + duration[op]
        rank[op] = max(rank[in_job], rank[on_machine]) + 1
        order[unsigned(place)], order[unsigned(risen_from)] = order[unsigned(risen_from)], op
        risen_from += rank[op] == level


@step
def _update_predecessors(duration: Ints, partial: Partial, last: int) -> None:
    order, reach = partial.order, partial.reach
    job_succ, machine_succ = partial.links[JOB_SUCC], partial.links[MACHINE_SUCC]
    for place in range(last, -1, -1):
        op = order[unsigned(place)]
        reach[op] = max(reach[job_succ[op]], reach[machine_succ[op]]) + duration[op]
