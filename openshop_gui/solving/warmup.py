"""Has the kernels compiled in the background on the first start, the likeliest first."""

import threading
from collections.abc import Iterable, Iterator, Sequence

from PySide6.QtCore import QObject, QThread, Signal

from openshop_gui.document.state import DocumentState
from openshop_gui.solving.search_thread import STACK_BYTES
from solver.algorithms.registry import algorithm_named, algorithms
from solver.instances.library import examples, load
from solver.kernels.compiler import compile_modules, is_compiled
from solver.model.shop.objective import Objective


def likely_modules(states: Sequence[DocumentState]) -> Iterator[tuple[str, ...]]:
    """In groups: what lets each state's search begin, its rest, what the examples need, each method."""
    methods = [(algorithm_named(state.settings.algorithm), state) for state in states]
    yield tuple(
        module
        for method, state in methods
        for module in method.stages[0].modules(state.shop, state.objective)
    )
    for method, state in methods:
        yield from (stage.modules(state.shop, state.objective) for stage in method.stages)
    chosen = methods[-1][0]
    yield chosen.modules(load("tai10x10-1"), Objective.MAKESPAN)
    for name, example in examples().items():
        yield chosen.modules(load(name), Objective.named(example["objective"]))
    for method in algorithms():
        yield (method.engine,)


class WarmUp(QThread):
    progressed = Signal(
        int, int
    )  # how many modules have been compiled, and how many had to be; equal at the end

    def __init__(self, states: Iterable[DocumentState], parent: QObject) -> None:
        """`states` are what the user is likely to solve first. The thread itself goes through them."""
        super().__init__(parent)
        self.setStackSize(STACK_BYTES)
        self._states = states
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
        likely = likely_modules(list(self._states))
        groups = [[name for name in dict.fromkeys(group) if not is_compiled(name)] for group in likely]
        total = len({name for group in groups for name in group})
        ready: set[str] = set()
        for group in groups:
            if waiting := [name for name in group if name not in ready]:
                self.progressed.emit(len(ready), total)
                self._may_go_on.wait()
                if self.isInterruptionRequested() or not compile_modules(
                    waiting, self.isInterruptionRequested, urgent=False
                ):
                    break
                ready.update(waiting)
        self.progressed.emit(total, total)
