"""The layout of an imported table, in a form that finds and reads tomorrow's table of the same kind.

A row's label and a first guess at the headings may be people's names, so only their digests are kept.
"""

import hashlib
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any, Self

from solver.formats.files.delimited import join_grid
from solver.formats.files.words import ColumnRole
from solver.formats.reading import Options, Reading
from solver.formats.roles import Key, Layout, RowRole, key_of, numbers_of, row_labels
from solver.model.base.names import folded
from solver.model.shop.instance import Instance

_TOP = 100  # rows in which to look for headings
_WIDEST = 300  # a wider table is no planner's sheet
_HASH = "sha256:"


@dataclass(frozen=True)
class KnownLayout:
    marks: list[str]  # digests of its headings as they were first guessed, and as they were settled
    answers: dict[str, Any]  # fields of `Options`, with the roles as pairs
    confirmed: bool  # the user has seen it in the preview
    centers: list[str]
    top: list[list[str]]  # what rows need above them to be read: the headings, and any row of times
    roles: list[str]  # of the columns of `top`
    unit: str | None
    clocked: bool

    @classmethod
    def of(cls, reading: Reading, asked: Options, first: Layout | None, *, confirmed: bool) -> Self | None:
        """`asked` are the user's answers in the preview, and `first` is the layout before any of them."""
        layout = reading.layout
        if layout is None or not _mark(layout) or layout.grid.width > _WIDEST:
            return None
        grid, numbers = layout.grid, range(min(layout.headings), max(layout.headings) + 1)
        rows = zip(grid.row_numbers, grid.rows, strict=True)
        times = [row for number, row in rows if layout.rows.get(number) is RowRole.TIMES]
        top = [layout.headings, *(dict(zip(grid.column_numbers, row, strict=True)) for row in times)]
        return cls(
            marks=[_mark(first), _mark(layout)],
            answers=_answers(reading, layout, asked),
            confirmed=confirmed,
            centers=list(reading.shop.center_names),
            top=[] if grid.flipped else [[row.get(number, "") for number in numbers] for row in top],
            roles=[layout.columns.get(number, ColumnRole.IGNORE) for number in numbers],
            unit=reading.shop.time_unit,
            clocked=reading.shop.start_time is not None,
        )

    @classmethod
    def from_json(cls, entry: dict[str, Any]) -> Self:
        """Version 0.2 stored the headings and labels themselves. May raise whatever a damaged entry does."""
        marks = [mark if isinstance(mark, str) else _digest(mark) for mark in entry["marks"]]
        rows = [(_hidden(key), role) for key, role in entry["answers"]["rows"]]
        known = replace(cls(**entry), marks=marks, answers=entry["answers"] | {"rows": rows})
        known.options()
        return known

    def options(self, layout: Layout | None = None) -> Options:
        """With the choices for those rows that today's `layout` has."""
        roles = dict(self.answers["rows"])
        labels = row_labels(layout.grid) if layout and roles else {}
        keys = (key for number, label in labels.items() for key in (number, label))
        rows = {key: roles[_hidden(key)] for key in keys if _hidden(key) in roles}
        answers: dict[str, Any] = {**self.answers, "columns": dict(self.answers["columns"]), "rows": rows}
        return Options(**answers)

    def fits(self, layout: Layout | None) -> bool:
        return _mark(layout) == self.marks[-1]

    def made(self, shop: Instance) -> bool:
        """Whether most of the shop's centers are this table's."""
        centers = set(shop.center_names)
        return centers.issuperset(self.centers) and 2 * len(self.centers) > len(centers)

    def takes(self, rows: Sequence[Sequence[str]]) -> bool:
        """Whether these rows are as wide as the table, and come without its headings."""
        if not self.top:
            return False
        width, headings = len(self.roles), {folded(cell) for cell in self.top[0] if cell}
        headed = any(len(headings.intersection(map(folded, row))) > 1 for row in rows[:_TOP])
        return not headed and all(len(row) >= width and not any(row[width:]) for row in rows)

    def as_table(self, rows: Sequence[Sequence[str]]) -> tuple[str, Options]:
        """Rows that it `takes`, as the text of a whole table and the options that read it."""
        lines = [*self.top, *(row[: len(self.roles)] for row in rows)]
        kinds = [RowRole.HEADINGS, *[RowRole.TIMES] * (len(self.top) - 1)]
        return join_grid(lines), replace(
            self.options(),
            choice=None,
            header=True,
            names=None,
            transpose=False,
            columns={number: ColumnRole(role) for number, role in enumerate(self.roles, 1)},
            rows=dict(enumerate(kinds, 1)),
            time_unit=self.unit,
            start_time=None,
            times_of_day=self.clocked or self.answers["times_of_day"],
        )


def recognised(layout: Layout | None, known: Sequence[KnownLayout]) -> KnownLayout | None:
    """The first whose headings stand somewhere in this table, also down its side."""
    if layout is None or layout.grid.width > _WIDEST:
        return None
    grid = layout.grid
    # A table that is turned loses its corner cell.
    sides = [grid.column(at)[first:] for at in range(min(grid.width, 3)) for first in (0, 1)]
    lines = [*grid.rows[:_TOP], *sides]
    marks = {_mark(layout), *map(_digest, lines)} - {""}
    return next((one for at in (-1, 0) for one in known if one.marks[at] in marks), None)


def _answers(reading: Reading, layout: Layout, asked: Options) -> dict[str, Any]:
    """Every column's role as it was seen. The date is left out, since tomorrow has another."""
    applied, labels = reading.options, row_labels(layout.grid) if asked.rows else {}
    # A row's number means another row tomorrow, unless it is above the jobs.
    first_job = min((number for number, role in layout.rows.items() if role is RowRole.JOB), default=0)
    rows = [
        (_hidden(key), role)
        for row, role in asked.rows.items()
        for number in numbers_of(row, labels)
        if isinstance(key := key_of(number, labels), str) or number < first_job
    ]
    sheet = reading.choices[int(applied.choice) - 1] if applied.choice and not reading.has_twin else None
    return asdict(asked) | {
        "choice": sheet,
        "start_date": None,
        "columns": [(key_of(number, layout.headings), role) for number, role in layout.columns.items()],
        "rows": rows,
        **{name: getattr(applied, name) for name in ("transpose", "decimal", "date_order")},
    }


def _mark(layout: Layout | None) -> str:
    return _digest(list(layout.headings.values())) if layout else ""


def _hidden(key: Key) -> Key:
    return key if isinstance(key, int) or key.startswith(_HASH) else _digest([key])


def _digest(cells: Sequence[str]) -> str:
    """Empty where all cells are."""
    text = "\t".join(folded(cell) for cell in cells if cell)
    return text and _HASH + hashlib.sha256(text.encode(errors="replace")).hexdigest()[:16]
