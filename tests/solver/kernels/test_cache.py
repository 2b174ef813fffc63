"""The name of a kernel's folder covers every file that its code comes from."""

import ast
import importlib
import inspect
from functools import cache
from pathlib import Path
from typing import get_type_hints

import pytest

import solver
from solver.kernels.cache import kernel_modules, source_file, sources

ROOT = Path(solver.__file__).parents[1]
MODULES = [".".join(path.relative_to(ROOT).with_suffix("").parts) for path in ROOT.glob("solver/**/*.py")]
WITH_KERNELS = sorted(name for name in MODULES if "@kernel\n" in source_file(name).read_text("utf-8"))


def origins(thing, seen):
    """The modules of the functions, named tuples and imported constants that compiling `thing` reaches."""
    thing = getattr(thing, "py_func", thing)
    if id(thing) in seen or not str(getattr(thing, "__module__", "")).startswith("solver."):
        return
    seen.add(id(thing))
    yield thing.__module__
    if inspect.isfunction(thing) or hasattr(thing, "_fields"):
        for hint in get_type_hints(thing).values():
            yield from origins(hint, seen)
    if inspect.isfunction(thing):
        for name in set(thing.__code__.co_names) & set(thing.__globals__):
            yield from imported_from(thing.__module__, name)
            yield from origins(used := thing.__globals__[name], seen)
            if inspect.ismodule(used) and used.__name__.startswith("solver."):
                yield used.__name__
                for attribute in thing.__code__.co_names:
                    yield from imported_from(used.__name__, attribute)
                    yield from origins(getattr(used, attribute, None), seen)


@cache
def statements(module):
    return ast.parse(source_file(module).read_bytes()).body


def imported_from(module, name):
    for node in statements(module):
        if isinstance(node, ast.ImportFrom) and node.module.startswith("solver."):
            for alias in node.names:
                if (alias.asname or alias.name) == name:
                    yield node.module
                    yield from imported_from(node.module, alias.name)


@pytest.mark.parametrize("module", WITH_KERNELS)
def test_no_kernel_is_compiled_from_a_file_outside_its_hash(module):
    assert module in kernel_modules(module)
    kernels = [
        one
        for one in vars(importlib.import_module(module)).values()
        if hasattr(one, "py_func") and one.py_func.__module__ == module
    ]
    seen = set()
    reached = {origin for kernel in kernels for origin in origins(kernel, seen)}
    assert module in reached
    assert not reached - sources(module)
