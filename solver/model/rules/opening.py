"""Makes the machines' calendars from `hours` and `closed`, and measures open time in bulk."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise, product
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_STRETCHES
from solver.model.base.ticks import NEVER
from solver.model.rules.rows import Row, seconds_of_day
from solver.model.time.calendars import DAWN, Calendars
from solver.model.time.daytime import DAY
from solver.model.time.spans import Span, fixed, merged
from solver.model.time.weekdays import weekdays

if TYPE_CHECKING:
    from solver.model.shop.instance import Instance

Column = NDArray[np.int64]
Owner = tuple[int | None, int | None]


class _Calendar(NamedTuple):
    """Before it is unrolled. With no pattern it is open whenever it is not closed."""

    pattern: tuple[Span, ...]
    closed: tuple[Span, ...]
    past: tuple[tuple[int, tuple[Span, ...]], ...]  # in order: a time, and the pattern until then

    @property
    def eras(self) -> tuple[tuple[int, tuple[Span, ...]], ...]:
        return (*self.past, (NEVER, self.pattern))


def calendars_of(shop: "Instance") -> tuple[Calendars, Column, Column]:
    """The calendars, each machine's and then the shop's among them, and each machine's longest stretch.

    The shop as a whole is open while any machine with opening hours is, unless all of it is closed.
    """
    hours: list[Row] = [
        *((*row, NEVER) for row in shop.hours),
        *((*r[:-1], shop.to_ticks(r[-1])) for r in shop.past_hours),
    ]
    days = 7 if any(row[2] for row in hours) else 1
    period = _from_seconds(shop, days * DAY) if hours else 1
    rows: dict[Owner, dict[int, list[Span]]] = defaultdict(lambda: defaultdict(list))
    for center, machine, named, opens, closes, until in hours:
        rows[center, machine][until] += _weekly_spans(shop, days, named, opens, closes)
    eras = sorted({NEVER, *(row[-1] for row in hours)})

    def made(spans: Iterable[list[Span]], closed: Iterable[Span]) -> _Calendar:
        *past, (_, pattern) = zip(eras, (_pattern(each, period) for each in spans), strict=True)
        return _Calendar(pattern, tuple(merged(closed)), tuple(past))

    closed: dict[Owner, list[Span]] = defaultdict(list)
    for center, machine, start, end in shop.closed:
        closed[center, machine].append((shop.to_ticks(start), shop.to_ticks(end)))

    numbers: dict[_Calendar, int] = {}
    seen: dict[tuple[Owner, ...], int] = {}
    calendar = []
    for center, count in enumerate(shop.machines):
        for machine in range(count):
            owners = tuple(
                o for o in ((center, machine), (center, None), (None, None)) if o in rows or o in closed
            )
            if owners not in seen:
                own = (next((rows[o][era] for o in owners if era in rows.get(o, ())), []) for era in eras)
                spans = (span for owner in owners for span in closed.get(owner, ()))
                seen[owners] = numbers.setdefault(made(own, spans), len(numbers))
                _check_count(len(seen) * len(closed.get((None, None), ())))
            calendar.append(seen[owners])
    longest = [max((end - start for start, end in one.pattern), default=NEVER) for one in numbers]
    anywhere = ([span for one in numbers for span in dict(one.eras)[era]] for era in eras)
    whole = numbers.setdefault(made(anywhere, closed[None, None]), len(numbers))
    return _unrolled(list(numbers), period), fixed([*calendar, whole]), fixed(longest)[calendar]


def _from_seconds(shop: "Instance", seconds: int) -> int:
    return int(seconds // (shop.tick * shop.clock.unit_seconds))


def _weekly_spans(shop: "Instance", days: int, named: str | None, opens: str, closes: str) -> Iterator[Span]:
    clock, begin, end = shop.clock, seconds_of_day(opens), seconds_of_day(closes)
    for day in weekdays(named, "hours") if named else range(days):
        midnight = (day - (clock.date.weekday() if clock.date else 0)) * DAY - (clock.start or 0)
        yield _from_seconds(shop, midnight + begin), _from_seconds(shop, midnight + end + DAY * (end < begin))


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
            f"closed: until the last closed span ends, the machines open more than {MAX_STRETCHES:,} times. "
            "Leave out the spans that lie far in the future."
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
    """From zero until a whole period has passed in which nothing is closed out of turn."""
    edges = [0, *(max(edge, 0) for span in calendar.closed for edge in span)]
    gaps = zip(edges[::2], [*edges[1::2], NEVER], strict=True)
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
    calendars: Calendars, which: Column, keys: Column, cycle: Any, values: Column
) -> tuple[Column, Column]:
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


def open_times(calendars: Calendars, which: Column, time: Column) -> Column:
    """From zero until each time, in the calendar that goes with it."""
    index, laps = _located(calendars, which, calendars.closes, calendars.period, time)
    within = np.maximum(time - laps * calendars.period, calendars.opens[index])
    return calendars.worked[index] + laps * calendars.per_period[which] - (calendars.closes[index] - within)


def closed_spans(calendars: Calendars, which: int, begin: int, end: int, most: int) -> Column:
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
    return spans[:, : spans.shape[1] * (spans.shape[1] <= most)]


def paused_ends(calendars: Calendars, which: Column, start: Column, work: Column) -> Column:
    """When work ends that stops for closed time."""
    cycle, count = calendars.per_period[which], open_times(calendars, which, start) + work
    index, laps = _located(calendars, which, calendars.worked, cycle, count - 1)
    return (
        calendars.closes[index] + laps * calendars.period - (calendars.worked[index] + laps * cycle - count)
    )
