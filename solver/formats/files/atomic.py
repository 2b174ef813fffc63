"""Writes a file completely or not at all, and turns what the system says into an `InputError`."""

import errno
import os
import secrets
import shutil
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from solver.model.base.errors import InputError

AnyPath = str | os.PathLike[str]

# Windows will not replace a file that another program has open. A virus scanner soon lets go.
_PAUSES = (0.02, 0.05, 0.1, 0.2, 0.3, 0.4)
_HELD = "it is open in another program, such as Excel. Close it there and try again, or choose another name"


@contextmanager
def replacing(path: AnyPath) -> Iterator[Path]:
    """An empty file beside `path`, with its suffix, that takes its place if the block ends well."""
    with _scratch(path) as (scratch, target):
        yield scratch
        with scratch.open("r+b") as written:
            os.fsync(written.fileno())
        if target.exists():
            # Some file systems, such as those of memory sticks, have no permissions to copy.
            with suppress(OSError):
                shutil.copymode(target, scratch)
        _once_free(lambda: scratch.replace(target))


def write_bytes(path: AnyPath, data: bytes) -> None:
    with replacing(path) as scratch:
        scratch.write_bytes(data)


def check_writable(path: AnyPath) -> None:
    """Raise now what writing would raise later. Leaves nothing behind."""
    with _scratch(path) as (_, target):
        if target.exists():
            _once_free(lambda: target.open("r+b").close())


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
def _scratch(path: AnyPath) -> Iterator[tuple[Path, Path]]:
    shown = os.fspath(path)
    if "\0" in shown:
        raise InputError(f"Cannot write {shown!r}: that is not a file name.")
    try:
        # Resolved, so that a link keeps pointing at the file.
        target = Path(os.path.realpath(path))
        if obstacle := _obstacle(target):
            raise InputError(f"Cannot write {shown}: {obstacle}.")
        scratch = target.with_name(f".openshop-{secrets.token_hex(6)}{target.suffix}")
        scratch.touch(exist_ok=False)
        try:
            yield scratch, target
        finally:
            scratch.unlink(missing_ok=True)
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
