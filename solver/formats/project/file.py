"""The `.openshop` file: a project as versioned JSON."""

import dataclasses
import math
from typing import Any, get_args

import numpy as np
from numpy.typing import NDArray

from solver.algorithms.registry import algorithms
from solver.algorithms.solve import MAX_SEED, MAX_THREADS
from solver.formats.files.atomic import AnyPath, write_bytes
from solver.formats.files.json_values import decoded, encoded, expect, expect_number, json_bytes, parse_json
from solver.formats.files.notes import Notes
from solver.formats.files.text import MAX_FILE_BYTES, decode, file_bytes, naming
from solver.formats.project.contents import Project, SentCalendar, Sheet, SolveSettings
from solver.formats.project.former_jobs import with_former_jobs_unnamed, without_former_jobs
from solver.formats.project.shop import fits_version_1, shop_from_json, shop_json
from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_OBJECTIVE_TICKS
from solver.model.base.phrases import quoted
from solver.model.base.ticks import Placement, frozen
from solver.model.rules.check import faults
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import placed
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.planning.handouts import Handouts
from solver.search.params import Value
from solver.search.result import Ending, Result
from solver.search.trace import BAND, POINT, Trace

FORMAT = "openshop-project"
VERSION = 2
_NO_LIMIT = "none"
_TRACE_PARTS = {"envelope": BAND, "improvements": POINT, "bounds": POINT, "events": POINT}
# These parts of a `Project` are written only where it has them. Earlier programs pass over what is new here.
_OPTIONAL_PARTS = {
    "handouts": Handouts,
    "booked": frozenset[tuple[str, str]],
    "sheet": Sheet,
    "calendar": SentCalendar,
}
_RUN_FACTS = {
    "algorithm": str,
    "objective": str,
    "seed": int,
    "lower_bound": float,
    "ending": str,
    "seconds": float,
    "iterations": int,
}


def save_project(project: Project, path: AnyPath) -> None:
    write_bytes(path, project_to_bytes(project))


def load_project(path: AnyPath) -> Project:
    with naming(path):
        return project_from_bytes(file_bytes(path))


def project_to_bytes(project: Project) -> bytes:
    project = without_former_jobs(project)
    # Each version of the shop is stored once; the first is the current one.
    shops = list(dict.fromkeys([project.shop, *(result.schedule.instance for result in project.results)]))
    settings = encoded(project.settings)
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
    if Instance.job_colours in project.shop.used_fields:
        document["colours"] = list(project.shop.job_colours)
    blank = Project(project.shop)
    for key in _OPTIONAL_PARTS:
        if (part := getattr(project, key)) != getattr(blank, key):
            document[key] = encoded(part)
    data = json_bytes(document)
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
        **{
            key: decoded(document[key], kind, key) for key, kind in _OPTIONAL_PARTS.items() if key in document
        },
    )


def _schedule_json(schedule: Schedule) -> dict[str, Any]:
    start, machine = schedule.start, schedule.machine
    return {"start": schedule.instance.array_to_user(start).tolist(), "machine": machine.tolist()}


def _schedule(value: Any, shop: Instance, place: str) -> Schedule:
    entry = expect(value, dict, place)
    starts = np.array(decoded(entry.get("start"), list[float], f"{place}, start"), float)
    machine = np.array(decoded(entry.get("machine"), list[int], f"{place}, machine"), np.int64)
    if not len(starts) == len(machine) == shop.operation_count:
        raise InputError(f"expected a start and a machine for {shop.operation_count} operations.", place)
    if (lacking := (machine < 0) | (machine >= shop.ticks.machines[shop.ticks.center])).any():
        center = shop.center_names[shop.ticks.center[lacking][0]]
        raise InputError(f"{center} has no machine with the index {machine[lacking][0]}.", place)
    start = np.rint(np.clip(starts / float(shop.tick), -1, MAX_OBJECTIVE_TICKS)).astype(np.int64)
    try:
        return Schedule.from_placement(shop, Placement(start, machine))
    except RuntimeError:
        fault = next(faults(placed(shop, Placement(start, machine))))
        raise InputError(f"The schedule is not feasible. {fault}", place) from None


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
    for method, given in decoded(value, dict[str, dict[str, object]], "params").items():
        params[method] = {}
        for name, item in given.items():
            try:
                params[method][name] = known[method, name].parse(item)
            except (KeyError, InputError):
                notes.add("Left out parameters that this version cannot use: {}.", quoted(f"{method} {name}"))
    return params


def _result_json(result: Result, shop: int) -> dict[str, Any]:
    return {
        "shop": shop,
        **{key: encoded(getattr(result, key)) for key in (*_RUN_FACTS, "value", "params")},
        "schedule": _schedule_json(result.schedule),
        "trace": {part: _columns_json(getattr(result.trace, part)) for part in _TRACE_PARTS},
    }


def _result(stored: Any, shops: list[Instance], place: str) -> Result:
    """Its value is computed from its schedule."""
    entry = expect(stored, dict, place)
    if not 0 <= expect(entry.get("shop"), int, f"{place}, shop") < len(shops):
        raise InputError(f"the project has no shop {entry['shop']}.", place)
    schedule = _schedule(entry.get("schedule"), shops[entry["shop"]], f"{place}, schedule")
    facts = {key: decoded(entry.get(key), kind, f"{place}, {key}") for key, kind in _RUN_FACTS.items()}
    with naming(place):
        facts["objective"] = Objective.named(facts["objective"])
        value, bound = schedule.value(facts["objective"]), facts["lower_bound"]
    if bound > value:
        raise InputError(f"its lower bound, {bound}, is above the value of its schedule, {value}.", place)
    if facts["ending"] not in get_args(Ending):
        facts["ending"] = "finished"
    params = decoded(entry.get("params", {}), dict[str, object], f"{place}, params")
    trace = expect(entry.get("trace", {}), dict, f"{place}, trace")
    parts = {
        part: _columns(trace[part], kind, f"{place}, trace, {part}")
        for part, kind in _TRACE_PARTS.items()
        if part in trace
    }
    return Result(schedule, value, optimal=value == bound, params=params, trace=Trace(**parts), **facts)


def _columns_json(points: NDArray[np.void]) -> dict[str, list[Any]]:
    """JSON has no NaN and no infinity: they become null."""
    return {
        name: [
            None if type(cell) is float and not math.isfinite(cell) else cell
            for cell in points[name].tolist()
        ]
        for name in points.dtype.names or ()
    }


def _columns(value: Any, kind: np.dtype[np.void], place: str) -> NDArray[np.void]:
    entry = expect(value, dict, place)
    columns = [expect(entry.get(name), list, f"{place}, {name}") for name in kind.names or ()]
    try:
        return frozen(np.fromiter(zip(*columns, strict=True), kind))
    except (ValueError, TypeError, OverflowError):
        raise InputError("expected lists of numbers, all of one length.", place) from None
