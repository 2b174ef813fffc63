"""A dialog that lists findings: the faults of a schedule file, or the notes on a reading."""

from collections.abc import Sequence

from PySide6.QtWidgets import QDialog, QDialogButtonBox, QPlainTextEdit, QVBoxLayout, QWidget

from openshop_gui.widgets.controls import bold_label
from solver.formats.files.notes import in_full

_MOST_LINES = 2000


class ReportDialog(QDialog):
    def __init__(self, parent: QWidget, title: str, headline: str, findings: Sequence[str]) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(680, 340)
        heading = bold_label(headline)
        heading.setWordWrap(True)
        lines = [f"• {in_full(finding)}" for finding in findings[:_MOST_LINES]]
        if len(findings) > _MOST_LINES:
            lines.append(f"And {len(findings) - _MOST_LINES:,} more.")
        self.findings = QPlainTextEdit(readOnly=True, tabChangesFocus=True)
        self.findings.setPlainText("\n".join(lines))
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        for widget in (heading, self.findings, buttons):
            layout.addWidget(widget)
