"""Keeps a copy of unsaved work on disk, and finds the copies that a crash left behind.

Each window holds a lock beside its copy. A copy whose lock can be taken has no living owner.
"""

import contextlib
import datetime
import json
import uuid
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QLockFile, QObject, QThread, QTimer, Slot

from openshop_gui.document.document import Document
from openshop_gui.document.projects import open_project, project_of
from openshop_gui.widgets.storage import state_folder
from solver import InputError
from solver.formats.files.atomic import write_bytes
from solver.formats.project.contents import PROJECT_SUFFIX, Project
from solver.formats.project.file import load_project, save_project

DELAY_MS = 500


def _folder() -> Path:
    return state_folder() / "recovery"


class Copy:
    """The files of one window: the project, its title and path, and the lock."""

    def __init__(self, stem: str) -> None:
        self.file = _folder() / f"{stem}{PROJECT_SUFFIX}"
        self._label = self.file.with_suffix(".json")
        self._lock = QLockFile(str(self.file.with_suffix(".lock")))
        # Never stale by age, only when its process is gone.
        self._lock.setStaleLockTime(0)

    def claim(self) -> bool:
        return self._lock.isLocked() or self._lock.tryLock(0)

    def release(self) -> None:
        self._lock.unlock()

    def write(self, project: Project, title: str, path: Path | None) -> None:
        write_bytes(self._label, json.dumps({"title": title, "path": path and str(path)}).encode())
        save_project(project, self.file)

    def source(self) -> tuple[str, Path | None]:
        """The title, and the file that the work was to be saved in."""
        try:
            label = json.loads(self._label.read_bytes())
            return str(label["title"]), Path(label["path"]) if label["path"] else None
        except (OSError, ValueError, KeyError, TypeError):
            return "Untitled", None

    def written(self) -> datetime.datetime:
        return datetime.datetime.fromtimestamp(self.file.stat().st_mtime)

    def delete(self) -> None:
        with contextlib.suppress(OSError):
            self.file.unlink(missing_ok=True)
            self._label.unlink(missing_ok=True)
        self.release()


def abandoned_copies() -> list[Copy]:
    """Newest first, each claimed, so that a second start does not offer them as well."""
    copies = [Copy(file.stem) for file in _folder().glob(f"[!.]*{PROJECT_SUFFIX}")]
    return sorted(
        (copy for copy in copies if copy.claim() and copy.file.exists()), key=Copy.written, reverse=True
    )


class _Writer(QThread):
    """A large project takes too long to write for the window to wait."""

    def __init__(self, copy: Copy, document: Document) -> None:
        super().__init__()
        self._copy, self._contents = copy, (project_of(document), document.title, document.path)
        self.error = ""

    def run(self) -> None:
        project, title, path = self._contents
        # The curve of a run's current values is most of a project's size, and little of its worth.
        results = (
            replace(result, trace=replace(result.trace, envelope=result.trace.envelope[:0]))
            for result in project.results
        )
        try:
            self._copy.write(replace(project, results=tuple(results)), title, path)
        except InputError as error:
            self.error = str(error)


class Autosave(QObject):
    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._copy = Copy(uuid.uuid4().hex)
        self._writer: _Writer | None = None
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._save)
        for signal in (document.changed, document.results_changed, document.file_changed):
            signal.connect(self._save_soon)

    def restore(self, copy: Copy) -> None:
        """Open an abandoned copy, which becomes this window's own and so is never absent from the disk."""
        project = load_project(copy.file)
        self.finish()
        self._copy = copy
        open_project(self._document, project, copy.source()[1], unsaved=True)

    def finish(self) -> None:
        """The work has been saved or given up."""
        self._timer.stop()
        if self._writer:
            self._writer.wait()
        self._copy.delete()

    @Slot()
    def _save_soon(self) -> None:
        # Not restarted, or steady typing would put the copy off for good.
        if not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _save(self) -> None:
        if self._writer and self._writer.isRunning():
            self._timer.start()
        elif self._document.needs_saving:
            with contextlib.suppress(OSError):
                _folder().mkdir(parents=True, exist_ok=True)
            self._copy.claim()
            self._writer = _Writer(self._copy, self._document)
            self._writer.finished.connect(self._report)
            self._writer.start()
        else:
            self._copy.delete()

    @Slot()
    def _report(self) -> None:
        if self._writer and self._writer.error:
            self._document.noted.emit(f"No recovery copy is being kept. {self._writer.error}")
