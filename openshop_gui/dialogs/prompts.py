"""Messages, questions and file choosers. Their text is always plain, since it quotes users' names."""

import traceback
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtCore import Qt
from PySide6.QtGui import QIcon
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QFileDialog, QMessageBox, QWidget

from openshop_gui.storage import preferences
from openshop_gui.theme import escaped
from solver import InputError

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


def show_error(parent: QWidget, headline: str, error: BaseException) -> None:
    """Bad input needs only its message. Anything else is a fault of ours, and comes with its traceback."""
    expected = isinstance(error, InputError)
    cause = str(error) if expected else f"{type(error).__name__}: {error}\n\nYour work is unchanged."
    details = "" if expected else "".join(traceback.format_exception(error))
    ask(parent, headline, cause, {"OK": Role.AcceptRole}, kind=Kind.Warning, details=details)


def choose_file(parent: QWidget, title: str, kind: str, patterns: Sequence[str]) -> Path | None:
    dialog = QFileDialog(parent, title, str(_last_folder()))
    dialog.setFileMode(QFileDialog.FileMode.ExistingFile)
    dialog.setNameFilters([f"{kind} ({' '.join(patterns)})", "All files (*)"])
    return _chosen(dialog)


def choose_target(parent: QWidget, title: str, stem: str, formats: Mapping[str, str]) -> Path | None:
    """`formats` names each suffix. A file name that has none of them gets that of the chosen filter."""
    suffixes = {f"{name} (*{suffix})": suffix for suffix, name in formats.items()}
    dialog = QFileDialog(parent, title, str(_last_folder()))
    dialog.setAcceptMode(QFileDialog.AcceptMode.AcceptSave)
    dialog.setNameFilters(list(suffixes))
    dialog.setDefaultSuffix(next(iter(formats)))
    dialog.filterSelected.connect(lambda chosen: dialog.setDefaultSuffix(suffixes[chosen]))
    name = "".join("_" if letter in '\\/:*?"<>|' else letter for letter in stem)
    dialog.selectFile(name + next(iter(formats)))
    path = _chosen(dialog)
    if path is None or path.suffix.lower() in formats:
        return path
    # The chooser took the end of a name such as "plan 1.5" for a suffix, so it has not asked about this file.
    path = path.with_name(f"{path.name}.{dialog.defaultSuffix()}")
    answers = {"Cancel": Role.RejectRole, "Replace": Role.DestructiveRole}
    if (
        path.exists()
        and ask(parent, f"Replace {path.name}?", "It exists already.", answers) != Role.DestructiveRole
    ):
        return None
    return path


def _last_folder() -> Path:
    folder = Path(str(preferences().value("folder", "")))
    return folder if folder.is_dir() else Path()


def _chosen(dialog: QFileDialog) -> Path | None:
    if not run_dialog(dialog) or not dialog.selectedFiles():
        return None
    path = Path(dialog.selectedFiles()[0])
    preferences().setValue("folder", str(path.parent))
    return path
