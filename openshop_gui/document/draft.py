"""A shop while it is being edited: the changes that a spreadsheet would allow."""

import numpy as np

from openshop_gui.document.cells import checked_number
from openshop_gui.document.state import Column, JobField
from solver import Instance
from solver.model.clock import Clock, clock_seconds, clock_text
from solver.model.edits import ShopEdit
from solver.model.limits import MAX_TIME, MAX_WEIGHT
from solver.model.numbers import Number

_SAFE_DIGITS = len(str(MAX_TIME))
_HOUR = 3600
_DAY = 24 * _HOUR
USUAL_START = 8 * _HOUR


class Draft(ShopEdit):
    """Where `proportionate`, a time that is set for one job is set for all."""

    def __init__(self, shop: Instance, *, proportionate: bool = False) -> None:
        super().__init__(shop)
        self.note = ""  # a side effect that the user should be told of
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

    def equalise(self) -> None:
        """Give every job the same times: at each center, the first that is filled in."""
        self.times[:] = self.times[(self.times > 0).argmax(axis=0), np.arange(len(self.center_names))]

    def copy_cell(self, source: tuple[int, Column], target: tuple[int, Column]) -> None:
        job, column = source
        value = self.values[column][job] if isinstance(column, JobField) else self.times[job, column]
        self.put(*target, value)

    def put(self, job: int, column: Column, value: Number | None) -> None:
        """None empties the cell."""
        if isinstance(column, JobField):
            self.values[column][job] = column.blank if value is None else value
        else:
            self.times[slice(None) if self.proportionate else job, column] = value or 0

    def enter(self, job: int, column: Column, text: str) -> None:
        """Fill a cell as the user typed it."""
        name = self.job_names[job]
        if column is JobField.WEIGHT:
            value = checked_number(text, f"{name}, weight", Clock(), limit=MAX_WEIGHT)
        elif isinstance(column, JobField):
            self._make_room_for(text, column)
            place = f"{name}, {column.heading.lower()} time"
            value = checked_number(text, place, self.clock, moment=True, signed=column is JobField.DUE)
            if value and self.clock.start is not None and ":" not in text:
                self.note = f"{place}: {self.clock.span(value)} into the day is {self.clock.moment(value)}."
        elif text.isdecimal() and len(text) < _SAFE_DIGITS:
            value = int(text)  # nearly every cell of a large paste
        else:
            value = checked_number(text, f"{name}, {self.center_names[column]}", self.clock)
            if ":" in text and self.clock.unit is None:
                self.clock = Clock("minutes")
        self.put(job, column, value)

    def start_day_at(self, start: int | None) -> None:
        """`start` is in seconds after midnight. Times of day that were entered stay what they are."""
        earlier = self.clock.start
        self.clock = Clock(self.clock.unit if start is None else self.clock.unit or "minutes", start)
        if start is None or earlier is None:
            return
        shift = (earlier - start) / self.clock.unit_seconds
        releases, dues = self.values[JobField.RELEASE], self.values[JobField.DUE]
        if any(releases):
            releases[:] = [max(0, round(release + shift, 3)) for release in releases]
        dues[:] = [None if due is None else round(due + shift, 3) for due in dues]

    def _make_room_for(self, text: str, field: JobField) -> None:
        """A time of day needs a start of the day, and a release needs one that is no later than itself."""
        seconds, start = clock_seconds(text), self.clock.start
        if seconds is not None and (start is None or (field is JobField.RELEASE and 0 <= seconds < start)):
            start = min(int(seconds) % _DAY // _HOUR * _HOUR, start or USUAL_START)
            self.start_day_at(start)
            self.note = f"The day now starts at {clock_text(start)}. You can change that under Day."
