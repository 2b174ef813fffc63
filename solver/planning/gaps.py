"""Finds room for some operations between the others. It decides only their order and their machines."""

from collections.abc import Iterator

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import NEVER, Int64s
from solver.model.rules.fitting import earliest_fit, must_precede, readable, transition, work_on
from solver.model.rules.tables import JOB, Rules
from solver.model.rules.timetable import Timetable
from solver.model.schedule.timing import in_allowed_order, timed
from solver.model.shop.instance import Instance
from solver.model.time.calendars import first_opening

# Under rules a gap may prove to be closed. After so many of those, an operation goes to the end of a queue.
_MOST_TRIES = 24


def into_gaps(
    shop: Instance, order: Int64s, machine: Int64s, to_insert: NDArray[np.bool_]
) -> tuple[Int64s, Int64s]:
    """An order and machines that give each operation `to_insert` the first gap in which it delays nobody.

    They choose as they come in `order`. No pin is among them, and whatever has to follow one of them is.
    """
    order = in_allowed_order(shop, order[np.argsort(to_insert[order], kind="stable")])
    filling = _Filling(timed(shop, order, machine), to_insert)
    for op in order[to_insert[order]].tolist():
        filling.place(op)
    return np.argsort(filling.start, kind="stable"), filling.machine


class _Gaps:
    """When the machines of one center are idle for long enough. Each machine's last gap ends at NEVER."""

    def __init__(self, table: Timetable, center: int, to_insert: NDArray[np.bool_]) -> None:
        shop, here = table.instance, table.center == center
        ops = np.flatnonzero(here & ~to_insert)
        ops = ops[np.lexsort((table.start[ops], table.machine[ops]))]
        machines = np.arange(shop.machines[center])
        self._cleaning = int(shop.rules.resources.least_transition[shop.ticks.first_machine[center]])
        self._shortest = shop.ticks.duration[here & to_insert].min()
        first, last = (np.searchsorted(table.machine[ops], machines, side) for side in ("left", "right"))
        gaps = np.array(
            [
                np.insert(table.end[ops] + self._cleaning, first, 0),
                np.insert(table.start[ops] - self._cleaning, last, NEVER),
                np.insert(table.machine[ops], first, machines),
            ]
        )
        gaps = gaps[:, gaps[1] - gaps[0] >= self._shortest]
        self.count = gaps.shape[1]
        # Each operation that is placed splits one gap in two.
        self.start, self.end, self.machine = np.pad(gaps, ((0, 0), (0, int((here & to_insert).sum()))))
        self.room = self.end - self.start  # no more work than this fits

    def take(self, gap: int, start: int, end: int) -> None:
        parts = ((self.start[gap], start - self._cleaning), (end + self._cleaning, self.end[gap]))
        machine, self.count = self.machine[gap], self.count - 1
        for column in (self.start, self.end, self.machine, self.room):
            column[gap] = column[self.count]
        for begins, ends in parts:
            if ends - begins >= self._shortest:
                self.start[self.count], self.end[self.count], self.machine[self.count] = begins, ends, machine
                self.room[self.count] = ends - begins
                self.count += 1


class _Filling:
    """The operations that have a place so far. One that is yet to be inserted starts at NEVER."""

    def __init__(self, table: Timetable, to_insert: NDArray[np.bool_]) -> None:
        self._shop = shop = table.instance
        self._rules: Rules = readable(shop.rules)
        self.start, self._end = np.where(to_insert, NEVER, table.start), np.where(to_insert, NEVER, table.end)
        self.machine = table.machine.copy()
        self._gaps = {
            center: _Gaps(table, center, to_insert) for center in set(table.center[to_insert].tolist())
        }

    def place(self, op: int) -> None:
        gaps = self._gaps[int(self._shop.ticks.center[op])]
        opens, closes = self._job_is_free(op)
        work = self._rules.operations.duration[op]
        # In each gap, the first moment from which the job is free for long enough too.
        start = gaps.start[: gaps.count]
        start = np.maximum(start, opens[closes.searchsorted(start + work)])
        start[(start + work > gaps.end[: gaps.count]) | (gaps.room[: gaps.count] < work)] = NEVER
        if self._shop.has_rules:
            end, begin, gap = min(self._fits(op, gaps, start, opens, closes))
        else:
            gap = int(start.argmin())
            begin, end = start[gap], start[gap] + work
        self.start[op], self._end[op], self.machine[op] = begin, end, gaps.machine[gap]
        gaps.take(gap, begin, end)

    def _job_is_free(self, op: int) -> tuple[Int64s, Int64s]:
        """The stretches in which the job could be at the operation's center for long enough."""
        ticks, rules = self._shop.ticks, self._shop.rules
        job = ticks.job[op]
        own = slice(ticks.first_op[job], ticks.first_op[job + 1])
        start, end, earliest = self.start[own], self._end[own], self._rules.earliest[op]
        if self._shop.has_rules:
            others = np.arange(own.start, own.stop)
            start, end = start - transition(rules, JOB, op, others), end + transition(rules, JOB, others, op)
            first = must_precede(rules, others, op)
            earliest = end[first & (end < NEVER)].max(initial=earliest)
        placed = end < NEVER
        opens = np.maximum(np.concatenate(([0], np.sort(end[placed]))), earliest)
        closes = np.concatenate((np.sort(start[placed]), [NEVER]))
        enough = closes - opens >= self._rules.operations.duration[op]
        return opens[enough], closes[enough]

    def _fits(
        self, op: int, gaps: _Gaps, soonest: Int64s, opens: Int64s, closes: Int64s
    ) -> Iterator[tuple[int, int, int]]:
        """End, start and gap under the rules, for as long as a gap could do better than those before it."""
        rules, best = self._rules, NEVER
        first_machine = int(self._shop.ticks.first_machine[self._shop.ticks.center[op]])
        ranked = np.flatnonzero(soonest < NEVER)
        ranked = ranked[soonest[ranked].argsort(kind="stable")]
        early, late = ranked[:_MOST_TRIES], ranked[_MOST_TRIES:]
        for gap in (*early.tolist(), *late[gaps.end[late] == NEVER].tolist()):
            start, machine_id = int(soonest[gap]), first_machine + int(gaps.machine[gap])
            if start + rules.operations.duration[op] >= best:
                return
            while start < gaps.end[gap] and work_on(rules, op, machine_id):
                start, end, _ = earliest_fit(rules, op, machine_id, start)
                if (free := int(opens[closes.searchsorted(end)])) > start:
                    start = free
                    continue
                if end <= gaps.end[gap]:
                    best = min(best, end)
                    yield end, start, gap
                else:
                    self._note_if_closed(gaps, gap, machine_id, work_on(rules, op, machine_id))
                break

    def _note_if_closed(self, gaps: _Gaps, gap: int, machine_id: int, work: int) -> None:
        """Or every later operation would try each night again."""
        resources = self._rules.resources
        calendar, pausable = resources.calendar[machine_id], resources.pausable[machine_id] != 0
        _, end, _ = first_opening(resources.calendars, calendar, work, pausable, int(gaps.start[gap]))
        if end > gaps.end[gap]:
            gaps.room[gap] = work - 1
