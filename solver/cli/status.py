"""A search as standard error shows it."""

import shutil
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from solver.model.base.numbers import format_number
from solver.model.shop.objective import gap_text
from solver.search.result import Progress

COMPILING = "Compiling for this computer, which is needed only once and does not count as searching."


@contextmanager
def progress_line() -> Iterator[Callable[[Progress], None]]:
    """The `on_progress` of `solve`. It says once that it compiles, and on a terminal keeps a line updated."""
    width, told = 0, False

    def overwrite(text: str) -> None:
        nonlocal width
        if sys.stderr.isatty():
            # Only a carriage return and spaces, which every terminal understands. ^C takes two columns.
            room = shutil.get_terminal_size().columns - 1
            sys.stderr.write(f"\r{text.ljust(width + 2)[:room]}" + ("" if text else "\r"))
            sys.stderr.flush()
            width = len(text) + 2

    def show(progress: Progress) -> None:
        nonlocal told
        if progress.compiling and not told:
            told = True
            overwrite("")
            print(COMPILING, file=sys.stderr, flush=True)
        overwrite(_describe(progress))

    try:
        yield show
    finally:
        overwrite("")


def _describe(progress: Progress) -> str:
    value, bound = progress.value, progress.lower_bound
    figures = f"best {format_number(value)}  bound {format_number(bound)}  gap {gap_text(value, bound)}"
    if progress.compiling or progress.preparing:
        return f"{'Compiling' if progress.compiling else 'Loading'}  {figures}  (Ctrl-C stops)"
    return f"{progress.seconds:.1f} s  {figures}  {progress.iterations:,} iterations  (Ctrl-C stops)"
