"""The rules of a shop, applied tick by tick to the plain arguments of `Instance`. Uses nothing of the solver.

Jobs, centers and machines are given by index, and moments as numbers.
"""

from collections import namedtuple
from datetime import date, timedelta
from fractions import Fraction
from itertools import combinations, product
from math import inf, lcm

Placed = namedtuple("Placed", "job center machine start end")
WEEKDAYS = ["Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun"]
UNITS_A_DAY = {"seconds": 86400, "minutes": 1440, "hours": 24, "days": 1}


def exact(number):
    return Fraction(str(number))


def _numbers(value):
    if isinstance(value, list | tuple):
        for item in value:
            yield from _numbers(item)
    elif isinstance(value, int | float) and not isinstance(value, bool):
        yield exact(value)


def _share_of_day(text):
    hour, minute = text.split(":")
    return Fraction(int(hour) * 60 + int(minute), 1440)


def _weekdays(text):
    """Or the one date of extra hours."""
    if text and text[0].isdigit():
        return date.fromisoformat(text)
    days = set()
    for part in (text or "Mon-Sun").split(","):
        first, _, last = part.strip().partition("-")
        first, last = WEEKDAYS.index(first), WEEKDAYS.index(last or first)
        days |= {(first + step) % 7 for step in range((last - first) % 7 + 1)}
    return days


def _is_among(day, days):
    return day == days if isinstance(days, date) else day.weekday() in days


class Checker:
    """Holds every time as a whole number of ticks, `scale` to the unit. `finer` splits them further."""

    def __init__(self, arguments, finer=1):
        self.arguments = arguments
        given = {key: value for key, value in arguments.items() if value is not None}
        self.jobs, self.centers = range(len(given["times"])), range(len(given["times"][0]))
        self.machines = given.get("machines", [1 for _ in self.centers])

        day = UNITS_A_DAY.get(given.get("time_unit"), 0)
        origin = day * _share_of_day(given.get("start_time", "0:00"))
        rows = [*given.get("past_hours", []), *((*row, None) for row in given.get("hours", []))]
        hours = [
            (center, machine, _weekdays(days), day * _share_of_day(opens), day * _share_of_day(closes))
            for center, machine, days, opens, closes, _ in rows
        ]
        numbers = [*_numbers([value for key, value in given.items() if key != "weights"])]
        numbers += [edge - origin for row in hours for edge in row[3:]]
        self.scale = finer * lcm(*(number.denominator for number in numbers))
        ticks = self.ticks

        self.day, self.origin = ticks(day), origin * self.scale
        self.date = date.fromisoformat(given.get("start_date", "2024-01-01"))
        self.hours = {}  # by the tick until which they hold
        for row, (*_, until) in zip(hours, rows, strict=True):
            era = self.hours.setdefault(inf if until is None else ticks(until), [])
            era.append((*row[:3], row[3] * self.scale, row[4] * self.scale))
        self.closed = [(c, m, ticks(start), ticks(end)) for c, m, start, end in given.get("closed", [])]
        self.away = [(job, ticks(start), ticks(end)) for job, start, end in given.get("away", [])]
        self.pausable = given.get("pausable", [False for _ in self.centers])
        self.cleaning = [ticks(time) for time in given.get("cleaning", [0 for _ in self.centers])]
        self.releases = [ticks(time or 0) for time in given.get("releases", [0 for _ in self.jobs])]
        self.dues = [
            None if due is None else ticks(due) for due in given.get("dues", [None for _ in self.jobs])
        ]
        self.weights = [exact(weight) for weight in given.get("weights", [1 for _ in self.jobs])]
        self.now = ticks(given.get("now", 0))

        self.times = {}
        for job, center in product(self.jobs, self.centers):
            if cell := given["times"][job][center]:
                cell = cell if isinstance(cell, list | tuple) else [cell] * self.machines[center]
                self.times[job, center] = [ticks(time or 0) for time in cell]

        self.pins = {(job, center): (m, ticks(start)) for job, center, m, start in given.get("pins", [])}
        self.history = {cell for cell, (_, start) in self.pins.items() if start < self.now}
        self.walking = self._quickest_ways(given.get("walking", 0))
        self.before = [self._chains(job, given) for job in self.jobs]
        self._open, self._earliest = {}, {}

    def ticks(self, number):
        ticks = exact(number) * self.scale
        assert ticks.denominator == 1, f"{number} lies between two ticks"
        return int(ticks)

    def units(self, ticks):
        return ticks / self.scale

    def in_ticks(self, operations):
        """`operations` have the attributes of `solver.Operation`."""
        return [
            Placed(op.job, op.center, op.machine, self.ticks(op.start), self.ticks(op.end))
            for op in operations
        ]

    def in_units(self, placed):
        return [op._replace(start=self.units(op.start), end=self.units(op.end)) for op in placed]

    def _quickest_ways(self, walking):
        table = isinstance(walking, list | tuple)
        way = {
            (a, b): self.ticks(walking[a][b] if table else walking)
            for a, b in product(self.centers, repeat=2)
        }
        for via, a, b in product(self.centers, repeat=3):
            way[a, b] = min(way[a, b], way[a, via] + way[via, b])
        return way

    def _chains(self, job, given):
        """Every pair of centers that the job must visit in that order."""
        pairs = {tuple(pair) for pair in given.get("order", [])}
        pairs |= {(a, b) for whose, a, b in given.get("job_order", []) if whose == job}
        for via, a, b in product(self.centers, repeat=3):
            if (a, via) in pairs and (via, b) in pairs:
                pairs.add((a, b))
        to_come = {center for center in self.centers if (job, center) in self.times.keys() - self.history}
        return {(a, b) for a, b in pairs if a in to_come and b in to_come}

    def is_open(self, center, machine, tick):
        key = center, machine, tick
        if key not in self._open:
            self._open[key] = self.within_hours(*key) and not any(
                c in (None, center) and m in (None, machine) and start <= tick < end
                for c, m, start, end in self.closed
            )
        return self._open[key]

    def hours_at(self, tick):
        return self.hours.get(min((until for until in self.hours if tick < until), default=inf), [])

    def within_hours(self, center, machine, tick):
        owners, rows = [(center, machine), (center, None), (None, None)], self.hours_at(tick)
        extra = [row[2:] for row in rows if row[:2] in owners and isinstance(row[2], date)]
        for owner in owners:
            if weekly := [row[2:] for row in rows if row[:2] == owner and isinstance(row[2], set)]:
                day, time = divmod(self.origin + tick, self.day)
                today, yesterday = (self.date + timedelta(int(day) - back) for back in (0, 1))
                return any(
                    _is_among(today, days) and opens <= time < closes
                    if opens < closes
                    else (_is_among(today, days) and time >= opens)
                    or (_is_among(yesterday, days) and time < closes)
                    for days, opens, closes in weekly + extra
                )
        return True

    def _end_with_pauses(self, center, machine, start, work):
        end = start
        while work:
            work -= self.is_open(center, machine, end)
            end += 1
        return end

    def end(self, job, center, machine, start):
        """Its end if it starts then. None if the machine, its hours or an absence forbid that."""
        work = self.times[job, center][machine]
        if not work or not self.is_open(center, machine, start):
            return None
        if self.pausable[center]:
            end = self._end_with_pauses(center, machine, start, work)
        elif all(self.is_open(center, machine, tick) for tick in range(start, start + work)):
            end = start + work
        else:
            return None
        if any(whose == job and start < back and leaves < end for whose, leaves, back in self.away):
            return None
        return end

    def earliest(self, job, center, machine, ready):
        """The operation at its first possible start from `ready` on. None if it never fits that machine."""
        key = job, center, machine, ready
        if key not in self._earliest:
            self._earliest[key] = None
            settled = max([ready, *(row[-1] for row in self.closed + self.away)])
            for start in range(ready, settled + (8 * self.day if self.hours else 0) + 1):
                if (end := self.end(job, center, machine, start)) is not None:
                    self._earliest[key] = Placed(job, center, machine, start, end)
                    break
        return self._earliest[key]

    def pinned(self, job, center):
        """The pinned operation. Its end is None if it is still to come and cannot be done there and then."""
        machine, start = self.pins[job, center]
        if (job, center) not in self.history:
            return Placed(job, center, machine, start, self.end(job, center, machine, start))
        work = self.times[job, center][machine] or min(filter(None, self.times[job, center]))
        end = start + work
        if self.pausable[center] and self.is_open(center, machine, start):
            following = [
                self.pins[j, c][1]
                for j, c in self.history
                if self.pins[j, c][1] > start and (j == job or (c, self.pins[j, c][0]) == (center, machine))
            ]
            end = max(end, min([self._end_with_pauses(center, machine, start, work), *following]))
        return Placed(job, center, machine, start, end)

    def faults(self, placed):
        """The names of the rules that a whole schedule, in ticks, breaks."""
        if sorted(op[:2] for op in placed) != sorted(self.times):
            return {"operations"}
        return self.faults_among(placed)

    def faults_among(self, placed):
        """The same for a part of a schedule."""
        if any(not 0 <= op.machine < self.machines[op.center] for op in placed):
            return {"machine"}
        found = set()
        for op in placed:
            cell = op[:2]
            if self.pins.get(cell, (op.machine, op.start)) != (op.machine, op.start):
                found.add("pin")
            elif cell in self.history:
                if op.end != self.pinned(*cell).end:
                    found.add("end")
            elif op.start < max(self.now, self.releases[op.job]):
                found.add("early")
            elif op.end is None or op.end != self.end(*op[:4]):
                found.add("end")
        if found:
            return found
        by_start = sorted(placed, key=lambda op: op.start)
        for one, later in combinations(by_start, 2):
            if (one.job == later.job or one[1:3] == later[1:3]) and later.start < one.end:
                found.add("overlap")
            if one.job == later.job and (later.center, one.center) in self.before[one.job]:
                found.add("order")
        for op in placed:
            if op[:2] not in self.history:
                job_ready, machine_ready = self._ready(op, by_start)
                if op.start < job_ready:
                    found.add("walking")
                if op.start < machine_ready:
                    found.add("cleaning")
        return found

    def _ready(self, op, by_start):
        """When the job can be there, and when the machine is clean, after what starts before `op`."""
        job_ready = machine_ready = 0
        for other in by_start[: by_start.index(op)]:
            if other.job == op.job:
                job_ready = other.end + self.walking[other.center, op.center]
            if other[1:3] == op[1:3]:
                machine_ready = other.end + self.cleaning[op.center]
        return job_ready, machine_ready

    def after(self, job, center, machine, placed):
        """The operation behind all that is `placed` in its job and on its machine, or None."""
        if (job, center) in self.history:
            return self.pinned(job, center)
        last = Placed(job, center, machine, None, None)
        ready = max(self.now, self.releases[job], *self._ready(last, [*placed, last]))
        if (job, center) in self.pins:
            op = self.pinned(job, center)
            return op if op.machine == machine and op.start >= ready and op.end is not None else None
        return self.earliest(job, center, machine, ready)

    def timed(self, order):
        """Rows that begin (job, center, machine), each as early as that order allows, or None."""
        placed = []
        for job, center, machine, *_ in order:
            if (op := self.after(job, center, machine, placed)) is None:
                return None
            placed.append(op)
        return placed

    def left_shifted(self, placed):
        return self.timed(sorted(placed, key=lambda op: op.start))

    def value(self, placed, objective):
        """Exact, in the shop's unit."""
        ends = {op.job: op.end for op in sorted(placed, key=lambda op: op.end)}
        late = {job: end - self.dues[job] for job, end in ends.items() if self.dues[job] is not None}
        match objective:
            case "makespan":
                ticks = max(ends.values())
            case "total-completion":
                ticks = sum(ends.values())
            case "weighted-completion":
                ticks = sum(self.weights[job] * end for job, end in ends.items())
            case "weighted-tardiness":
                ticks = sum(self.weights[job] * max(delay, 0) for job, delay in late.items())
            case "max-lateness":
                ticks = max(late.values())
        return Fraction(ticks) / self.scale

    @property
    def objectives(self):
        """The goals that mean something for this shop."""
        goals = ["makespan", "total-completion", "weighted-completion"]
        if any(self.dues[job] is not None for job, _ in self.times):
            goals += ["weighted-tardiness", "max-lateness"]
        return goals

    def assert_valid(self, operations):
        """Asserts that a schedule's operations break no rule and are left-shifted. Returns them in ticks."""
        placed = self.in_ticks(operations)
        faults = self.faults(placed)
        assert not faults, (faults, self.arguments, operations)
        assert set(self.left_shifted(placed)) == set(placed), ("not left-shifted", self.arguments, operations)
        return placed
