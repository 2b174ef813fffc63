"""Finds the methods: every folder below this one whose `__init__` defines `ALGORITHM`."""

import importlib
import pkgutil
from functools import cache

from solver.model.base.errors import InputError
from solver.search.entry import Algorithm


@cache
def algorithms() -> tuple[Algorithm, ...]:
    modules = pkgutil.walk_packages(importlib.import_module(__package__).__path__, f"{__package__}.")
    packages = [importlib.import_module(module.name) for module in modules if module.ispkg]
    entries = [package.ALGORITHM for package in packages if hasattr(package, "ALGORITHM")]
    return tuple(sorted(entries, key=lambda entry: entry.position))


def algorithm_named(name: object) -> Algorithm:
    for entry in algorithms():
        if entry.name == name:
            return entry
    known = ", ".join(entry.name for entry in algorithms())
    raise InputError(f"Unknown algorithm {name!r}. Choose from {known}.")
