"""What the window remembers between starts, and where."""

import os
from pathlib import Path

import platformdirs
from PySide6.QtCore import QSettings

STATE_VARIABLE = "OPENSHOP_STATE"
_RECENT_FILES = 10


def state_folder() -> Path:
    return Path(os.environ.get(STATE_VARIABLE) or platformdirs.user_state_dir("openshop", appauthor=False))


def preferences() -> QSettings:
    return QSettings(str(state_folder() / "window.ini"), QSettings.Format.IniFormat)


def recent_files() -> list[Path]:
    stored = preferences().value("recent", [])
    # A list of one comes back from the file as a plain string.
    return [Path(name) for name in ([stored] if isinstance(stored, str) else stored or [])]  # type: ignore[attr-defined]


def set_recent_files(paths: list[Path]) -> None:
    preferences().setValue("recent", [str(path) for path in dict.fromkeys(paths)][:_RECENT_FILES])


def remember_file(path: Path) -> None:
    set_recent_files([path.absolute(), *recent_files()])
