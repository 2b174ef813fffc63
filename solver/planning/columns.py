"""The columns of the matrix: centers, their single machines, and the optional figures of each job."""

from enum import StrEnum
from typing import NamedTuple

from solver.model.base.numbers import Number
from solver.model.shop.instance import Instance


class JobField(StrEnum):
    """An optional column of the matrix. Its value names the shop's attribute."""

    RELEASE = "releases"
    DUE = "dues"
    WEIGHT = "weights"

    def heading(self, shop: Instance) -> str:
        return "Arrival" if self is JobField.RELEASE and shop.start_time else self.name.capitalize()

    @property
    def blank(self) -> int | None:
        """What an empty cell stands for."""
        return getattr(Instance, self.value).blank

    def used_by(self, shop: Instance) -> bool:
        return getattr(Instance, self.value) in shop.used_fields


class MachineColumn(NamedTuple):
    """One of the columns into which that of a center opens."""

    center: int
    machine: int


# A center's index, one of its machines, or one of the optional columns.
MatrixColumn = int | MachineColumn | JobField


def center_of(column: MatrixColumn) -> int:
    """-1 for an optional column."""
    return -1 if isinstance(column, JobField) else column if isinstance(column, int) else column.center


def cell_time(shop: Instance, job: int, column: int | MachineColumn) -> Number:
    if isinstance(column, int):
        return shop.times.item(job, column)
    own = shop.unequal_times.get((job, column.center))
    return own[column.machine] if own else shop.times.item(job, column.center)
