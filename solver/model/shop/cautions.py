"""What a shop accepts, although it may not do what its user expects."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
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
    spans = [_in_one_week(spans_in_seconds(shop.clock, row, 7)) for row in shop.hours]
    weekly: dict[Owner, list[int]] = defaultdict(list)
    for at, row in enumerate(shop.hours):
        if not date_of(row):
            weekly[row.center, row.machine].append(at)
    repeated = {rows[at] for rows in weekly.values() for at in _covered([spans[at] for at in rows])}
    usual = {owner: merged(span for at in rows for span in spans[at]) for owner, rows in weekly.items()}
    # For each way of naming machines, whose weekly hours they follow. None is for those that never close.
    followed: dict[Owner, set[Owner | None]] = defaultdict(set)
    for machine_id in range(shop.ticks.machine_count if shop.hours else 0):
        owners = owners_of(*shop.machine_at(machine_id))
        for owner in owners:
            followed[owner].add(next((owner for owner in owners if owner in usual), None))

    for at, row in enumerate(shop.hours):
        text = f"{row.days or 'Every day'} {row.opens} to {row.closes} adds nothing to the other hours."
        if at in repeated:
            yield Caution(f"{text} Rows add up.", Instance.hours.place(at))
        elif date_of(row) and all(
            merged(usual[owner] + spans[at]) == usual[owner] for owner in followed[row[:2]] if owner
        ):
            yield Caution(
                f"{text} To close for a part of that day, add a closed time.", Instance.hours.place(at)
            )


def _in_one_week(spans: Iterable[Span]) -> list[Span]:
    """A span that runs over the week's end goes on at its beginning."""
    parts = []
    for start, end in spans:
        start, end = start % _WEEK, start % _WEEK + end - start
        parts += [(start, end)] if end <= _WEEK else [(start, _WEEK), (0, end - _WEEK)]
    return parts


def _covered(rows: list[list[Span]]) -> Iterator[int]:
    """The rows whose spans the others cover. Of two that say the same, that is the later."""
    edges = np.unique(np.concatenate(rows))
    pieces = [[slice(*span) for span in edges.searchsorted(row).tolist()] for row in rows]
    covers = np.zeros(len(edges), np.int64)
    for piece in chain.from_iterable(pieces):
        covers[piece] += 1
    for at in reversed(range(len(rows))):
        if all(covers[piece].min() > 1 for piece in pieces[at]):
            for piece in pieces[at]:
                covers[piece] -= 1
            yield at
