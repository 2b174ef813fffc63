"""The one place where operations get their times. Everything else reads them from a schedule."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from solver.model.base.ticks import Int64s, Placement
from solver.model.rules.compiling import ends
from solver.model.rules.fitting import Rules, earliest_fit, work_on
from solver.model.rules.precedence import ordered_pairs
from solver.model.rules.timetable import Timetable
from solver.model.shop.instance import Instance


def timed(shop: Instance, order: ArrayLike, machines: ArrayLike) -> Timetable:
    """Start the operations in this order, each as early as those before it and the rules allow.

    One whose machine is -1, or cannot take it, goes to the machine that ends it first. One that the order
    rules hold back waits for its turn. A pin stays where it is: what comes before it in the order may have to
    go behind it, and what comes after it stays behind it. Nothing but a deadline can be missed.
    """
    ticks, ops = shop.ticks, np.asarray(order, np.int64)
    machine = np.asarray(machines, np.int64).tolist()
    job, center, duration = ticks.job.tolist(), ticks.center.tolist(), ticks.duration.tolist()
    job_free = ticks.release.tolist()
    center_free = [[0] * count for count in shop.machines]
    start, end = [0] * len(job), [0] * len(job)
    ruled = _Ruled(shop) if shop.has_rules else None
    for op in (in_allowed_order(shop, ops) if ruled else ops).tolist():
        free = center_free[center[op]]
        if ruled:
            machine[op], start[op], end[op] = ruled.place(
                op, job[op], center[op], machine[op], job_free, free
            )
            continue
        if machine[op] < 0:
            machine[op] = free.index(min(free))
        start[op] = max(job_free[job[op]], free[machine[op]])
        job_free[job[op]] = free[machine[op]] = end[op] = start[op] + duration[op]
    return Timetable(shop, ticks.job, ticks.center, *(np.array(c, np.int64) for c in (machine, start, end)))


def placed(shop: Instance, placement: Placement) -> Timetable:
    """The operations where a search has put them, each with the end that follows from that."""
    ticks, (start, machine) = shop.ticks, (np.array(column, np.int64) for column in placement)
    if shop.has_rules:
        end = ends(shop.rules, np.arange(len(start)), ticks.first_machine[ticks.center] + machine, start)
    else:
        end = start + ticks.duration
    return Timetable(shop, ticks.job, ticks.center, machine, start, end)


def in_allowed_order(shop: Instance, order: Int64s) -> Int64s:
    """Each free operation is put off until the free ones that must precede it have had their turn."""
    rank = np.argsort(order)
    turn, depth, free = rank.copy(), np.zeros_like(rank), shop.rules.pin_start < 0
    for before, after in ordered_pairs(shop):
        both = free[before] & free[after]
        turn[after[both]] = np.maximum(turn[after[both]], rank[before[both]])
        depth[after[both]] += 1
    return np.lexsort((rank, depth, turn))


def readable(rules: Any) -> Any:
    """Rules whose arrays give plain numbers, which Python reads several times faster."""
    if isinstance(rules, tuple):
        return type(rules)(*map(readable, rules))
    return rules.data if isinstance(rules, np.ndarray) else rules


class _Ruled:
    """Times one operation after another under the rules."""

    def __init__(self, shop: Instance) -> None:
        self._rules: Rules = readable(shop.rules)
        self._first_machine = shop.ticks.first_machine.tolist()
        self._spot = [-1] * shop.job_count

    def place(
        self, op: int, job: int, center: int, machine: int, job_free: list[int], free: list[int]
    ) -> tuple[int, int, int]:
        """Its machine, start and end. `job_free` and its center's `free` are brought up to date."""
        rules, first = self._rules, self._first_machine[center]
        if (start := rules.pin_start[op]) >= 0:
            machine, end = rules.pin_machine[op] - first, rules.pin_end[op]
            if start < rules.now:
                return machine, start, end
        else:
            came_from = self._spot[job]
            ready = job_free[job] + (rules.walk[came_from, rules.spot[center]] if came_from >= 0 else 0)
            if machine >= 0 and work_on(rules, op, first + machine):
                start, end, _ = earliest_fit(rules, op, first + machine, max(ready, free[machine]))
            else:
                end, _, machine, start = min(
                    (fit[1], free[other], other, fit[0])
                    for other in range(len(free))
                    if work_on(rules, op, first + other)
                    for fit in [earliest_fit(rules, op, first + other, max(ready, free[other]))]
                )
        if end > job_free[job]:
            job_free[job], self._spot[job] = end, rules.spot[center]
        free[machine] = max(free[machine], end + rules.cleaning[first + machine])
        return machine, start, end
