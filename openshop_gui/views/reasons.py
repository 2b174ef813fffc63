"""Why an operation starts when it does, in one sentence."""

from openshop_gui.views import wording
from solver.model.schedule.schedule import Reason, Schedule


def why_it_waits(schedule: Schedule, op: int) -> str:
    shop, start = schedule.instance, wording.moment(schedule.instance, schedule.start[op])
    job, machine = shop.job_names[schedule.job[op]], wording.machine_of(schedule, op)
    match Reason(schedule.reason[op]):
        case Reason.PIN:
            return f"It began at {start}" if schedule.history[op] else f"It is pinned to {start}"
        case Reason.AWAY:
            return f"{job} is away until {start}"
        case Reason.CLOSED:
            if not schedule.was_open_before(op):
                return f"{machine} is closed until {start}"
            return f"A pinned visit is in the way until {start}"
        case Reason.JOB:
            pred = int(schedule.links.job_pred[op])
            here, there = (shop.center_names[schedule.center[each]] for each in (op, pred))
            until = wording.moment(shop, schedule.end[pred])
            walk = f", {wording.span(shop, schedule.walk[op])} away" if schedule.walk[op] else ""
            if schedule.must_precede(pred, op):
                return f"{here} comes after {there}{walk}, where {job} is until {until}"
            return f"{job} is at {there}{walk}{',' if walk else ''} until {until}"
        case Reason.MACHINE:
            pred = int(schedule.links.machine_pred[op])
            other = shop.job_names[schedule.job[pred]]
            if schedule.cleaning[pred]:
                return f"{machine} is cleaned after {other} until {start}"
            return f"{machine} is busy with {other} until {start}"
        case Reason.NOW:
            return f"Nothing more can begin before now, {start}"
    return f"{job} arrives at {start}" if schedule.start[op] else "Nothing holds it up"
