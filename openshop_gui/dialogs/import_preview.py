"""The import preview: a sheet with the role of each column, and beside it the shop that comes of them."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Slot
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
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
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import bold_label, muted_label
from solver import InputError
from solver.formats.files.words import ColumnRole
from solver.formats.reading import Options, Reading, Unreadable
from solver.formats.roles import RowRole, lists_operations
from solver.model.base.numbers import count_of

Reader = Callable[[Options], Reading]
Outcome = Reading | Unreadable

# What the same headings do not settle: it hangs on the day's values.
ASKED_AGAIN = frozenset({"choice", "date_order", "decimal", "start_date"})
_GUESS = Options()
_SHOP_WIDTH = 540


def read_with_preview(parent: QWidget, title: str, read: Reader, *, always: bool = False) -> Reading | None:
    """The reading, which the user confirms first wherever there is a doubt. None if they cancel."""
    guessed = attempt(read, _GUESS)
    remembered = _as_remembered(read, guessed)
    options, outcome = remembered or (_GUESS, guessed)
    if isinstance(outcome, Reading):
        if not (always or (outcome.doubted & ASKED_AGAIN if remembered else outcome.ambiguous)):
            layouts.remember(outcome, _GUESS)
            return outcome
    elif not outcome.layout and len(outcome.choices) < 2:
        raise outcome.__cause__ or outcome
    dialog = ImportDialog(parent, title, read, options, outcome)
    if not (run_dialog(dialog) and dialog.reading):
        return None
    if not dialog.remember.isChecked():
        layouts.forget(dialog.reading.layout)
    layouts.remember(dialog.reading, dialog.options, guessed.layout, confirmed=dialog.remember.isChecked())
    return dialog.reading


def attempt(read: Reader, options: Options) -> Outcome:
    """Any other error becomes the cause of an `Unreadable`."""
    try:
        return in_background(partial(read, options))
    except Unreadable as error:
        return error
    except InputError as error:
        outcome = Unreadable(str(error), options=options)
        outcome.__cause__ = error
        return outcome


def _as_remembered(read: Reader, guessed: Outcome) -> tuple[Options, Outcome] | None:
    if not (known := layouts.recall(guessed.layout)):
        return None
    options = known.options()
    if options.choice not in guessed.choices:
        options = replace(options, choice=None)
    outcome = attempt(read, options)
    # Which of the remembered rows are there today shows only once the right sheet lies the right way.
    if rows := known.options(outcome.layout).rows:
        options = replace(options, rows=rows)
        outcome = attempt(read, options)
    return (options, outcome) if known.fits(outcome.layout) else None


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
        self._read, self.options, self._may_remember = read, options, may_remember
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
        self.sheet.chosen.connect(self._choose)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self._show(outcome)
        self.confirm.setDefault(True)
        self.confirm.setFocus()
        # As wide as it takes to show every column's role, where the screen allows.
        room, wanted = self.screen().availableSize(), self.sheet.full_width() if outcome.layout else 0
        width = min(max(wanted, _SHOP_WIDTH) + _SHOP_WIDTH, room.width() - 40)
        self.resize(width, min(680, room.height() - 60))
        left = min(max(wanted, width // 2), 2 * width // 3)
        self._sides.setSizes([left, width - left - 32])

    def _lay_out(self, buttons: QDialogButtonBox) -> None:
        self._source = QWidget()
        heading = hbox(bold_label("The sheet"), self.hint, grows=self.hint)
        self._source.setLayout(vbox(heading, self.sheet, grows=self.sheet))
        self._sides = QSplitter(childrenCollapsible=False, handleWidth=10)
        self._sides.addWidget(self._source)
        self._sides.addWidget(self.preview)
        lower = vbox(self.answers.below, self.notes, hbox(self.remember, buttons, grows=buttons))
        QVBoxLayout(self).addLayout(vbox(self.answers.above, self._sides, lower, grows=self._sides))

    @Slot(str, object)
    def _answer(self, name: str, value: object) -> None:
        self._reread(self.options.answered(name, value))

    @Slot(int, object)
    def _choose(self, number: int, role: ColumnRole | RowRole) -> None:
        """Roles speak of the table as it lies, so it must go on lying so."""
        options, layout = replace(self.options, transpose=self._transposed), self.sheet.sheet.layout
        if isinstance(role, RowRole):
            self._reread(options.with_row(number, role, layout))
        else:
            self._reread(options.with_column(number, role, layout))

    def _reread(self, options: Options) -> None:
        self.options = options
        self._show(attempt(self._read, options))

    def _show(self, outcome: Outcome) -> None:
        self.reading = reading = outcome if isinstance(outcome, Reading) else None
        layout, self._transposed = outcome.layout, outcome.options.transpose
        if layout:
            self.sheet.show_layout(layout)
            each = "an operation" if lists_operations(list(layout.columns.values())) else "a job"
            marked = f" Check the {count_of(len(layout.doubts), 'marked column')}." if layout.doubts else ""
            self.hint.setText(f"Each row is {each}. Say what each column holds.{marked}")
        self._source.setVisible(layout is not None)
        self.remember.setVisible(self._may_remember and layout is not None and any(layout.headings.values()))
        self.answers.show_answers(self.options, outcome)
        if reading:
            self.preview.show_shop(reading.shop)
        else:
            self.preview.show_problem(str(outcome))
        notes = sorted(reading.notes if reading else (), key=lambda note: not note.doubtful)
        self.notes.setPlainText("\n".join(f"{'⚠' if note.doubtful else '•'} {note}" for note in notes))
        self.confirm.setEnabled(reading is not None)
