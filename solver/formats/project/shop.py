"""A shop as a JSON object, whose keys are the shop's fields."""

from typing import Any

from solver.formats.files.json_values import encoded, expect
from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted
from solver.model.shop.fields import Field
from solver.model.shop.instance import Instance

# The deepest field is that of the times: rows of cells, of which each may be a list.
_MAX_DEPTH = 3
# The fields of version 1 are written even where they are blank.
_ALWAYS: tuple[Field[Any], ...] = (
    Instance.name,
    Instance.time_unit,
    Instance.start_time,
    Instance.job_names,
    Instance.center_names,
    Instance.machines,
    Instance.releases,
    Instance.dues,
    Instance.weights,
    Instance.times,
)


def shop_json(shop: Instance) -> dict[str, Any]:
    return {field.name: encoded(field.argument(shop)) for field in (*_ALWAYS, *shop.contents)}


def fits_version_1(shop: Instance) -> bool:
    """Version 2 adds the rules, the start date and times in whole seconds. It changes nothing else."""
    plain = not shop.unequal_times and set(shop.contents) <= set(_ALWAYS)
    return plain and (shop.tick * 1000).denominator == 1


def shop_from_json(value: Any, place: str) -> Instance:
    entry = expect(value, dict, place)
    if unknown := entry.keys() - {field.name for field in Instance.fields()}:
        raise InputError(f"{place}: {quoted(min(unknown))} is no part of a shop.")
    expect(entry.get("times"), list, f"{place}, times")
    for key, item in entry.items():
        _check_depth(item, _MAX_DEPTH, f"{place}, {key}")
    return Instance(**entry)


def _check_depth(value: Any, depth: int, place: str) -> None:
    if isinstance(value, dict) or (isinstance(value, list) and depth == 0):
        raise InputError(f"{place}: the list is nested too deeply.")
    if isinstance(value, list) and not {list, dict}.isdisjoint(map(type, value)):
        for item in value:
            _check_depth(item, depth - 1, place)
