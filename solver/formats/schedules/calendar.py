"""Some operations of a schedule as an iCalendar file, for a phone or a mail program."""

import datetime
import uuid
from collections.abc import Iterable
from dataclasses import replace

from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule


def calendar_bytes(
    schedule: Schedule, ops: Iterable[int], *, of_machine: bool, first_day: datetime.date
) -> bytes:
    """An event for each stretch of work, in wall-clock time. `first_day` serves a shop with no start date.

    A visit keeps its identifier when it moves, so that importing the file again updates it.
    """
    from icalendar import Calendar, Event

    shop = schedule.instance
    if shop.start_time is None:
        raise InputError("A calendar needs times of day. Give the day a start.")
    clock = replace(shop.clock, date=shop.clock.date or first_day)
    made = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    calendar = Calendar()
    calendar.add("prodid", "-//Open Shop//EN")
    calendar.add("version", "2.0")
    for op in sorted(ops, key=schedule.start.__getitem__):
        job, center = shop.job_names[schedule.job[op]], shop.center_names[schedule.center[op]]
        machine = shop.machine_name(int(schedule.center[op]), int(schedule.machine[op]))
        for part, span in enumerate(schedule.worked_spans(op)):
            start, end = (clock.datetime_at(shop.to_user(time)) for time in span)
            if start is None or end is None:
                raise InputError(f"{job} at {center} lies beyond the years that a calendar can hold.")
            identity = repr((shop.name, str(clock.date), job, center, part, of_machine))
            event = Event()
            event.add("uid", str(uuid.uuid5(uuid.NAMESPACE_OID, identity)))
            event.add("dtstamp", made)
            event.add("dtstart", start)
            event.add("dtend", end)
            event.add("summary", job if of_machine else f"{center}: {job}")
            event.add("location", machine)
            calendar.add_component(event)
    return bytes(calendar.to_ical())
