"""The exceptions for bad input, and the place that they blame."""

from collections.abc import Sequence
from typing import Self


class Place(str):
    """A place among a shop's arguments. As text, it is what a message calls that place.

    `field` names the argument, `row` counts its rules from 0, and `column` names a part of that rule.
    `label` is for someone who never sees the arguments, and is empty where the cause says enough.
    """

    field: str
    label: str
    job_index: int | None
    center_index: int | None
    row: int | None
    column: str | None

    def __new__(
        cls,
        text: str,
        field: str | None = None,
        *,
        label: str | None = None,
        job: int | None = None,
        center: int | None = None,
        row: int | None = None,
        column: str | None = None,
    ) -> Self:
        place = super().__new__(cls, text)
        place.field, place.label = field or text, text if label is None else label
        place.job_index, place.center_index, place.row, place.column = job, center, row, column
        return place


def in_column(place: str, column: str) -> str:
    """One part of the rule at `place`."""
    text = f"{place}, {column}"
    if not isinstance(place, Place):
        return text
    return Place(text, place.field, label=place.label, row=place.row, column=column)


class InputError(ValueError):
    """Something the user gave cannot be used. The text names the place and the cause."""

    def __init__(self, cause: str = "", place: str = "") -> None:
        super().__init__(f"{place}: {cause}" if place else cause)
        self.cause, self.place = cause, place

    def inside(self, source: str) -> None:
        """Name the file, or whatever else held the input, before the place."""
        self.place = f"{source}: {self.place}" if self.place else source
        self.args = (f"{self.place}: {self.cause}",)

    @property
    def plain(self) -> str:
        """The text without the name of an argument, for the window."""
        if not isinstance(self.place, Place):
            return str(self)
        label = self.place.label
        return f"{label}: {self.cause}" if label else self.cause[:1].upper() + self.cause[1:]


class TooLong(InputError):
    """An operation fits no open stretch of its center, at which work may not pause."""


class BrokenPin(InputError):
    """A pin cannot be kept. `cells` has the job and the center of each that is involved."""

    def __init__(self, cause: str, cells: Sequence[tuple[int, int]] = (), place: str = "") -> None:
        super().__init__(cause, place)
        self.cells = cells


class Infeasible(BrokenPin):
    """No schedule was found that keeps every pin. Where `proved`, there is none."""

    def __init__(
        self, text: str, proved: bool = False, cells: Sequence[tuple[int, int]] = (), place: str = ""
    ) -> None:
        super().__init__(text, cells, place)
        self.proved = proved


PINS = Place("pins", label="")
