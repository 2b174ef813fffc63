"""Waits for slow work without freezing the window."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from PySide6.QtCore import QEventLoop, QMetaObject, Qt
from PySide6.QtGui import QGuiApplication

_Outcome = TypeVar("_Outcome")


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
