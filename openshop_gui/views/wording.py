"""How the window speaks of shops, runs, jobs and operations: in the shop's own names, unit and clock."""

from openshop_gui.views.terms import Terms, rough_span
from solver.model.base.numbers import Number, count_of, format_number
from solver.model.base.ticks import NEVER
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.model.time.clock import Clock
from solver.model.time.dates import WEEKDAYS, date_text
from solver.model.time.daytime import DAY, shown_time


def seconds_text(seconds: float) -> str:
    if 0 < seconds < 0.1:
        return f"{seconds * 1000:.2g} ms" if seconds < 0.01 else f"{seconds * 1000:.0f} ms"
    return (
        f"{format_number(round(seconds, 2 if seconds < 1 else 1))} s"
        if seconds < 100
        else f"{seconds:,.0f} s"
    )


def size_text(shop: Instance) -> str:
    parts = [count_of(shop.job_count, "job"), count_of(shop.center_count, "center")]
    if shop.operation_count and (empty := int((~shop.times.any(axis=1)).sum())):
        parts[0] += f" ({empty:,} empty)"
    if shop.has_parallel_machines:
        parts.append(count_of(sum(shop.machines), "machine"))
    return ", ".join([*parts, count_of(shop.operation_count, "operation")])


def moment(shop: Instance, ticks: int) -> str:
    return shop.clock.moment(shop.to_user(ticks))


def span(shop: Instance, ticks: int) -> str:
    return shop.clock.span(shop.to_user(ticks))


def long_span(shop: Instance, ticks: int) -> str:
    """For waits and delays, which may run to days."""
    return rough_span(shop.clock, shop.to_user(ticks)) if shop.start_time else span(shop, ticks)


def machine_of(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return shop.machine_name(int(schedule.center[op]), int(schedule.machine[op]))


def operation_name(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return f"{shop.job_names[schedule.job[op]]} at {machine_of(schedule, op)}"


def interval(schedule: Schedule, op: int) -> str:
    shop = schedule.instance
    return between(shop.clock, shop.to_user(schedule.start[op]), shop.to_user(schedule.end[op]))


def between(clock: Clock, start: Number, end: Number) -> str:
    """`Tue 9:00 – 9:30`: the day is named again only if it is another."""
    if clock.date and clock.wall_seconds(start) // DAY == clock.wall_seconds(end) // DAY:
        return f"{clock.moment(start)} – {shown_time(clock.wall_seconds(end) % DAY)}"
    return f"{clock.moment(start)} – {clock.moment(end)}"


def operation_lines(schedule: Schedule, op: int) -> str:
    return f"{operation_name(schedule, op)}\n{interval(schedule, op)}"


def start_text(shop: Instance) -> str:
    """Says which `Tue` is meant. Nothing, without a start date."""
    date = shop.clock.date
    return f"From {WEEKDAYS[date.weekday()]} {date_text(date)}" if date else ""


def job_facts(schedule: Schedule, job: int) -> dict[str, str]:
    """Its release and due time where it has them, its end, and how late that is."""
    shop, end = schedule.instance, int(schedule.completion[job])
    facts = {"Arrives": moment(shop, schedule.release[job])} if shop.has_releases else {}
    facts["Done"] = moment(shop, end)
    if (due := int(schedule.due[job])) != NEVER:
        facts["Due"] = shop.clock.edge(shop.to_user(due), ends=True)
        if end > due:
            facts["Late by"] = long_span(shop, end - due)
    return facts


def job_line(schedule: Schedule, job: int, separator: str) -> str:
    return separator.join(f"{name} {fact}" for name, fact in job_facts(schedule, job).items())


def value_text(schedule: Schedule, objective: Objective) -> str:
    return Terms(schedule.instance, objective).headline(schedule.value(objective))
