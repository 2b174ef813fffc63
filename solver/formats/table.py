"""A framed table's columns: which holds the names, which the job's own figures, and which to leave out."""

import re
from collections.abc import Sequence
from typing import Any

from solver.formats.cells import is_broken, is_nothing, is_text, is_value
from solver.formats.frame import Frame, are_alike, counts_up
from solver.formats.quantities import Column, Quantities
from solver.formats.reading import Notes, Options, quoted
from solver.formats.words import Role, key, role, unit_mentioned
from solver.model.clock import SECONDS_PER_UNIT, Clock
from solver.model.errors import InputError
from solver.model.limits import MAX_NAME_LENGTH
from solver.model.names import clean_name

JOB_FIGURES = {Role.RELEASE: "releases", Role.DUE: "dues", Role.WEIGHT: "weights"}
_MISTYPED = re.compile(r"[+-]?[\d.,:]*\d[\d.,:]*\D{0,2}\d*|\D\d+\.?\d*")


class Table:
    """The body of a frame, with a heading and a role for each column."""

    def __init__(self, frame: Frame, notes: Notes) -> None:
        self.frame, self.notes = frame, notes
        grid = frame.grid
        self.headings = grid.rows[0] if frame.header else [""] * grid.width
        self.body = grid.with_rows(range(frame.header, len(grid.rows)))
        self.roles = [role(heading) for heading in self.headings]
        self.names: int | None = None

    def columns(self, *roles: Role) -> list[int]:
        return [index for index, each in enumerate(self.roles) if each in roles and index != self.names]

    def label(self, row: int) -> str:
        return "" if self.names is None else self.body.rows[row][self.names]

    def title(self, column: int) -> str:
        return quoted(self.headings[column]) if self.headings[column] else self.body.column_name(column)

    def unit(self, column: int) -> str | None:
        return self.frame.units.get(self.body.column_numbers[column]) or unit_mentioned(self.headings[column])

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
        keyed = self.columns(Role.JOB) + self.columns(Role.SERIAL)
        if options.names is False:
            return
        first = 1 if self.roles[0] is Role.SERIAL and self.body.width > 2 and self.roles[1] is None else 0
        wordy = next((column for column in (*keyed, first) if self.is_wordy(column)), None)
        if wordy is not None and self.roles[wordy] not in JOB_FIGURES:
            self.names = wordy
        elif keyed or options.names or (self.frame.header and not self.headings[0]):
            self.names = keyed[0] if keyed else 0
        elif self.body.width > 1 and self.roles[0] not in JOB_FIGURES:
            self._weigh_first_column()

    def _weigh_first_column(self) -> None:
        cells = self.body.column(0)
        words = [cell for cell in cells if is_text(cell) and not _MISTYPED.fullmatch(cell)]
        numbers = [cell for cell in cells if not role(cell)]
        numbered = counts_up(numbers) and len(numbers) > (1 if numbers[0].startswith("10") else 2)
        if words and (
            all(map(role, words)) or (self.frame.header and 2 * len(words) == len(cells) and self.roles[0])
        ):
            self.names = 0
        elif numbered and self.frame.header and not are_alike(*self.headings[:2]):
            self.names = 0
            self.notes.doubt(f"{self.title(0)} counts upwards, so it was read as the jobs' names.")
        elif numbered and int(numbers[0]) < 2:
            self.notes.doubt("The first column counts upwards, but was read as times.")
        elif self.frame.header:
            self.notes.add(f"The jobs have no names: {self.title(0)} was read as a center.")

    def holds_no_times(self, column: int) -> bool:
        """Whether it holds remarks. A lone word, or one like `4O`, is more likely a slip to be pointed out."""
        cells = [cell for cell in self.body.column(column) if not is_nothing(cell)]
        if any(is_value(cell) or is_broken(cell) for cell in cells):
            return False
        words = [cell for cell in cells if not _MISTYPED.fullmatch(cell)]
        return len(words) > 1 or (self.frame.header and not self.headings[column] and words == cells)

    def quantities(self, timed: Sequence[int], decimal: str | None, options: Options) -> Quantities:
        """The unit is the table's own or the caller's, else the smallest that a heading gives."""
        settings = self.frame.settings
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
        release, due, weight = (self.column(index, rows) for index in found.values())
        figures = {}
        for (kind, index), values in zip(
            found.items(), (*quantities.moments(release, due), quantities.weights(weight)), strict=True
        ):
            if index is None:
                continue
            figures[JOB_FIGURES[kind]] = values
            if not key(self.headings[index]).startswith(kind.name.lower()):
                meaning = (
                    "weights: a larger number counts for more"
                    if kind is Role.WEIGHT
                    else f"{kind.name.lower()} times"
                )
                self.notes.add(f"{self.title(index)} was read as {meaning}.")
        for index, column in ((found[Role.RELEASE], release), (found[Role.DUE], due)):
            cells = list(filter(None, column.cells))
            if (
                index is not None
                and cells
                and all(re.fullmatch(r"[012]?\d\.[0-5]\d|(0[5-9]|1\d)[0-5]\d", cell) for cell in cells)
                and any(re.fullmatch(r".*\.\d0|0\d+", cell) for cell in cells)
            ):
                self.notes.doubt(
                    f"{self.title(index)} was read as plain numbers. Write times of day as 8:20."
                )
        return figures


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
