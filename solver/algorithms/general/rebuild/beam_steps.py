"""The steps of a beam search that lets time run forward: the job that is free first picks its next center.

A partial schedule is judged by the waiting of jobs and the idling of machines so far, each at a price, and
by the least more of either that each job must cause next. That look ahead favours operations which end just
when another machine comes free, and it is what makes the beam far better than a dispatching rule.
Times are floats in units of the mean time; only the order of the operations leaves this module.
"""

from typing import Annotated, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.vectors import WIDTH, Singles, choose, load, smallest, spread, store, total
from solver.model.base.ticks import FixedIntMatrix, Floats, Indices, Ints

Bits = Annotated[NDArray[np.uint16], ("uint16", 1, True)]

# The entries of `Beam.counters`.
DEPTH, PARENTS, NEXT_PARENT, CHILDREN = range(4)
DONE = 1e30  # when a job with no work left is free
_LOOK_AHEAD = 0.3
_LEAST_RATE = 0.05


class Guide(NamedTuple):
    idle_price: float
    load_emphasis: float  # how much more the idling of a machine with much work left costs
    long_first: float  # a reward for starting long operations early
    relief: float  # how much less the waiting of a job with much work left costs
    urgency: float  # a reward for using a machine that is idle now


class Table(NamedTuple):
    """The shop. `jobs` and `centers` are padded to whole vectors."""

    jobs: int
    centers: int
    op_at: FixedIntMatrix
    time: Singles  # jobs x centers
    weight: Singles
    pressure: Singles  # over time: the weight of the unfinished jobs, per machine
    pressure_step: float
    operations: int


class Beam(NamedTuple):
    """A node is a row of floats (job free, center free, job's work left, center's work left) and a row of
    bits (per job the centers that it needs, per center the jobs). Levels take turns in two halves of each."""

    width: int
    counters: Ints
    cutoff: Floats
    floats: Singles
    bits: Bits
    cost: Singles  # per node
    value: Singles  # per node: the weighted ends of its finished jobs
    child_score: Singles
    child_cost: Singles
    child_parent: Indices
    child_cell: Indices
    parent: Indices  # operations x width
    op: Indices
    rate: Singles  # scratch: the price of waiting per job, then of idling per center
    next_cost: Singles  # scratch, per job


@step
def _mismatch(job_free: Any, center_free: Any, job_rate: Any, center_rate: Any) -> Any:
    """The price of the job waiting for the center, or the reverse. The jobs or the centers are a vector."""
    return max((center_free - job_free) * job_rate, (job_free - center_free) * center_rate)


@step
def _pressure(table: Table, time: float) -> float:
    return table.pressure[unsigned(min(len(table.pressure) - 1, int(time * table.pressure_step)))]


@step
def _set_rates(table: Table, beam: Beam, guide: Guide, row: int, now: float) -> tuple[float, float]:
    """Also moves idle centers up to now. Returns the cost of that, and the rates of the idle centers."""
    floats, rate, jobs, centers = beam.floats, beam.rate, table.jobs, table.centers
    pressure, left = _pressure(table, now), row + jobs + centers
    for job in range(table.op_at.shape[0]):
        end = min(floats[unsigned(row + job)] + floats[unsigned(left + job)], 1e9)
        rate[job] = max(table.weight[job] - guide.relief * (pressure - _pressure(table, end)), _LEAST_RATE)
    busy = spread(0)
    for at in range(jobs, jobs + centers, WIDTH):
        busy += load(floats, left + at) + max(load(floats, row + at) - now, 0)
    emphasis = guide.load_emphasis * table.op_at.shape[1] / max(total(busy), 1e-9)
    sunk, idle = 0.0, 0.0
    for at in range(jobs, jobs + table.op_at.shape[1]):
        free, work = floats[unsigned(row + at)], floats[unsigned(left + at)]
        share = max(0.0, 1 - guide.load_emphasis + emphasis * (work + max(free - now, 0)))
        rate[unsigned(at)] = price = guide.idle_price * pressure * share if work > 0 else 0.0
        sunk += price * max(now - free, 0)
        idle += price if free <= now else 0.0
        floats[unsigned(row + at)] = max(free, now)
    return sunk, idle


@step
def _set_next_costs(table: Table, beam: Beam, row: int, needs: int) -> None:
    """Per job, the cheapest mismatch with a center that it still needs."""
    blocks, never = table.jobs // WIDTH, spread(DONE)
    for block in range(blocks):
        free, rate = load(beam.floats, row + block * WIDTH), load(beam.rate, block * WIDTH)
        cheapest, unfinished = _LOOK_AHEAD * max(rate, 0.5), 0
        for center in range(table.op_at.shape[1]):
            at, needy = unsigned(table.jobs + center), beam.bits[unsigned(needs + center * blocks + block)]
            cost = _mismatch(free, beam.floats[unsigned(row) + at], rate, beam.rate[at])
            cheapest = min(cheapest, choose(needy, cost, never))
            unfinished |= needy
        store(beam.next_cost, block * WIDTH, choose(unfinished, cheapest, spread(0)))


@step
def _look_ahead(table: Table, beam: Beam, row: int, bits: int, job: int, center: int, end: float) -> float:
    """The next costs of all jobs, once this job holds this center until `end`."""
    floats, rate, never = beam.floats, beam.rate, spread(DONE)
    job_blocks, center_blocks = table.jobs // WIDTH, table.centers // WIDTH
    own, any_left = spread(_LOOK_AHEAD * max(rate[job], 0.5)), 0
    for block in range(center_blocks):
        needed = beam.bits[unsigned(bits + job * center_blocks + block)] & ~_bit(center, block)
        at = table.jobs + block * WIDTH
        cost = _mismatch(end, load(floats, row + at), rate[job], load(rate, at))
        own = min(own, choose(needed, cost, never))
        any_left |= needed
    others, needs = spread(0), bits + table.op_at.shape[0] * center_blocks + center * job_blocks
    for block in range(job_blocks):
        at = block * WIDTH
        cost = _mismatch(load(floats, row + at), end, load(rate, at), rate[table.jobs + center])
        others += min(load(beam.next_cost, at), choose(beam.bits[unsigned(needs + block)], cost, never))
    return total(others) + (smallest(own) if any_left else 0.0)


@step
def _bit(index: int, block: int) -> int:
    return 1 << (index % WIDTH) if index // WIDTH == block else 0


@step
def _swap(values: np.ndarray, one: int, other: int) -> None:
    values[unsigned(one)], values[unsigned(other)] = values[unsigned(other)], values[unsigned(one)]


@step
def _keep_best_children(beam: Beam) -> None:
    """Quickselect: bring the `width` lowest scores to the front."""
    score, low, high, wanted = beam.child_score, 0, beam.counters[CHILDREN] - 1, beam.width - 1
    if high <= wanted:
        return
    while low < high:
        pivot, left, right = score[wanted], low, high
        while left <= right:
            while score[unsigned(left)] < pivot:
                left += 1
            while score[unsigned(right)] > pivot:
                right -= 1
            if left <= right:
                _swap(score, left, right)
                _swap(beam.child_cost, left, right)
                _swap(beam.child_parent, left, right)
                _swap(beam.child_cell, left, right)
                left, right = left + 1, right - 1
        low, high = left if right < wanted else low, right if wanted < left else high
    beam.counters[CHILDREN], beam.cutoff[0] = beam.width, score[wanted]


@step
def _sizes(table: Table) -> tuple[int, int]:
    """Of a node's row of floats, and of its row of bits."""
    jobs, centers = table.op_at.shape
    return 2 * (table.jobs + table.centers), (jobs * table.centers + centers * table.jobs) // WIDTH


@step
def _expand(table: Table, beam: Beam, guide: Guide, parent: int) -> None:
    node = (beam.counters[DEPTH] & 1) * beam.width + parent
    row, bits = node * _sizes(table)[0], node * _sizes(table)[1]
    floats, center_blocks, job = beam.floats, table.centers // WIDTH, 0
    now = floats[row]
    for other in range(1, table.op_at.shape[0]):
        free = floats[unsigned(row + other)]
        job, now = (other, free) if free < now else (job, now)
    sunk, idle = _set_rates(table, beam, guide, row, now)
    _set_next_costs(table, beam, row, bits + table.op_at.shape[0] * center_blocks)
    beam.next_cost[job] = 0
    reward = guide.long_first * (1 - beam.counters[DEPTH] / table.operations)
    for center in range(table.op_at.shape[1]):
        if not beam.bits[unsigned(bits + job * center_blocks + center // WIDTH)] >> (center % WIDTH) & 1:
            continue
        cell, start = job * table.centers + center, floats[unsigned(row + table.jobs + center)]
        waiting = beam.rate[job] * (start - now)
        cost = beam.cost[node] + sunk + waiting - reward * (table.time[unsigned(cell)] - 1)
        score = cost + guide.urgency * (idle - (beam.rate[table.jobs + center] if start <= now else 0))
        if score < beam.cutoff[0]:
            score += _look_ahead(table, beam, row, bits, job, center, start + table.time[cell])
        if score < beam.cutoff[0]:
            child = unsigned(beam.counters[CHILDREN])
            beam.child_score[child], beam.child_cost[child] = score, cost
            beam.child_parent[child], beam.child_cell[child] = parent, cell
            beam.counters[CHILDREN] += 1


@step
def _make_child(table: Table, beam: Beam, child: int) -> None:
    depth, (row_size, bits_size) = beam.counters[DEPTH], _sizes(table)
    parent, node = (depth & 1) * beam.width + beam.child_parent[child], (1 - (depth & 1)) * beam.width + child
    row = beam.floats[node * row_size : (node + 1) * row_size]
    bits = beam.bits[node * bits_size : (node + 1) * bits_size]
    for at in range(0, row_size, WIDTH):
        store(row, at, load(beam.floats, parent * row_size + at))
    copy(beam.bits[parent * bits_size :], bits, bits_size)
    job, center = divmod(signed(beam.child_cell[child]), table.centers)
    time, left = table.time[beam.child_cell[child]], table.jobs + table.centers
    end = row[job] = row[table.jobs + center] = row[table.jobs + center] + time
    job_blocks, center_blocks = table.jobs // WIDTH, table.centers // WIDTH
    beam.cost[node], beam.value[node] = beam.child_cost[child], beam.value[parent]
    row[left + job] -= time
    row[left + table.jobs + center] -= time
    if not _clear_bit(bits, job * center_blocks, center_blocks, center):
        row[job] = DONE
        beam.value[node] += table.weight[job] * end
    if not _clear_bit(bits, table.op_at.shape[0] * center_blocks + center * job_blocks, job_blocks, job):
        row[left + table.jobs + center] = 0
    beam.parent[depth * beam.width + child] = beam.child_parent[child]
    beam.op[depth * beam.width + child] = table.op_at[job, center]


@step
def _clear_bit(bits: Bits, first: int, blocks: int, index: int) -> bool:
    """Returns whether any bit of the set is left."""
    left = 0
    for block in range(blocks):
        bits[first + block] &= ~_bit(index, block)
        left |= bits[first + block]
    return left != 0


@kernel
def advance(table: Table, beam: Beam, guide: Guide, most: int) -> int:
    """Expand up to `most` partial schedules."""
    counters = beam.counters
    for done in range(most):
        if counters[DEPTH] == table.operations:
            return done
        _expand(table, beam, guide, counters[NEXT_PARENT])
        counters[NEXT_PARENT] += 1
        level_over = counters[NEXT_PARENT] == counters[PARENTS]
        if level_over or counters[CHILDREN] >= 2 * beam.width:
            _keep_best_children(beam)
        if level_over:
            for child in range(counters[CHILDREN]):
                _make_child(table, beam, child)
            counters[DEPTH] += 1
            counters[PARENTS], counters[NEXT_PARENT], counters[CHILDREN] = counters[CHILDREN], 0, 0
            beam.cutoff[0] = np.inf
    return most
