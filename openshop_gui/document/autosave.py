"""Keeps a copy of unsaved work on disk, and finds the copies that a crash left behind.

Each window holds a lock beside its copy. A copy whose lock can be taken has no living owner.
"""

import contextlib
import datetime
import json
import threading
import uuid
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QLockFile, QObject, QTimer, Signal, Slot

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


class Source(NamedTuple):
    title: str
    path: Path | None  # the file that the work was to be saved in
    fingerprint: str | None  # of that file, as the window knew it


class Copy:
    """The files of one window: the project, a label that says where it came from, and the lock."""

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

    def write(self, project: Project, source: Source) -> None:
        label = source._asdict() | {"path": source.path and str(source.path)}
        write_bytes(self._label, json.dumps(label).encode())
        # The curve of a run's current values is most of a project's size, and little of its worth.
        results = (
            replace(result, trace=replace(result.trace, envelope=result.trace.envelope[:0]))
            for result in project.results
        )
        save_project(replace(project, results=tuple(results)), self.file)

    def source(self) -> Source:
        try:
            label = json.loads(self._label.read_bytes())
            return Source(
                str(label["title"]), label["path"] and Path(label["path"]), label.get("fingerprint")
            )
        except (OSError, ValueError, KeyError, TypeError):
            return Source("Untitled", None, None)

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


class Autosave(QObject):
    _failed = Signal(str)

    def __init__(self, document: Document, parent: QObject) -> None:
        super().__init__(parent)
        self._document = document
        self._copy = Copy(uuid.uuid4().hex)
        self._writer: threading.Thread | None = None  # a large project would stall the window
        self._failed.connect(document.noted)
        self._timer = QTimer(self, singleShot=True, interval=DELAY_MS)
        self._timer.timeout.connect(self._save)
        for signal in (document.changed, document.results_changed, document.file_changed):
            signal.connect(self._save_soon)

    def restore(self, copy: Copy) -> None:
        """Open an abandoned copy, which becomes this window's own and so is never absent from the disk."""
        project, source = load_project(copy.file), copy.source()
        self.finish()
        self._copy = copy
        if source.path:
            self._document.fingerprints[source.path] = source.fingerprint
        open_project(self._document, project, source.path, unsaved=True)

    def finish(self) -> None:
        """The work has been saved or given up."""
        self._timer.stop()
        if self._writer:
            self._writer.join()
        self._copy.delete()

    @Slot()
    def _save_soon(self) -> None:
        # Not restarted, or steady typing would put the copy off for good.
        if not self._timer.isActive():
            self._timer.start()

    @Slot()
    def _save(self) -> None:
        document = self._document
        if self._writer and self._writer.is_alive():
            self._timer.start()
        elif document.needs_saving:
            with contextlib.suppress(OSError):
                _folder().mkdir(parents=True, exist_ok=True)
            self._copy.claim()
            known = document.fingerprints.get(document.path) if document.path else None
            source = Source(document.title, document.path, known)
            self._writer = threading.Thread(target=self._write, args=(project_of(document), source))
            self._writer.start()
        else:
            self._copy.delete()

    def _write(self, project: Project, source: Source) -> None:
        try:
            self._copy.write(project, source)
        except InputError as error:
            self._failed.emit(f"No recovery copy is being kept. {error}")
