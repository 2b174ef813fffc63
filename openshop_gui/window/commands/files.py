"""Opening, pasting, generating and saving a shop, always asking before work is lost.

Readers and generators are imported when they are first used, which keeps the start quick.
"""

from collections.abc import Callable
from functools import partial
from itertools import groupby
from pathlib import Path

from PySide6.QtCore import QObject, Slot
from PySide6.QtGui import QKeySequence
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.dialogs.prompts import choose_file, choose_target, show_error
from openshop_gui.dialogs.report import ReportDialog
from openshop_gui.document import projects
from openshop_gui.document.document import Document
from openshop_gui.document.state import Origin, blank_state
from openshop_gui.widgets import storage
from openshop_gui.widgets.controls import action
from openshop_gui.widgets.icons import icon
from openshop_gui.widgets.messages import Kind, Role, ask, run_dialog
from openshop_gui.widgets.theme import plain_caption
from openshop_gui.window.banner import Banner
from solver import InputError
from solver.formats.files.atomic import fingerprint
from solver.formats.project.contents import PROJECT_SUFFIX
from solver.formats.project.file import save_project
from solver.formats.reading import NotAShop
from solver.formats.writing import SCHEDULE_FORMATS
from solver.instances.library import examples, library_names, taillard_seeds
from solver.model.base.numbers import count_of

_Key = QKeySequence.StandardKey


class FileCommands(QObject):
    def __init__(
        self, window: QWidget, document: Document, banner: Banner, finish_typing: Callable[[], bool]
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._banner = window, document, banner
        self._finish_typing = finish_typing
        make = partial(action, window)
        self.new = make("&New", self._new, keys=[_Key.New], picture="new", tip="Begin an empty shop")
        self.open = make(
            "&Open…",
            self._choose,
            keys=[_Key.Open],
            picture="open",
            tip="Open a project, a spreadsheet or a benchmark file",
        )
        self.import_ = make(
            "&Import with Preview…", partial(self._choose, preview=True), tip="Choose how a file is read"
        )
        self.save = make(
            "&Save",
            self.save_project,
            keys=[_Key.Save],
            picture="save",
            tip="Save the shop with its schedule and runs",
        )
        self.save_as = make("Save &As…", partial(self.save_project, elsewhere=True), keys=["Ctrl+Shift+S"])
        self.generate = make(
            "&Generate…", self._generate, keys=["Ctrl+G"], picture="generate", tip="Make a random shop"
        )
        self.check = make(
            "Chec&k a Schedule File…",
            self._choose_schedule,
            picture="check",
            tip="Read a schedule for this shop and name its faults",
        )
        self.recent = QMenu("Open &Recent", window)
        self.recent.aboutToShow.connect(self._list_recent)
        self.examples = QMenu("E&xamples", window)
        self.examples.setIcon(icon("examples"))
        self._list_examples()

    def may_discard(self, *, with_runs: bool = False) -> bool:
        """Whether the document may go: it has nothing to lose, or the user has saved it or given it up.

        `with_runs` also counts a few quick runs, which one who only leafs through examples does not miss.
        """
        self._finish_typing()
        document = self._document
        unsaved_runs = document.unsaved_runs if document.modified else 0
        if not (document.needs_saving or (with_runs and unsaved_runs)):
            return True
        answers = {"Save": Role.AcceptRole, "Don't Save": Role.DestructiveRole, "Cancel": Role.RejectRole}
        headline = f"Save the changes to {document.title}?"
        runs = f", with {count_of(unsaved_runs, 'run')}" if unsaved_runs else ""
        answer = ask(self._window, headline, f"Otherwise they are lost{runs}.", answers)
        return self.save_project() if answer == Role.AcceptRole else answer == Role.DestructiveRole

    def save_project(self, *, elsewhere: bool = False) -> bool:
        if not self._finish_typing():
            return False
        document = self._document
        own = None if elsewhere else document.path
        path = self._own_target(own) if own else self._new_target(document.title)
        if path is None:
            return False
        try:
            save_project(projects.project_of(document), path)
        except InputError as error:
            show_error(self._window, "The project was not saved.", error)
            return False
        document.fingerprints[path] = fingerprint(path)
        document.mark_saved(path)
        storage.remember_file(path)
        document.noted.emit(f"Saved {path}")
        return True

    def _new_target(self, stem: str) -> Path | None:
        return choose_target(self._window, "Save", stem, {PROJECT_SUFFIX: "Open Shop project"})

    def _own_target(self, path: Path) -> Path | None:
        """The project's own file, unless someone else has saved it meanwhile and the user leaves it be."""
        if fingerprint(path) in (None, self._document.fingerprints.get(path)):
            return path
        headline = f"{path.name} has changed on disk. Replace it?"
        text = "Another window or program has saved it since. Those changes are lost if it is replaced."
        answers = {"Save As…": Role.AcceptRole, "Replace": Role.DestructiveRole, "Cancel": Role.RejectRole}
        answer = ask(self._window, headline, text, answers, kind=Kind.Warning)
        if answer == Role.AcceptRole:
            return self._new_target(f"{path.stem} copy")
        return path if answer == Role.DestructiveRole else None

    def open_source(self, source: str) -> None:
        """A file, else a built-in shop."""
        if source in library_names() and not Path(source).is_file():
            self.open_example(source)
        else:
            self.open_file(Path(source))

    def open_example(self, name: str) -> None:
        if self.may_discard():
            projects.open_example(self._document, name)
            if name in examples():
                self._banner.greet(examples()[name]["description"])

    def open_file(self, path: Path, *, preview: bool = False) -> None:
        try:
            self._open(path.absolute(), preview=preview)
        except NotAShop:
            self.check_schedule(path)
        except InputError as error:
            show_error(self._window, f"{path.name} was not opened.", error)

    def _open(self, path: Path, *, preview: bool) -> None:
        from openshop_gui.dialogs.import_preview import read_with_preview
        from openshop_gui.dialogs.set_up import with_set_up
        from solver.formats.detect import examine

        document, seen = self._document, fingerprint(path)
        found = read_with_preview(self._window, path.name, partial(examine, path), always=preview)
        self._finish_typing()
        reading = found and with_set_up(self._window, document, found, path.name)
        if not (found and reading and self.may_discard(with_runs=True)):
            return
        if reading is not found:
            projects.open_project(document, reading.as_project(), None, unsaved=True)
        elif reading.project and fingerprint(path) != seen:  # saved meanwhile, if only by the answer Save
            projects.open_reading(document, examine(path), path)
        else:
            projects.open_reading(document, reading, path)
        storage.remember_file(path)
        self._banner.show_notes(reading.notes)

    @Slot(str)
    def paste_table(self, text: str) -> None:
        from openshop_gui.dialogs.paste_table import paste_table

        try:
            notes = paste_table(self._window, self._document, text, self.may_discard)
        except InputError as error:
            show_error(self._window, "The table was not pasted.", error)
            return
        if notes is not None:
            self._banner.show_notes(notes)

    def check_schedule(self, path: Path) -> None:
        """A feasible schedule is put on view; an infeasible one has its faults listed."""
        from solver.formats.schedules.reader import read_schedule

        document = self._document
        try:
            if not document.shop.operation_count:
                raise NotAShop
            reading = read_schedule(path, document.shop)
        except InputError as error:
            show_error(self._window, f"{path.name} was not checked.", error)
            return
        if reading.schedule is None:
            faults = count_of(len(reading.violations), "fault")
            headline = f"{path.name} is not a feasible schedule of {document.title}. It has {faults}."
            findings = [*reading.violations, *reading.notes]
            run_dialog(ReportDialog(self._window, "Check a Schedule", headline, findings))
        else:
            document.set_schedule("Read schedule", reading.schedule, Origin.FILE)
            self._banner.show_notes(reading.notes)
            if not reading.notes:
                self._banner.greet(f"{path.name} is a feasible schedule, and is now on view.")

    def _new(self) -> None:
        if self.may_discard(with_runs=True):
            self._document.load(blank_state(), built_in=True)

    def _choose(self, *, preview: bool = False) -> None:
        from solver.formats.detect import SHOP_PATTERNS

        if path := choose_file(self._window, "Open", "Shops and projects", SHOP_PATTERNS):
            self.open_file(path, preview=preview)

    def _choose_schedule(self) -> None:
        patterns = [f"*{suffix}" for suffix in SCHEDULE_FORMATS]
        if self._finish_typing() and (
            path := choose_file(self._window, "Check a Schedule", "Schedules", patterns)
        ):
            self.check_schedule(path)

    def _generate(self) -> None:
        from openshop_gui.dialogs.generate import GenerateDialog

        dialog = GenerateDialog(self._window)
        if run_dialog(dialog) and (shop := dialog.shop) and self.may_discard():
            projects.open_built_in(self._document, shop)

    def _list_examples(self) -> None:
        def add(menu: QMenu, text: str, name: str, tip: str = "") -> None:
            menu.addAction(action(menu, text, partial(self.open_example, name), tip=tip))

        for name, example in examples().items():
            add(self.examples, example["title"], name, example["description"])
        self.examples.addSeparator()
        for (jobs, machines), names in groupby(taillard_seeds(), key=lambda name: taillard_seeds()[name][:2]):
            menu = QMenu(f"Taillard {jobs} × {machines}", self.examples)
            self.examples.addMenu(menu)
            for name in names:
                add(menu, name, name)
        self.examples.addSeparator()
        self.examples.addAction(self.generate)

    @Slot()
    def _list_recent(self) -> None:
        self.recent.clear()
        paths = storage.recent_files()
        for path in paths:
            text = plain_caption(f"{path.name}  –  {path.parent}")
            self.recent.addAction(action(self.recent, text, partial(self.open_file, path)))
        self.recent.addSeparator()
        forget = action(
            self.recent,
            "Clear This List" if paths else "No Recent Files",
            lambda: storage.set_recent_files([]),
        )
        forget.setEnabled(bool(paths))
        self.recent.addAction(forget)
