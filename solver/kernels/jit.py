"""The decorators of compiled code.

None lets a function allocate. That switches numba's reference counting off, which would otherwise cost
more than the work in small steps, and it holds kernels to their rule: Python makes the arrays, once.
"""

import inspect
import threading
from collections.abc import Callable
from typing import Annotated, Any, TypeVar, cast, get_args, get_origin, get_type_hints

import numba
import numpy as np
from numba import types
from numba.extending import register_jitable

from solver.kernels import checksums
from solver.kernels.cache import kernel_folder

_Function = TypeVar("_Function", bound=Callable[..., Any])
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}
_SCALARS = {bool: types.boolean, int: types.int64, float: types.float64}
_cache_setting = threading.Lock()

# Casts. An unsigned index spares the check for negative ones; mixed with signed 64-bit numbers in a sum or
# a branch, an unsigned 64-bit number turns into a float, so cast back before doing that.
signed = cast(Callable[[Any], int], np.int64)
unsigned = cast(Callable[[Any], int], np.uint64)


def kernel(function: _Function) -> _Function:
    """An entry point from Python, which releases the GIL.

    It is compiled on import for exactly its annotated types, so nothing is left to compile during a search.
    """
    hints = get_type_hints(function, include_extras=True)
    signature = tuple(_numba_type(hints[name]) for name in inspect.signature(function).parameters)
    with _cache_setting:
        usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(kernel_folder(function.__module__))
        try:
            compiled = numba.njit(cache=True, nogil=True, **_OPTIONS)(function)
        finally:
            numba.config.CACHE_DIR = usual
    if not numba.config.DISABLE_JIT:
        _load_or_compile(compiled, signature)
    return cast(_Function, compiled)


def step(function: _Function) -> _Function:
    """A part of a kernel, inlined where it is used. Called from Python, it runs as plain Python."""
    return cast(_Function, register_jitable(forceinline=True, **_OPTIONS)(function))


def routine(function: _Function) -> _Function:
    """Like `step`, but not inlined: for a large part with several callers, which then compiles only once."""
    return cast(_Function, register_jitable(**_OPTIONS)(function))


def _load_or_compile(compiled: Any, signature: tuple[Any, ...]) -> None:
    name = (compiled.py_func.__module__, compiled.py_func.__name__)
    if not checksums.is_whole(*name):
        checksums.discard(*name)
    try:
        compiled.compile(signature)
    except OSError:
        # A full disk: the kernel works, though it cannot be kept.
        if not compiled.signatures:
            raise
    compiled.disable_compile()
    if compiled.stats.cache_misses:
        checksums.record(*name)


def _numba_type(hint: Any) -> Any:
    if hint in _SCALARS:
        return _SCALARS[hint]
    if get_origin(hint) is Annotated:
        dtype, dimensions, writable = get_args(hint)[1]
        return types.Array(getattr(types, dtype), dimensions, "C", readonly=not writable)
    fields = get_type_hints(hint, include_extras=True).values()
    return types.BaseTuple.from_types([_numba_type(field) for field in fields], hint)
