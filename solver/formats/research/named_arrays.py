"""A shop from arrays whose names say what they hold, as in MiniZinc data and other programs' JSON."""

import re
from collections.abc import Mapping, Sequence
from typing import Any

from solver.formats.files.notes import Notes
from solver.formats.files.words import JOB_FIGURES, meaning
from solver.formats.reading import Options, Reading, job_order, reading_of
from solver.formats.research.number_lines import JOB_SHOP, by_machine, route
from solver.formats.tables.quantities import CellColumn, Quantities
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.time.amounts import Numeric, is_value
from solver.model.time.clock import Clock

Rows = list[list[str]]

_TIMES = re.compile(r"(?!.*(?:rel|due|setup))(?:.*(?:dur|time|proc).*|[dp]|pt|ops)", re.IGNORECASE)
_ORDER = re.compile(r".*machine.*|mc", re.IGNORECASE)


def times_name(names: Sequence[str]) -> str:
    found = [name for name in names if _TIMES.fullmatch(name)] or names
    if len(found) != 1:
        raise InputError("The data should have one array of times, with a name such as `duration`.")
    return found[0]


def order_name(names: Sequence[str], times: str) -> str | None:
    """That of the array which has the machine of each time."""
    return next((name for name in names if name != times and _ORDER.fullmatch(name)), None)


def read_arrays(
    name: str,
    matrices: Mapping[str, Rows],
    others: Mapping[str, list[str]],
    options: Options,
    notes: Notes,
) -> Reading:
    """`name` is that of the times. Of the `others`, lists of releases, dues and weights are read."""
    times = numbers(name, matrices[name], notes)
    arguments: dict[str, Any] = {"times": times}
    order = order_name(list(matrices), name)
    if order:
        arguments["times"] = [
            by_machine(row, listed, f"{order}, job {job}")
            for job, (row, listed) in enumerate(zip(times, matrices[order], strict=True), 1)
        ]
        arguments |= job_order(list(map(route, matrices[order])), options, notes, JOB_SHOP)
    for other, cells in others.items():
        figure = meaning(other) or meaning(other.removesuffix("s"))
        if figure in JOB_FIGURES and len(cells) == len(times) and all(map(is_value, filter(None, cells))):
            arguments[JOB_FIGURES[figure]] = job_figures(JOB_FIGURES[figure], other, cells, notes)
        else:
            notes.add("Left out of the data: {}.", quoted(other))
    return reading_of(arguments, options)


def read_json_arrays(document: dict[str, Any], options: Options, notes: Notes) -> Reading | None:
    """None where the object has no list of rows."""
    tables = {name: value for name, value in document.items() if is_matrix(value)}
    if not tables:
        return None
    name = times_name(list(tables))
    jobs, width = len(tables[name]), len(tables[name][0])
    limits.check_size(jobs, width)
    matrices = {
        each: [list(map(json_cell, row)) for row in tables[each]]
        for each in (name, order_name(list(tables), name))
        if each is not None
    }
    for each, rows in matrices.items():
        if len(rows) != jobs or any(len(row) != width for row in rows):
            raise InputError(f"{quoted(each)} should have {jobs} rows of {width} numbers.")
    others = {
        other: list(map(json_cell, value)) if isinstance(value, list) else []
        for other, value in document.items()
        if other not in matrices and not (type(value) is int and value in (jobs, width))
    }
    return read_arrays(name, matrices, others, options, notes)


def json_cell(value: Any) -> str:
    if isinstance(value, list | dict):
        return "[…]"
    return Numeric(value) if type(value) in (int, float) else "" if value is None else str(value)


def is_matrix(value: Any) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(row, list) for row in value)


def numbers(name: str, rows: Rows, notes: Notes) -> list[list[Number]]:
    return Quantities(Clock(), ".", notes).matrix(rows, lambda job: name)


def job_figures(keyword: str, name: str, cells: list[str], notes: Notes) -> list[Number | None]:
    """The `releases`, `dues` or `weights` in the array of that name."""
    quantities, column = (
        Quantities(Clock(), ".", notes),
        CellColumn(cells, lambda at: f"{name}, job {at + 1}"),
    )
    return (
        quantities.weights(column)
        if keyword == "weights"
        else quantities.moments(column, signed=keyword == "dues")
    )
