"""A framed table's columns: which holds the names, which the job's own figures, and which to leave out."""

import re
from collections.abc import Sequence
from typing import Any

from solver.formats.files.cells import is_broken, is_nothing, is_text, is_value, is_whole
from solver.formats.files.notes import Notes, quoted
from solver.formats.files.words import Role, is_equipment, key, role, unit_mentioned
from solver.formats.reading import Options
from solver.formats.tables.headings import are_alike, counts_up
from solver.formats.tables.outline import Outline
from solver.formats.tables.quantities import Column, Quantities
from solver.model.clock import SECONDS_PER_UNIT, Clock
from solver.model.errors import InputError
from solver.model.limits import MAX_NAME_LENGTH
from solver.model.names import clean_name

JOB_FIGURES = {Role.RELEASE: "releases", Role.DUE: "dues", Role.WEIGHT: "weights"}
_MEANINGS = {
    Role.RELEASE: "release times",
    Role.DUE: "due times",
    Role.WEIGHT: "weights: a larger number counts for more",
}
_CLOCK_WITHOUT_COLON = re.compile(r"[012]?\d\.?[0-5]\d")
# A number with a slip in it, such as 4O or l5, or one that is yet to be filled in.
_MISTYPED = re.compile(r"[+-]?[.,:]?\d[\d.,:]{0,20}\D{0,2}\d{0,9}|[lIOo]\d{1,9}|(?i:tb[acd])|\?+")


class Table:
    """The body of a outline, with a heading and a role for each column."""

    def __init__(self, outline: Outline, notes: Notes) -> None:
        self.outline, self.notes = outline, notes
        grid = outline.grid
        self.headings = grid.rows[0] if outline.header else [""] * grid.width
        self.body = grid.with_rows(range(outline.header, len(grid.rows)))
        self.roles = [role(heading) for heading in self.headings]
        self.names: int | None = None

    def columns(self, *roles: Role | None) -> list[int]:
        return [index for index, each in enumerate(self.roles) if each in roles and index != self.names]

    def label(self, row: int) -> str:
        return "" if self.names is None else self.body.rows[row][self.names]

    def title(self, column: int) -> str:
        return quoted(self.headings[column]) if self.headings[column] else self.body.column_name(column)

    def row_title(self, row: int) -> str:
        return quoted(self.label(row)) if self.label(row) else self.body.row_name(row)

    def unit(self, column: int) -> str | None:
        return self.outline.units.get(self.body.column_numbers[column]) or unit_mentioned(
            self.headings[column]
        )

    def column(self, index: int | None, rows: Sequence[int]) -> Column:
        if index is None:
            return Column([""] * len(rows), str)
        return Column(
            [self.body.rows[row][index] for row in rows],
            lambda at: self.body.place(rows[at], index, self.label(rows[at])[:60], self.headings[index][:60]),
            self.unit(index),
        )

    def only(self, kind: Role) -> int | None:
        found = self.columns(kind)
        if len(found) > 1:
            first, second = map(self.title, found[:2])
            raise InputError(f"{first} and {second} both give the {kind.name.lower()}. Remove or rename one.")
        return found[0] if found else None

    def is_wordy(self, column: int) -> bool:
        """Whether most of its cells are words."""
        cells = [cell for cell in self.body.column(column) if not is_nothing(cell)]
        return 2 * sum(map(is_text, cells)) > len(cells)

    def find_names(self, options: Options) -> None:
        """A column headed `Job` or the like, else the first one that holds words."""
        if options.names is False:
            return
        keyed = self.columns(Role.JOB) + self.columns(Role.SERIAL)
        first = 1 if self.roles[0] is Role.SERIAL and self.body.width > 2 else 0
        unkeyed = [column for column in (first,) if self.roles[column] not in (*JOB_FIGURES, Role.REMARK)]
        wordy = next((column for column in (*keyed, *unkeyed) if self.is_wordy(column)), None)
        if wordy is not None and (wordy in keyed or not self.columns(Role.JOB)):
            self.names = wordy
        elif keyed or (self.outline.header and not self.headings[0]):
            self.names = keyed[0] if keyed else 0
        elif others := [column for column in self.columns(None) if self._holds_names(column)]:
            self.names = others[0]
            self.notes.add(f"The jobs' names were taken from {self.title(others[0])}.")
        elif options.names:
            self.names = 0
        elif self.body.width > 1 and self.roles[0] not in JOB_FIGURES:
            self._weigh_first_column()

    def _holds_names(self, column: int) -> bool:
        cells = self.body.column(column)
        return all(cells) and len(set(cells)) == len(cells) and self.holds_no_times(column)

    def _weigh_first_column(self) -> None:
        """A first column of numbers is a center, unless it counts the rows or a row is labelled `Total`."""
        cells = self.body.column(0)
        numbers = [cell for cell in cells if not role(cell)]
        numbered = counts_up(numbers) and len(numbers) > (1 if int(numbers[0]) > 99 else 2)
        if len(numbers) < len(cells):
            self.names = 0
        elif (
            self.outline.header and not are_alike(*self.headings[:2]) and (numbered or self.is_far_larger(0))
        ):
            self.names = 0
            self.notes.doubt(f"{self.title(0)} seems to number the jobs, so it was read as their names.")
        elif numbered and not 1 < int(numbers[0]) < 100:
            self.notes.doubt("The first column counts upwards, but was read as times.")
        elif self.outline.header:
            self.notes.add(f"The jobs have no names: {self.title(0)} was read as a center.")

    def is_far_larger(self, column: int) -> bool:
        """Whether it holds different whole numbers, all far longer than any other cell but the names."""
        cells = self.body.column(column)
        if not (len(set(cells)) == len(cells) > 1 and all(map(is_whole, cells))):
            return False
        others = [other for other in range(self.body.width) if other not in (column, self.names)]
        room = min(map(len, cells)) - 1
        return bool(others) and all(len(row[other]) < room for row in self.body.rows for other in others)

    def names_centers(self, column: int) -> bool:
        """For a column with a heading such as `Test`, which may also be that of one center's times."""
        return is_equipment(self.headings[column]) or self.is_wordy(column)

    def holds_no_times(self, column: int) -> bool:
        """Whether it holds remarks. A lone word, or one like `4O`, is more likely a slip."""
        cells = [cell for cell in self.body.column(column) if not is_nothing(cell)]
        if any(is_value(cell) or is_broken(cell) for cell in cells):
            return False
        words = [cell for cell in cells if not _MISTYPED.fullmatch(cell)]
        return len(words) > 1 or (self.outline.header and not self.headings[column] and words == cells)

    def quantities(self, timed: Sequence[int], decimal: str | None, options: Options) -> Quantities:
        """The unit is the table's own or the caller's, else the smallest that a heading gives."""
        settings = self.outline.settings
        units = [unit for column in timed if (unit := self.unit(column))]
        unit = min(units, key=SECONDS_PER_UNIT.__getitem__, default=None)
        if unit is None and (
            moments := list(filter(None, map(self.unit, self.columns(Role.RELEASE, Role.DUE))))
        ):
            unit = moments[0]
            if not (settings.get("time_unit") or options.time_unit):
                self.notes.doubt(f"Processing times were read in {unit}, like the release or due times.")
        clock = Clock.checked(
            settings.get("time_unit") or options.time_unit or unit,
            settings.get("start_time") or options.start_time,
        )
        return Quantities(clock, decimal, self.notes)

    def job_figures(self, rows: Sequence[int], quantities: Quantities) -> dict[str, list[Any]]:
        """Releases, dues and weights, by the keywords of `Instance`, where the table has them."""
        found = {kind: self.only(kind) for kind in JOB_FIGURES}
        releases, dues, weights = (self.column(index, rows) for index in found.values())
        values = (*quantities.moments(releases, dues), quantities.weights(weights))
        figures = {}
        for (kind, index), figure in zip(found.items(), values, strict=True):
            if index is not None:
                figures[JOB_FIGURES[kind]] = figure
                self._note_figure(kind, index)
        return figures

    def _note_figure(self, kind: Role, column: int) -> None:
        if not key(self.headings[column]).startswith(kind.name.lower()):
            self.notes.add(f"{self.title(column)} was read as {_MEANINGS[kind]}.")
        cells = list(filter(None, self.body.column(column)))
        padded = any(re.fullmatch(r"\d+\.\d0|0\d+", cell) for cell in cells)
        if kind is not Role.WEIGHT and padded and all(map(_CLOCK_WITHOUT_COLON.fullmatch, cells)):
            self.notes.doubt(f"{self.title(column)} was read as plain numbers. Write times of day as 8:20.")


def unique_names(names: Sequence[str], kind: str, notes: Notes) -> list[str]:
    """Names that `Instance` accepts. `kind` is "Job" or "Center"."""
    cleaned = [clean_name(name) for name in names]
    taken, used, copies = set(cleaned), set(), dict.fromkeys(cleaned, 1)
    for number, given in enumerate(cleaned):
        name = base = given[:MAX_NAME_LENGTH].rstrip() or f"{kind} {number + 1}"
        while name in used or (name != given and name in taken):
            copies[given] += 1
            name = f"{base[: MAX_NAME_LENGTH - 10]} ({copies[given]})"
        if not given:
            notes.doubt(f"A {kind.lower()} with no name was given one: {{}}.", quoted(name))
        elif len(given) > MAX_NAME_LENGTH:
            notes.add(f"Names were cut to {MAX_NAME_LENGTH} characters: {{}}.", quoted(name))
        elif name != given:
            notes.doubt(f"A repeated {kind.lower()} name was made unique: {{}}.", quoted(name))
        used.add(name)
        cleaned[number] = name
    return cleaned
