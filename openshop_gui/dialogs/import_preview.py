"""The import preview: a sheet with the role of each column, and beside it the shop that comes of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QHBoxLayout,
    QPlainTextEdit,
    QSplitter,
    QVBoxLayout,
    QWidget,
)

from openshop_gui.dialogs.import_answers import ImportAnswers
from openshop_gui.dialogs.prompts import run_dialog
from openshop_gui.dialogs.role_table import RoleTable
from openshop_gui.dialogs.shop_preview import ShopPreview
from openshop_gui.document import layouts
from openshop_gui.widgets.background import in_background
from openshop_gui.widgets.controls import bold_label, muted_label
from solver import InputError
from solver.formats.reading import Options, Reading, Unreadable
from solver.formats.roles import ColumnRole, Layout, RowRole, key_of, lists_operations, numbers_of, row_labels
from solver.model.base.numbers import count_of

Reader = Callable[[Options], Reading]
Outcome = Reading | InputError

# What the same headings do not settle: it hangs on the day's values.
_ASKED_AGAIN = ("choice", "date_order", "decimal", "start_date")
_GUESS = Options()
_SHOP_WIDTH = 540
_LABELS = (ColumnRole.NAME, ColumnRole.ID)
# Of each group, a table has one column at most.
_SINGLE = (
    (ColumnRole.RELEASE,),
    (ColumnRole.DUE,),
    (ColumnRole.WEIGHT, ColumnRole.RANK),
    (ColumnRole.DATE,),
    (ColumnRole.MACHINES,),
)


def read_with_preview(parent: QWidget, title: str, read: Reader, *, always: bool = False) -> Reading | None:
    """The reading, which the user confirms first wherever there is a doubt. None if they cancel."""
    options, outcome = Options(), attempt(read, Options())
    first, recalled = _layout(outcome), False
    if known := layouts.recall(first):
        options, again = _as_remembered(read, known, outcome)
        recalled = known.fits(_layout(again))
        options, outcome = (options, again) if recalled else (Options(), outcome)
    if isinstance(outcome, Reading):
        if not (always or (needs_answer(outcome) if recalled else outcome.ambiguous)):
            layouts.remember(outcome)
            return outcome
    elif not (isinstance(outcome, Unreadable) and (outcome.layout or len(outcome.choices) > 1)):
        raise outcome
    dialog = ImportDialog(parent, title, read, options, outcome)
    if not (run_dialog(dialog) and dialog.reading):
        return None
    if not dialog.remember.isChecked():
        layouts.forget(dialog.reading.layout)
    layouts.remember(dialog.reading, dialog.options, first, confirmed=dialog.remember.isChecked())
    return dialog.reading


def attempt(read: Reader, options: Options) -> Outcome:
    try:
        return in_background(partial(read, options))
    except InputError as error:
        return error


def needs_answer(reading: Reading) -> bool:
    """Whether a doubt is left that no remembered layout can settle."""
    return not _doubted(reading).isdisjoint(_ASKED_AGAIN)


def _doubted(reading: Reading) -> set[str]:
    return {note.remedy.option for note in reading.notes if note.doubtful and note.remedy}


def _layout(outcome: Outcome) -> Layout | None:
    return outcome.layout if isinstance(outcome, Reading | Unreadable) else None


def _as_remembered(read: Reader, known: layouts.KnownLayout, guessed: Outcome) -> tuple[Options, Outcome]:
    options = known.options()
    if options.choice not in getattr(guessed, "choices", ()):
        options = replace(options, choice=None)
    outcome = attempt(read, options)
    # Which of the remembered rows are there today shows only once the right sheet lies the right way.
    if rows := known.options(_layout(outcome)).rows:
        options = replace(options, rows=rows)
        outcome = attempt(read, options)
    return options, outcome


class ImportDialog(QDialog):
    def __init__(
        self,
        parent: QWidget,
        title: str,
        read: Reader,
        options: Options = _GUESS,
        outcome: Outcome | None = None,
        *,
        may_remember: bool = True,
    ) -> None:
        """`outcome` is what `read` gave for `options`, if that is known."""
        super().__init__(parent)
        outcome = outcome or attempt(read, options)
        self.setWindowTitle(f"Import {title}")
        self.setSizeGripEnabled(True)
        self._read, self.options, self._applied = read, options, options
        self._may_remember = may_remember
        self.reading: Reading | None = None
        self.answers, self.sheet, self.preview = ImportAnswers(self), RoleTable(), ShopPreview()
        self.hint = muted_label(wrap=True)
        self.notes = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.notes.setAccessibleName("Notes")
        self.notes.setFixedHeight(8 * self.fontMetrics().lineSpacing())
        self.remember = QCheckBox("Remem&ber for sheets with these headings")
        self.remember.setChecked(True)
        self.remember.setToolTip("They then open at once. File > Import with Preview changes the choices.")
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.confirm = buttons.addButton("Import", QDialogButtonBox.ButtonRole.AcceptRole)
        self._lay_out(buttons)
        self.answers.answered.connect(self._answer)
        self.sheet.column_chosen.connect(self._choose_column)
        self.sheet.row_chosen.connect(self._choose_row)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._show(outcome)
        self.confirm.setDefault(True)
        self.confirm.setFocus()
        # As wide as it takes to show every column's role, where the screen allows.
        room, wanted = self.screen().availableSize(), self.sheet.full_width() if _layout(outcome) else 0
        width = min(max(wanted, _SHOP_WIDTH) + _SHOP_WIDTH, room.width() - 40)
        self.resize(width, min(680, room.height() - 60))
        left = min(max(wanted, width // 2), 2 * width // 3)
        self._sides.setSizes([left, width - left - 32])

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        self._source = QWidget()
        heading = QHBoxLayout()
        heading.addWidget(bold_label("The sheet"))
        heading.addWidget(self.hint, 1)
        source = QVBoxLayout(self._source)
        source.setContentsMargins(0, 0, 0, 0)
        source.addLayout(heading)
        source.addWidget(self.sheet, 1)
        sides = self._sides = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        sides.addWidget(self._source)
        sides.addWidget(self.preview)
        sides.setHandleWidth(10)
        bottom = QHBoxLayout()
        bottom.addWidget(self.remember)
        bottom.addWidget(buttons, 1)
        layout = QVBoxLayout(self)
        layout.addLayout(self.answers.above)
        layout.addWidget(sides, 1)
        layout.addLayout(self.answers.below)
        layout.addWidget(self.notes)
        layout.addLayout(bottom)

    @Slot(str, object)
    def _answer(self, name: str, value: object) -> None:
        """Another sheet, or the same one turned, has other columns and rows, so their roles start afresh."""
        afresh: dict[str, Any] = (
            {"columns": {}, "rows": {}} if name in ("choice", "transpose", "header") else {}
        )
        if name == "choice":
            afresh |= dict.fromkeys(("header", "names", "transpose"))
        self._reread(**{**afresh, name: value})

    @Slot(int, object)
    def _choose_column(self, number: int, role: ColumnRole) -> None:
        layout = self.sheet.sheet.layout
        chosen = {
            n: each for key, each in self.options.columns.items() for n in numbers_of(key, layout.headings)
        }
        if role in _LABELS:
            # One more part of the name adds to those that were guessed.
            chosen |= {n: each for n, each in layout.columns.items() if each in _LABELS}
        rivals = next((group for group in _SINGLE if role in group), ())
        chosen = {n: each for n, each in chosen.items() if each not in rivals} | {number: role}
        columns = {key_of(n, layout.headings): each for n, each in chosen.items()}
        self._reread(columns=columns, transpose=self._applied.transpose)

    @Slot(int, object)
    def _choose_row(self, number: int, role: RowRole) -> None:
        labels = row_labels(self.sheet.sheet.layout.grid)
        rows = {n: each for key, each in self.options.rows.items() for n in numbers_of(key, labels)}
        if role in (RowRole.HEADINGS, RowRole.TIMES):
            rows = {n: each for n, each in rows.items() if each is not role}
        # Other headings make other columns.
        moved = RowRole.HEADINGS in (role, self.sheet.sheet.layout.rows.get(number))
        columns = {} if moved else self.options.columns
        self._reread(rows=rows | {number: role}, columns=columns, transpose=self._applied.transpose)

    def _reread(self, **answers: Any) -> None:
        self.options = replace(self.options, **answers)
        self._show(attempt(self._read, self.options))

    def _show(self, outcome: Outcome) -> None:
        self.reading = reading = outcome if isinstance(outcome, Reading) else None
        self._applied = outcome.options if isinstance(outcome, Reading | Unreadable) else self.options
        layout = _layout(outcome)
        if layout:
            self.sheet.show_layout(layout)
            each = "an operation" if lists_operations(list(layout.columns.values())) else "a job"
            marked = f" Check the {count_of(len(layout.doubts), 'marked column')}." if layout.doubts else ""
            self.hint.setText(f"Each row is {each}. Say what each column holds.{marked}")
        self._source.setVisible(layout is not None)
        self.remember.setVisible(self._may_remember and layout is not None and any(layout.headings.values()))
        self.answers.show_answers(
            self.options,
            self._applied,
            reading.shop if reading else None,
            getattr(outcome, "choices", ()),
            _doubted(reading) if reading else (),
            is_table=layout is not None,
        )
        if reading:
            self.preview.show_shop(reading.shop)
        else:
            self.preview.show_problem(str(outcome))
        notes = sorted(reading.notes if reading else (), key=lambda note: not note.doubtful)
        self.notes.setPlainText("\n".join(f"{'⚠' if note.doubtful else '•'} {note}" for note in notes))
        self.confirm.setEnabled(reading is not None)
