"""A strip for a greeting, a word on a search's result, or notes on what was just read or written.

It stands above the chart, since it goes with the next edit and must not shift what is being edited.
"""

from collections.abc import Sequence

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QFrame, QSizePolicy

from openshop_gui.dialogs.prompts import run_dialog
from openshop_gui.dialogs.report import ReportDialog
from openshop_gui.document.document import Document
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox
from openshop_gui.widgets.controls import MARGIN, action, tool_button
from openshop_gui.widgets.icons import IconLabel
from solver.formats.files.notes import in_full

_LONGEST = 260


class Banner(QFrame):
    """Its text is about the shop as it was at the time, and goes when the shop is edited."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self._about = document, document.state
        self.setObjectName("banner")
        self.notes: Sequence[str] = ()
        self._mark = IconLabel("help", "accent", 18)
        self.text = theme.plain_label()
        self.text.setWordWrap(True)
        self.text.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Preferred)
        self.more = tool_button(action(self, "Show All…", self._show_all))
        dismiss = tool_button(action(self, "Dismiss", self.hide, picture="close"), with_text=False)
        margins = (MARGIN, 3, MARGIN // 2, 3)
        self.setLayout(hbox(self._mark, self.text, self.more, dismiss, grows=self.text, margins=margins))
        theme.switch().changed.connect(self._restyle)
        document.replaced.connect(self.hide)
        document.changed.connect(self._check)
        self.hide()

    def greet(self, text: str) -> None:
        """Unlike notes, a greeting also goes with the next search or schedule."""
        self._say(text, notes=())

    def show_notes(self, notes: Sequence[str]) -> None:
        self._say(" ".join(notes), notes)

    @Slot()
    def end_greeting(self) -> None:
        if not self.notes:
            self.hide()

    @Slot()
    def _check(self) -> None:
        state = self._document.state
        if state.shop is not self._about.shop:
            self.hide()
        elif state.schedule is not self._about.schedule:
            self.end_greeting()

    def _say(self, text: str, notes: Sequence[str]) -> None:
        self._about, self.notes = self._document.state, notes
        cut = bool(notes) and len(text) > _LONGEST
        self.text.setText(f"{text[:_LONGEST]}…" if cut else text)
        self.more.setVisible(cut or any(in_full(note) != note for note in notes))
        self._restyle()
        self.setVisible(bool(text))

    def _show_all(self) -> None:
        run_dialog(ReportDialog(self, "Notes", "What was guessed, left out or rounded", self.notes))

    @Slot()
    def _restyle(self) -> None:
        colours, role = theme.current(), "warning" if self.notes else "accent"
        fill, edge = (theme.blend(colours.base, getattr(colours, role), share).name() for share in (0.1, 0.4))
        self.setStyleSheet(f"#banner {{ background: {fill}; border: 1px solid {edge}; border-radius: 4px }}")
        self._mark.role = role
