"""The `.openshop` file: a project as versioned JSON."""

import dataclasses
import math
from typing import Any, cast, get_args

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.registry import algorithms
from solver.algorithms.solve import MAX_SEED, MAX_THREADS
from solver.formats.files.atomic import AnyPath, write_bytes
from solver.formats.files.json_values import expect, expect_number, json_text, parse_json
from solver.formats.files.notes import Notes
from solver.formats.files.text import MAX_FILE_BYTES, decode, file_bytes, naming
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.project.former_jobs import with_former_jobs_unnamed, without_former_jobs
from solver.formats.project.shop import fits_version_1, shop_from_json, shop_json
from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_OBJECTIVE_TICKS
from solver.model.base.phrases import quoted
from solver.model.base.ticks import Placement, frozen
from solver.model.rules.timetable import Operation
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.planning.handouts import Handouts, Visit
from solver.search.params import Value
from solver.search.result import Ending, Result
from solver.search.trace import BAND, POINT, Trace

FORMAT = "openshop-project"
VERSION = 2
_NO_LIMIT = "none"
_TRACE_PARTS = {"envelope": BAND, "improvements": POINT, "bounds": POINT, "events": POINT}


def save_project(project: Project, path: AnyPath) -> None:
    write_bytes(path, project_to_bytes(project))


def load_project(path: AnyPath) -> Project:
    with naming(path):
        return project_from_bytes(file_bytes(path))


def project_to_bytes(project: Project) -> bytes:
    project = without_former_jobs(project)
    # Each version of the shop is stored once; the first is the current one.
    shops = list(dict.fromkeys([project.shop, *(result.schedule.instance for result in project.results)]))
    settings = {**vars(project.settings), "params": {k: dict(v) for k, v in project.settings.params.items()}}
    if settings["time_limit"] == math.inf:
        settings["time_limit"] = _NO_LIMIT
    document = {
        "format": FORMAT,
        "version": 1 if all(map(fits_version_1, shops)) else VERSION,
        "shop": shop_json(project.shop),
        "settings": settings,
        "schedule": None if project.schedule is None else _schedule_json(project.schedule),
        "solved": project.solved,
        "earlier_shops": [shop_json(with_former_jobs_unnamed(shop, project.shop)) for shop in shops[1:]],
        "runs": [_result_json(result, shops.index(result.schedule.instance)) for result in project.results],
    }
    # Version 1 readers pass over these.
    if Instance.job_colours in project.shop.used_fields:
        document["colours"] = list(project.shop.job_colours)
    if project.handouts is not None:
        document["handouts"] = {name: list(map(list, visits)) for name, visits in project.handouts.items()}
    if project.booked:
        document["booked"] = sorted(map(list, project.booked))
    if project.sheet:
        document["sheet"] = project.sheet
    data = f"{json_text(document)}\n".encode(errors="backslashreplace")
    if len(data) > MAX_FILE_BYTES:
        raise InputError("The project is too large to be opened again. Remove some of its runs.")
    return data


def project_from_bytes(data: bytes) -> Project:
    notes = Notes()
    return project_from_json(parse_json(decode(data, None, notes)[0]), notes)


def project_from_json(document: Any, notes: Notes) -> Project:
    if not isinstance(document, dict) or document.get("format") != FORMAT:
        raise InputError("This is not an Open Shop project.")
    version = expect(document.get("version"), int, "version")
    if version > VERSION:
        raise InputError(
            f"The project comes from a newer Open Shop: it has file version {version}, "
            f"and this program reads up to version {VERSION}. Update Open Shop to open it."
        )
    shop = shop_from_json(document.get("shop"), "shop")
    if "colours" in document:
        shop = shop.replace(job_colours=document["colours"])
    earlier = expect(document.get("earlier_shops", []), list, "earlier_shops")
    shops = [shop, *(shop_from_json(entry, f"earlier shop {n}") for n, entry in enumerate(earlier, 1))]
    stored = document.get("schedule")
    results = expect(document.get("runs", []), list, "runs")
    return Project(
        shop,
        _settings(expect(document.get("settings", {}), dict, "settings"), notes),
        None if stored is None else _schedule(stored, shop, "schedule"),
        expect(document.get("solved", False), bool, "solved"),
        tuple(_result(entry, shops, f"run {number}") for number, entry in enumerate(results, 1)),
        _handouts(document["handouts"]) if "handouts" in document else None,
        frozenset(map(_pair, expect(document.get("booked", []), list, "booked"))),
        {
            name: {key: expect_number(value, "sheet") for key, value in expect(row, dict, "sheet").items()}
            for name, row in expect(document.get("sheet", {}), dict, "sheet").items()
        },
    )


def _pair(value: Any) -> tuple[str, str]:
    if len(names := _flat(value, "booked")) != 2:
        raise InputError("booked: expected a job and a center.")
    return expect(names[0], str, "booked"), expect(names[1], str, "booked")


def _handouts(value: Any) -> Handouts:
    def visit(entry: Any) -> Visit:
        if len(cells := _flat(entry, "handouts")) != len(Visit._fields):
            raise InputError("handouts: expected a machine, a start and an end.")
        return Visit(expect(cells[0], str, "handouts"), *(expect_number(t, "handouts") for t in cells[1:]))

    listed = expect(value, dict, "handouts").items()
    return {name: tuple(map(visit, expect(visits, list, "handouts"))) for name, visits in listed}


def _flat(value: Any, place: str) -> list[Any]:
    if not {list, dict}.isdisjoint(map(type, expect(value, list, place))):
        raise InputError(f"{place}: the list is nested too deeply.")
    return list(value)


def _schedule_json(schedule: Schedule) -> dict[str, Any]:
    start, machine = schedule.start, schedule.machine
    return {"start": schedule.instance.array_to_user(start).tolist(), "machine": machine.tolist()}


def _schedule(value: Any, shop: Instance, place: str) -> Schedule:
    entry = expect(value, dict, place)
    starts = [expect_number(start, f"{place}, start") for start in _flat(entry.get("start"), place)]
    machines = [expect(machine, int, f"{place}, machine") for machine in _flat(entry.get("machine"), place)]
    if not len(starts) == len(machines) == shop.operation_count:
        raise InputError(f"{place}: expected a start and a machine for {shop.operation_count} operations.")
    start = np.rint(np.clip(np.array(starts, float) / float(shop.tick), -1, 2**61)).astype(np.int64)
    try:
        return Schedule.from_placement(shop, Placement(start, np.array(machines, np.int64)))
    except RuntimeError:
        # The slow way, which says what is wrong.
        machine = np.array(
            [
                min(max(one, 0), shop.machines[c] - 1)
                for one, c in zip(machines, shop.ticks.center, strict=True)
            ]
        )
        end = placed(shop, Placement(np.minimum(start, MAX_OBJECTIVE_TICKS), machine)).end
        times = (shop.array_to_user(ticks).tolist() for ticks in (start, end))
        operations = map(Operation, shop.ticks.job.tolist(), shop.ticks.center.tolist(), machines, *times)
        with naming(place):
            return Schedule(shop, operations)


def _settings(entry: dict[str, Any], notes: Notes) -> SolveSettings:
    """What this version cannot use falls back to its default: a setting never keeps a project shut."""
    settings = SolveSettings()
    for key, value in entry.items():
        try:
            usable: Any = _params(value, notes) if key == "params" else _setting(key, value)
            settings = dataclasses.replace(settings, **{key: usable})
        except InputError:
            shown = "" if isinstance(value, list | dict) else f" {quoted(str(value))}"
            notes.add("Left out settings that this version cannot use: {}.", quoted(key)[1:-1] + shown)
    return settings


def _setting(key: str, value: Any) -> Any:
    ranges = {"iterations": (1, MAX_SEED), "seed": (0, MAX_SEED), "threads": (1, MAX_THREADS)}
    if value is None and key in ("time_limit", "iterations", "threads"):
        return None
    if key == "algorithm" and value in (SolveSettings.algorithm, *(method.name for method in algorithms())):
        return value
    if key == "objective":
        return Objective.named(expect(value, str, key))
    if key == "time_limit" and (value == _NO_LIMIT or expect_number(value, key) > 0):
        return math.inf if value == _NO_LIMIT else value
    if key in ranges and ranges[key][0] <= expect(value, int, key) <= ranges[key][1]:
        return value
    if key == "proportionate":
        return expect(value, bool, key)
    raise InputError(key)


def _params(value: Any, notes: Notes) -> dict[str, dict[str, Value]]:
    known = {(method.name, each.name): each for method in algorithms() for each in method.parameters}
    params: dict[str, dict[str, Value]] = {}
    for method, given in expect(value, dict, "params").items():
        params[method] = {}
        for name, item in _scalars(given, "params").items():
            try:
                params[method][name] = known[method, name].parse(item)
            except (KeyError, InputError):
                notes.add("Left out parameters that this version cannot use: {}.", quoted(f"{method} {name}"))
    return params


def _scalars(value: Any, place: str) -> dict[str, Any]:
    entry = expect(value, dict, place)
    for item in _flat(list(entry.values()), place):
        if isinstance(item, float):
            expect_number(item, place)
    return entry


def _result_json(result: Result, shop: int) -> dict[str, Any]:
    plain = ("algorithm", "objective", "seed", "value", "lower_bound", "ending", "seconds", "iterations")
    return {
        "shop": shop,
        **{key: getattr(result, key) for key in plain},
        "params": dict(result.params),
        "schedule": _schedule_json(result.schedule),
        "trace": {part: _columns_json(getattr(result.trace, part)) for part in _TRACE_PARTS},
    }


def _result(value: Any, shops: list[Instance], place: str) -> Result:
    entry = expect(value, dict, place)

    def field(key: str, kind: Any) -> Any:
        return expect(entry.get(key), kind, f"{place}, {key}")

    if not 0 <= field("shop", int) < len(shops):
        raise InputError(f"{place}: the project has no shop {entry['shop']}.")
    schedule = _schedule(entry.get("schedule"), shops[entry["shop"]], f"{place}, schedule")
    name, ending = field("objective", str), field("ending", str)
    with naming(place):
        objective = Objective.named(name)
        reached = schedule.value(objective)
    bound = expect_number(entry.get("lower_bound"), f"{place}, lower_bound")
    if bound > reached:
        raise InputError(f"{place}: its lower bound, {bound}, is above the value of its schedule, {reached}.")
    trace = expect(entry.get("trace", {}), dict, f"{place}, trace")
    return Result(
        schedule=schedule,
        value=reached,
        lower_bound=bound,
        optimal=reached == bound,
        seconds=expect_number(entry.get("seconds"), f"{place}, seconds"),
        iterations=field("iterations", int),
        algorithm=field("algorithm", str),
        objective=objective,
        seed=field("seed", int),
        params=_scalars(entry.get("params", {}), f"{place}, params"),
        ending=cast(Ending, ending) if ending in get_args(Ending) else "finished",
        trace=Trace(
            **{
                part: _columns(trace[part], kind, f"{place}, trace, {part}")
                for part, kind in _TRACE_PARTS.items()
                if part in trace
            }
        ),
    )


def _columns_json(points: NDArray[np.void]) -> dict[str, list[Any]]:
    columns = {name: points[name] for name in points.dtype.names or ()}
    return {
        name: (
            np.where(np.isfinite(column), column.astype(object), np.array(None))
            if column.dtype.kind == "f"
            else column
        ).tolist()
        for name, column in columns.items()
    }


def _columns(value: Any, kind: np.dtype[np.void], place: str) -> NDArray[np.void]:
    entry = expect(value, dict, place)
    points = np.empty(len(_flat(entry.get("iteration"), place)), kind)
    for name in kind.names or ():
        column = _flat(entry.get(name), f"{place}, {name}")
        if len(column) != len(points):
            raise InputError(f"{place}: its lists differ in length.")
        try:
            points[name] = column
        except (ValueError, TypeError, OverflowError):
            raise InputError(f"{place}, {name}: expected numbers.") from None
    return frozen(points)
