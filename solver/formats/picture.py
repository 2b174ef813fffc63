"""A schedule's Gantt chart for a program: as a file, or as a picture for a notebook.

`openshop-gui --export` draws it in a process of its own. The caller's process so needs no display, may be on
any thread, and keeps whatever Qt application it has or starts later.
"""

import os
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from solver.formats.files.atomic import AnyPath, write_bytes
from solver.formats.project.contents import PROJECT_SUFFIX
from solver.formats.writing import write
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule
from solver.search.result import Result

_SUFFIXES = (".png", ".svg", ".pdf")
_NOTEBOOK_WIDTH = 1000
_BAD_INPUT = 2  # the exit status, as for a full disk or a shop with no operations


@dataclass(frozen=True)
class Picture:
    png: bytes

    def _repr_png_(self) -> tuple[bytes, dict[str, int]]:
        return self.png, {"width": _NOTEBOOK_WIDTH}

    def __repr__(self) -> str:
        return "<Gantt chart: a notebook shows it, and solver.chart(item, path) saves it>"


def chart(item: Schedule | Result, path: AnyPath | None = None) -> Picture | None:
    """Save the Gantt chart as .png, .svg or .pdf. Without a path, give a picture that a notebook shows."""
    if not isinstance(item, Schedule | Result):
        raise InputError(f"Only a Schedule or a Result has a chart, not {type(item).__name__}.")
    if path is None:
        return Picture(_drawn(item, ".png"))
    suffix = Path(path).suffix.lower()
    if suffix not in _SUFFIXES:
        raise InputError(f"Cannot write {os.fspath(path)}: a chart's name ends in {', '.join(_SUFFIXES)}.")
    write_bytes(path, _drawn(item, suffix))
    return None


def _drawn(item: Schedule | Result, suffix: str) -> bytes:
    try:
        with tempfile.TemporaryDirectory() as folder:
            # A shop with no title takes the file's name.
            source, target = (Path(folder, f"Schedule{ending}") for ending in (PROJECT_SUFFIX, suffix))
            write(item, source)
            done = subprocess.run(
                [sys.executable, "-P", "-m", "openshop_gui", source, "--export", target],
                env={**os.environ, "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path))},
                stdin=subprocess.DEVNULL,
                capture_output=True,
                text=True,
                errors="replace",
                check=False,
            )
            if done.returncode:
                failure = InputError if done.returncode == _BAD_INPUT else RuntimeError
                raise failure(f"The chart could not be drawn. {done.stderr.strip()}")
            return target.read_bytes()
    except OSError as error:
        raise InputError(f"The chart could not be drawn: {error.strerror or error}.") from None
