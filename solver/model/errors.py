"""The exceptions for bad input."""


class InputError(ValueError):
    """Something the user gave cannot be used. The text names the place and the cause."""


class TooLong(InputError):
    """An operation fits no open stretch of its center, at which work may not pause."""


class Infeasible(InputError):
    """No schedule was found that keeps every pin. Where `proved`, there is none."""

    def __init__(self, text: str, proved: bool = False) -> None:
        super().__init__(text)
        self.proved = proved
