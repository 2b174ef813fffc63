"""Messages, questions and file choosers. Their text is always plain, since it quotes users' names."""

import traceback
from collections.abc import Mapping, Sequence
from pathlib import Path

from PySide6.QtWidgets import QFileDialog, QWidget

from openshop_gui.widgets.messages import APPLICATION, Kind, Role, ask, run_dialog
from openshop_gui.widgets.storage import preferences
from solver import InputError

__all__ = ["APPLICATION", "Kind", "Role", "ask", "choose_file", "choose_target", "run_dialog", "show_error"]


def show_error(parent: QWidget, headline: str, error: BaseException) -> None:
    """Bad input needs only its message. Anything else is a fault of ours, and comes with its traceback."""
    if isinstance(error, InputError):
        cause, details = error.plain, ""
    else:
        cause = f"{type(error).__name__}: {error}\n\nYour work is unchanged."
        details = "".join(traceback.format_exception(error))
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
