"""Where a module's compiled kernels are kept: a folder named after all the source that goes into them.

numba's own cache misses an edit to a helper in another file, so the name has to cover those too.
"""

import contextlib
import hashlib
import importlib.util
import os
import platform
import re
import shutil
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import platformdirs

CACHE_VARIABLE = "OPENSHOP_CACHE"

_PACKAGE_ROOT = Path(__file__).resolve().parents[2]
_IMPORT = re.compile(
    rb"^from (solver\.(?:algorithms|bounds|kernels)[\w.]*) import (\([^)]*|.*)", re.MULTILINE
)
_ALWAYS = "solver.model.ticks"
_STALE_SECONDS = 7 * 86400


@cache
def cache_root() -> Path:
    """The user's cache folder or, where that cannot be written, one that lasts as long as the process."""
    root = Path(os.environ.get(CACHE_VARIABLE) or platformdirs.user_cache_dir("openshop", appauthor=False))
    try:
        root.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=root).close()
    except OSError:
        return Path(_scratch().name)
    return root


@cache
def _scratch() -> tempfile.TemporaryDirectory[str]:
    return tempfile.TemporaryDirectory(prefix="openshop-", ignore_cleanup_errors=True)


@cache
def kernel_folder(module: str) -> Path:
    digest = hashlib.sha256(_toolchain().encode())
    for name in sorted(_sources(module) | {_ALWAYS}):
        digest.update(_source(name))
    return cache_root() / "kernels" / f"{module.removeprefix('solver.')}-{digest.hexdigest()[:16]}"


def has_kernels(module: str) -> bool:
    return "solver.kernels.jit" in _sources(module)


def remove_stale(module: str) -> None:
    """Delete what older versions of a module left. Recent folders may belong to another installation."""
    current = kernel_folder(module)
    for folder in current.parent.glob(f"{current.name.rpartition('-')[0]}-*"):
        with contextlib.suppress(OSError):
            if folder != current and time.time() - folder.stat().st_mtime > _STALE_SECONDS:
                shutil.rmtree(folder)


@cache
def _toolchain() -> str:
    numba = importlib.util.find_spec("numba")
    installed = Path(numba.origin).stat().st_mtime if numba and numba.origin else None
    settings = [os.environ.get(name) for name in ("NUMBA_BOUNDSCHECK", "NUMBA_DISABLE_JIT")]
    return repr((sys.version, platform.machine(), ascii(_PACKAGE_ROOT), installed, settings))


@cache
def _source(module: str) -> bytes:
    """Empty for a name that is no module of ours."""
    base = _PACKAGE_ROOT.joinpath(*module.split("."))
    paths = [path for path in (base.with_suffix(".py"), base / "__init__.py") if path.is_file()]
    return paths[0].read_bytes() if paths else b""


@cache
def _sources(module: str) -> frozenset[str]:
    """The module and all that it imports from the packages with compiled code, directly or not."""
    found: set[str] = set()
    waiting = [module]
    while waiting:
        name = waiting.pop()
        if name not in found and _source(name):
            found.add(name)
            for package, names in _IMPORT.findall(_source(name)):
                waiting.append(package.decode())
                waiting += (f"{package.decode()}.{part}" for part in re.findall(r"\w+", names.decode()))
    return frozenset(found)
