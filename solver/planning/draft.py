"""A shop while it is being edited: the changes that a spreadsheet would allow."""

import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from solver.model.base.limits import MAX_TIME, MAX_WEIGHT
from solver.model.base.names import key
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.rules.rows import Holds
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import Stage
from solver.model.shop.typed_rules import PRIORITIES
from solver.model.time.amounts import checked_number
from solver.model.time.clock import Clock
from solver.model.time.dates import simplified
from solver.model.time.written import written_time
from solver.planning.columns import Column, JobField, MachineColumn, cell_time, center_of
from solver.planning.rule_edit import RuleEdit

_SAFE_DIGITS = len(str(MAX_TIME))


class Draft(RuleEdit):
    """Where `proportionate`, a time that is set for one job is set for all."""

    def __init__(self, shop: Instance, stages: Sequence[Stage] = (), *, proportionate: bool = False) -> None:
        super().__init__(shop, stages)
        self.proportionate = proportionate

    def insert_jobs(self, before: int, number: int) -> None:
        row = self.times[0]
        super().insert_jobs(before, number)
        if self.proportionate:
            self.times[before : before + number] = row

    def set_job_count(self, jobs: int) -> None:
        present = len(self.job_names)
        if jobs > present:
            self.insert_jobs(present, jobs - present)
        elif jobs < present:
            self.remove_jobs(range(jobs, present))

    def sort_jobs(self, column: Column | None) -> None:
        """By name for None, with Job 2 before Job 10. Blanks go last. Jobs that are in order turn round."""

        def rank(job: int) -> tuple[Any, ...]:
            if column is None:
                parts = re.split(r"(\d+)", simplified(self.job_names[job]))
                return False, [int(part) if at % 2 else part for at, part in enumerate(parts)]
            if isinstance(column, JobField):
                return (value := self.values[column][job]) is None, value or 0
            return not (time := cell_time(self.base, job, column)), time

        jobs = list(range(len(self.job_names)))
        order = sorted(jobs, key=rank)
        if order == jobs:
            order = sorted(sorted(jobs, key=rank, reverse=True), key=lambda job: rank(job)[0])
        self.rearrange(Holds.JOB, order)

    def remove_centers(self, centers: Collection[int]) -> None:
        """Says what goes with them, since much of that is out of sight."""
        old = self.base
        super().remove_centers(centers)
        gone = [count_of(int(np.count_nonzero(old.times[:, list(centers)])), "visit")]
        if (machines := sum(old.machines[center] for center in centers)) > len(centers):
            gone.insert(0, count_of(machines, "machine"))
        for field in old.used_fields:
            if isinstance(field, Rows) and len(self.values[field.name]) < len(getattr(old, field.name)):
                gone.append(f"the {field.label} there")
        names = listing(old.center_names[center] for center in centers)
        self.note = f"Removed {names}, with {listing(gone)}. Undo brings all that back."

    def equalise(self) -> int:
        """Give every job the same times: at each center, the first that is filled in.

        Returns how many cells of jobs that had any time are now different.
        """
        filled = self.times.astype(bool)
        row = self.times[filled.argmax(axis=0), np.arange(len(self.center_names))]
        changed = int((self.times != row)[filled.any(axis=1)].sum())
        self.times[:] = row
        return changed

    def copy_cell(self, source: tuple[int, Column], target: tuple[int, Column]) -> None:
        job, column = source
        if isinstance(column, MachineColumn):
            value = self.machine_times(job, column.center)[column.machine]
        else:
            value = self.values[column][job] if isinstance(column, JobField) else self.times[job, column]
        # One time per machine means nothing at another center.
        self.put(*target, min(filter(None, value)) if type(value) is tuple and column != target[1] else value)

    def machine_times(self, job: int, center: int) -> list[Number]:
        cell = self.times[job, center]
        return list(cell) if type(cell) is tuple else [cell] * self.machines[center]

    def name_machine(self, center: int, machine: int, name: str) -> None:
        """A name that is blank, or the one that it would have anyway, is none."""
        names = list(self.values["machine_names"][center] or [None] * self.machines[center])
        usual = self.center_names[center] + f" #{machine + 1}" * (len(names) > 1)
        names[machine] = None if name.strip() == usual else name
        self.values["machine_names"][center] = names

    def put(self, job: int, column: Column, value: Number | None) -> None:
        """None empties the cell."""
        if column is JobField.RELEASE:
            self.arrive_at(job, value or 0)
        elif isinstance(column, JobField):
            self.values[column][job] = column.blank if value is None else value
        elif isinstance(column, MachineColumn):
            if self.times.dtype != object:
                self.values["times"] = self.times.astype(object)
            for row in range(len(self.job_names)) if self.proportionate else (job,):
                times = self.machine_times(row, column.center)
                times[column.machine] = value or 0
                self.times[row, column.center] = tuple(times) if any(times) else 0
        else:
            (self.times[:, column] if self.proportionate else self.times[job : job + 1, column]).fill(
                value or 0
            )

    def enter(self, job: int, column: Column, text: str) -> None:
        """Fill a cell as the user typed it."""
        name = self.job_names[job]
        if column is JobField.WEIGHT:
            level = PRIORITIES.get(key(text))
            value = level or checked_number(text, f"{name}, weight", Clock(), limit=MAX_WEIGHT)
        elif column is JobField.RELEASE:
            value = self.moment(text, f"{name}, {'release time' if self.clock.start is None else 'arrival'}")
        elif column is JobField.DUE:
            release = self.values[JobField.RELEASE][job]
            value = self.moment(text, f"{name}, due time", follows=release)
            if value is not None and value < release and not self.note:
                self.note = f"{name} is now due before it arrives."
        elif text.isdecimal() and len(text) < _SAFE_DIGITS:
            value = int(text)  # nearly every cell of a large paste
        else:
            value = self.length(text, f"{name}, {self.center_names[center_of(column)]}")
        if isinstance(column, MachineColumn) and value:
            self.note = f"That is the time of {name} on this machine alone. A search may choose another."
        self.put(job, column, value)
        if column is JobField.RELEASE and value == 0 and written_time(text, bare=True):
            self.early[job] = Fraction(0)  # unlike a blank, it must not move with the start
