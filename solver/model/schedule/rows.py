"""A schedule as named columns in the user's own terms, which files and `Schedule.rows` share."""

from typing import Any

from solver.model.schedule.critical import critical_blocks, critical_path, slack
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import Objective


def named_columns(schedule: Schedule) -> dict[str, list[Any]]:
    """An entry per operation, in the order of `schedule.operations`."""
    shop = schedule.instance
    places = list(zip(schedule.center.tolist(), schedule.machine.tolist(), strict=True))
    machines = {place: shop.machine_name(*place) for place in set(places)}
    times = {"start": schedule.start, "end": schedule.end, "duration": schedule.work, "wait": schedule.wait}
    return {
        "job": [shop.job_names[job] for job in schedule.job.tolist()],
        "center": [shop.center_names[center] for center, _ in places],
        "machine": [machines[place] for place in places],
        **{name: shop.array_to_user(ticks).tolist() for name, ticks in times.items()},
    }


def slack_and_blocks(schedule: Schedule, objective: Objective) -> tuple[list[Any], dict[int, list[int]]]:
    """Each operation's slack, and for those on the critical path their one or two blocks, counted from 1."""
    blocks: dict[int, list[int]] = {}
    if not schedule.instance.operation_count:
        return [], blocks
    for number, block in enumerate(critical_blocks(schedule, critical_path(schedule, objective)), 1):
        for op in block.ops:
            blocks.setdefault(op, []).append(number)
    return schedule.instance.array_to_user(slack(schedule, objective)).tolist(), blocks


def schedule_rows(schedule: Schedule) -> list[dict[str, Any]]:
    clock, columns = schedule.instance.clock, named_columns(schedule)
    if clock.start is not None:
        for name, times in (("starts_at", columns["start"]), ("ends_at", columns["end"])):
            columns[name] = [clock.datetime_at(time) or clock.stamp(time) for time in times]
    return [{name: column[op] for name, column in columns.items()} for op in schedule.order.tolist()]
