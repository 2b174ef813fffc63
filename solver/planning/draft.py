"""A shop while it is being edited: the changes that a spreadsheet would allow."""

import datetime
import re
from collections.abc import Collection, Sequence
from fractions import Fraction
from typing import Any

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_TIME, MAX_WEIGHT
from solver.model.base.names import key
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.rules.rows import Holds, Row
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import Stage, stage_pairs
from solver.model.shop.typed_rules import PRIORITIES, typed_days
from solver.model.time.dates import WEEKDAYS, date_text, simplified
from solver.model.time.daytime import USUAL_START
from solver.model.time.reader import typed_number
from solver.model.time.weekdays import weekdays, weekdays_text
from solver.model.time.written import written_time
from solver.planning.clock_edit import ClockEdit
from solver.planning.columns import JobField, MachineColumn, MatrixColumn, cell_time, center_of
from solver.planning.record import has_begun, history, paused_history

Typed = str | Number  # a time or a weight: a number, or text as the user typed it

_SAFE_DIGITS = len(str(MAX_TIME))
_NEVER_CLOSED = (None, None, None, "0:00", "24:00")


class Draft(ClockEdit):
    """Where `proportionate`, a time that is set for one job is set for all."""

    def __init__(self, shop: Instance, stages: Sequence[Stage] = (), *, proportionate: bool = False) -> None:
        super().__init__(shop)
        self.base = shop  # as it was before the edit
        self.stages = list(stages) or [None] * shop.center_count
        self.proportionate = proportionate

    @property
    def now(self) -> Number | None:
        return self.values["now"]

    def tell(self, sentence: str) -> None:
        """Adds to what the user is told of the edit."""
        if sentence not in self.note:
            self.note = f"{self.note} {sentence}".strip()

    def rearrange(self, axis: Holds, sources: Sequence[int]) -> None:
        super().rearrange(axis, sources)
        if axis is Holds.CENTER:
            self.stages = [self.stages[old] if old >= 0 else None for old in sources]
            if min(sources) < 0:
                self._restage(self.stages)

    def shop(self) -> Instance:
        """Pins go with their machine, but what has happened cannot."""
        for pin in self.values["pins"]:
            job, center, machine, _ = pin
            if 0 < self.machines[center] <= machine:
                place = f"{self.center_names[center]} #{machine + 1}"
                if has_begun(pin, self.now):
                    raise InputError(
                        f"{self.job_names[job]} has been at {place} already, and the past stays. "
                        "To take a machine out from now on, use Close a Room under Now."
                    )
                self.note = f"The pins at {place} went with it. Undo brings them back."
        for job, center in paused_history(self.base) if self.now else ():
            if center in self.center_names and not self.values["pausable"][self.center_names.index(center)]:
                raise InputError(f"{job} has paused at {center} already, and the past stays.")
        shop = super().shop()
        lost = len(history(self.base.pins, self.base.now)) - len(history(shop.pins, shop.now))
        if lost > 0 and not self.note:
            self.note = f"That took back {count_of(lost, 'visit')} that had begun. Undo restores them."
        return shop

    def set_hours(self, rows: list[Row]) -> None:
        """When work that may pause came to an end follows from the hours, so those until now are kept."""
        past, now = self.values["past_hours"], self.now or 0
        if any(self.values["pausable"][center] for _, center in history(self.values["pins"], now)):
            if all(row[-1] < now for row in past):
                past += [(*row, now) for row in self.values["hours"] or [_NEVER_CLOSED]]
            self.note = f"These hours count from now, {self.clock.moment(now)}. The past stays as it was."
        self.values["hours"] = rows

    def set_stage(self, center: int, stage: Stage) -> None:
        self._restage([*self.stages[:center], stage, *self.stages[center + 1 :]])

    def _restage(self, stages: list[Stage]) -> None:
        staged = stage_pairs(stages)
        if staged or any(stage is not None for stage in self.stages):
            covered = {*stage_pairs(self.stages), *staged}
            self.values["order"] = staged + [pair for pair in self.values["order"] if pair not in covered]
        self.stages = stages

    def instant(
        self, time: Typed, place: str, near: Number | None = None, *, ends: bool = False, onward: bool = False
    ) -> Number:
        """A moment that must be given. A bare time of day is on the day of `near`, by default that of now."""
        if not isinstance(time, str):
            return time
        follows = max(self.now or 0, 0) if near is None else near
        if (moment := self.moment(time, place, follows=follows, ends=ends, onward=onward)) is None:
            example = "" if self.clock.start is None else ", such as 10:30"
            raise InputError(f"{place}: give a time{example}.")
        return moment

    def duration(self, time: Typed, place: str) -> Number:
        """A length of time that must be given, and above zero."""
        length = self.length(time, place) if isinstance(time, str) else time
        if not length or length < 0:
            raise InputError(f"{place}: give a length of time, such as 30 min.")
        return length

    def days(self, text: str, place: str) -> str | None:
        """The typed weekdays or the date of opening hours. They give the shop the clock that they need."""
        if (named := typed_days(text)) is None:
            days = None
        elif (written := self._written(named, place)) and written.date:
            days = written.date.isoformat()
        else:
            days = weekdays_text(found) if len(found := weekdays(named, place)) < len(WEEKDAYS) else None
        if self.clock.start is None:
            self.start_day_at(USUAL_START)
            self.note = f"The day now starts at {self.clock.moment(0)}. You can change that under Day."
        if days and self.clock.date is None:
            self.start_on(today := datetime.date.today())
            self.note = f"The first day is now today, {date_text(today)}. You can change that under Day."
        return days

    def check_ahead(self, start: Number) -> None:
        """A pin before now would be history, which is held to no rule."""
        if self.now and start < self.now:
            raise InputError(f"{self.clock.moment(start)} is past: it is now {self.clock.moment(self.now)}.")

    def free(self, cells: Collection[tuple[int, int]]) -> None:
        self.values["pins"] = [pin for pin in self.values["pins"] if pin[:2] not in cells]

    def _arrive_at(self, job: int, time: Number) -> None:
        """What was taken to have begun before a later arrival did not happen."""
        if self.now and time > self.values[JobField.RELEASE][job]:
            until = min(time, self.now)
            self.free({pin[:2] for pin in self.values["pins"] if pin[0] == job and has_begun(pin, until)})
        self.values[JobField.RELEASE][job] = time
        self.early.pop(job, None)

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

    def sort_jobs(self, column: MatrixColumn | None) -> None:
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

    def merge_machine_times(self, center: int) -> None:
        """Every machine of the center gets a job's shortest time there."""
        if any(unequal == center for _, unequal in self.base.unequal_times):
            self.times[:, center] = self.base.times[:, center].tolist()
            name = self.center_names[center]
            self.note = f"Every machine of {name} now has the shortest time. Undo brings theirs back."

    def equalise(self) -> int:
        """Give every job the same times: at each center, the first that is filled in.

        Returns how many cells of jobs that had any time are now different.
        """
        filled = self.times.astype(bool)
        row = self.times[filled.argmax(axis=0), np.arange(len(self.center_names))]
        changed = int((self.times != row)[filled.any(axis=1)].sum())
        self.times[:] = row
        return changed

    def copy_cell(self, source: tuple[int, MatrixColumn], target: tuple[int, MatrixColumn]) -> None:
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
        usual = f"{self.center_names[center]} #{machine + 1}" if len(names) > 1 else self.center_names[center]
        names[machine] = None if name.strip() == usual else name
        self.values["machine_names"][center] = names

    def put(self, job: int, column: MatrixColumn, value: Number | None) -> None:
        """None empties the cell."""
        if column is JobField.RELEASE:
            self._arrive_at(job, value or 0)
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
            rows = slice(None) if self.proportionate else slice(job, job + 1)
            self.times[rows, column].fill(value or 0)

    def enter(self, job: int, column: MatrixColumn, text: Typed) -> None:
        """Fill a cell as the user typed it."""
        if not isinstance(text, str):
            self.put(job, column, text)
            return
        name = self.job_names[job]
        if column is JobField.WEIGHT:
            level = PRIORITIES.get(key(text))
            value = level or typed_number(text, f"{name}, weight", MAX_WEIGHT)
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
            self.tell("That is the job's time on this machine alone. A search may choose another.")
        self.put(job, column, value)
        if column is JobField.RELEASE and value == 0 and written_time(text, bare=True):
            self.early[job] = Fraction(0)  # unlike a blank, it must not move with the start
