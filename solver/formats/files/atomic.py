"""Writes a file completely or not at all, and turns what the system says into an `InputError`.

The bytes go into a scratch file beside the target, which then takes the target's place.
"""

import errno
import hashlib
import os
import secrets
import shutil
import sys
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from solver.model.base.errors import InputError

AnyPath = str | os.PathLike[str]

# Windows will not replace a file that another program has open. A virus scanner soon lets go.
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4)
_HELD = "it is open in another program, such as Excel. Close it there and try again, or choose another name"
_SCRATCH_FILES = f".openshop-{'[0-9a-f]' * 12}.*"
_UNLOCKED_SECONDS = 5  # the longest that a living writer leaves its scratch file without a lock


def write_bytes(path: AnyPath, data: bytes) -> None:
    with _scratch(path) as (file, target):
        file.write(data)
        file.flush()
        os.fsync(file.fileno())
        # The target may be new, or on a memory stick, which has no permissions to copy.
        with suppress(OSError):
            shutil.copymode(target, file.name)
        if sys.platform == "win32":
            file.close()  # or it cannot be renamed
        _once_free(lambda: Path(file.name).replace(target))


def check_writable(path: AnyPath) -> None:
    """Raise now what writing would raise later. Leaves nothing behind."""
    with _scratch(path) as (_, target):
        if target.exists():
            _once_free(lambda: target.open("r+b").close())


def fingerprint(path: Path) -> str | None:
    """Tells one content of a file from another, as its time and size cannot. None if there is no file."""
    with suppress(OSError):
        if path.is_file():
            with path.open("rb") as file:
                return hashlib.file_digest(file, "sha256").hexdigest()
    return None


def _once_free(action: Callable[[], object]) -> None:
    """The permissions have been checked, so a refusal means that the file is in use."""
    for pause in (*_PAUSES, None):
        try:
            action()
            return
        except OSError as error:
            if error.errno not in (errno.EACCES, errno.EBUSY):
                raise
            if pause is None:
                raise OSError(error.errno, _HELD) from None
            time.sleep(pause)


@contextmanager
def _scratch(path: AnyPath) -> Iterator[tuple[BinaryIO, Path]]:
    """An empty, locked file, and the target."""
    shown = os.fspath(path)
    if "\0" in shown:
        raise InputError(f"Cannot write {shown!r}: that is not a file name.")
    try:
        # Resolved, so that a link keeps pointing at the file.
        target = Path(os.path.realpath(path))
        if obstacle := _obstacle(target):
            raise InputError(f"Cannot write {shown}: {obstacle}.")
        _clear_abandoned(target.parent)
        scratch = target.with_name(f".openshop-{secrets.token_hex(6)}.tmp")
        try:
            with scratch.open("xb") as file:
                _lock(file, wait=True)
                yield file, target
        finally:
            with suppress(OSError):
                scratch.unlink()
    except OSError as error:
        raise InputError(f"Cannot write {shown}: {error.strerror or error}.") from None


def _obstacle(target: Path) -> str | None:
    if not target.parent.is_dir():
        return "its folder does not exist"
    if target.is_dir():
        return "it is a folder"
    if target.exists() and not target.is_file():
        return "it is not an ordinary file"
    if target.exists() and not os.access(target, os.W_OK):
        return "it is read-only"
    return None


def _lock(file: BinaryIO, *, wait: bool) -> bool:
    """Whether the lock was had. Windows needs none, since it deletes no open file."""
    if sys.platform != "win32":
        import fcntl

        try:
            fcntl.flock(file, fcntl.LOCK_EX if wait else fcntl.LOCK_SH | fcntl.LOCK_NB)
        except OSError:  # it is taken, or this network drive has no locks
            return False
    return True


def _clear_abandoned(folder: Path) -> None:
    """Deletes the scratch files of writers that were killed. These may hold a whole project."""
    for scratch in filter(Path.is_file, folder.glob(_SCRATCH_FILES)):
        with suppress(OSError):
            status = scratch.stat()
            # A writer has no lock yet while its file is empty, and on Windows none while it renames the file.
            unguarded = status.st_size == 0 or sys.platform == "win32"
            if unguarded and time.time() - status.st_mtime < _UNLOCKED_SECONDS:
                continue
            with scratch.open("rb") as file:
                abandoned = _lock(file, wait=False)
            if abandoned:
                scratch.unlink()
