"""JSON text to values and back, with the type checks that a file from anywhere needs."""

import json
import math
import re
from typing import Any, TypeVar

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted

_Kind = TypeVar("_Kind", str, bool, int, list[Any], dict[str, Any])
_KINDS = {str: "text", bool: "true or false", int: "a whole number", list: "a list", dict: "an object"}
_LARGEST = 2**63 - 1
_MOST_PARTS = 3_000_000


def is_json(text: str) -> bool:
    return re.match(r'\s*(?:\{\s*["}]|\[\s*[\[{]|[\[{]\s*$)', text) is not None


def parse_json(text: str) -> Any:
    if text.count("[") + text.count("{") > _MOST_PARTS:
        raise InputError(f"The JSON has too many parts; the limit is {_MOST_PARTS:,} lists and objects.")
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(f"Line {error.lineno}, column {error.colno}: damaged JSON ({error.msg}).") from None
    except RecursionError:
        raise InputError("The JSON is nested too deeply.") from None
    except ValueError:
        raise InputError("The JSON holds a number that is too large.") from None


def json_text(value: Any, indent: str = "") -> str:
    """Indented, but with each innermost list, and each flat object in a list, on one line."""
    inner = indent + "  "
    if isinstance(value, dict) and value:
        lines = [f"{inner}{_line(key)}: {json_text(item, inner)}" for key, item in value.items()]
        return "{\n" + ",\n".join(lines) + f"\n{indent}}}"
    if isinstance(value, list) and value and isinstance(value[0], list | dict):
        lines = [inner + (json_text(item, inner) if _is_nested(item) else _line(item)) for item in value]
        return "[\n" + ",\n".join(lines) + f"\n{indent}]"
    return _line(value)


def expect(value: Any, kind: type[_Kind], place: str) -> _Kind:
    if type(value) is not kind or (type(value) is int and abs(value) > _LARGEST):
        raise InputError(f"{place}: expected {_KINDS[kind]}, not {_shown(value)}.")
    return value


def expect_number(value: Any, place: str) -> Number:
    if type(value) not in (int, float) or abs(value) > _LARGEST * 10**6 or math.isnan(value):
        raise InputError(f"{place}: expected a number, not {_shown(value)}.")
    number: Number = value
    return number


def _is_nested(value: Any) -> bool:
    return isinstance(value, dict) and any(isinstance(item, list | dict) for item in value.values())


def _line(value: Any) -> str:
    return json.dumps(value, ensure_ascii=False, allow_nan=False)


def _shown(value: Any) -> str:
    if isinstance(value, list | dict):
        return _KINDS[type(value)]
    return "nothing" if value is None else quoted(str(value))
