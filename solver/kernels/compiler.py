"""Compiles kernels in a child process, since compiling holds the GIL and cannot be interrupted.

Importing an engine compiles its kernels or loads them from the cache, so the child only has to import it.
"""

import atexit
import gc
import importlib
import os
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable
from pathlib import Path

from solver.kernels.cache import CACHE_VARIABLE, cache_root, kernel_modules, remove_stale
from solver.kernels.checksums import is_ready, mark_ready
from solver.kernels.cores import core_count

_POLL_SECONDS = 0.02
# numba colours thousands of error messages that it never shows.
_NO_COLOURS = {"NUMBA_DISABLE_ERROR_MESSAGE_HIGHLIGHTING": "1"}
_lock = threading.Lock()
_children: dict[str, subprocess.Popen[bytes]] = {}
_claims: Counter[str] = Counter()  # how many urgent calls wait for each module


def is_compiled(module: str) -> bool:
    return module in sys.modules or not kernel_modules(module) or is_ready(module)


def compile_modules(
    modules: Iterable[str], cancelled: Callable[[], bool] = lambda: False, *, urgent: bool = True
) -> bool:
    """Wait until the modules are compiled; False if cancelled first. Safe from several threads at once.

    There is a child per core at most. A child that no `urgent` call waits for is ended to make room for an
    urgent one, and goes on later from its last finished kernel. A cancelled call's children work on. If a
    child fails, the import in this process will compile the module again and raise the real error.
    """
    waiting = [module for module in modules if not is_compiled(module)]
    claims = Counter(waiting if urgent else ())
    with _lock:
        _claims.update(claims)
        for module in waiting:
            # An earlier child was killed, or what it made has been damaged since.
            if module in _children and _children[module].poll() is not None:
                del _children[module]
    try:
        while waiting := [module for module in waiting if not _child_ended(module)]:
            if cancelled():
                return False
            time.sleep(_POLL_SECONDS)
    finally:
        with _lock:
            _claims.subtract(claims)
    return not cancelled()


def _child_ended(module: str) -> bool:
    with _lock:
        if module not in _children:
            if not _make_room(module):
                return False
            try:
                _children[module] = _spawn(module)
            except OSError:
                return True
        return _children[module].poll() is not None


def _make_room(module: str) -> bool:
    running = [name for name, child in _children.items() if child.poll() is None]
    if len(running) < core_count():
        return True
    spare = [name for name in running if not _claims[name]]
    if not (spare and _claims[module]):
        return False
    _end(_children.pop(spare[-1]))
    return True


def _end(child: subprocess.Popen[bytes]) -> None:
    child.kill()
    child.wait()


def _spawn(module: str) -> subprocess.Popen[bytes]:
    path = [str(Path(__file__).resolve().parents[2]), *filter(None, sys.path)]
    return subprocess.Popen(
        [sys.executable, "-P", "-m", __name__, module],
        env={
            **os.environ,
            **_NO_COLOURS,
            CACHE_VARIABLE: str(cache_root()),
            "PYTHONPATH": os.pathsep.join(path),
        },
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )


@atexit.register
def _end_children() -> None:
    for child in _children.values():
        _end(child)


def compile_here(module: str) -> None:
    importlib.import_module(module)
    mark_ready(module)
    for name in {module, *kernel_modules(module)}:
        remove_stale(name)


if __name__ == "__main__":
    # A search may be waiting. Neither collecting nor taking numba apart is worth its time here.
    gc.disable()
    compile_here(sys.argv[1])
    os._exit(0)
