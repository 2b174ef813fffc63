"""Arguments that must be lists."""

from collections.abc import Mapping
from typing import Any

from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of


def listed(values: Any, place: str) -> list[Any]:
    if not isinstance(values, str | bytes | Mapping):
        try:
            return list(values)
        except TypeError:
            pass
    raise InputError(f"expected a list, not {values!r:.40}.", place)


def one_each(values: Any, place: str, count: int, owner: str) -> list[Any]:
    entries = listed(values, place)
    if len(entries) != count:
        raise InputError(f"{count_of(len(entries), 'value')} for {count_of(count, owner)}.", place)
    return entries
