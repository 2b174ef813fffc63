"""Collects Python's cyclic garbage on the window's thread, and on no other.

Left to itself, Python collects on whichever thread allocates next, such as a search's. The garbage holds
fonts, pixmaps and timers, which Qt allows only their own thread to destroy.
"""

import gc
import sys

from PySide6.QtCore import QObject, QTimer, Slot

_INTERVAL_MS = 200
# Each generation is collected this much more rarely than the one before it.
_RATIO = 10


class Collector(QObject):
    """Stands in for Python's own collector. It needs a running event loop."""

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self._rounds = 0
        self._modules = 0
        timer = QTimer(self, interval=_INTERVAL_MS)
        timer.timeout.connect(self._collect)
        timer.start()
        gc.disable()
        self._spare_libraries()

    def _spare_libraries(self) -> None:
        """What they load stays for good, and going through it stalls the window for a tenth of a second."""
        if len(sys.modules) != self._modules:
            self._modules = len(sys.modules)
            gc.freeze()

    @Slot()
    def _collect(self) -> None:
        self._spare_libraries()
        self._rounds += 1
        gc.collect((self._rounds % _RATIO == 0) + (self._rounds % _RATIO**2 == 0))
