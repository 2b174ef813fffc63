"""Waits for slow work without freezing the window."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QMetaObject, Qt
from PySide6.QtGui import QGuiApplication

from solver import Instance

_Outcome = TypeVar("_Outcome")
# Cells or operations. Plain Python would hold up the window with more.
_MOST_AT_ONCE = 1500
# Work on a small shop is over by then, unless it has to search.
_PATIENCE_SECONDS = 0.25


def is_slow(shop: Instance) -> bool:
    """Whether even timing one of its schedules takes longer than a frame."""
    return shop.has_rules and shop.operation_count > _MOST_AT_ONCE


def without_stalling(size: int, work: Callable[[], _Outcome]) -> _Outcome:
    """For work on `size` cells or operations, which touches no widget."""
    return in_background(work, 0 if size > _MOST_AT_ONCE else _PATIENCE_SECONDS)


def in_background(work: Callable[[], _Outcome], patience: float = 0) -> _Outcome:
    """Its result, or its exception. After `patience` seconds the window repaints. Keys and clicks wait."""
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work)
        if not (patience and wait([future], patience).done):
            loop = QEventLoop()
            future.add_done_callback(
                lambda _: QMetaObject.invokeMethod(loop, "quit", Qt.ConnectionType.QueuedConnection)
            )
            QGuiApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
            loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QGuiApplication.restoreOverrideCursor()
    return future.result()
