"""Turns a shop's rules into the arrays of `Rules`, and refuses those that cannot hold."""

from collections import defaultdict
from functools import lru_cache
from typing import Any

import numpy as np

from solver.model.base.errors import PINS, InputError, Place, TooLong
from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.fitting import Rules, work_on
from solver.model.rules.opening import calendars_of, open_times, paused_ends
from solver.model.rules.precedence import closed_orders
from solver.model.rules.shop_data import ShopData
from solver.model.time.spans import Span, fixed, merged, packed


def rules_of(shop: ShopData) -> Rules:
    ticks, ops = shop.ticks, shop.operation_count
    calendars, calendar, longest = calendars_of(shop)
    pausable = np.repeat(shop.pausable, shop.machines)
    has_times, first_time, times = _machine_times(shop)
    order_of, precedes = closed_orders(shop)
    spot, walk = _ways(shop)
    now = max(0, shop.to_ticks(shop.now or 0))
    unpinned = fixed(np.full(ops, -1))
    rules = Rules(
        duration=ticks.duration,
        has_times=has_times,
        first_time=first_time,
        times=times,
        earliest=fixed(np.maximum(ticks.release[ticks.job], now)),
        deadline=fixed(np.full(ops, NEVER)),
        pin_machine=unpinned,
        pin_start=unpinned,
        pin_end=unpinned,
        job_spans=unpinned,
        order_of=order_of,
        precedes=precedes,
        spot=spot,
        walk=walk,
        cleaning=fixed(np.repeat(list(map(shop.to_ticks, shop.cleaning)), shop.machines)),
        pausable=fixed(pausable),
        longest=fixed(np.where(pausable, NEVER, longest)),
        calendar=calendar,
        calendars=calendars,
        barred=packed([]),
        now=now,
    )
    rules = with_pins(shop, rules, *_given_pins(shop))
    _check_that_all_fit(shop, rules)
    return rules


def works(rules: Rules, op: Int64s, machine_id: Int64s) -> Int64s:
    """Each operation's time on its machine. Where that machine has none for it, the shortest."""
    own = rules.times[np.where(rules.has_times[op], rules.first_time[op] + machine_id, 0)]
    return np.where(own > 0, own, rules.duration[op])


def ends(rules: Rules, op: Int64s, machine_id: Int64s, start: Int64s) -> Int64s:
    """When operations end that start then. Only one that starts in open time can pause."""
    work, calendar = works(rules, op, machine_id), rules.calendar[machine_id]
    end = start + work
    if len(may := np.flatnonzero(rules.pausable[machine_id])):
        paused = paused_ends(rules.calendars, calendar[may], start[may], work[may])
        before, after = (open_times(rules.calendars, calendar[may], start[may] + step) for step in (0, 1))
        end[may] = np.where(before < after, paused, end[may])
    return np.where((rules.pin_start[op] == start) & (rules.pin_end[op] >= 0), rules.pin_end[op], end)


def absences(shop: ShopData) -> dict[int, list[Span]]:
    spans = defaultdict(list)
    for job, start, end in shop.away:
        spans[job].append((shop.to_ticks(start), shop.to_ticks(end)))
    return {job: merged(own) for job, own in spans.items()}


def _machine_times(shop: ShopData) -> tuple[Int64s, Int64s, Int64s]:
    ticks, times = shop.ticks, [0]
    has_times, first_time = np.zeros((2, shop.operation_count), np.int64)
    for cell, own in shop.unequal_times.items():
        op = ticks.op_at[cell]
        has_times[op], first_time[op] = 1, len(times) - ticks.first_machine[cell[1]]
        times += map(shop.to_ticks, own)
    return fixed(has_times), fixed(first_time), fixed(times)


def _ways(shop: ShopData) -> tuple[Int64s, Int64s]:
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


def _given_pins(shop: ShopData) -> tuple[Int64s, Int64s]:
    machine_id, start = np.full((2, shop.operation_count), -1)
    for job, center, machine, time in shop.pins:
        op, where = shop.op_at(job, center), (shop.ticks.first_machine[center] + machine, shop.to_ticks(time))
        if start[op] >= 0 and (machine_id[op], start[op]) != where:
            raise InputError(f"{shop.job_names[job]} at {shop.center_names[center]} is pinned twice.", PINS)
        machine_id[op], start[op] = where
    return machine_id, start


def with_pins(shop: ShopData, rules: Rules, machine_id: Int64s, start: Int64s) -> Rules:
    """The rules with these pins, which include any that they have. Both are per operation, or -1."""
    ticks = shop.ticks
    pinned = np.flatnonzero(start >= 0)
    pinned = pinned[np.argsort(start[pinned], kind="stable")]
    end = np.full(len(start), -1)
    end[pinned] = ends(rules, pinned, machine_id[pinned], start[pinned])
    _let_history_stand(shop, rules, pinned[start[pinned] < rules.now], machine_id, start, end)

    barred: list[list[Span]] = [[] for _ in range(ticks.machine_count + 1)]
    by_job = defaultdict(list)
    cleaning = rules.cleaning.tolist()
    columns = (pinned, ticks.job[pinned], machine_id[pinned], start[pinned], end[pinned])
    for op, job, machine, begin, finish in zip(*(column.tolist() for column in columns), strict=True):
        by_job[job].append(op)
        if finish + cleaning[machine] > rules.now:
            barred[machine].append((begin - cleaning[machine], finish + cleaning[machine]))
    barred = list(map(merged, barred))

    job_spans = np.full(len(start), ticks.machine_count)
    away = absences(shop)
    for job, spans in away.items():
        job_spans[ticks.first_op[job] : ticks.first_op[job + 1]] = len(barred)
        barred.append(spans)
    earliest, deadline = rules.earliest.copy(), rules.deadline.copy()
    for job, pins in by_job.items():
        # Of what has happened, only the last still holds the job.
        pins = pins[max(0, sum(start[pin] < rules.now for pin in pins) - 1) :]
        for op in (op for op in shop.ops_of(job) if start[op] < 0):
            spans, precedes, center = [], rules.precedes[rules.order_of[job]], ticks.center[op]
            for pin in pins:
                here, there = rules.spot[center], rules.spot[ticks.center[pin]]
                span = int(start[pin] - rules.walk[here, there]), int(end[pin] + rules.walk[there, here])
                if start[pin] < rules.now or precedes[ticks.center[pin], center]:
                    earliest[op] = max(earliest[op], span[1])
                elif precedes[center, ticks.center[pin]]:
                    deadline[op] = min(deadline[op], span[0])
                    break
                else:
                    spans.append(span)
            if spans:
                job_spans[op] = len(barred)
                barred.append(merged([*spans, *away.get(job, ())]))
    columns = (earliest, deadline, machine_id, start, end, job_spans)  # type: ignore[assignment]
    names = ("earliest", "deadline", "pin_machine", "pin_start", "pin_end", "job_spans")
    changes: dict[str, Any] = dict(zip(names, map(fixed, columns), strict=True))
    return rules._replace(**changes, barred=packed(barred))


def _let_history_stand(
    shop: ShopData, rules: Rules, history: Int64s, machine_id: Int64s, start: Int64s, end: Int64s
) -> None:
    """What has happened did not pause for so long that it ran into what happened next."""
    for owner in (shop.ticks.job, machine_id):
        grouped = history[np.argsort(owner[history], kind="stable")]
        same = owner[grouped[1:]] == owner[grouped[:-1]]
        earlier, later = grouped[:-1][same], grouped[1:][same]
        unpaused = start[earlier] + works(rules, earlier, machine_id[earlier])
        end[earlier] = np.minimum(end[earlier], np.maximum(start[later], unpaused))


def _check_that_all_fit(shop: ShopData, rules: Rules) -> None:
    ticks = shop.ticks
    shortest = np.minimum.reduceat(rules.longest, ticks.first_machine[:-1])[ticks.center]
    doubtful = np.where(rules.has_times, shortest < NEVER, ticks.duration > shortest) & (rules.pin_start < 0)
    for op in np.flatnonzero(doubtful).tolist():
        machines = shop.machines_of(ticks.center[op])
        if not any(work_on(rules, op, machine_id) for machine_id in machines):
            center = shop.center_names[ticks.center[op]]
            needs, lasts = (
                shop.clock.span(shop.to_user(time))
                for time in (ticks.duration[op], rules.longest[machines.start : machines.stop].max())
            )
            longest = "" if rules.has_times[op] else f", and the longest lasts {lasts}"
            raise TooLong(
                f"{shop.job_names[ticks.job[op]]} at {center} fits no open stretch. It needs "
                f"{needs}{longest}. Open for longer, or let work at {center} pause.",
                Place("hours", label="", job=int(ticks.job[op]), center=int(ticks.center[op])),
            )


def horizon_of(shop: ShopData) -> int:
    """No left-shifted schedule ends later: when only the hours are left, each operation awaits them once."""
    if not shop.has_rules:
        return int(shop.ticks.release.max()) + int(shop.ticks.duration.sum())
    rules, calendars, ops = shop.rules, shop.rules.calendars, shop.operation_count
    edges = (rules.earliest, rules.pin_end, rules.barred.end, calendars.opens[calendars.repeat])
    work = int(rules.duration.sum()) + sum(
        shop.to_ticks(max(own) - shop.times[cell]) for cell, own in shop.unequal_times.items()
    )
    lags = (ops + 1) * int(rules.walk.max() + rules.cleaning.max())
    hours = calendars.closes[calendars.first[1:] - 1] < NEVER
    periods = 2 * ops + work // int(calendars.per_period[hours].min()) if hours.any() else 0
    return max(int(edge.max(initial=0)) for edge in edges) + work + lags + periods * calendars.period
