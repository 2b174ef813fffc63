"""Timetables from an order of operations, or from the starts that a search gives."""

import numpy as np
from numpy.typing import ArrayLike

from solver.model.base.ticks import Int64s, Placement
from solver.model.rules.fitting import new_usage, readable, time_operations, untimed
from solver.model.rules.lengths import ends
from solver.model.rules.precedence import ordered_pairs
from solver.model.rules.timetable import Timetable
from solver.model.shop.instance import Instance


def timed(shop: Instance, order: ArrayLike, machines: ArrayLike) -> Timetable:
    """As `time_operations` has it, but an operation that the order rules hold back waits for its turn."""
    ticks, ops, machine = shop.ticks, np.asarray(order, np.int64), np.asarray(machines, np.int64)
    if not shop.has_rules:
        return placed(shop, _without_rules(shop, ops.tolist(), machine.tolist()))
    rules, first = shop.rules, shop.operation_table.first_machine
    table = untimed(rules, in_allowed_order(shop, ops), np.where(machine < 0, -1, first + machine))
    time_operations(*map(readable, (rules, table, new_usage(rules))))
    return Timetable(shop, ticks.job, ticks.center, table.machine_id - first, table.start, table.end)


def _without_rules(shop: Instance, order: list[int], machine: list[int]) -> Placement:
    """A short cut to what `time_operations` gives, which as plain Python is too slow for large shops."""
    ticks = shop.ticks
    job, center, duration = ticks.job.tolist(), ticks.center.tolist(), ticks.duration.tolist()
    job_free, center_free = ticks.release.tolist(), [[0] * count for count in shop.machines]
    start = [0] * len(job)
    for op in order:
        free = center_free[center[op]]
        if machine[op] < 0:
            machine[op] = free.index(min(free))
        start[op] = max(job_free[job[op]], free[machine[op]])
        job_free[job[op]] = free[machine[op]] = start[op] + duration[op]
    return Placement(np.array(start, np.int64), np.array(machine, np.int64))


def placed(shop: Instance, placement: Placement) -> Timetable:
    """The operations where a search has put them, each with the end that follows from that."""
    ticks, (start, machine) = shop.ticks, (np.array(column, np.int64) for column in placement)
    if shop.has_rules:
        end = ends(shop.rules, np.arange(len(start)), shop.operation_table.first_machine + machine, start)
    else:
        end = start + ticks.duration
    return Timetable(shop, ticks.job, ticks.center, machine, start, end)


def in_allowed_order(shop: Instance, order: Int64s) -> Int64s:
    """Each free operation is put off until the free ones that must precede it have had their turn."""
    rank = np.argsort(order)
    turn, depth, free = rank.copy(), np.zeros_like(rank), shop.rules.is_free
    for before, after in ordered_pairs(shop):
        both = free[before] & free[after]
        turn[after[both]] = np.maximum(turn[after[both]], rank[before[both]])
        depth[after[both]] += 1
    return np.lexsort((rank, depth, turn))
