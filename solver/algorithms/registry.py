"""Finds the methods: every folder here whose `__init__` defines `ALGORITHM`."""

import importlib
import pkgutil
from functools import cache
from pathlib import Path

from solver.algorithms.entry import Algorithm
from solver.model.errors import InputError


@cache
def algorithms() -> tuple[Algorithm, ...]:
    folders = [module.name for module in pkgutil.iter_modules([str(Path(__file__).parent)]) if module.ispkg]
    packages = [importlib.import_module(f"solver.algorithms.{folder}") for folder in folders]
    entries = [package.ALGORITHM for package in packages if hasattr(package, "ALGORITHM")]
    return tuple(sorted(entries, key=lambda entry: entry.position))


def algorithm_named(name: object) -> Algorithm:
    for entry in algorithms():
        if entry.name == name:
            return entry
    known = ", ".join(entry.name for entry in algorithms())
    raise InputError(f"Unknown algorithm {name!r}. Choose from {known}.")
