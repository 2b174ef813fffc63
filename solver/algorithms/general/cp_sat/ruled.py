"""Operations under the rules, as CP-SAT variables.

An operation has one or more modes: a group of machines that nothing tells apart, a length, and the starts at
which it has that length. Closed time, absences and pins are only holes among those starts.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator
from itertools import combinations, islice
from typing import Any, NamedTuple

import numpy as np
from ortools.sat.python import cp_model

from solver.model.base.ticks import Ints
from solver.model.rules.fitting import must_precede, readable, start_ranges, transition
from solver.model.rules.precedence import direct_pairs
from solver.model.rules.tables import JOB
from solver.model.rules.timetable import Timetable
from solver.model.schedule.timing import timed
from solver.model.shop.alike import alike_machines
from solver.model.shop.instance import Instance

# Of ranges of starts: for all operations together, and the least and the most for one on one machine.
_RANGES, _FEWEST_RANGES, _MOST_RANGES = 300_000, 20, 1000


def share(model: Any, intervals: list[Any], machines: int) -> None:
    """No more than so many of the intervals may overlap."""
    if machines == 1:
        model.add_no_overlap(intervals)
    elif machines < len(intervals):
        model.add_cumulative(intervals, [1] * len(intervals), machines)


class _Mode(NamedTuple):
    group: int
    length: int
    chosen: Any  # a Boolean, or True for an only mode


class RuledOperations:
    """Holds those operations that `latest_end` allows any time; none of them is pinned. The hint must fit.

    Unless it is `complete`, some operation has only its first starts and those that follow the hint.
    """

    def __init__(
        self, model: Any, shop: Instance, latest_end: Ints, hint: Timetable, check: Callable[[], None]
    ) -> None:
        self._model, self._shop, self._rules, self._hint = model, shop, readable(shop.rules), hint
        self._groups = alike_machines(shop)
        self._groups_at = defaultdict(list)
        for number, group in enumerate(self._groups):
            self._groups_at[shop.machine_at(group[0])[0]].append(number)
        self.ops: list[int] = np.flatnonzero(latest_end > 0).tolist()
        self.complete = True
        self._most_ranges = min(max(_RANGES // (1 + len(self.ops)), _FEWEST_RANGES), _MOST_RANGES)
        self.starts: dict[int, Any] = {}
        self.ends: dict[int, Any] = {}
        self._lengths: dict[int, Any] = {}
        self._modes: dict[int, list[_Mode]] = {}
        for op in self.ops:
            check()
            self._add_operation(op, int(latest_end[op]))
        self._add_machines()
        for job in range(shop.job_count):
            check()
            self._add_job([op for op in shop.ops_of(job) if op in self.starts])
        for before, after in zip(*(ops.tolist() for ops in direct_pairs(shop)), strict=True):
            if after in self.starts:
                model.add(self.starts[after] >= self.ends[before] + self._walk(before, after))

    def timetable(self, value: Callable[[Any], int]) -> Timetable:
        """A solution, left-shifted, with the operations that the model leaves out behind the others."""
        shop, start, machine_id = self._shop, self._hint.start.copy(), self._hint.machine_id.copy()
        start[self.ops] = [value(self.starts[op]) for op in self.ops]
        free = [0] * shop.ticks.machine_count
        cleaning = self._rules.resources.least_transition
        for op in sorted(self.ops, key=start.__getitem__):
            mode = next(mode for mode in self._modes[op] if mode.chosen is True or value(mode.chosen))
            machine_id[op] = min(self._groups[mode.group], key=free.__getitem__)
            free[machine_id[op]] = start[op] + mode.length + cleaning[machine_id[op]]
        turn = np.ones(len(start), np.int64) + self._hint.pinned
        turn[self.ops] = 0
        return timed(
            shop, np.lexsort((start, turn)), machine_id - shop.ticks.first_machine[shop.ticks.center]
        )

    def _hinted(self, variable: Any, value: Any) -> Any:
        self._model.add_hint(variable, int(value))
        return variable

    def _starts_by_length(self, op: int, machine_id: int, latest_end: int) -> dict[int, list[list[int]]]:
        ranges: dict[int, list[list[int]]] = defaultdict(list)
        for ready in (0, int(self._hint.start[op])):
            following = start_ranges(self._rules, op, machine_id, ready, latest_end)
            for first, last, length in islice(following, self._most_ranges):
                ranges[length].append([first, last])
            if next(following, None) is None:
                break
            self.complete = False
        return ranges

    def _add_operation(self, op: int, latest_end: int) -> None:
        model, hint, domain = self._model, self._hint, cp_model.Domain.from_intervals
        options = [
            (group, length, ranges)
            for group in self._groups_at[hint.center[op]]
            for length, ranges in self._starts_by_length(op, self._groups[group][0], latest_end).items()
        ]
        anywhere = domain([one for *_, ranges in options for one in ranges])
        start = self.starts[op] = self._hinted(model.new_int_var_from_domain(anywhere, ""), hint.start[op])
        modes = self._modes[op] = []
        for group, length, ranges in options:
            chosen: Any = True
            if len(options) > 1:
                hinted = (
                    hint.machine_id[op] in self._groups[group] and length == hint.end[op] - hint.start[op]
                )
                chosen = self._hinted(model.new_bool_var(""), hinted)
                model.add_linear_expression_in_domain(start, domain(ranges)).only_enforce_if(chosen)
            modes.append(_Mode(group, length, chosen))
        model.add_exactly_one(mode.chosen for mode in modes)
        if len(lengths := sorted({mode.length for mode in modes})) == 1:
            self._lengths[op], self.ends[op] = lengths[0], start + lengths[0]
            return
        lasts = model.new_int_var_from_domain(cp_model.Domain.from_values(lengths), "")
        self._lengths[op] = self._hinted(lasts, hint.end[op] - hint.start[op])
        self.ends[op] = self._hinted(model.new_int_var(0, latest_end, ""), hint.end[op])
        model.add(lasts == sum(mode.length * mode.chosen for mode in modes))
        model.add(self.ends[op] == start + lasts)

    def _interval(self, op: int, lag: int) -> Any:
        return self._model.new_interval_var(self.starts[op], self._lengths[op] + lag, self.ends[op] + lag, "")

    def _add_machines(self) -> None:
        by_group, by_center = defaultdict(list), defaultdict(list)
        for op, modes in self._modes.items():
            cleaning = self._rules.resources.least_transition[self._groups[modes[0].group][0]]
            center = self._hint.center[op]
            for group, length, chosen in modes:
                by_group[group].append(
                    self._model.new_optional_fixed_size_interval_var(
                        self.starts[op], length + cleaning, chosen, ""
                    )
                )
            if len(self._groups_at[center]) > 1:
                by_center[center].append(self._interval(op, cleaning))
        for group, intervals in by_group.items():
            share(self._model, intervals, len(self._groups[group]))
        # These follow from the above, but act before any machine is chosen.
        for center, intervals in by_center.items():
            share(self._model, intervals, self._shop.machines[center])

    def _walk(self, before: int, after: int) -> int:
        return int(transition(self._rules, JOB, before, after))

    def _add_job(self, ops: list[int]) -> None:
        shortest = {op: min((self._walk(op, other) for other in ops if other != op), default=0) for op in ops}
        share(self._model, [self._interval(op, shortest[op]) for op in ops], 1)
        for one, other in self._unordered(ops):
            there, back = self._walk(one, other), self._walk(other, one)
            if (there, back) != (shortest[one], shortest[other]):
                first = self._hinted(
                    self._model.new_bool_var(""), self._hint.start[one] < self._hint.start[other]
                )
                self._model.add(self.starts[other] >= self.ends[one] + there).only_enforce_if(first)
                self._model.add(self.starts[one] >= self.ends[other] + back).only_enforce_if(~first)

    def _unordered(self, ops: list[int]) -> Iterator[tuple[int, int]]:
        if isinstance(self._shop.walking, tuple):
            for one, other in combinations(ops, 2):
                if not (must_precede(self._rules, one, other) or must_precede(self._rules, other, one)):
                    yield one, other
