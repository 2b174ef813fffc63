"""The layouts of imported tables, remembered by their headings.

They let tomorrow's sheet open without a question, and pasted rows follow the sheet that a shop came from.
"""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from openshop_gui.widgets.storage import preferences
from solver import Instance
from solver.formats.files.delimited import join_grid
from solver.formats.reading import Options, Reading
from solver.formats.roles import ColumnRole, Layout, RowRole, key_of, numbers_of, row_labels
from solver.model.base.names import folded

_KEY, _MOST = "import_layouts", 50
_TOP = 100  # rows in which to look for headings
_WIDEST = 300  # a wider table is no planner's sheet, and would swell the preferences


@dataclass(frozen=True)
class KnownLayout:
    marks: list[list[str]]  # its headings as they were first guessed, and as they were settled
    answers: dict[str, Any]  # fields of `Options`, with the roles as pairs
    confirmed: bool  # the user has seen it in the preview
    centers: list[str]
    top: list[list[str]]  # what rows need above them to be read: the headings, and any row of times
    roles: list[str]  # of the columns of `top`
    unit: str | None
    clocked: bool

    def options(self, layout: Layout | None = None) -> Options:
        """Without the choices for rows that today's `layout` does not have."""
        labels = row_labels(layout.grid) if layout else {}
        rows = {row: role for row, role in self.answers["rows"] if numbers_of(row, labels)}
        answers: dict[str, Any] = {**self.answers, "columns": dict(self.answers["columns"]), "rows": rows}
        return Options(**answers)

    def fits(self, layout: Layout | None) -> bool:
        return layout is not None and _mark(list(layout.headings.values())) == self.marks[-1]

    def made(self, shop: Instance) -> bool:
        """Whether most of the shop's centers are this table's."""
        centers = set(shop.center_names)
        return centers.issuperset(self.centers) and 2 * len(self.centers) > len(centers)

    def as_table(self, rows: Sequence[Sequence[str]]) -> tuple[str, Options]:
        """Rows without headings, as the text of a whole table and the options that read it."""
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


def remember(
    reading: Reading, asked: Options | None = None, first: Layout | None = None, *, confirmed: bool = False
) -> None:
    """`asked` are the user's answers in the preview, and `first` is the layout before any of them."""
    layout = reading.layout
    if layout is None or not (mark := _mark(list(layout.headings.values()))) or layout.grid.width > _WIDEST:
        return
    known = _load()
    earlier = next((one for one in known if one.confirmed and one.marks[-1] == mark), None)
    if earlier and not confirmed:
        _save(replace(earlier, centers=list(reading.shop.center_names)), known)
        return
    grid, numbers = layout.grid, range(min(layout.headings), max(layout.headings) + 1)
    cells = (dict(zip(grid.column_numbers, row, strict=True)) for row in grid.rows)
    ticked = [
        row for n, row in zip(grid.row_numbers, cells, strict=True) if layout.rows.get(n) is RowRole.TIMES
    ]
    entry = KnownLayout(
        marks=[_mark(list(first.headings.values())) if first else [], mark],
        answers=_answers(reading, layout, asked or Options()),
        confirmed=confirmed,
        centers=list(reading.shop.center_names),
        top=[] if grid.flipped else [[row.get(n, "") for n in numbers] for row in (layout.headings, *ticked)],
        roles=[layout.columns.get(number, ColumnRole.IGNORE) for number in numbers],
        unit=reading.shop.time_unit,
        clocked=reading.shop.start_time is not None,
    )
    _save(entry, known)


def correct_unit(shop: Instance) -> None:
    """The user says that the numbers of the sheet that this shop came from are in the shop's unit."""
    known = _load()
    if found := next((one for one in known if one.made(shop)), None):
        _save(
            replace(
                found,
                unit=shop.time_unit,
                answers=found.answers | {"time_unit": shop.time_unit},
                confirmed=True,
            ),
            known,
        )


def forget(layout: Layout | None) -> None:
    preferences().setValue(_KEY, json.dumps([asdict(one) for one in _load() if not one.fits(layout)]))


def recall(layout: Layout | None) -> KnownLayout | None:
    """What the user chose for a table with these headings, wherever in it they stand."""
    if layout is None or layout.grid.width > _WIDEST:
        return None
    grid = layout.grid
    lines = [list(layout.headings.values()), *grid.rows[:_TOP], *map(grid.column, range(min(grid.width, 3)))]
    marks = list(filter(None, map(_mark, lines)))
    known = [one for one in _load() if one.confirmed]
    return next((one for at in (-1, 0) for one in known if one.marks[at] in marks), None)


def layout_of_rows(shop: Instance, rows: Sequence[Sequence[str]]) -> KnownLayout | None:
    """That of the last table with this shop's centers, if these rows are as wide and have no headings."""
    for known in _load():
        width = len(known.roles)
        if known.top and known.made(shop):
            fits = all(len(row) >= width and not any(row[width:]) for row in rows)
            headed = any(len({*_mark(row)} & {*known.marks[-1]}) > 1 for row in rows[:_TOP])
            if fits and not headed:
                return known
    return None


def _answers(reading: Reading, layout: Layout, asked: Options) -> dict[str, Any]:
    """Every column's role as it was seen. The date is left out, since tomorrow has another."""
    applied, labels = reading.options, row_labels(layout.grid) if asked.rows else {}
    # A row's number means another row tomorrow, unless it is above the jobs.
    first_job = min((number for number, role in layout.rows.items() if role is RowRole.JOB), default=0)
    rows = [
        (key, role)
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


def _mark(cells: Sequence[str]) -> list[str]:
    return [folded(cell) for cell in cells if cell]


def _load() -> list[KnownLayout]:
    """The latest first. Preferences that cannot be read are as good as none."""
    try:
        known = [KnownLayout(**entry) for entry in json.loads(str(preferences().value(_KEY, "[]")))]
        for one in known:
            one.options()
    except (ValueError, TypeError, KeyError):
        return []
    return known


def _save(entry: KnownLayout, known: list[KnownLayout]) -> None:
    kept = [entry, *(one for one in known if one.marks[-1] != entry.marks[-1])]
    # What the user has answered outlasts what was merely opened.
    answered, opened = ([one for one in kept if one.confirmed is flag][:_MOST] for flag in (True, False))
    preferences().setValue(_KEY, json.dumps([asdict(one) for one in kept if one in (*answered, *opened)]))
