"""The role of each column and row of a table. The reader guesses them, and the user may overrule it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import Any, TypeVar

from solver.formats.files.grid import Grid
from solver.formats.files.words import ColumnRole
from solver.model.base.errors import InputError
from solver.model.base.names import folded

# A heading or a row's label, a column's letter, or a number from 1.
Key = str | int


class RowRole(StrEnum):
    HEADINGS = auto()
    JOB = auto()  # or one of its operations
    MACHINES = auto()
    TIMES = auto()  # one for each center, which the jobs only tick
    IGNORE = auto()


LABELS = (ColumnRole.NAME, ColumnRole.ID)  # together they name a job
_Role = TypeVar("_Role", ColumnRole, RowRole)


@dataclass(frozen=True)
class Layout:
    """A table's cells, turned if its rows are centers, and the roles with which they were read.

    Columns and rows go by their numbers in the source. A row with no role holds a setting or a list.
    """

    grid: Grid
    headings: Mapping[int, str] = field(default_factory=dict)
    columns: Mapping[int, ColumnRole] = field(default_factory=dict)
    rows: Mapping[int, RowRole] = field(default_factory=dict)
    doubts: Mapping[int, str] = field(default_factory=dict)  # by column

    def job_cells(self, role: ColumnRole) -> list[str]:
        """In the columns with that role."""
        columns = [
            at for at, number in enumerate(self.grid.column_numbers) if self.columns.get(number) is role
        ]
        rows = zip(self.grid.row_numbers, self.grid.rows, strict=True)
        return [row[at] for number, row in rows if self.rows.get(number) is RowRole.JOB for at in columns]


def rivals_of(role: ColumnRole) -> tuple[ColumnRole, ...]:
    """The roles that give the same figure, this one included."""
    weighing = ColumnRole.WEIGHT, ColumnRole.RANK
    return weighing if role in weighing else (role,)


def lists_operations(roles: Sequence[ColumnRole | None]) -> bool:
    return roles.count(ColumnRole.CENTER) == roles.count(ColumnRole.TIME) > 0


def row_labels(grid: Grid) -> dict[int, str]:
    """Each row's first filled cell."""
    return {n: next(filter(None, row), "") for n, row in zip(grid.row_numbers, grid.rows, strict=True)}


def checked_roles(given: Any, kind: type[_Role], keyword: str) -> dict[Key, _Role]:
    if not isinstance(given, Mapping | None) or not all(isinstance(key, str | int) for key in given or ()):
        raise InputError(
            f"{keyword}: expected a role for each heading or number, such as {{'Age': 'ignore'}}."
        )
    roles = {}
    for key, word in (given or {}).items():
        try:
            roles[key] = kind(str(word).strip().lower())
        except ValueError:
            raise InputError(f"{key}: {word!r} is no role for {keyword}. Use {', '.join(kind)}.") from None
    return roles


def numbers_of(key: Key, labels: Mapping[int, str]) -> list[int]:
    """The columns or rows that a key stands for. A label goes before a letter or a number that it spells."""
    if isinstance(key, str):
        wanted = folded(key)
        if found := [number for number, label in labels.items() if label and folded(label) == wanted]:
            return found
        if not (wanted.isascii() and 0 < len(wanted) < 8):
            return []
        letters = enumerate(reversed(wanted if wanted.isalpha() and len(wanted) < 3 else ""))
        key = int(wanted) if wanted.isdigit() else sum((ord(c) - ord("a") + 1) * 26**at for at, c in letters)
    return [key] if key in labels else []


def numbered(roles: Mapping[Key, _Role], labels: Mapping[int, str]) -> dict[int, _Role]:
    return {number: role for key, role in roles.items() for number in numbers_of(key, labels)}


def key_of(number: int, labels: Mapping[int, str]) -> Key:
    """Its label if that tells it from the others, since a label outlasts a change of place."""
    label = labels.get(number, "")
    return str(label) if label and numbers_of(label, labels) == [number] else number
