"""Tells whole cache files from damaged ones, without loading them.

numba trusts its files: an empty or cut-off one raises at every start, and a changed byte can crash.
"""

import contextlib
import zlib
from pathlib import Path

from solver.kernels.cache import kernel_folder, kernel_modules, source_file

_SUFFIX = ".sum"


def is_whole(module: str, kernel: str) -> bool:
    """Whether the kernel's index and code are as they were written."""
    try:
        files = _files(module, kernel)
        complete = {file.suffix for file in files} == {".nbi", ".nbc"}
        return complete and _record(module, kernel).read_bytes() == _checksums(files)
    except OSError:
        return False


def record(module: str, kernel: str) -> None:
    with contextlib.suppress(OSError):
        _record(module, kernel).write_bytes(_checksums(_files(module, kernel)))


def discard(module: str, kernel: str) -> None:
    for file in _files(module, kernel):
        with contextlib.suppress(OSError):
            file.unlink()


def mark_ready(module: str) -> None:
    """Note what an import of the module has just left in the cache."""
    with contextlib.suppress(OSError):
        kernel_folder(module).mkdir(parents=True, exist_ok=True)
        (kernel_folder(module) / "ready").write_bytes(_inventory(module))


def is_ready(module: str) -> bool:
    """Whether importing the module would compile nothing."""
    try:
        return (kernel_folder(module) / "ready").read_bytes() == _inventory(module)
    except OSError:
        return False


def _inventory(module: str) -> bytes:
    lines = []
    for name in kernel_modules(module):
        kernels = sorted(file.stem for file in kernel_folder(name).glob(f"*{_SUFFIX}"))
        # Older versions of numba compile again when a file's date changes, as it does with a reinstall.
        date = (path := source_file(name)) and path.stat().st_mtime_ns
        lines.append(f"{name} {date} {[kernel for kernel in kernels if is_whole(name, kernel)]}\n")
    return "".join(lines).encode()


def _record(module: str, kernel: str) -> Path:
    return kernel_folder(module) / f"{kernel}{_SUFFIX}"


def _files(module: str, kernel: str) -> list[Path]:
    """numba names them after the source file, the function and its line, in a folder of its own."""
    return sorted(kernel_folder(module).glob(f"*/*.{kernel}-*.nb[ic]"))


def _checksums(files: list[Path]) -> bytes:
    return "".join(f"{file.name} {zlib.crc32(file.read_bytes())}\n" for file in files).encode()
