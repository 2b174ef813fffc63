"""Finds the methods: every folder below this one whose `__init__` defines `ALGORITHM`."""

import importlib
import pkgutil
from collections.abc import Iterator
from functools import cache
from types import ModuleType

from solver.model.base.errors import InputError
from solver.search.entry import Algorithm


@cache
def algorithms() -> tuple[Algorithm, ...]:
    packages = _packages(importlib.import_module("solver.algorithms"))
    entries = [package.ALGORITHM for package in packages if hasattr(package, "ALGORITHM")]
    return tuple(sorted(entries, key=lambda entry: entry.position))


def _packages(parent: ModuleType) -> Iterator[ModuleType]:
    for module in pkgutil.iter_modules(parent.__path__, f"{parent.__name__}."):
        if module.ispkg:
            yield (package := importlib.import_module(module.name))
            yield from _packages(package)


def algorithm_named(name: object) -> Algorithm:
    for entry in algorithms():
        if entry.name == name:
            return entry
    known = ", ".join(entry.name for entry in algorithms())
    raise InputError(f"Unknown algorithm {name!r}. Choose from {known}.")
