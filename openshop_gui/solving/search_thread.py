"""One call of `solve`, on a thread of its own."""

from collections.abc import Callable
from dataclasses import dataclass

from PySide6.QtCore import QThread, Signal

from openshop_gui.document.figures import summarise
from openshop_gui.widgets.background import is_slow
from solver import Control, Instance, Progress, Result, Schedule, solve
from solver.algorithms.registry import algorithm_named
from solver.formats.project.contents import SolveSettings
from solver.search.entry import Algorithm

# macOS gives a thread 512 KB, which importing numba or OR-Tools overruns.
STACK_BYTES = 16 << 20


@dataclass(frozen=True)
class Request:
    shop: Instance
    settings: SolveSettings
    start: Schedule | None = None

    @property
    def method(self) -> Algorithm:
        return algorithm_named(self.settings.algorithm)

    def run(
        self, on_progress: Callable[[Progress], object] | None = None, control: Control | None = None
    ) -> Result:
        return solve(
            self.shop, **self.settings.arguments(), start=self.start, on_progress=on_progress, control=control
        )


class SearchThread(QThread):
    """`keep` gets every report, on this thread. The window reads only the latest, and so keeps up."""

    reported = Signal()

    def __init__(self, request: Request, keep: Callable[[Progress], object]) -> None:
        super().__init__()
        self.setStackSize(STACK_BYTES)
        self.request = request
        self.control = Control()
        self.progress: Progress | None = None
        self.outcome: Result | Exception | None = None
        self._keep = keep

    def run(self) -> None:
        try:
            self.outcome = self.request.run(self._report, self.control)
        except Exception as error:
            self.outcome = error

    def finish(self) -> None:
        self.control.stop()
        self.wait()

    def _report(self, progress: Progress) -> None:
        if is_slow(self.request.shop):
            summarise(progress.schedule)
        self._keep(progress)
        self.progress = progress
        self.reported.emit()
