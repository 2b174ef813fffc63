"""JSON text to values and back, with the type checks that a file from anywhere needs."""

import json
import math
import re
from collections.abc import Mapping
from dataclasses import is_dataclass
from datetime import datetime
from typing import Any, TypeVar, get_args, get_origin

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted

_Kind = TypeVar("_Kind", str, bool, int, list[Any], dict[str, Any])
_KINDS = {str: "text", bool: "true or false", int: "a whole number", list: "a list", dict: "an object"}
_LARGEST = 2**63 - 1
_MOST_PARTS = 3_000_000


def is_json(text: str) -> bool:
    """Also under a comment or a code fence, so that these are refused as JSON and not as a table."""
    return re.match(r'\s*(?:(?://|```).*\n\s*)?(?:\{\s*["}]|\[\s*[\[{]|[\[{]\s*$)', text) is not None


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


def json_bytes(value: Any) -> bytes:
    return f"{json_text(value)}\n".encode(errors="backslashreplace")


def encoded(value: Any) -> Any:
    """In the types of JSON. A named tuple becomes a list, and a dataclass an object."""
    if isinstance(value, str | int | float | None):
        return value
    if isinstance(value, np.ndarray):
        return encoded(value.tolist()) if value.dtype == object else value.tolist()
    if isinstance(value, tuple | list | frozenset):
        return list(map(encoded, sorted(value) if isinstance(value, frozenset) else value))
    if isinstance(value, datetime):
        return value.isoformat()
    items = (value if isinstance(value, Mapping) else vars(value)).items()
    return {key: encoded(item) for key, item in items}


def decoded(value: Any, kind: Any, place: str) -> Any:
    """The reverse of `encoded`, checked against the annotation `kind`. `object` is any single value."""
    if kind is float or (kind is object and type(value) is float):
        return expect_number(value, place)
    if kind in _KINDS:
        return expect(value, kind, place)
    if kind is object:
        if isinstance(value, list | dict):
            raise InputError("the list is nested too deeply.", place)
        return value
    if kind is datetime:
        try:
            return datetime.fromisoformat(value)
        except (TypeError, ValueError):
            raise InputError(f"expected a date and a time, not {_shown(value)}.", place) from None
    origin, parts = get_origin(kind), get_args(kind) or tuple(kind.__annotations__.values())
    if is_dataclass(kind):
        entry, fields = expect(value, dict, place), kind.__annotations__.items()
        return kind(*(decoded(entry.get(key), part, f"{place}, {key}") for key, part in fields))  # type: ignore[operator]
    if origin in (dict, Mapping):
        return {key: decoded(item, parts[1], place) for key, item in expect(value, dict, place).items()}
    items = expect(value, list, place)
    if origin in (list, frozenset) or parts[-1] is ...:
        return origin(decoded(item, parts[0], place) for item in items)
    if len(items) != len(parts):
        raise InputError(f"expected a list of {len(parts)} values, not {len(items)}.", place)
    cells = [decoded(item, part, place) for item, part in zip(items, parts, strict=True)]
    return tuple(cells) if origin else kind(*cells)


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
