"""Compiles a shop to its table of operations and its resources, and refuses work that fits nowhere."""

from functools import lru_cache

import numpy as np

from solver.model.base.errors import Place, TooLong
from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.fitting import work_on
from solver.model.rules.opening import calendars_of
from solver.model.rules.precedence import closed_orders
from solver.model.rules.shop_data import ShopData
from solver.model.rules.tables import Operations, Resources, Rules
from solver.model.time.spans import fixed


def operations_of(shop: ShopData) -> Operations:
    ticks, times = shop.ticks, [0]
    has_times, first_time = np.zeros((2, shop.operation_count), np.int64)
    for cell, own in shop.unequal_times.items():
        op = ticks.op_at[cell]
        has_times[op], first_time[op] = 1, len(times) - ticks.first_machine[cell[1]]
        times += map(shop.to_ticks, own)
    order_of, precedes = closed_orders(shop)
    return Operations(
        job=ticks.job,
        center=ticks.center,
        first_machine=fixed(ticks.first_machine[ticks.center]),
        past_machine=fixed(ticks.first_machine[ticks.center + 1]),
        duration=ticks.duration,
        has_times=fixed(has_times),
        first_time=fixed(first_time),
        times=fixed(times),
        order_of=order_of,
        precedes=precedes,
    )


def resources_of(shop: ShopData) -> Resources:
    calendars, calendar, longest = calendars_of(shop)
    center, pausable = shop.ticks.center, np.repeat(shop.pausable, shop.machines)
    spot, walk = walking_table(shop)
    cleaning = np.array([shop.to_ticks(time) for time in shop.cleaning])
    # A row and a column of zeros stand for no operation. The walks come first, and then a row per center.
    walks, cleanings = np.pad(walk, (1, 0)), np.column_stack((0 * cleaning, cleaning))
    leaves = ((1 + spot[center]) * len(walks), walks.size + 2 * center)
    enters = (1 + spot[center], np.ones_like(center))
    least_walk = walk[~np.eye(len(walk), dtype=bool)].min(initial=walk.max())
    return Resources(
        first_job=shop.ticks.machine_count,
        calendar=fixed(np.pad(calendar, (0, shop.job_count - 1), "edge")),
        calendars=calendars,
        pausable=fixed(pausable),
        longest=fixed(np.where(pausable, NEVER, longest)),
        transitions=fixed(np.append(walks, cleanings)),
        leaves=fixed(np.pad(leaves, ((0, 0), (0, 1)))),
        enters=fixed(np.pad(enters, ((0, 0), (0, 1)))),
        least_transition=fixed(np.append(np.repeat(cleaning, shop.machines), [least_walk] * shop.job_count)),
    )


def walking_table(shop: ShopData) -> tuple[Int64s, Int64s]:
    """Each center's row and column of the table, and the table, which has the quickest ways."""
    if isinstance(shop.walking, tuple):
        table = tuple(tuple(map(shop.to_ticks, row)) for row in shop.walking)
        return fixed(range(shop.center_count)), _quickest(table)
    return fixed([0] * shop.center_count), fixed([[shop.to_ticks(shop.walking)]])


@lru_cache(maxsize=4)
def _quickest(table: tuple[tuple[int, ...], ...]) -> Int64s:
    walk = np.array(table, np.int64)
    np.fill_diagonal(walk, 0)
    for via in range(len(walk)):
        np.minimum(walk, walk[:, via, None] + walk[via], out=walk)
    return fixed(walk)


def check_that_all_fit(shop: ShopData, rules: Rules) -> None:
    ops, longest = rules.operations, rules.resources.longest
    shortest = np.minimum.reduceat(longest, shop.ticks.first_machine[:-1])[ops.center]
    doubtful = np.where(ops.has_times, shortest < NEVER, ops.duration > shortest) & rules.is_free
    for op in np.flatnonzero(doubtful).tolist():
        machines = range(ops.first_machine[op], ops.past_machine[op])
        if not any(work_on(rules, op, machine_id) for machine_id in machines):
            job, center = int(ops.job[op]), int(ops.center[op])
            name, span = shop.center_names[center], shop.clock.span
            needs = span(shop.to_user(ops.duration[op]))
            if not ops.has_times[op]:
                needs += f", and the longest lasts {span(shop.to_user(longest[machines].max()))}"
            raise TooLong(
                f"{shop.job_names[job]} at {name} fits no open stretch. It needs {needs}. "
                f"Open for longer, or let work at {name} pause.",
                Place("hours", label="", job=job, center=center),
            )


def horizon_of(shop: ShopData) -> int:
    """No left-shifted schedule ends later: when only the hours are left, each operation awaits them once."""
    work = int(shop.ticks.duration.sum())
    if not shop.has_rules:
        return int(shop.ticks.release.max()) + work
    rules, count = shop.rules, shop.operation_count
    calendars = rules.resources.calendars
    edges = (rules.earliest, rules.record.end, rules.barred.end, calendars.opens[calendars.repeat])
    work += sum(shop.to_ticks(max(own) - shop.times[cell]) for cell, own in shop.unequal_times.items())
    lags = (count + 1) * (int(walking_table(shop)[1].max()) + shop.to_ticks(max(shop.cleaning)))
    hours = calendars.closes[calendars.first[1:] - 1] < NEVER
    periods = 2 * count + work // int(calendars.per_period[hours].min()) if hours.any() else 0
    return max(int(edge.max(initial=0)) for edge in edges) + work + lags + periods * calendars.period
