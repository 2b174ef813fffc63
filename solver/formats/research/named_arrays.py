"""A shop from arrays whose names say what they hold, as in MiniZinc data and other programs' JSON."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from solver.formats.files.notes import Notes
from solver.formats.files.words import JOB_FIGURES, meaning
from solver.formats.reading import Options, Reading, job_order, reading_of
from solver.formats.research.number_lines import JOB_SHOP, by_machine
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


def matrix_names(names: Collection[str]) -> list[str]:
    """That of the times and then, if there is one, that of the array which has the machine of each time."""
    times = [name for name in names if _TIMES.fullmatch(name)] or names
    if len(times) != 1:
        raise InputError("The data should have one array of times, with a name such as `duration`.")
    machines = [name for name in names if name not in times and _ORDER.fullmatch(name)]
    return [*times, *machines[:1]]


def read_arrays(
    matrices: Mapping[str, Rows], others: Mapping[str, list[str]], options: Options, notes: Notes
) -> Reading:
    """`matrices` are as in `matrix_names`. Of the `others`, lists of releases, dues and weights are read."""
    name, *order = matrices
    times = numbers(name, matrices[name], notes)
    arguments: dict[str, Any] = {"times": times}
    if order:
        times, routes = by_machine(times, matrices[order[0]], lambda job: f"{order[0]}, job {job + 1}")
        arguments = {"times": times, **job_order(routes, options, notes, JOB_SHOP)}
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
    names = matrix_names(tables)
    jobs, width = len(tables[names[0]]), len(tables[names[0]][0])
    limits.check_size(jobs, width)
    matrices = {name: [list(map(json_cell, row)) for row in tables[name]] for name in names}
    for name, rows in matrices.items():
        if len(rows) != jobs or any(len(row) != width for row in rows):
            raise InputError(f"{quoted(name)} should have {jobs} rows of {width} numbers.")
    others = {
        other: list(map(json_cell, value)) if isinstance(value, list) else []
        for other, value in document.items()
        if other not in matrices and not (type(value) is int and value in (jobs, width))
    }
    return read_arrays(matrices, others, options, notes)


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
    quantities = Quantities(Clock(), ".", notes)
    column = CellColumn(cells, lambda job: f"{name}, job {job + 1}")
    if keyword == "weights":
        return quantities.weights(column)
    return quantities.moments(column, signed=keyword == "dues")
