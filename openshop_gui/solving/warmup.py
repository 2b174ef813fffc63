"""Has the kernels compiled in the background on the first start, the likeliest first."""

import threading
from collections.abc import Iterator

from PySide6.QtCore import QObject, QThread, Signal

from openshop_gui.document.state import DocumentState
from openshop_gui.solving.search_thread import STACK_BYTES
from solver.algorithms.registry import algorithm_named, algorithms
from solver.instances.library import examples, load
from solver.kernels.compiler import compile_modules, is_compiled
from solver.model.objective import Objective


def likely_modules(state: DocumentState) -> Iterator[tuple[str, ...]]:
    """What Solve would need now, then for the examples, then for each other method."""
    chosen = algorithm_named(state.settings.algorithm)
    yield chosen.modules(state.shop, state.objective)
    yield chosen.modules(load("tai10x10-1"), Objective.MAKESPAN)
    for name, example in examples().items():
        yield chosen.modules(load(name), Objective.named(example["objective"]))
    for method in algorithms():
        yield (method.engine,)


class WarmUp(QThread):
    progressed = Signal(int, int)  # modules that are ready, of those that were not

    def __init__(self, state: DocumentState, parent: QObject) -> None:
        super().__init__(parent)
        self.setStackSize(STACK_BYTES)
        self._state = state
        self._may_go_on = threading.Event()
        self._may_go_on.set()

    def hold(self, held: bool) -> None:
        """Begin no further module while a search wants the cores."""
        if held and not self.isInterruptionRequested():
            self._may_go_on.clear()
        else:
            self._may_go_on.set()

    def finish(self) -> None:
        self.requestInterruption()
        self._may_go_on.set()
        self.wait()

    def run(self) -> None:
        groups = [[name for name in group if not is_compiled(name)] for group in likely_modules(self._state)]
        total = len({name for group in groups for name in group})
        ready: set[str] = set()
        for group in groups:
            if waiting := [name for name in group if name not in ready]:
                self.progressed.emit(len(ready), total)
                self._may_go_on.wait()
                if self.isInterruptionRequested() or not compile_modules(
                    waiting, self.isInterruptionRequested
                ):
                    return
                ready.update(waiting)
