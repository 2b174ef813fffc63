"""Mutation and crossover of rank matrices. A matrix is held as one rank per operation, row by row."""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import fill
from solver.kernels.jit import routine, signed, step, unsigned
from solver.kernels.random import Rng, random_below, random_bits
from solver.model.base.ticks import Indices, Ints, Ticks


class Workspace(NamedTuple):
    changed: Indices  # per operation: 1 where an operator has given it a new rank
    order: Indices
    places: Indices  # per rank, for the changed and for the others
    job_rank: Ints
    machine_rank: Ints
    job_end: Ints
    machine_end: Ints


def new_workspace(ticks: Ticks) -> Workspace:
    operations, (jobs, machines) = len(ticks.job), ticks.time.shape
    return Workspace(
        changed=np.zeros(operations, np.uint32),
        order=np.zeros(operations, np.uint32),
        places=np.zeros(2 * operations + 4, np.uint32),
        job_rank=np.zeros(jobs, np.int64),
        machine_rank=np.zeros(machines, np.int64),
        job_end=np.zeros(jobs, np.int64),
        machine_end=np.zeros(machines, np.int64),
    )


@step
def linear_order(ranks: Indices, space: Workspace) -> None:
    """Sort the operations by rank. Among equals the changed ones come first, and otherwise row by row."""
    changed, places = space.changed, space.places
    highest = 0
    for op in range(len(ranks)):
        highest = max(highest, signed(ranks[op]))
    for key in range(2 * highest + 2):
        places[key] = 0
    for op in range(len(ranks)):
        places[unsigned(2 * signed(ranks[op]) + 1 - signed(changed[op]))] += 1
    taken = 0
    for key in range(2 * highest + 2):
        places[key], taken = taken, taken + signed(places[key])
    for op in range(len(ranks)):
        own = unsigned(2 * signed(ranks[op]) + 1 - signed(changed[op]))
        space.order[places[own]] = op
        places[own] += 1


@routine
def ranks_from_order(ticks: Ticks, space: Workspace, ranks: Indices, is_sum: bool) -> int:
    """Write the rank matrix of `space.order`. Gives its total completion time, or else its makespan."""
    job_rank, machine_rank = space.job_rank, space.machine_rank
    job_end, machine_end = space.job_end, space.machine_end
    for array in (job_rank, machine_rank, job_end, machine_end):
        fill(array, 0)
    for op in space.order:
        job, machine = unsigned(ticks.job[op]), unsigned(ticks.center[op])
        ranks[op] = job_rank[job] = machine_rank[machine] = max(job_rank[job], machine_rank[machine]) + 1
        job_end[job] = machine_end[machine] = max(job_end[job], machine_end[machine]) + ticks.duration[op]
    total, latest = 0, 0
    for end in job_end:
        total, latest = total + end, max(latest, end)
    return total if is_sum else latest


@routine
def repair(ticks: Ticks, space: Workspace, protochild: Indices, is_sum: bool) -> int:
    """Make a rank matrix of a protochild, by way of its linear order, and give its value."""
    linear_order(protochild, space)
    return ranks_from_order(ticks, space, protochild, is_sum)


@step
def draw_mutation(ticks: Ticks, ranks: Indices, rng: Rng) -> tuple[int, int]:
    """An operation and another rank for it, up to one above the highest in its row and column."""
    op = random_below(rng, len(ranks))
    job, highest = ticks.job[op], 0
    for other in range(ticks.first_op[job], ticks.first_op[job + 1]):
        highest = max(highest, signed(ranks[other]))
    for row in range(len(ticks.op_at)):
        if ticks.op_at[row, ticks.center[op]] >= 0:
            highest = max(highest, signed(ranks[ticks.op_at[row, ticks.center[op]]]))
    rank = 1 + random_below(rng, highest)
    return op, rank + (rank >= ranks[op])


@step
def mutate(ticks: Ticks, space: Workspace, ranks: Indices, op: int, rank: int, is_sum: bool) -> int:
    fill(space.changed, 0)
    ranks[op], space.changed[op] = rank, 1
    return repair(ticks, space, ranks, is_sum)


@step
def draw_crossover(space: Workspace, rng: Rng) -> None:
    """Mark a random set of operations as changed. Every size of set is equally likely."""
    threshold = random_bits(rng)
    for op in range(len(space.changed)):
        space.changed[op] = random_bits(rng) < threshold


@step
def cross(ticks: Ticks, space: Workspace, one: Indices, other: Indices, is_sum: bool) -> tuple[int, int]:
    """Exchange the ranks of the operations that are marked as changed."""
    for op in range(len(one)):
        if space.changed[op]:
            one[op], other[op] = other[op], one[op]
    return repair(ticks, space, one, is_sum), repair(ticks, space, other, is_sum)
