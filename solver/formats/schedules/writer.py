"""A schedule as rows of operations, as the pages of a workbook, or as JSON."""

from typing import Any

from solver.formats.files.page_writer import Cell, ClockText, Page, Share, check_sheet_rows
from solver.model.base.numbers import Number
from solver.model.schedule.critical import slack_and_blocks
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.summary import Summary, summarise
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, gap_text
from solver.search.result import Result

_OUTCOME = ("algorithm", "objective", "value", "lower_bound", "optimal", "ending")
_EFFORT = ("seconds", "iterations", "seed")


def operation_rows(schedule: Schedule, objective: Objective = Objective.MAKESPAN) -> list[list[Cell]]:
    """By start. Machines count from 1, and clock times follow the numbers where the day has a start.

    Slack and the critical path are those of `objective`.
    """
    shop, columns = schedule.instance, schedule.named_columns()
    machine_names, columns["machine"] = columns["machine"], (schedule.machine + 1).tolist()
    del columns["wait"]
    if shop.start_time:
        columns["starts_at"], columns["ends_at"] = (_clocks(shop, *columns[key]) for key in ("start", "end"))
    columns["slack"], blocks = slack_and_blocks(schedule, objective)
    ops = range(shop.operation_count)
    columns["critical"] = ["yes" if op in blocks else "no" for op in ops]
    columns["block"] = [_block_cell(blocks[op]) if op in blocks else None for op in ops]
    if Instance.machine_names in shop.used_fields:
        columns["machine_name"] = machine_names
    return [list(columns), *([column[op] for column in columns.values()] for op in schedule.order.tolist())]


def _block_cell(blocks: list[int]) -> Cell:
    """Not `1-2` or `1,2`, which a spreadsheet would take for a date or a number."""
    return blocks[0] if len(blocks) == 1 else " and ".join(map(str, blocks))


def schedule_json(schedule: Schedule, result: Result | None) -> dict[str, Any]:
    """Jobs, centers and machines are indices from 0, as in the Python API."""
    shop = schedule.instance
    return {
        "shop": shop.name,
        **({} if result is None else {name: getattr(result, name) for name in (*_OUTCOME, *_EFFORT)}),
        "makespan": schedule.makespan,
        "time_unit": shop.time_unit,
        "start_time": shop.start_time,
        **({"start_date": shop.start_date} if shop.start_date else {}),
        "operations": [
            {
                **op._asdict(),
                "job_name": shop.job_names[op.job],
                "center_name": shop.center_names[op.center],
                "machine_name": shop.machine_name(op.center, op.machine),
                **dict(zip(("starts_at", "ends_at"), _clocks(shop, op.start, op.end), strict=False)),
            }
            for op in schedule.operations
        ],
    }


def schedule_pages(schedule: Schedule, result: Result | None, objective: Objective) -> dict[str, Page]:
    shop = schedule.instance
    # The sheet by machine is the longest: it has a row for each unused machine too.
    check_sheet_rows(1 + shop.operation_count + sum(shop.machines) - len(set(schedule.machine_id.tolist())))
    summary = summarise(schedule)
    headings, *operations = operation_rows(schedule, objective)
    return {
        "Operations": Page(
            [[str(heading).replace("_", " ").capitalize() for heading in headings], *operations]
        ),
        "By job": Page(_job_rows(schedule, summary)),
        "By machine": Page(_machine_rows(schedule, summary)),
        "Summary": Page(_summary_rows(schedule, summary, result), headed=False),
    }


def reported_objectives(shop: Instance) -> list[Objective]:
    """Those that mean something for this shop, and something of their own."""
    repeated = None if shop.has_weights else Objective.WEIGHTED_COMPLETION
    return [objective for objective in Objective if objective is not repeated and not objective.why_not(shop)]


def _clocks(shop: Instance, *times: Number | None) -> list[Cell]:
    if not shop.start_time:
        return []
    stamps = {time: ClockText(shop.clock.stamp(time)) for time in set(times) if time is not None}
    return [None if time is None else stamps[time] for time in times]


def _visit_rows(schedule: Schedule, *, by_job: bool) -> dict[Any, list[list[Cell]]]:
    """The visits of each job or of each machine, in order, with the wait or the idle time before each."""
    shop, columns = schedule.instance, schedule.named_columns()
    first, second = (columns[key] for key in (("job", "machine") if by_job else ("machine", "job")))
    pauses = columns["wait"] if by_job else shop.array_to_user(schedule.idle).tolist()
    visits: dict[Any, list[list[Cell]]] = {}
    for op in schedule.order.tolist():
        job, center, machine, start, end = schedule.operations[op]
        rows = visits.setdefault(job if by_job else (center, machine), [])
        times = [start, end, *_clocks(shop, start, end), columns["duration"][op], pauses[op]]
        rows.append([first[op], len(rows) + 1, second[op], *times])
    return visits


def _visit_headings(shop: Instance, owner: str, other: str, pause: str) -> list[Cell]:
    clocks = ["Starts at", "Ends at"] if shop.start_time else []
    return [owner, "Step", other, "Start", "End", *clocks, "Duration", pause]


def _job_rows(schedule: Schedule, summary: Summary) -> list[list[Cell]]:
    """A job's totals stand beside its last visit."""
    shop = schedule.instance
    rows = [[*_visit_headings(shop, "Job", "Machine", "Wait before"), "Total wait"]]
    rows[0] += ["Due", *(["Due at"] if shop.start_time else []), "Late by"] if shop.has_dues else []
    visits = _visit_rows(schedule, by_job=True)
    for job in summary.jobs:
        rows += visits[job.job]
        rows[-1].append(job.wait)
        if shop.has_dues:
            due = shop.dues[job.job]
            day = due and shop.clock.whole_day(due, ends=True)
            due_at: list[Cell] = [ClockText(day)] if day else _clocks(shop, due)
            rows[-1] += [due, *due_at, job.lateness if job.late else None]
    return rows


def _machine_rows(schedule: Schedule, summary: Summary) -> list[list[Cell]]:
    shop = schedule.instance
    rows = [[*_visit_headings(shop, "Machine", "Job", "Idle before"), "Total busy", "Utilisation"]]
    visits = _visit_rows(schedule, by_job=False)
    for machine in summary.machines:
        site = machine.center, machine.machine
        rows += visits.get(site) or [[shop.machine_name(*site), *[None] * (len(rows[0]) - 3)]]
        rows[-1] += [machine.busy, Share(machine.utilisation)]
    return rows


def _summary_rows(schedule: Schedule, summary: Summary, result: Result | None) -> list[list[Cell]]:
    shop = schedule.instance
    stays = sum(job.end - shop.releases[job.job] for job in summary.jobs)
    facts: dict[str, Cell] = {
        "Shop": shop.name or None,
        "Jobs": shop.job_count,
        "Centers": shop.center_count,
        "Machines": sum(shop.machines),
        "Operations": shop.operation_count,
        "Time unit": shop.time_unit,
        **dict(zip(("Day starts", "Last job ends"), _clocks(shop, 0, schedule.makespan), strict=False)),
        **{objective.label: schedule.value(objective) for objective in reported_objectives(shop)},
        "Mean stay": round(stays / max(len(summary.jobs), 1), 3) if shop.start_time else None,
        "Mean wait": round(summary.mean_wait, 3),
        "Longest wait": summary.longest_wait,
        "Late jobs": summary.late_jobs if shop.has_dues else None,
        "Utilisation": Share(summary.utilisation),
    }
    if result is not None:
        facts |= {
            "Goal": result.objective.label,
            "Lower bound": result.lower_bound,
            "Gap": "none: optimal" if result.optimal else gap_text(result.value, result.lower_bound),
            "Method": result.algorithm,
            "Seed": str(result.seed),
            "Seconds": round(result.seconds, 3),
        }
    return [[label, value] for label, value in facts.items() if value is not None]
