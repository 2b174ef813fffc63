"""A schedule's Gantt chart for a program: as a file, or as a picture for a notebook.

A process of its own draws it. The caller's process so needs no display, may be on any thread, and keeps
whatever Qt application it has or starts later. Pipes carry the data, so a kill leaves no names on the disk.
"""

import os
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

from solver.formats.files.atomic import AnyPath, check_writable
from solver.formats.project.contents import Project
from solver.formats.project.file import project_to_bytes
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
    project = Project.of_result(item) if isinstance(item, Result) else Project(item.instance, schedule=item)
    if path is None:
        return Picture(_draw(project))
    if Path(path).suffix.lower() not in _SUFFIXES:
        raise InputError(f"Cannot write {os.fspath(path)}: a chart's name ends in {', '.join(_SUFFIXES)}.")
    check_writable(path)
    _draw(project, path)
    return None


def _draw(project: Project, *target: AnyPath) -> bytes:
    """Into the target file. Without one, it returns the chart as PNG."""
    done = subprocess.run(
        [sys.executable, "-P", "-m", "openshop_gui.app.piped", *target],
        env={
            **os.environ,
            "PYTHONPATH": os.pathsep.join(map(os.path.abspath, sys.path)),
            "PYTHONIOENCODING": "utf-8",
        },
        input=project_to_bytes(project),
        capture_output=True,
        check=False,
    )
    if done.returncode:
        failure = InputError if done.returncode == _BAD_INPUT else RuntimeError
        raise failure(f"The chart could not be drawn. {done.stderr.decode(errors='replace').strip()}")
    return done.stdout
