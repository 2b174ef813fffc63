"""A shop while it is being edited: the changes that a spreadsheet would allow."""

from fractions import Fraction

import numpy as np

from openshop_gui.document.cells import checked_number
from openshop_gui.document.clock_edit import ClockEdit
from openshop_gui.document.state import Column, JobField
from solver import Instance
from solver.model.clock import Clock
from solver.model.limits import MAX_TIME, MAX_WEIGHT
from solver.model.numbers import Number
from solver.model.written import written_time

_SAFE_DIGITS = len(str(MAX_TIME))


class Draft(ClockEdit):
    """Where `proportionate`, a time that is set for one job is set for all."""

    def __init__(self, shop: Instance, *, proportionate: bool = False) -> None:
        super().__init__(shop)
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
        value = self.values[column][job] if isinstance(column, JobField) else self.times[job, column]
        # One time per machine means nothing at another center.
        self.put(*target, min(filter(None, value)) if type(value) is tuple and column != target[1] else value)

    def put(self, job: int, column: Column, value: Number | None) -> None:
        """None empties the cell."""
        if isinstance(column, JobField):
            self.values[column][job] = column.blank if value is None else value
            if column is JobField.RELEASE:
                self.early.pop(job, None)
        else:
            (self.times[:, column] if self.proportionate else self.times[job : job + 1, column]).fill(
                value or 0
            )

    def enter(self, job: int, column: Column, text: str) -> None:
        """Fill a cell as the user typed it."""
        name = self.job_names[job]
        if column is JobField.WEIGHT:
            value = checked_number(text, f"{name}, weight", Clock(), limit=MAX_WEIGHT)
        elif column is JobField.RELEASE:
            value = self.moment(text, f"{name}, release time")
        elif column is JobField.DUE:
            value = self.moment(text, f"{name}, due time", follows=self.values[JobField.RELEASE][job])
        elif text.isdecimal() and len(text) < _SAFE_DIGITS:
            value = int(text)  # nearly every cell of a large paste
        else:
            value = self.length(text, f"{name}, {self.center_names[column]}")
        self.put(job, column, value)
        if column is JobField.RELEASE and value == 0 and written_time(text, bare=True):
            self.early[job] = Fraction(0)  # unlike a blank, it must not move with the start
