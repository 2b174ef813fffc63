"""The exceptions for bad input."""

from collections.abc import Sequence


class InputError(ValueError):
    """Something the user gave cannot be used. The text names the place and the cause."""


class TooLong(InputError):
    """An operation fits no open stretch of its center, at which work may not pause."""


class BrokenPin(InputError):
    """A pin cannot be kept. `cells` has the job and the center of each that is involved."""

    def __init__(self, text: str, cells: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__(text)
        self.cells = cells


class Infeasible(BrokenPin):
    """No schedule was found that keeps every pin. Where `proved`, there is none."""

    def __init__(self, text: str, proved: bool = False, cells: Sequence[tuple[int, int]] = ()) -> None:
        super().__init__(text, cells)
        self.proved = proved
