"""Writes a shop or a schedule in the format that the file's suffix names."""

import os
import warnings
from collections.abc import Collection, Mapping
from pathlib import Path
from typing import Any

from solver.formats.files.atomic import AnyPath, write_bytes
from solver.formats.files.json_values import json_bytes
from solver.formats.files.page_writer import csv_bytes, xlsx_bytes
from solver.formats.project.contents import PROJECT_SUFFIX, Project
from solver.formats.project.file import save_project
from solver.formats.schedules.writer import operation_rows, schedule_json, schedule_pages
from solver.formats.tables.shop_writer import TABLE_HOLDS, matrix_text, shop_pages, shop_rows
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule
from solver.model.shop.fields import Field, labels
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.result import Result

SHOP_FORMATS = {".csv": "CSV table", ".xlsx": "Excel workbook", ".txt": "Plain matrix"}
SCHEDULE_FORMATS = {".csv": "CSV table", ".xlsx": "Excel workbook", ".json": "JSON"}


def write(item: Instance | Schedule | Result, path: AnyPath) -> None:
    """Save a shop, a schedule or a result, in the format that the suffix of `path` names.

    Suffix     Instance                         Schedule or Result
    .csv       a table with all rules           a row per operation
    .xlsx      the same, as a workbook          the same, with sheets by job and by machine, and a summary
    .txt       a plain matrix: only the times
    .json                                       the operations, and a result's value, bound and method
    .openshop  a project                        a project with the shop, and with a result's run

    An earlier file is replaced only by a complete one. What the format cannot hold of a shop is given as a
    warning. Raises `InputError` for another suffix, and where the file cannot be written, as on a full disk.
    """
    if isinstance(item, Result):
        write_schedule(item.schedule, path, item)
    elif isinstance(item, Schedule):
        write_schedule(item, path)
    elif isinstance(item, Instance):
        for note in write_shop(item, path):
            warnings.warn(f"{os.fspath(path)}: {note}", stacklevel=2)
    else:
        raise InputError(
            f"Only an Instance, a Schedule or a Result can be written, not {type(item).__name__}."
        )


def write_shop(shop: Instance, path: AnyPath) -> tuple[str, ...]:
    """Returns a note of whatever the format cannot hold."""
    suffix = checked_suffix(path, SHOP_FORMATS)
    if suffix == PROJECT_SUFFIX:
        save_project(Project(shop), path)
    elif suffix == ".txt":
        write_bytes(path, matrix_text(shop).encode())
        return _losses(shop, (), "A plain matrix holds only times.")
    else:
        write_bytes(path, csv_bytes(shop_rows(shop)) if suffix == ".csv" else xlsx_bytes(shop_pages(shop)))
        return _losses(shop, TABLE_HOLDS, "A table cannot hold all of this shop.")
    return ()


def _losses(shop: Instance, held: Collection[Field[Any]], limit: str) -> tuple[str, ...]:
    lost = [field for field in shop.contents if field not in held]
    keeper = "CSV and xlsx keep" if set(lost) <= set(TABLE_HOLDS) else f"A {PROJECT_SUFFIX} project keeps"
    return (f"{limit} Left out: {labels(lost)}. {keeper} these.",) if lost else ()


def write_schedule(
    schedule: Schedule, path: AnyPath, result: Result | None = None, objective: Objective | None = None
) -> None:
    """`result` adds its bound and method, if this is its schedule. `objective` decides what is critical."""
    suffix = checked_suffix(path, SCHEDULE_FORMATS)
    if result is not None and result.schedule != schedule:
        result = None
    objective = objective or (result.objective if result else Objective.MAKESPAN)
    if suffix == PROJECT_SUFFIX:
        project = Project.of_result(result) if result else Project(schedule.instance, schedule=schedule)
        save_project(project, path)
    elif suffix == ".json":
        write_bytes(path, json_bytes(schedule_json(schedule, result)))
    elif suffix == ".csv":
        write_bytes(path, csv_bytes(operation_rows(schedule, objective)))
    else:
        write_bytes(path, xlsx_bytes(schedule_pages(schedule, result, objective)))


def checked_suffix(path: AnyPath, formats: Mapping[str, str]) -> str:
    """One of these formats, or that of a project."""
    suffix = Path(path).suffix.lower()
    if suffix not in (*formats, PROJECT_SUFFIX):
        raise InputError(
            f"Cannot write {os.fspath(path)}: its name must end in {', '.join(formats)} or {PROJECT_SUFFIX}."
        )
    return suffix
