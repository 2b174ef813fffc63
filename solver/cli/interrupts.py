"""Ctrl-C without a traceback.

`except KeyboardInterrupt` is not enough. Within an import, Python and extension modules may print the
exception, swallow it, or turn it into an `ImportError`.
"""

import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

INTERRUPTED = 130


@contextmanager
def nothing_to_clean_up() -> Iterator[None]:
    """Meanwhile Ctrl-C ends the process on the spot."""
    with _handled_by(signal.SIG_DFL):
        yield


@contextmanager
def first_interrupt_calls(stop: Callable[[], None]) -> Iterator[None]:
    """A second Ctrl-C ends the program, as usual."""

    def interrupt(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        stop()

    with _handled_by(interrupt, always=True):
        yield


def until_interrupted(work: Callable[[], int]) -> int:
    """The exit status of `work`, which gets a `KeyboardInterrupt` so that it can clean up."""
    interrupted = False
    report = sys.unraisablehook

    def interrupt(*_: object) -> None:
        nonlocal interrupted
        interrupted = True
        raise KeyboardInterrupt

    sys.unraisablehook = lambda lost: None if lost.exc_type is KeyboardInterrupt else report(lost)
    try:
        with _handled_by(interrupt):
            return work()
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception:
        if interrupted:
            return INTERRUPTED
        raise
    finally:
        sys.unraisablehook = report


@contextmanager
def _handled_by(handler: Any, *, always: bool = False) -> Iterator[None]:
    """Unless `always`, leaves alone a Ctrl-C that is ignored or handled, as for a job in the background."""
    previous, on_main = signal.getsignal(signal.SIGINT), threading.current_thread() is threading.main_thread()
    if not on_main or not (always or previous is signal.default_int_handler):
        yield
        return
    signal.signal(signal.SIGINT, handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)
