"""Edits of the rules: stages, pins, the present time, and what goes wrong in the course of a day."""

import datetime
from collections.abc import Collection, Sequence
from statistics import median_low

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.rules.rows import Holds, Row
from solver.model.rules.underway import has_begun, history, paused_history, pins_underway
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.stages import Stage, stage_pairs
from solver.model.time.dates import date_text
from solver.model.time.daytime import USUAL_START
from solver.planning.clock_edit import ClockEdit
from solver.planning.columns import JobField

_NEVER_CLOSED = (None, None, None, "0:00", "24:00")


def _begun(shop: Instance) -> int:
    return len(history(shop.pins, shop.now))


class RuleEdit(ClockEdit):
    def __init__(self, shop: Instance, stages: Sequence[Stage] = ()) -> None:
        super().__init__(shop)
        self.base = shop  # as it was before the edit
        self.stages = list(stages) or [None] * shop.center_count
        self.booked: frozenset[tuple[str, str]] = frozenset()

    @property
    def now(self) -> Number | None:
        return self.values["now"]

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
        if not self.note and (lost := _begun(self.base) - _begun(shop)) > 0:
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
        self, text: str, place: str, near: Number | None = None, *, ends: bool = False, onward: bool = False
    ) -> Number:
        """A typed moment of a rule. A bare time of day is on the day of `near`, by default that of now."""
        follows = max(self.now or 0, 0) if near is None else near
        if (time := self.moment(text, place, follows=follows, ends=ends, onward=onward)) is None:
            raise InputError(f"{place}: give a time{', such as 10:30' * (self.clock.start is not None)}.")
        return time

    def need_clock(self, *, weekdays: bool) -> None:
        """Opening hours need a start of the day, and weekdays a date."""
        if self.clock.start is None:
            self.start_day_at(USUAL_START)
            self.note = f"The day now starts at {self.clock.moment(0)}. You can change that under Day."
        if weekdays and self.clock.date is None:
            self.start_on(today := datetime.date.today())
            self.note = f"The first day is now today, {date_text(today)}. You can change that under Day."

    def pin(self, job: int, center: int, machine: int, start: Number) -> None:
        """The start of a visit that has begun may be corrected."""
        begun = self.history_of(job)
        self.free([(job, center)])
        if (job, center) not in begun:
            self.check_ahead(start)
        self.values["pins"].append((job, center, machine, start))

    def check_ahead(self, start: Number) -> None:
        """A pin before now would be history, which is held to no rule."""
        if self.now and start < self.now:
            raise InputError(f"{self.clock.moment(start)} is past: it is now {self.clock.moment(self.now)}.")

    def free(self, cells: Collection[tuple[int, int]]) -> None:
        self.values["pins"] = [pin for pin in self.values["pins"] if pin[:2] not in cells]

    def history_of(self, job: int) -> list[tuple[int, int]]:
        """The job's cells that have begun."""
        return [pin[:2] for pin in self.values["pins"] if pin[0] == job and has_begun(pin, self.now)]

    def set_now(self, now: Number | None, schedule: Schedule | None) -> None:
        """What the schedule starts earlier becomes history. History that is no longer so is set free."""
        before, shop = self.now or 0, self.base

        def names(pin: Row) -> tuple[str, str]:
            return shop.job_names[pin[0]], shop.center_names[pin[1]]

        own = {names(pin) for pin in shop.pins if not has_begun(pin, before) or names(pin) in self.booked}
        pins = pins_underway(shop, schedule, now) if schedule and now else shop.pins
        self.values["pins"] = [pin for pin in pins if has_begun(pin, now) or names(pin) in own]
        self.booked = frozenset(own & {names(pin) for pin in pins if has_begun(pin, now)})
        self.values["now"] = now
        if (now or 0) < before:
            self.note = "What is no longer past is free to be planned again. Undo freezes it."
        elif now is not None:
            self.note = self.note or f"It is now {self.clock.moment(now)}."

    def arrive_at(self, job: int, time: Number) -> None:
        """What was taken to have begun before a later arrival did not happen."""
        if self.now and time > self.values[JobField.RELEASE][job]:
            until = min(time, self.now)
            self.free({pin[:2] for pin in self.values["pins"] if pin[0] == job and has_begun(pin, until)})
        self.values[JobField.RELEASE][job] = time
        self.early.pop(job, None)

    def cancel_rest(self, job: int) -> None:
        begun = {center for _, center in self.history_of(job)}
        self.times[job, [center for center in range(len(self.center_names)) if center not in begun]] = 0


def usual_times(shop: Instance) -> list[tuple[Number, bool]]:
    """Per center: the middle one of its times, and whether most jobs go there."""
    visited = [[time for time in column if time] for column in shop.times.T.tolist()]
    return [(median_low(times or [0]), 2 * len(times) > shop.job_count) for times in visited]
