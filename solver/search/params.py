"""Parameters of a method: declared once on a dataclass, then described, parsed and checked from that."""

import dataclasses
import math
from collections.abc import Mapping, Sequence
from configparser import ConfigParser
from numbers import Real
from typing import Any, TypeVar

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.numbers import format_number

Value = bool | int | float | str
_Value = TypeVar("_Value", bool, int, float, str)
_Params = TypeVar("_Params")

_TRUTH = ConfigParser.BOOLEAN_STATES  # true, yes, on and 1, and their opposites


@dataclasses.dataclass(frozen=True)
class NoParams:
    """For a method with nothing to set."""


@dataclasses.dataclass(frozen=True)
class Parameter:
    """One setting. Its type is that of its default; numbers have a range, and text has choices."""

    name: str
    label: str
    help: str
    default: Value
    low: float
    high: float
    choices: tuple[str, ...]

    @property
    def allowed(self) -> str:
        if isinstance(self.default, bool):
            return "true or false"
        if isinstance(self.default, str):
            return f"one of {', '.join(self.choices)}"
        kind = "a whole number" if isinstance(self.default, int) else "a number"
        return f"{kind} from {format_number(self.low)} to {format_number(self.high)}"

    def parse(self, given: object) -> Value:
        """Takes the value itself, or its text as typed on a command line."""
        text = str(given).strip().lower()
        if isinstance(self.default, bool):
            if text in _TRUTH:
                return _TRUTH[text]
        elif isinstance(self.default, str):
            for choice in self.choices:
                if choice.lower() == text:
                    return choice
        elif isinstance(given, Real | str) and not isinstance(given, bool | np.bool_):
            try:
                number = float(given)
            except (ValueError, OverflowError):
                number = math.nan
            if self.low <= number <= self.high and (isinstance(self.default, float) or number.is_integer()):
                return type(self.default)(number)
        raise InputError(f"Parameter {self.name}: {given!r} is not {self.allowed}.")


def param(
    default: _Value,
    label: str,
    help: str,
    *,
    low: float = 0,
    high: float = 10**9,
    choices: Sequence[str] = (),
) -> _Value:
    """A field of a method's parameter dataclass."""
    metadata = {"label": label, "help": help, "low": low, "high": high, "choices": tuple(choices)}
    return dataclasses.field(default=default, metadata=metadata)


def describe(params: Any) -> tuple[Parameter, ...]:
    fields: Any = dataclasses.fields(params)
    return tuple(Parameter(field.name, default=field.default, **field.metadata) for field in fields)


def parse(params: type[_Params], given: Mapping[str, object], method: str) -> _Params:
    known = {parameter.name: parameter for parameter in describe(params)}
    values = {}
    for key, value in given.items():
        name = str(key).replace("-", "_")
        if name not in known:
            offer = f"It has {', '.join(known)}." if known else "It has none."
            raise InputError(f"{method} has no parameter {key!r}. {offer}")
        values[name] = known[name].parse(value)
    return params(**values)
