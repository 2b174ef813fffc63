"""The matrix with its heading, and the commands that edit it."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Unpack, cast

from PySide6.QtCore import QPoint, QRect, Qt, Signal, Slot
from PySide6.QtGui import QAction, QGuiApplication, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QMenuBar, QTableView, QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.state import StateChanges
from openshop_gui.editor.centers.machines import edit_machines
from openshop_gui.editor.inputs import clipboard
from openshop_gui.editor.inputs.questions import outcome_asking
from openshop_gui.editor.inputs.spreadsheet import Spreadsheet
from openshop_gui.editor.matrix.finder import Finder
from openshop_gui.editor.matrix.frame import MatrixFrame
from openshop_gui.editor.matrix.table import MatrixTable
from openshop_gui.widgets.background import without_stalling
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import (
    SPACING,
    MenuEntry,
    action,
    bold_label,
    fill_menu,
    muted_label,
    tool_button,
)
from solver.model.time.daytime import display
from solver.planning.columns import JobField, MachineColumn, MatrixColumn, center_of
from solver.planning.draft import Draft
from solver.planning.plan import Event, Plan

_Key = QKeySequence.StandardKey


class MatrixPanel(QWidget):
    table_pasted = Signal(str)  # text that describes a whole shop
    reshaped = Signal()  # it has other columns, and may want another width

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.table = MatrixTable(document)
        self.frame = MatrixFrame(self.table)
        self.finder = Finder(document)
        self.finder.closed.connect(self.table.setFocus)
        self._make_actions()
        self._shown = document.state
        self._headings: tuple[object, ...] = ()
        self.operation_commands: list[MenuEntry] = []  # what the window adds to a cell's menu
        self._unit = muted_label()
        self.add_job.setIconText("Job")
        self.add_center.setIconText("Center")
        buttons = map(tool_button, (self.add_job, self.add_center))
        heading = hbox(bold_label("Processing times"), self._unit, None, self.finder, *buttons)
        self.setLayout(vbox(heading, self.frame, grows=self.frame, spacing=SPACING // 2))
        self.setFocusProxy(self.table)
        for widget in (self.table, self.table.jobs, self.table.centers):
            widget.setContextMenuPolicy(Qt.ContextMenuPolicy.CustomContextMenu)
            widget.customContextMenuRequested.connect(partial(self._show_menu, widget))
        self.table.fill_typed.connect(self._fill_with)
        self.table.selectionModel().currentChanged.connect(self._enable)
        document.changed.connect(self._enable)
        cast(QApplication, QApplication.instance()).focusChanged.connect(self._follow_focus)
        document.replaced.connect(self._start_afresh)
        document.shop_changed.connect(self._follow)

    def _make_actions(self) -> None:
        make = partial(action, self)
        self.cut = make("Cu&t", self._cut, keys=[_Key.Cut], picture="cut")
        self.copy = make("&Copy", self._copy, keys=[_Key.Copy], picture="copy")
        self.copy_all = make("Copy Whole Ta&ble", self._copy_all, keys=["Ctrl+Shift+C"])
        self.paste = make("&Paste", self._paste, keys=[_Key.Paste], picture="paste")
        self.clear = make("C&lear", partial(self._fill_with, "", "Clear cells"), keys=["Del", "Backspace"])
        self.select_all = make("Select &All", self.table.selectAll, keys=[_Key.SelectAll])
        self.fill_down = make("Fill &Down", partial(self._fill, down=True), keys=["Ctrl+D"])
        self.fill_right = make("Fill Ri&ght", partial(self._fill, down=False), keys=["Ctrl+R"])
        # Other tables have their own use for these keys.
        for command in (self.cut, self.copy, self.clear, self.select_all, self.fill_down, self.fill_right):
            command.setShortcutContext(Qt.ShortcutContext.WidgetShortcut)
            self.table.addAction(command)
        self.add_job = make("Add &Job", self._add_job, keys=["Ctrl+J"], picture="add", tip="Add a job")
        self.insert_jobs = make("&Insert Job Above", self._insert_jobs)
        self.rename_job = make("Re&name Job", self.table.jobs.rename_current, keys=["Shift+F2"])
        self.remove_jobs = make("&Remove Job", self._remove_jobs, picture="remove")
        self.sort_by_name = make("Sort Jobs b&y Name", partial(self._sort, by_name=True))
        self.sort_by_column = make("Sort Jobs by T&his Column", partial(self._sort, by_name=False))
        self.add_center = make(
            "Add &Center", self._add_center, keys=["Ctrl+K"], picture="add", tip="Add a center"
        )
        self.insert_centers = make("Insert Center to the &Left", self._insert_centers)
        self.rename_center = make("Rena&me Center", self.table.centers.rename_current, keys=["Ctrl+F2"])
        self.remove_centers = make("Rem&ove Center", self._remove_centers, picture="remove")
        self.machines = make("Names and &Speeds of Machines…", self._edit_machines)
        self.per_machine = make(
            "A Column for E&ach Machine", self._toggle_columns, tip="For unequal machines"
        )
        self.per_machine.setCheckable(True)
        self.find_job = make("&Find Job…", self.finder.open, keys=[_Key.Find])
        transpose = partial(self._apply, "Transpose", Plan.transposed)
        self.transpose = make("&Transpose", transpose, picture="transpose", tip="Swap jobs and centers")

    def cell_commands(self) -> list[MenuEntry]:
        clipboard_commands = [self.cut, self.copy, self.copy_all, self.paste]
        return [*clipboard_commands, self.clear, None, self.fill_down, self.fill_right]

    def job_commands(self) -> list[QAction]:
        return [self.add_job, self.insert_jobs, self.rename_job, self.remove_jobs]

    def center_commands(self) -> list[QAction]:
        return [self.add_center, self.insert_centers, self.rename_center, self.remove_centers]

    def machine_commands(self) -> list[QAction]:
        return [self.machines, self.per_machine]

    @Slot()
    def _start_afresh(self) -> None:
        self._shown, self._headings = self._document.state, ()

    @Slot()
    def _follow(self) -> None:
        before, state = self._shown, self._document.state
        shop, self._shown = state.shop, state
        added = [field for field in state.fields if field not in before.fields]
        if state.objective is not before.objective and JobField.WEIGHT in added:
            added.remove(JobField.WEIGHT)  # a goal brings up the weights too, which are no reason to scroll
        if added and not added[0].used_by(shop):
            # An empty column was asked for, and may have appeared out of view.
            self.table.select_cells(QRect(state.columns.index(added[0]), 0, 1, 1))
        # Weekdays, and am and pm, widen the columns of moments.
        headings = (state.columns, shop.center_names, shop.start_date is None, display.twelve_hour)
        if headings != self._headings:
            self._headings = headings
            self.reshaped.emit()
        self._unit.setText(f"in {shop.time_unit}" if shop.time_unit else "")

    def _show_menu(self, widget: QWidget, position: QPoint) -> None:
        table = self.table
        entries: list[MenuEntry]
        if widget is table.jobs:
            if (job := table.jobs.logicalIndexAt(position)) not in (-1, *self._jobs()):
                table.select_cells(QRect(0, job, table.matrix.columnCount(), 1))
            entries = [self.sort_by_name, None, *self.job_commands()]
        elif widget is table.centers:
            if (section := table.centers.logicalIndexAt(position)) not in (-1, *self._sections()):
                table.select_cells(QRect(section, 0, 1, table.matrix.rowCount()))
            entries = [self.sort_by_column]
            if not isinstance(self._column(), JobField):
                entries += [None, *self.center_commands(), None, *self.machine_commands()]
        else:
            widget = table.viewport()
            of_job, of_center = self.job_commands()[1:], self.center_commands()[1:]
            entries = [*self.cell_commands(), None, *of_job, None, *of_center, None, *self.operation_commands]
        menu = fill_menu(QMenu(self), entries)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        menu.popup(widget.mapToGlobal(position))

    def _apply(self, label: str, event: Event, size: int = 0, **changes: Unpack[StateChanges]) -> bool:
        """False where the event, or what was being typed, is refused."""
        if self.table.finish_typing():
            with self.table.refusing():
                self._document.adopt(label, outcome_asking(self, self._document, event, size), **changes)
                return True
        return False

    def _edit(self, label: str, change: Callable[[Draft], object], size: int = 0) -> bool:
        return self._apply(label, lambda plan: plan.edited(change), size)

    def _cells(self) -> Iterator[tuple[QRect, int, MatrixColumn]]:
        columns = self.table.matrix.columns
        for cells in self.table.ranges():
            for job in range(cells.top(), cells.bottom() + 1):
                for column in columns[cells.left() : cells.right() + 1]:
                    yield cells, job, column

    def _jobs(self) -> list[int]:
        return sorted(
            {job for cells in self.table.ranges() for job in range(cells.top(), cells.bottom() + 1)}
        )

    def _sections(self) -> set[int]:
        return {column for cells in self.table.ranges() for column in range(cells.left(), cells.right() + 1)}

    def _centers(self) -> list[int]:
        return sorted({center_of(self.table.matrix.columns[section]) for section in self._sections()} - {-1})

    def _column(self) -> MatrixColumn:
        """The cursor's."""
        columns = self._document.state.columns
        return columns[min(max(self.table.currentIndex().column(), 0), len(columns) - 1)]

    @Slot()
    def _enable(self) -> None:
        column = self._column()
        center = center_of(column)
        self.machines.setEnabled(center >= 0)
        self.per_machine.setEnabled(center >= 0 and self._document.shop.machines[center] > 1)
        self.per_machine.setChecked(isinstance(column, MachineColumn))

    def _edit_machines(self) -> None:
        if self.table.finish_typing():
            edit_machines(self, self._document, center_of(self._column()))

    def _toggle_columns(self) -> None:
        opened, column = self._document.state.opened, self._column()
        name = self._document.shop.center_names[center := center_of(column)]
        if isinstance(column, MachineColumn):
            merge = partial(Draft.merge_machine_times, center=center)
            self._apply("Close columns", lambda plan: plan.edited(merge), opened=opened - {name})
        elif self.table.finish_typing():
            self._document.change("Open columns", opened=opened | {name})
        self._enable()

    def _other_table(self) -> QTableView | None:
        """The one that has the focus, unless that is the matrix."""
        focus = self.window().focusWidget()
        return focus if isinstance(focus, QTableView) and focus is not self.table else None

    @Slot()
    def _follow_focus(self) -> None:
        """The Edit menu must not change cells of the matrix while the user looks at others."""
        if not isinstance(self.window().focusWidget(), QMenuBar):
            for command in self.table.actions():
                command.setEnabled(self._other_table() is None)

    def _copy(self) -> None:
        QGuiApplication.clipboard().setText(clipboard.cells_text(self._document.state, self.table.ranges()))

    def _copy_all(self) -> None:
        QGuiApplication.clipboard().setText(clipboard.table_text(self._document.state))
        self._document.noted.emit("Copied the table with its names.")

    def _cut(self) -> None:
        self._copy()
        self._fill_with("", "Cut")

    @Slot(str)
    def _fill_with(self, text: str, label: str = "Fill cells") -> None:
        selected = list(self._cells())

        def fill(draft: Draft) -> None:
            for _, job, column in selected:
                draft.enter(job, column, text)

        self._edit(label, fill)

    def _fill(self, *, down: bool) -> None:
        """From the first row or column of the selection or, where it has only one, from the one before."""
        columns, selected, leftmost = self.table.matrix.columns, list(self._cells()), self.table.section_of(0)

        def fill(draft: Draft) -> None:
            for cells, job, column in selected:
                if down:
                    draft.copy_cell((max(cells.top() - (cells.height() == 1), 0), column), (job, column))
                elif not isinstance(column, JobField):
                    first = max(cells.left() - (cells.width() == 1), leftmost)
                    draft.copy_cell((job, columns[first]), (job, column))

        self._edit("Fill down" if down else "Fill right", fill)

    def _paste(self) -> None:
        if isinstance(other := self._other_table(), Spreadsheet):
            other.paste()
            return
        text, state = QGuiApplication.clipboard().text(), self._document.state
        anchor = self.table.ranges()[0].topLeft()
        with self.table.refusing():
            block = without_stalling(text.count("\t"), partial(clipboard.block_of, text, state, anchor))
            if block is None:
                self.table_pasted.emit(text)
            elif block.names is None and (block.height, block.width) == (1, 1):
                self._fill_with(block.rows[0][0], "Paste")
            elif self._edit("Paste", block.paste, block.height * block.width):
                self.table.select_cells(QRect(block.left, block.top, max(block.width, 1), block.height))

    def _add_job(self) -> None:
        jobs = self._document.shop.job_count
        if self._edit("Add job", lambda draft: draft.insert_jobs(jobs, 1)):
            self.table.select_cells(QRect(0, jobs, 1, 1))
            self.table.setFocus()

    def _add_center(self) -> None:
        centers = self._document.shop.center_count
        if self._edit("Add center", lambda draft: draft.insert_centers(centers, 1)):
            self.table.select_cells(QRect(self.table.section_of(centers), 0, 1, 1))
            self.table.setFocus()

    def _insert_jobs(self) -> None:
        jobs = self._jobs()
        self._edit("Insert job", lambda draft: draft.insert_jobs(jobs[0], len(jobs)))

    def _insert_centers(self) -> None:
        at_edge = 0 if self._column() is JobField.RELEASE else self._document.shop.center_count
        centers = self._centers() or [at_edge]
        self._edit("Insert center", lambda draft: draft.insert_centers(centers[0], len(centers)))

    def _remove_jobs(self) -> None:
        self._edit("Remove job", partial(Draft.remove_jobs, jobs=self._jobs()))

    def _remove_centers(self) -> None:
        if centers := self._centers():
            self._edit("Remove center", lambda draft: draft.remove_centers(centers))
        else:
            self.table.refuse("This column is no center. Switch it off under Day.")

    def _sort(self, *, by_name: bool) -> None:
        column = None if by_name else self._column()
        self._edit("Sort jobs", lambda draft: draft.sort_jobs(column))
