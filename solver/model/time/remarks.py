"""What a reader of times says of a value that may not mean what its writer thinks."""

import sys
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

# Takes a sentence, and the item that belongs in the place of its `{}`.
Remark = Callable[[str, str], None]

OFFSET_DROPPED = "Times were read as written, without their UTC offset: {}."
DAYS_OF_WORK = "A day counts as 24 hours, not as a working day: {}."
ROUNDED = "Rounded to three decimals: {}."

_redirected: ContextVar[Remark | None] = ContextVar("remarks", default=None)


def warn(sentence: str, item: str) -> None:
    """A Python warning, which points at the line that called the solver."""
    if remark := _redirected.get():
        remark(sentence, item)
        return
    frame, level = sys._getframe(), 1
    while frame.f_back and frame.f_globals.get("__name__", "").startswith("solver."):
        frame, level = frame.f_back, level + 1
    warnings.warn(sentence.format(item), stacklevel=level)


@contextmanager
def warnings_to(remark: Remark) -> Iterator[None]:
    """For a file whose values are handed to `Instance` as they are: its reader has notes, not warnings."""
    token = _redirected.set(remark)
    try:
        yield
    finally:
        _redirected.reset(token)
