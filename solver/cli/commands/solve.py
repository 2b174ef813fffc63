"""`openshop solve`."""

import argparse
import dataclasses
import json
from pathlib import Path

from solver.algorithms.registry import algorithm_named
from solver.algorithms.solve import solve
from solver.bench.methods import split_settings
from solver.cli.describe import schedule_lines
from solver.cli.interrupts import first_interrupt_calls
from solver.cli.source import add_reading_flags, report, schedule_options, shop_from_arguments
from solver.cli.start import at_time, schedule_in
from solver.cli.status import progress_line
from solver.formats.files.atomic import check_writable
from solver.formats.project.contents import PROJECT_SUFFIX, Project, SolveSettings
from solver.formats.project.file import save_project
from solver.formats.schedules.writer import schedule_json
from solver.formats.writing import SCHEDULE_FORMATS, checked_suffix, write_schedule
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.planning.retime import retime
from solver.search.control import Control
from solver.search.params import parse
from solver.search.report import value_line
from solver.search.result import Result, is_worse

HELP = "Schedule a shop from a file or from the built-in library."

_MOST_LISTED = 100


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = (
        "A project file's own settings are the defaults. Ctrl-C ends the search and keeps its best."
    )
    add = parser.add_argument
    add("source", metavar="FILE|NAME", help="a shop file, or a name such as clinic or tai10x10-1")
    add("--algorithm", metavar="A", help="a method from `openshop algorithms` (default: auto)")
    add("--objective", metavar="O", help=f"{', '.join(Objective)} (default: makespan)")
    add(
        "--time-limit",
        type=float,
        metavar="S",
        help="seconds, or inf (default: 10, or the method's own rule)",
    )
    add("--iterations", type=int, metavar="N", help="stop after this many")
    add("--seed", type=int, metavar="N", help="for the random choices (default: 1)")
    add("--threads", type=int, metavar="N", help="default: all cores")
    add(
        "--set",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="a parameter of the method; repeatable",
    )
    add("--start", metavar="SCHEDULE", help="a schedule or project to improve; it may be from before an edit")
    add(
        "--now",
        metavar="TIME",
        help="such as 90, 10:30 or '2026-03-02 10:30'. What --start, or the project, starts earlier stands",
    )
    add("--output", metavar="FILE", help="write the schedule as .csv, .xlsx or .json, or a .openshop project")
    add("--json", action="store_true", help="print one JSON object")
    add_reading_flags(parser)


def run(arguments: argparse.Namespace) -> int:
    reading = shop_from_arguments(arguments.source, arguments)
    project = reading.project or Project(reading.shop)
    settings = _settings(project.settings, arguments)
    if arguments.objective is None and reading.objective not in (None, settings.objective):
        report(
            arguments.source, [f"The file's own goal is not used without --objective {reading.objective}."]
        )
    if arguments.output is not None:
        _check_output(arguments.output, arguments.source)
    shop, start = _starting_point(project, settings, arguments)
    control = Control()
    with first_interrupt_calls(control.stop), progress_line() as on_progress:
        result = solve(shop, **settings.arguments(), start=start, on_progress=on_progress, control=control)
    plan = result.schedule
    if shop is project.shop and project.schedule and is_worse(result, project.schedule):
        better = f"The project's own schedule is better: {value_line(project.schedule, result.objective)}."
        if arguments.output is not None and _same_file(arguments.output, arguments.source):
            plan, better = project.schedule, f"{better} It stays, and this result is added to the runs."
        report(arguments.source, [f"{better} To improve on it, give the project as --start."])
    # Whichever of the file and the output stream fails, the other still gets the result.
    try:
        if arguments.output is not None:
            solved = project.solved or plan is result.schedule
            project = dataclasses.replace(project, shop=shop, settings=settings, schedule=plan, solved=solved)
            _write(result, project, arguments.output)
    finally:
        _print(result, arguments)
    return 0


def _starting_point(
    project: Project, settings: SolveSettings, arguments: argparse.Namespace
) -> tuple[Instance, Schedule | None]:
    """The shop to solve, and the schedule of it that the search starts from."""
    shop, earlier = project.shop, None
    if arguments.start is not None:
        earlier = schedule_in(arguments.start, shop, schedule_options(arguments.start, arguments))
    if arguments.now is not None:
        earlier = earlier or project.schedule
        shop = at_time(shop, earlier, arguments.now)
        # A method that builds in one pass takes only the history.
        if not algorithm_named(settings.algorithm).iterative:
            return shop, None
    if earlier is None or settings.objective.why_not(shop):
        return shop, None
    start = retime(earlier, shop, settings.objective)
    if start is None:
        why = "It misses a pin, or has no operation of this shop, so the search starts afresh."
        report(arguments.start or arguments.source, [f"The schedule cannot be carried over. {why}"])
    return shop, start


def _settings(defaults: SolveSettings, arguments: argparse.Namespace) -> SolveSettings:
    flags = ("algorithm", "objective", "time_limit", "iterations", "seed", "threads")
    given = {flag: getattr(arguments, flag) for flag in flags if getattr(arguments, flag) is not None}
    settings = dataclasses.replace(defaults, **given)
    method = algorithm_named(settings.algorithm)
    changed = {key.replace("-", "_"): value for key, value in split_settings(arguments.set, "--set").items()}
    parsed = parse(method.params, changed, method.name)
    params = {**settings.params.get(method.name, {}), **{key: getattr(parsed, key) for key in changed}}
    return dataclasses.replace(
        settings,
        objective=Objective.named(settings.objective),
        params={**settings.params, method.name: params},
    )


def _check_output(output: str, source: str) -> None:
    suffix = checked_suffix(output, SCHEDULE_FORMATS)
    check_writable(output)
    if suffix != PROJECT_SUFFIX and _same_file(output, source):
        raise InputError(f"Cannot write {output}: the schedule would replace the shop.")


def _same_file(one: str, other: str) -> bool:
    return Path(one).exists() and Path(other).exists() and Path(one).samefile(other)


def _write(result: Result, project: Project, output: str) -> None:
    if checked_suffix(output, SCHEDULE_FORMATS) == PROJECT_SUFFIX:
        save_project(dataclasses.replace(project, results=(*project.results, result)), output)
    else:
        write_schedule(result.schedule, output, result)


def _print(result: Result, arguments: argparse.Namespace) -> None:
    if arguments.json:
        print(json.dumps(schedule_json(result.schedule, result)))
        return
    if arguments.output is None and result.schedule.instance.operation_count <= _MOST_LISTED:
        print(*schedule_lines(result.schedule), "", sep="\n")
    print(result)
    if arguments.output is None and result.schedule.instance.operation_count > _MOST_LISTED:
        print("The schedule is too long to list here: use --output or --json.")
