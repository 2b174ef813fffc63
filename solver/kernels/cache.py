"""Where a module's compiled kernels are kept: a folder named after all that goes into them.

numba's own cache misses an edit to a helper in another file, so the name has to cover those too.
"""

import contextlib
import hashlib
import importlib.util
import os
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
_IMPORT = re.compile(rb"^from (solver\.[\w.]+) import (\([^)]*|.*)", re.MULTILINE)
_JIT = "solver.kernels.jit"
_ARRAY_TYPES = "solver.model.base.ticks"
_WITH_KERNELS = ("solver.algorithms", "solver.bounds", "solver.kernels")
# Nothing is compiled from these. Through the shop, a kernel's name would cover most of the model.
_NEVER_COMPILED = (
    "solver.model.shop.instance",
    "solver.model.base.numbers",
    "solver.kernels.cache",
    "solver.kernels.checksums",
)
_SETTINGS = ("BOUNDSCHECK", "DISABLE_JIT", "CPU_NAME", "CPU_FEATURES", "ENABLE_AVX", "OPT")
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
    for name in sorted(sources(module)):
        digest.update(_source(name))
    return cache_root() / "kernels" / f"{module.removeprefix('solver.')}-{digest.hexdigest()[:16]}"


@cache
def sources(module: str) -> frozenset[str]:
    """The modules that a module's compiled code may come from, by top-level `from` lines.

    These are all that it imports from the packages with kernels, directly or not. The model's count where a
    module that uses the decorators imports them, and with them what they import in turn.
    """
    found: set[str] = set()
    waiting = [module, _ARRAY_TYPES]
    while waiting:
        name = waiting.pop()
        if name not in found and name not in _NEVER_COMPILED:
            found.add(name)
            into_model = name.startswith("solver.model") or _JIT in _imports(name)
            packages = (*_WITH_KERNELS, "solver.model") if into_model else _WITH_KERNELS
            waiting += (other for other in _imports(name) if other.startswith(packages))
    return frozenset(found)


def kernel_modules(module: str) -> list[str]:
    """Those of its sources that use the decorators."""
    return sorted(name for name in sources(module) if _JIT in _imports(name))


@cache
def source_file(module: str) -> Path | None:
    """None for a name that is no module of ours."""
    *packages, name = module.split(".")
    folder = _PACKAGE_ROOT.joinpath(*packages)
    # Module names are in lower case. Where file names ignore case, the class `Ticks` would find ticks.py.
    paths = (folder / f"{name}.py", folder / name / "__init__.py") if name.islower() else ()
    return next((path for path in paths if path.is_file()), None)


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
    settings = [os.environ.get(f"NUMBA_{name}") for name in _SETTINGS]
    return repr((sys.version, _processor(), ascii(_PACKAGE_ROOT), installed, settings))


def _processor() -> tuple[str, ...]:
    """As numba tells processors apart. Computers that share a home folder must not share machine code."""
    from llvmlite import binding

    try:
        features = binding.get_host_cpu_features().flatten()
    except RuntimeError:
        features = ""
    return binding.get_process_triple(), binding.get_host_cpu_name(), features


@cache
def _source(module: str) -> bytes:
    path = source_file(module)
    return path.read_bytes() if path else b""


@cache
def _imports(module: str) -> frozenset[str]:
    names: list[str] = []
    for package, parts in _IMPORT.findall(_source(module)):
        names.append(package.decode())
        if (path := source_file(package.decode())) and path.stem == "__init__":
            names += (f"{package.decode()}.{part}" for part in re.findall(r"\w+", parts.decode()))
    return frozenset(filter(source_file, names))
