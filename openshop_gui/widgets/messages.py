"""A question in a box. Its text is always plain, since it quotes users' names."""

from collections.abc import Mapping

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QMessageBox, QWidget

from openshop_gui.widgets.theme import escaped

APPLICATION = "Open Shop"
Role = QMessageBox.ButtonRole
Kind = QMessageBox.Icon


def run_dialog(dialog: QDialog) -> bool:
    """Show it and wait. It can still be asked for its answers, and is deleted afterwards."""
    # Fusion's pictures on OK and Cancel do not go with ours.
    for box in dialog.findChildren(QDialogButtonBox):
        for button in box.buttons():
            button.setIcon(QIcon())
    accepted = dialog.exec() == QDialog.DialogCode.Accepted
    dialog.deleteLater()
    return accepted


def ask(
    parent: QWidget,
    headline: str,
    text: str,
    answers: Mapping[str, Role],
    *,
    kind: Kind = Kind.Question,
    details: str = "",
) -> Role:
    """The role of the answer that was chosen. The first is the default."""
    box = QMessageBox(kind, APPLICATION, f"<b>{escaped(headline)}</b>", parent=parent)
    box.setTextFormat(Qt.TextFormat.RichText)
    box.setInformativeText(f"<p>{escaped(text)}</p>")
    box.setDetailedText(details)
    buttons = [box.addButton(words, role) for words, role in answers.items()]
    box.setDefaultButton(buttons[0])
    if len(buttons) == 1:
        box.setEscapeButton(buttons[0])
    run_dialog(box)
    return box.buttonRole(box.clickedButton())
