"""Makes the machines' calendars from `hours` and `closed`, and measures open time in bulk."""

import datetime
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from solver.model.base.errors import InputError, Place
from solver.model.base.limits import MAX_STRETCHES
from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.rows import Opening, PastOpening, date_of, seconds_of_day
from solver.model.rules.shop_data import ShopData
from solver.model.time.calendars import DAWN, Calendars
from solver.model.time.clock import Clock
from solver.model.time.daytime import DAY
from solver.model.time.spans import Span, fixed, merged
from solver.model.time.weekdays import weekdays

Owner = tuple[int | None, int | None]


class _Calendar(NamedTuple):
    """Before it is unrolled. With no pattern it is open whenever it is not closed."""

    pattern: tuple[Span, ...]
    extra: tuple[Span, ...]  # open beyond the pattern, unless closed
    closed: tuple[Span, ...]
    past: tuple[tuple[int, tuple[Span, ...]], ...]  # in order: a time, and the pattern until then

    @property
    def eras(self) -> tuple[tuple[int, tuple[Span, ...]], ...]:
        return (*self.past, (NEVER, self.pattern))


def owners_of(center: int, machine: int) -> tuple[Owner, ...]:
    """The ways in which a rule may name a machine, from the most specific."""
    return (center, machine), (center, None), (None, None)


def spans_in_seconds(clock: Clock, row: Opening | PastOpening, cycle: int) -> Iterator[Span]:
    """When a row of hours is open, counted from time zero: on its date, or in one cycle of so many days."""
    opens, closes, first = (
        seconds_of_day(row.opens),
        seconds_of_day(row.closes),
        clock.date or datetime.date.min,
    )
    if date := date_of(row):
        days = [(date - first).days]
    else:
        days = [day - first.weekday() for day in weekdays(row.days or range(cycle), "hours")]
    for day in days:
        midnight = day * DAY - (clock.start or 0)
        yield midnight + opens, midnight + closes + (DAY if closes < opens else 0)


def calendars_of(shop: ShopData) -> tuple[Calendars, Int64s, Int64s]:
    """The calendars, each machine's and then the shop's among them, and each machine's longest stretch.

    The shop as a whole is open while any machine with opening hours is, unless all of it is closed.
    """
    hours: list[tuple[Opening | PastOpening, int]] = [(row, NEVER) for row in shop.hours]
    hours += ((row, shop.to_ticks(row.until)) for row in shop.past_hours)
    cycle = 7 if any(row.days and not date_of(row) for row, _ in hours) else 1
    period = _from_seconds(shop, cycle * DAY) if hours else 1
    eras = sorted({NEVER, *(until for _, until in hours)})
    since = dict(zip(eras, (0, *eras), strict=False))

    # By owner and era.
    repeating: dict[tuple[Owner, int], list[Span]] = defaultdict(list)
    extra: dict[tuple[Owner, int], list[Span]] = defaultdict(list)
    for row, until in hours:
        for span in spans_in_seconds(shop.clock, row, cycle):
            opens, closes = (_from_seconds(shop, edge) for edge in span)
            if not date_of(row):
                repeating[row[:2], until].append((opens, closes))
            elif (opens := max(opens, since[until])) < (closes := min(closes, until)):
                extra[row[:2], until].append((opens, closes))
    closed: dict[Owner, list[Span]] = defaultdict(list)
    for center, machine, start, end in shop.closed:
        closed[center, machine].append((shop.to_ticks(start), shop.to_ticks(end)))

    def made(by_era: Iterable[list[Span]], opened: Iterable[Span], shut: Iterable[Span]) -> _Calendar:
        *past, (_, pattern) = zip(eras, (_pattern(spans, period) for spans in by_era), strict=True)
        return _Calendar(pattern, tuple(merged(opened)), tuple(merged(shut)), tuple(past))

    def of_machine(owners: Sequence[Owner]) -> _Calendar:
        usual = {era: next(filter(None, (repeating[o, era] for o in owners)), []) for era in eras}
        opened = (span for o in owners for era in eras if usual[era] for span in extra[o, era])
        return made(usual.values(), opened, (span for owner in owners for span in closed[owner]))

    numbers: dict[_Calendar, int] = {}
    seen: dict[tuple[Owner, ...], int] = {}
    calendar, named = [], {*(row[:2] for row, _ in hours), *closed}
    for center, count in enumerate(shop.machines):
        for machine in range(count):
            owners = tuple(owner for owner in owners_of(center, machine) if owner in named)
            if owners not in seen:
                seen[owners] = numbers.setdefault(of_machine(owners), len(numbers))
                _check_count(len(seen) * len(closed[None, None]))
            calendar.append(seen[owners])
    longest = [max((end - start for start, end in one.pattern), default=NEVER) for one in numbers]
    anywhere = ([span for one in numbers for span in dict(one.eras)[era]] for era in eras)
    whole = made(anywhere, (span for one in numbers for span in one.extra), closed[None, None])
    calendar.append(numbers.setdefault(whole, len(numbers)))
    return _unrolled(list(numbers), period), fixed(calendar), fixed(longest)[calendar[:-1]]


def _from_seconds(shop: ShopData, seconds: int) -> int:
    return int(seconds // (shop.tick * shop.clock.unit_seconds))


def _pattern(spans: Sequence[Span], period: int) -> tuple[Span, ...]:
    """The stretches that open within one period from zero. None where there is no break."""
    laps = merged(
        (start % period + lap, start % period + lap + end - start)
        for start, end in spans
        for lap in (-period, 0, period)
    )
    return tuple((start, end) for start, end in laps if 0 <= start < period)


def _check_count(stretches: int) -> None:
    if stretches > MAX_STRETCHES:
        raise InputError(
            f"the machines open more than {MAX_STRETCHES:,} times until their last closure or extra hours. "
            "Leave out those that lie far in the future.",
            Place("closed", label=""),
        )


def _unrolled(calendars: Sequence[_Calendar], period: int) -> Calendars:
    first, repeat, per_period, stretches, worked = [0], [], [], [], []
    for calendar in calendars:
        spans = merged([(DAWN, 0), *_open_spans(calendar, period, first[-1])])
        stretches += spans
        first.append(len(stretches))
        repeat.append(len(stretches) - max(len(calendar.pattern), 1))
        per_period.append(sum(end - start for start, end in calendar.pattern) or 1)
        worked.append(np.cumsum([end - start for start, end in spans]) + DAWN)
    opens, closes = zip(*stretches, strict=True)
    return Calendars(period, *map(fixed, (first, repeat, per_period, opens, closes, np.concatenate(worked))))


def _open_spans(calendar: _Calendar, period: int, count: int) -> Iterator[Span]:
    """From zero until a whole period has passed in which nothing opens or closes out of turn."""
    edges = [0, *(max(edge, 0) for span in calendar.closed for edge in span)]
    settled = max([edges[-1], *(end for _, end in calendar.extra)])
    gaps = [*zip(edges[::2], [*edges[1::2], settled], strict=True), (settled, NEVER)]
    for (begin, end), (opens, closes) in product(gaps, calendar.extra):
        if max(begin, opens) < min(end, closes):
            yield max(begin, opens), min(end, closes)
    eras = pairwise(((0, calendar.pattern), *calendar.eras))
    for gap, ((since, _), (until, pattern)) in product(gaps, eras):
        begin, end = max(gap[0], since), min(gap[1], until)
        if not pattern or begin >= end:
            yield from [(begin, end)] if begin < end else []
            continue
        laps = range(
            begin // period - 1, min(end // period, begin // period + 1 if end == NEVER else NEVER) + 1
        )
        _check_count(count := count + len(laps) * len(pattern))
        for lap in (*laps, laps.stop):
            for opens, closes in pattern:
                span = max(opens + lap * period, begin), min(closes + lap * period, end)
                yield from [span] if span[0] < span[1] else []


def _located(
    calendars: Calendars, which: Int64s, keys: Int64s, cycle: Any, values: Int64s
) -> tuple[Int64s, Int64s]:
    """`calendars.locate`, for many values."""
    last = calendars.first[which + 1] - 1
    laps = np.where(values >= keys[last], (values - keys[last]) // cycle + 1, 0)
    low, high = np.where(laps > 0, calendars.repeat[which], calendars.first[which]), last
    values = values - laps * cycle
    while (low < high).any():
        middle = (low + high) >> 1
        above = keys[middle] > values
        low, high = np.where(above, low, middle + 1), np.where(above, middle, high)
    return low, laps


def open_times(calendars: Calendars, which: Int64s, time: Int64s) -> Int64s:
    """From zero until each time, in the calendar that goes with it."""
    index, laps = _located(calendars, which, calendars.closes, calendars.period, time)
    within = np.maximum(time - laps * calendars.period, calendars.opens[index])
    return calendars.worked[index] + laps * calendars.per_period[which] - (calendars.closes[index] - within)


def closed_spans(calendars: Calendars, which: int, begin: int, end: int, most: int) -> Int64s:
    """The starts and the ends of what is closed between two times. Nothing, if it is more than `most`."""
    first, past, repeat = calendars.first[which], calendars.first[which + 1], calendars.repeat[which]
    edges = np.array([calendars.opens[first:past], calendars.closes[first:past]])
    if edges[1, -1] < NEVER:
        low, high = (max(0, int(time - edges[1, -1]) // calendars.period) for time in (begin, end))
        if (high - low) * (past - repeat) > most:
            return edges[:, :0]
        laps = np.arange(max(low, 1), high + 3)[:, None] * calendars.period
        edges = np.hstack((edges, (edges[:, None, repeat - first :] + laps).reshape(2, -1)))
    spans = np.array([edges[1, :-1], edges[0, 1:]])
    spans = spans[:, (spans[0] < end) & (spans[1] > begin)]
    return spans if spans.shape[1] <= most else spans[:, :0]


def paused_ends(calendars: Calendars, which: Int64s, start: Int64s, work: Int64s) -> Int64s:
    """When work ends that stops for closed time."""
    cycle, count = calendars.per_period[which], open_times(calendars, which, start) + work
    index, laps = _located(calendars, which, calendars.worked, cycle, count - 1)
    return (
        calendars.closes[index] + laps * calendars.period - (calendars.worked[index] + laps * cycle - count)
    )
