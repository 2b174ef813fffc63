"""What a shop accepts, although it may not do what its user expects."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solver.model.base.errors import Place
from solver.model.base.numbers import Number
from solver.model.base.phrases import listing
from solver.model.rules.compiling import walking_table
from solver.model.rules.opening import Owner, owners_of, spans_in_seconds
from solver.model.rules.rows import Opening, date_of
from solver.model.shop.instance import Instance
from solver.model.time.daytime import DAY
from solver.model.time.spans import Span, merged
from solver.model.time.weekdays import weekdays, weekdays_text

_WEEK = 7 * DAY
# Each row of hours is compared with all others.
_MOST_HOURS = 500


class Caution(NamedTuple):
    text: str
    place: Place


def cautions(shop: Instance) -> list[Caution]:
    return [*_twin_machines(shop), *_cut_ways(shop), *_needless_hours(shop)]


def counted_walk(shop: Instance, origin: int, goal: int) -> Number:
    """The walking time between two centers that schedules use: that of the quickest way round."""
    spot, walk = walking_table(shop)
    return shop.to_user(walk[spot[origin], spot[goal]])


def as_only_hours(hours: Sequence[Opening], row: int) -> list[Opening]:
    """The rows after the days of one of them have been taken from all others for the same place."""
    chosen, kept = hours[row], []
    for at, other in enumerate(hours):
        if at == row or other[:2] != chosen[:2] or date_of(other):
            kept.append(other)
        elif days := sorted(_weekdays(other) - _weekdays(chosen)):
            kept.append(other._replace(days=weekdays_text(days)))
    return kept


def _weekdays(row: Opening) -> set[int]:
    return set(weekdays(row.days or range(7), "hours"))


def _twin_machines(shop: Instance) -> Iterator[Caution]:
    centers = defaultdict(list)
    for center, names in enumerate(shop.machine_index):
        for name in names:
            centers[name].append(center)
    for name, found in centers.items():
        if len(found) > 1:
            where = listing(shop.center_names[center] for center in found)
            text = f"{where} each have a machine named '{name}'. They are planned as different machines."
            yield Caution(text, Place("machine_names", center=found[-1]))


def _cut_ways(shop: Instance) -> Iterator[Caution]:
    if not isinstance(shop.walking, tuple):
        return
    names, span = shop.center_names, shop.clock.span
    counted = shop.array_to_user(walking_table(shop)[1])
    longer = np.array(shop.walking) > counted + 1e-9
    np.fill_diagonal(longer, False)
    for origin, goal in np.argwhere(longer).tolist():
        yield Caution(
            f"The walk from {names[origin]} to {names[goal]} counts as "
            f"{span(counted[origin, goal])}, not {span(shop.walking[origin][goal])}: "
            "a way past other centers is that quick.",
            Place("walking", row=origin, center=goal),
        )


def _needless_hours(shop: Instance) -> Iterator[Caution]:
    """Of two rows that say the same, the later is the needless one."""
    rows = dict(enumerate(shop.hours[:_MOST_HOURS]))
    found = []
    for at in reversed(list(rows)):
        row = rows.pop(at)
        if _is_covered(shop, row, list(rows.values())):
            advice = "To close for a part of that day, add a closed time." if date_of(row) else "Rows add up."
            text = f"{row.days or 'Every day'} {row.opens} to {row.closes} adds nothing to the other hours."
            found.append(Caution(f"{text} {advice}", Instance.hours.place(at)))
        else:
            rows[at] = row
    return reversed(found)


def _is_covered(shop: Instance, row: Opening, others: list[Opening]) -> bool:
    weekly: dict[Owner, list[Span]] = defaultdict(list)
    for other in others:
        if not date_of(other):
            weekly[other.center, other.machine] += spans_in_seconds(shop.clock, other, 7)
    spans = list(spans_in_seconds(shop.clock, row, 7))
    if not date_of(row):
        return _lie_within(spans, weekly[row.center, row.machine])
    concerned = (owners_of(*shop.machine_at(machine_id)) for machine_id in range(shop.ticks.machine_count))
    usual = (
        next((weekly[o] for o in owners if o in weekly), [(0, _WEEK)])
        for owners in concerned
        if row[:2] in owners
    )
    return all(_lie_within(spans, each) for each in usual)


def _lie_within(spans: list[Span], weekly: list[Span]) -> bool:
    laps = merged((start + lap * _WEEK, end + lap * _WEEK) for start, end in weekly for lap in range(-2, 4))
    in_week = ((start % _WEEK, start % _WEEK + end - start) for start, end in spans)
    return all(any(opens <= start and end <= closes for opens, closes in laps) for start, end in in_week)
