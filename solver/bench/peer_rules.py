"""What the rules leave open to each operation of the peer's model, worked out from the shop's own fields."""

from bisect import bisect_right
from collections import defaultdict
from functools import cache
from itertools import accumulate
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray
from ortools.sat.python.cp_model import Domain
from scipy.sparse.csgraph import csgraph_from_dense, floyd_warshall

from solver.model.rules.rows import Opening, date_of, seconds_of_day
from solver.model.rules.timetable import Timetable
from solver.model.schedule.timing import timed
from solver.model.shop.instance import Instance
from solver.model.time.daytime import DAY
from solver.model.time.weekdays import weekdays


class Group(NamedTuple):
    """Machines of one center that nothing tells apart."""

    center: int
    machines: tuple[int, ...]


class Option(NamedTuple):
    """A way to do an operation. Work that pauses has one for each length that it can take."""

    group: Group
    length: int
    starts: Domain


class PeerRules:
    """All in ticks. History is no part of the model: it only makes its jobs and machines ready later."""

    def __init__(self, shop: Instance) -> None:
        self._shop = shop
        self._now = max(0, shop.to_ticks(shop.now or 0))
        self._pins = {(job, center): (on, shop.to_ticks(at)) for job, center, on, at in shop.pins}
        self._away = _spans_by_owner(shop, shop.away)
        self._closed = _spans_by_owner(shop, shop.closed)
        self._own_order = defaultdict(list)
        for job, *pair in shop.job_order:
            self._own_order[job].append(pair)
        self.cleaning = [shop.to_ticks(time) for time in shop.cleaning]
        self._walk = _quickest_ways(shop) if isinstance(shop.walking, tuple) else None
        self.history: dict[int, int] = {}  # each such operation's end
        self._last_visit: dict[int, tuple[int, int]] = {}  # by job: its end and center
        self._clean_at: dict[tuple[int, int], int] = {}
        self._hours_end = 0
        if shop.pins or shop.hours:
            self._learn_from(timed(shop, np.arange(shop.operation_count), np.full(shop.operation_count, -1)))
        self._groups, self._starts = cache(self._find_groups), cache(self._find_starts)
        self._open = cache(self._find_open)

    def _learn_from(self, first: Timetable) -> None:
        for op in first.order[first.history[first.order]].tolist():
            job, center, machine, end = (
                int(c[op]) for c in (first.job, first.center, first.machine, first.end)
            )
            self.history[op], self._last_visit[job] = end, (end, center)
            self._clean_at[center, machine] = end + self.cleaning[center]
        # The shop's horizon allows a week's wait for every operation, which is far too many holes. Past the
        # end of one careless schedule the model is therefore always open. That keeps its bound true.
        self._hours_end = int(first.end.max()) + (self._seconds(14 * DAY) if self._shop.hours else 0)

    def walk(self, origin: int, goal: int) -> int:
        if self._walk is None:
            return self._shop.to_ticks(self._shop.walking) if self._shop.walking else 0  # type: ignore[arg-type]
        return int(self._walk[origin, goal])

    def order(self, job: int) -> set[tuple[int, int]]:
        """All pairs of centers, with those that follow from chains."""
        pairs = [*self._shop.order, *self._own_order[job]]
        later = defaultdict(set)
        for before, after in pairs:
            later[before].add(after)
        for via in list(later):
            for following in later.values():
                if via in following:
                    following |= later[via]
        return {(before, after) for before, following in later.items() for after in following}

    def options(self, job: int, center: int) -> list[Option]:
        shop = self._shop
        ready = max(self._now, int(shop.ticks.release[job]))
        if not shop.has_rules:
            work = int(shop.ticks.time[job, center])
            return [Option(self._groups(center)[0], work, Domain(ready, shop.horizon - work))]
        if job in self._last_visit:
            end, origin = self._last_visit[job]
            ready = max(ready, end + self.walk(origin, center))
        pinned_to, pinned_at = self._pins.get((job, center), (None, 0))
        options = []
        for group in self._groups(center):
            machine = group.machines[0]
            work = shop.to_ticks(shop.machine_times[job][center][machine])
            if not work or pinned_to not in (None, machine):
                continue
            for length, starts in self._starts(center, machine, work).items():
                window = (ready, shop.horizon - length) if pinned_to is None else (pinned_at, pinned_at)
                away = [[leaves - length + 1, back - 1] for leaves, back in self._away[job,]]
                left = _without(starts.intersection_with(Domain(*window)), away)
                if not left.is_empty():
                    options.append(Option(group, length, left))
        return options

    def _find_groups(self, center: int) -> list[Group]:
        shop, alike = self._shop, defaultdict(list)
        unequal = [times for (_, where), times in shop.unequal_times.items() if where == center]
        pinned = {on for (_, where), (on, at) in self._pins.items() if where == center and at >= self._now}
        for machine in range(shop.machines[center]):
            stretches = tuple(self._open(center, machine).flattened_intervals())
            times = tuple(times[machine] for times in unequal)
            alike[stretches, times, machine if machine in pinned else None].append(machine)
        return [Group(center, tuple(machines)) for machines in alike.values()]

    def _find_open(self, center: int, machine: int) -> Domain:
        """The ticks in which the machine can still work."""
        shop, owners = self._shop, [(center, machine), (center, None), (None, None)]
        ticks = Domain(max(self._now, self._clean_at.get((center, machine), 0)), shop.horizon)
        extra = [row for row in shop.hours if row[:2] in owners and date_of(row)]
        for owner in owners:
            if rows := [row for row in shop.hours if row[:2] == owner and not date_of(row)]:
                spans = [span for row in (*rows, *extra) for span in self._spans_of(row)]
                ticks = ticks.intersection_with(Domain.from_intervals([*spans, [self._hours_end, 2**61]]))
                break
        return _without(ticks, [[start, end - 1] for owner in owners for start, end in self._closed[owner]])

    def _spans_of(self, row: Opening) -> list[list[int]]:
        clock, begin = self._shop.clock, seconds_of_day(row.opens)
        lasts = self._seconds((seconds_of_day(row.closes) - begin - 1) % DAY + 1)
        if clock.date and (date := date_of(row)):
            days = [(date - clock.date).days]
        else:
            named, today = weekdays(row.days or "Mon-Sun", "hours"), clock.date.weekday() if clock.date else 0
            days = [
                d for d in range(-1, self._hours_end // self._seconds(DAY) + 2) if (today + d) % 7 in named
            ]
        starts = (self._seconds(day * DAY + begin - (clock.start or 0)) for day in days)
        return [[start, start + lasts - 1] for start in starts]

    def _seconds(self, seconds: int) -> int:
        return int(seconds / (self._shop.tick * self._shop.clock.unit_seconds))

    def _find_starts(self, center: int, machine: int, work: int) -> dict[int, Domain]:
        """By the length that the work then takes."""
        edges = self._open(center, machine).flattened_intervals()
        opens, closes = edges[::2], [last + 1 for last in edges[1::2]]
        # Open time before each stretch. Work from a start in stretch `first` ends in stretch `last`.
        before = [0, *accumulate(end - start for start, end in zip(opens, closes, strict=True))]
        starts = defaultdict(list)
        for first, begin in enumerate(opens):
            last = bisect_right(before, before[first] + work - 1) - 1
            while last < len(opens) and (last == first or self._shop.pausable[center]):
                length = work + (opens[last] - before[last]) - (begin - before[first])
                low, high = (
                    max(begin, opens[last] + 1 - length),
                    min(closes[first] - 1, closes[last] - length),
                )
                if low > high:
                    break
                starts[length].append([low, high])
                last += 1
        return {length: Domain.from_intervals(spans) for length, spans in starts.items()}


def _without(ticks: Domain, spans: list[list[int]]) -> Domain:
    return ticks.intersection_with(Domain.from_intervals(spans).complement()) if spans else ticks


def _spans_by_owner(shop: Instance, rows: Any) -> dict[tuple[int | None, ...], list[tuple[int, int]]]:
    spans = defaultdict(list)
    for *owner, start, end in rows:
        spans[tuple(owner)].append((shop.to_ticks(start), shop.to_ticks(end)))
    return spans


def _quickest_ways(shop: Instance) -> NDArray[np.float64]:
    direct = np.vectorize(shop.to_ticks, otypes=[float])(np.array(shop.walking, object))
    return floyd_warshall(csgraph_from_dense(direct, null_value=np.inf))
