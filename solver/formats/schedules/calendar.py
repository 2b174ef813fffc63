"""A schedule as an iCalendar file (RFC 5545), for a phone or a mail program.

A calendar replaces an event by one with the same UID and a higher SEQUENCE, and keeps an event that a new
file merely lacks. So each file also cancels whatever earlier files held and the plan does not.
"""

import datetime
from collections.abc import Iterator
from dataclasses import replace

from icalendar import Calendar, Event

from solver.formats.project.contents import SentCalendar, SentEvent
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule

_SECOND = datetime.timedelta(seconds=1)
# SEQUENCE counts the seconds since then, so that it rises even if the project was not saved after an export.
_FIRST_SEQUENCE = datetime.datetime(2026, 1, 1, tzinfo=datetime.UTC)


def updated_calendar(
    schedule: Schedule,
    sent: SentCalendar | None,
    today: datetime.date,
    *,
    job: int | None = None,
    machine_id: int | None = None,
) -> tuple[bytes, SentCalendar]:
    """The calendar of a job, of a machine or else of all jobs, and the record to give the next call.

    Each stretch of work is an event, in wall-clock time. A shop with no start date is taken to be today's.
    """
    shop, sent = schedule.instance, sent or SentCalendar()
    now = datetime.datetime.now(datetime.UTC).replace(microsecond=0)
    sequence = max(sent.sequence + 1, (now - _FIRST_SEQUENCE) // _SECOND)
    calendar = Calendar({"prodid": "-//Open Shop//EN", "version": "2.0"})

    def add(uid: str, visit: SentEvent, **texts: str) -> None:
        event = Event()
        times = {"dtstamp": now, "dtstart": visit.start, "dtend": visit.end}
        for name, value in {"uid": uid, "sequence": sequence, **times, **texts}.items():
            event.add(name, value)
        calendar.add_component(event)

    of_machine, planned = machine_id is not None, {}
    for op in schedule.order.tolist():
        if job not in (None, schedule.job[op]) or machine_id not in (None, schedule.machine_id[op]):
            continue
        name, center = shop.job_names[schedule.job[op]], shop.center_names[schedule.center[op]]
        machine = shop.machine_name(int(schedule.center[op]), int(schedule.machine[op]))
        owner = sent.key(center, machine) if of_machine else sent.key(name)
        for part, (start, end) in enumerate(_stretches(schedule, op, today)):
            # A visit that moves to another machine stays in its job's calendar, and leaves its machine's.
            uid = sent.key(name, center, part, machine if of_machine else None)
            planned[uid] = SentEvent(of_machine, owner, start, end)
            summary = name if of_machine else f"{center}: {name}"
            add(uid, planned[uid], status="CONFIRMED", summary=summary, location=machine)
    for uid, visit in _sent_before(schedule, sent, job, machine_id).items():
        if uid not in planned:
            add(uid, visit, status="CANCELLED", summary="Cancelled")
    if not calendar.subcomponents:
        raise InputError("Nothing is planned for this calendar.")
    return bytes(calendar.to_ical()), replace(sent, sequence=sequence, events={**sent.events, **planned})


def _stretches(
    schedule: Schedule, op: int, today: datetime.date
) -> Iterator[tuple[datetime.datetime, datetime.datetime]]:
    shop = schedule.instance
    if shop.start_time is None:
        raise InputError("A calendar needs times of day. Give the day a start.")
    clock = replace(shop.clock, date=shop.clock.date or today)
    for span in schedule.worked_spans(op):
        start, end = (clock.datetime_at(shop.to_user(time)) for time in span)
        if start is None or end is None:
            job, center = shop.job_names[schedule.job[op]], shop.center_names[schedule.center[op]]
            raise InputError(f"{job} at {center} lies beyond the years that a calendar can hold.")
        yield start, max(end, start + _SECOND)  # an event must end after it starts


def _sent_before(
    schedule: Schedule, sent: SentCalendar, job: int | None, machine_id: int | None
) -> dict[str, SentEvent]:
    """The events that earlier files may have put into this calendar."""
    shop = schedule.instance
    events = {uid: one for uid, one in sent.events.items() if one.of_machine == (machine_id is not None)}
    if machine_id is not None:
        # A name that no machine has any more may have been this machine's.
        centers = zip(shop.center_names, shop.machine_index, strict=True)
        others = [sent.key(center, name) for center, names in centers for name in names]
        del others[machine_id]
        return {uid: one for uid, one in events.items() if one.owner not in others}
    owner = None if job is None else sent.key(shop.job_names[job])
    return {uid: one for uid, one in events.items() if owner in (None, one.owner)}
