"""What happens in the course of a day, each as a function from one `Plan` to the next.

A time is a number, or text as the user typed it. An event that cannot be raises InputError.
"""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from statistics import median_low

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.schedule.critical import latest_arrivals
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.typed_rules import Site
from solver.model.time.daytime import DAY
from solver.planning.columns import JobField, MachineColumn
from solver.planning.draft import Draft, Typed
from solver.planning.plan import Plan
from solver.planning.record import begun_centers, finished_jobs, running_at, work_left
from solver.planning.speeds import apply_speeds, rescale_visit


def arrive_late(plan: Plan, job: int, at: Typed) -> Plan:
    """What the job was taken to have begun before then did not happen."""
    draft, shop = plan.draft(), plan.shop
    arrival = draft.instant(at, "Arrives at", max(shop.releases[job], shop.now or 0))
    draft.put(job, JobField.RELEASE, max(arrival, 0))
    return plan.after(draft)


def cancel(plan: Plan, job: int, *, keep_begun: bool = True) -> Plan:
    """A job with nothing to keep is removed."""
    draft, begun = plan.draft(), begun_centers(plan.shop, job)
    if begun and keep_begun:
        draft.times[job, [center for center in range(plan.shop.center_count) if center not in begun]] = 0
    else:
        draft.remove_jobs([job])
    draft.note = f"{plan.shop.job_names[job]} is off the plan. Undo takes that back."
    return plan.after(draft)


def walk_in(
    plan: Plan, name: str, at: Typed, times: Sequence[Typed], figures: Mapping[JobField, Typed] | None = None
) -> Plan:
    """`times` are by center, and become longer on the slower machines. `figures` are due time and weight."""
    draft, job = plan.draft(), plan.shop.job_count
    draft.proportionate = False
    draft.insert_jobs(job, 1)
    draft.job_names[job] = name
    draft.put(job, JobField.RELEASE, max(draft.instant(at, "Arrives at"), 0))
    for center, time in enumerate(times):
        draft.enter(job, center, time)
    for field, figure in (figures or {}).items():
        draft.enter(job, field, figure)
    if not any(draft.times[job]):
        raise InputError("Tick at least one visit, and give it a time.")
    apply_speeds(draft, plan.shop, [job])
    return plan.after(draft)


def overrun(plan: Plan, op: int, longer_by: Typed) -> Plan:
    """An operation of the schedule takes longer."""
    assert plan.schedule is not None
    draft, shop, visit = plan.draft(), plan.shop, plan.schedule.operations[op]
    work = shop.to_user(plan.schedule.work[op])
    extra = draft.duration(longer_by, "Longer by")
    longer = draft.clock.nearest(work + extra)
    rescale_visit(draft, visit.job, MachineColumn(visit.center, visit.machine), work, longer)
    spans = f"{draft.clock.span(longer)} instead of {draft.clock.span(work)}"
    machine = shop.machine_name(visit.center, visit.machine)
    draft.tell(f"{shop.job_names[visit.job]} at {machine} now takes {spans}.")
    return plan.after(draft)


def close(
    plan: Plan,
    place: Site,
    start: Typed,
    end: Typed = "",
    *,
    again: bool = False,
    near: Number | None = None,
) -> Plan:
    """With no `end`, for the rest of that day. What is under way there is planned `again`, or else goes on.

    A `start` that names no day is on that of `near`.
    """
    draft, schedule = plan.draft(), plan.schedule
    first, clock = draft.instant(start, "From", near), draft.clock
    if str(end).strip() or clock.start is None:
        last = draft.instant(end, "Until", first, ends=True)
    else:
        last = clock.from_seconds((clock.wall_seconds(first) // DAY + 1) * DAY - clock.start)
    draft.values["closed"].append(Instance.closed.row((*place, first, last), "Closed time", plan.shop))
    if schedule is not None:
        visits = {op: schedule.operations[op] for op in running_at(schedule, place)}
        caught = {op: visit for op, visit in visits.items() if visit.start < last and visit.end > first}
        if again:
            for op in caught:
                _interrupt(draft, schedule, op)
        elif caught:
            names = listing(draft.job_names[visit.job] for visit in caught.values())
            draft.tell(f"Under way there: {names}. To plan that again, right-click it: Did Not Happen.")
    return plan.after(draft)


def _interrupt(draft: Draft, schedule: Schedule, op: int) -> None:
    """Work that may pause goes on from where it stopped. Other work begins again."""
    shop, visit = schedule.instance, schedule.operations[op]
    draft.free([visit[:2]])
    work, left = shop.to_user(schedule.work[op]), work_left(schedule, op)
    if shop.pausable[visit.center] and 0 < left < work:
        rescale_visit(draft, visit.job, MachineColumn(visit.center, visit.machine), work, left)
        spans = f"{shop.clock.span(left)} of {shop.clock.span(work)}"
        draft.tell(f"{shop.job_names[visit.job]} has {spans} left.")


def add_breaks(plan: Plan, center: int | None, start: Typed, length: Typed, *, staggered: bool) -> Plan:
    """At one center or all. Where `staggered`, every second machine of a center goes afterwards."""
    draft, machines = plan.draft(), plan.shop.machines
    begin, lasts = draft.instant(start, "From"), draft.duration(length, "For")
    for closed in range(len(machines)) if center is None else [center]:
        for machine in range(machines[closed]) if staggered and machines[closed] > 1 else [None]:
            turn = (machine or 0) % 2
            span = (draft.clock.nearest(begin + lasts * edge) for edge in (turn, turn + 1))
            draft.values["closed"].append((closed, machine, *span))
    return plan.after(draft)


def add_absence(plan: Plan, job: int, start: Number, end: Number) -> Plan:
    return plan.edited(lambda draft: draft.values["away"].append((job, start, end)))


def let_work_pause(plan: Plan, pausable: bool = True) -> Plan:
    """At every center."""
    return plan.edited(lambda draft: draft.values.update(pausable=[pausable] * plan.shop.center_count))


def remove_finished(plan: Plan) -> Plan:
    draft, jobs = plan.draft(), finished_jobs(plan.schedule)
    draft.remove_jobs(jobs)
    draft.note = f"Removed {count_of(len(jobs), 'finished job')}. Undo brings them back."
    return plan.after(draft)


def postpone_arrivals(plan: Plan) -> Plan:
    """Gives each job the latest arrival that delays no job's end."""
    assert plan.schedule is not None
    schedule, old = plan.schedule, plan.shop
    shop = old.replace(releases=old.array_to_user(latest_arrivals(schedule)).tolist())
    later = sum(after > before for after, before in zip(shop.releases, old.releases, strict=True))
    if later:
        same_order = Schedule.from_order(shop, schedule.order, schedule.machine)
        plan = replace(plan, schedule=same_order).with_shop(shop)
    who = count_of(later, "job") if later else "No job"
    return replace(plan, note=f"{who} can arrive later without anyone being done later.")


def usual_times(shop: Instance) -> list[tuple[Number, bool]]:
    """Per center: the middle one of its times, and whether most jobs go there."""
    visited = [[time for time in column if time] for column in shop.times.T.tolist()]
    return [(median_low(times or [0]), 2 * len(times) > shop.job_count) for times in visited]
