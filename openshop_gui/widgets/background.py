"""Waits for slow work without freezing the window."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QMetaObject, Qt
from PySide6.QtGui import QGuiApplication

from solver import Instance

_Outcome = TypeVar("_Outcome")
# Cells or operations. Plain Python would hold up the window with more.
_MOST_AT_ONCE = 1500


def is_slow(shop: Instance) -> bool:
    """Whether even timing one of its schedules takes longer than a frame."""
    return shop.has_rules and shop.operation_count > _MOST_AT_ONCE


def without_stalling(size: int, work: Callable[[], _Outcome]) -> _Outcome:
    """For work on `size` cells or operations, which touches no widget."""
    return in_background(work) if size > _MOST_AT_ONCE else work()


def in_background(work: Callable[[], _Outcome]) -> _Outcome:
    """Its result, or its exception. Meanwhile the window repaints, and keys and clicks wait their turn."""
    loop = QEventLoop()
    QGuiApplication.setOverrideCursor(Qt.CursorShape.BusyCursor)
    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(work)
        future.add_done_callback(
            lambda _: QMetaObject.invokeMethod(loop, "quit", Qt.ConnectionType.QueuedConnection)
        )
        loop.exec(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
    QGuiApplication.restoreOverrideCursor()
    return future.result()
