"""A search as a terminal shows it: one line of progress, and Ctrl-C as its stop button."""

import shutil
import signal
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.model.base.numbers import format_number
from solver.model.shop.objective import gap_text
from solver.search.control import Control
from solver.search.result import Progress


@contextmanager
def stopped_by_interrupt(control: Control) -> Iterator[None]:
    """The first Ctrl-C ends the search. A second one ends the program, as usual."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return

    def stop(*_: object) -> None:
        signal.signal(signal.SIGINT, signal.default_int_handler)
        control.stop()

    previous = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, previous)


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None] | None]:
    """What to give `solve` as `on_progress`: None unless standard error is a terminal."""
    if not sys.stderr.isatty():
        yield None
        return
    shown = 0

    def show(text: str) -> None:
        nonlocal shown
        # Only a carriage return and spaces, which every terminal understands. ^C takes two columns.
        room = shutil.get_terminal_size().columns - 1
        sys.stderr.write(f"\r{text.ljust(shown + 2)[:room]}" + ("" if text else "\r"))
        sys.stderr.flush()
        shown = len(text) + 2

    try:
        yield lambda progress: show(_describe(progress))
    finally:
        show("")


def _describe(progress: Progress) -> str:
    if progress.preparing:
        return "Preparing the method. The first time, it has to be compiled."
    value, bound = progress.value, progress.lower_bound
    return (
        f"{progress.seconds:.1f} s  best {format_number(value)}  bound {format_number(bound)}  "
        f"gap {gap_text(value, bound)}  {progress.iterations:,} iterations  (Ctrl-C stops)"
    )
