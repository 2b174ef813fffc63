"""Shows what a program with no console has to say. Imports no Qt, which may be what failed.

Windows starts a desktop program with `sys.stdout` and `sys.stderr` set to None.
"""

import ctypes
import io
import sys
import traceback
from collections.abc import Callable

_MOST_CHARACTERS = 3000


class _Unseen(io.StringIO):
    """Stands in for both streams."""


def run_visibly(main: Callable[[], int]) -> int:
    """Run `main`. With no console, its help, its version or the cause of its failure comes in a box."""
    if sys.stderr is not None:
        return main()
    sys.stderr = _Unseen()
    sys.stdout = sys.stdout or sys.stderr
    try:
        status = main()
    except SystemExit:
        show_unseen()
        raise
    except Exception:
        traceback.print_exc()
        status = 1
    # Notes on a chart that was exported are not worth holding up a script.
    if status:
        show_unseen()
    return status


def show_unseen() -> None:
    if isinstance(sys.stderr, _Unseen) and (text := sys.stderr.getvalue().strip()):
        _message_box(text[-_MOST_CHARACTERS:])


def _message_box(text: str) -> None:
    if windows := getattr(ctypes, "windll", None):
        windows.user32.MessageBoxW(None, text, "Open Shop", 0)
