"""The states that undo and redo move between.

QUndoStack would do, but PySide never frees the commands that it drops, and each holds a whole shop.
"""

from typing import NamedTuple

from openshop_gui.document.state import DocumentState

# A large shop gets fewer steps, so that they take a few hundred megabytes at most.
_FEWEST_STEPS, _MOST_STEPS = 20, 1000
_MOST_CELLS = 5_000_000


class _Step(NamedTuple):
    label: str  # of the change that led to the state
    series: str
    state: DocumentState


class History:
    def __init__(self, state: DocumentState, *, saved: bool = True) -> None:
        self._steps: tuple[_Step, ...] = (_Step("", "", state),)  # never changed in place, so copies share it
        self._place = 0
        self._saved = state if saved else None

    @property
    def state(self) -> DocumentState:
        return self._steps[self._place].state

    @property
    def modified(self) -> bool:
        return self.state is not self._saved

    @property
    def undo_label(self) -> str | None:
        return self._steps[self._place].label if self._place else None

    @property
    def redo_label(self) -> str | None:
        return self._steps[self._place + 1].label if self._place + 1 < len(self._steps) else None

    def push(self, label: str, state: DocumentState, series: str = "") -> None:
        """Consecutive steps of one `series` undo as one, but the saved state can always be reached."""
        continues = bool(series) and series == self._steps[self._place].series and self.modified
        steps = (*self._steps[: self._place if continues else self._place + 1], _Step(label, series, state))
        kept = min(max(_MOST_CELLS // state.shop.times.size, _FEWEST_STEPS), _MOST_STEPS)
        self._steps = steps[-kept - 1 :]
        self._place = len(self._steps) - 1

    def move(self, steps: int) -> None:
        """Back where negative, as far as there are states."""
        self._place = min(max(self._place + steps, 0), len(self._steps) - 1)

    def mark_saved(self) -> None:
        self._saved = self.state

    def mark_unsaved(self) -> None:
        """Something has changed that undo does not take back."""
        self._saved = None
