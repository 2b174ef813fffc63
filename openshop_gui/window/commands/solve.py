"""The goal, the time limit, and the commands that start and stop a search."""

import math
from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QComboBox, QMainWindow

from openshop_gui.dialogs.prompts import Role, ask, show_error
from openshop_gui.document.document import Document
from openshop_gui.solving.player import Player
from openshop_gui.solving.runner import Runner
from openshop_gui.views.terms import Terms
from openshop_gui.widgets.controls import action
from openshop_gui.widgets.icons import icon
from openshop_gui.widgets.theme import plain_tip
from solver import InputError
from solver.model.base.numbers import format_number
from solver.model.shop.objective import Objective
from solver.model.time.clock import Clock
from solver.model.time.daytime import display
from solver.model.time.reader import TimeReader
from solver.search.entry import Algorithm

_NO_LIMIT = "No limit"
_LIMITS = (1, 3, 10, 30, 60, 300, 3600, math.inf)


def limit_text(seconds: float) -> str:
    if seconds == math.inf:
        return _NO_LIMIT
    unit, size = ("h", 3600) if seconds % 3600 == 0 else ("min", 60) if seconds % 60 == 0 else ("s", 1)
    return f"{format_number(seconds / size)} {unit}"


def _typed_limit(text: str) -> float:
    if text.lower() in (_NO_LIMIT.lower(), "none", "inf"):
        return math.inf
    reader = TimeReader(Clock("seconds"), decimal=display.decimal_in(text))
    if not (text and (seconds := reader.length(text, "Time"))):
        raise InputError("Time: give a time above zero, such as 10 s or 2 min.")
    return float(seconds)


class SolveCommands(QObject):
    """`finish_typing` takes in whatever is being typed, and is False where that is refused."""

    def __init__(
        self,
        window: QMainWindow,
        document: Document,
        runner: Runner,
        player: Player,
        finish_typing: Callable[[], bool],
        seed_count: Callable[[], int],
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._runner = window, document, runner
        self._player, self._finish_typing = player, finish_typing
        self._again: Callable[[], None] = runner.solve
        self._shown_limit: float | None = None
        self.goal = QComboBox()
        for objective in Objective:
            self.goal.addItem(objective.wish, objective.value)
        self.time_limit = QComboBox(editable=True, insertPolicy=QComboBox.InsertPolicy.NoInsert)
        self.time_limit.addItems([limit_text(limit) for limit in _LIMITS])
        self.time_limit.setCompleter(None)  # type: ignore[arg-type]
        self.time_limit.setToolTip(
            plain_tip("How long to search at most. It ends sooner once the schedule is proven optimal.")
        )

        def command(text: str, search: Callable[[], None], picture: str, tip: str, *keys: str) -> QAction:
            return action(window, text, partial(self._start, search), keys=keys, picture=picture, tip=tip)

        self.solve = command("&Solve", runner.solve, "", "Search for the best schedule", "F5")
        self.solve.setIcon(icon("solve", "on_accent"))
        self.solve.setIconVisibleInMenu(False)
        tip = "End the search and keep its best schedule"
        self.stop = action(window, "St&op", player.stop, keys=["Shift+F5", "Ctrl+."], picture="stop", tip=tip)
        tip = "Search on from the schedule on view"
        self.improve = command("&Improve This Schedule", runner.improve, "improve", tip, "Ctrl+I")
        self.improve.setIconText("Improve")
        tip = "Run each method that suits the shop, one after the other"
        self.compare = command("&Compare All Methods", runner.compare, "compare", tip, "Ctrl+Shift+A")
        self.compare.setIconText("Compare all methods")
        tip = "Run the chosen method with as many new seeds as are set under Runs"
        self.run_seeds = command(
            "Run Several S&eeds", lambda: runner.run_seeds(seed_count()), "generate", tip
        )
        self.run_seeds.setIconText("Run with")
        self.goal.activated.connect(self._set_goal)
        self.time_limit.textActivated.connect(self._set_limit)
        if line := self.time_limit.lineEdit():
            line.editingFinished.connect(self._set_limit)
            line.returnPressed.connect(self._leave_limit)
        document.changed.connect(self._follow)
        runner.changed.connect(self._enable)
        player.changed.connect(self._enable)
        runner.unsuitable.connect(self._offer)
        runner.failed.connect(partial(show_error, window))
        self._follow()

    def _start(self, search: Callable[[], None]) -> None:
        if self._finish_typing() and self._set_limit():
            self._leave_limit()
            self._again = search
            search()
            self._again = self._runner.solve

    @Slot(str, object)
    def _offer(self, reason: str, method: Algorithm) -> None:
        answers = {"Use It": Role.AcceptRole, "Cancel": Role.RejectRole}
        text = f"{reason}\n\n“{method.title}” suits this shop and goal."
        if ask(self._window, "The chosen method does not suit.", text, answers) == Role.AcceptRole:
            self._document.change_settings("Change method", algorithm=method.name)
            self._again()

    @Slot()
    def _leave_limit(self) -> None:
        """A text field would keep Undo and Paste to itself."""
        if self.time_limit.hasFocus() and (workspace := self._window.centralWidget()):
            workspace.setFocus()

    @Slot()
    def _set_goal(self) -> None:
        objective = Objective(self.goal.currentData())
        self._document.set_objective(objective)
        if objective.uses_dues and not self._document.shop.has_dues:
            self._document.noted.emit("This goal needs due times. Enter them in the Due column.")

    @Slot()
    def _set_limit(self) -> bool:
        text = self.time_limit.currentText().strip()
        try:
            self._document.change_settings("Change time limit", time_limit=_typed_limit(text))
        except InputError as error:
            self._document.noted.emit(str(error))
            return False
        finally:
            self._show_limit()
        return True

    @Slot()
    def _follow(self) -> None:
        settings = self._document.state.settings
        self.goal.setCurrentIndex(self.goal.findData(settings.objective.value))
        for row, objective in enumerate(Objective):
            terms = Terms(self._document.shop, objective)
            tip = plain_tip(f"{terms.caption}\n{terms.explanation}")
            self.goal.setItemData(row, tip, Qt.ItemDataRole.ToolTipRole)
        self.goal.setToolTip(self.goal.currentData(Qt.ItemDataRole.ToolTipRole))
        # A search that ends must not wipe out a limit that is being typed.
        if settings.time_limit != self._shown_limit:
            self._show_limit()
        self._enable()

    def _show_limit(self) -> None:
        self._shown_limit = self._document.state.settings.time_limit
        text = limit_text(self._shown_limit or math.inf)
        self.time_limit.setCurrentIndex(self.time_limit.findText(text))
        self.time_limit.setEditText(text)

    @Slot()
    def _enable(self) -> None:
        runner = self._runner
        for command in (self.solve, self.compare, self.run_seeds):
            command.setEnabled(not runner.busy)
        self.improve.setEnabled(not runner.busy and self._document.state.schedule is not None)
        self.stop.setEnabled((runner.busy and not runner.stopping) or self._player.behind)
