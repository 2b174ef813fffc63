"""The status bar: passing notes on the left; the search, the compiling and the shop's size on the right."""

import math

from PySide6.QtCore import Qt, Slot
from PySide6.QtWidgets import QProgressBar, QStatusBar

from openshop_gui.document.document import Document
from openshop_gui.solving.player import Player
from openshop_gui.solving.runner import Runner
from openshop_gui.views.wording import seconds_text, size_text
from openshop_gui.widgets.controls import MARGIN, muted_label
from openshop_gui.widgets.theme import plain_label, plain_tip
from solver.model.base.numbers import count_of
from solver.search.control import Pace

_NOTE_MS = 12_000
_BAR_STEPS = 100
_PACE_WORDS = {Pace.FULL: "", Pace.WATCH: "Watching", Pace.SLOW: "Slow motion", Pace.PAUSED: "Paused"}


class StatusBar(QStatusBar):
    def __init__(self, document: Document, runner: Runner, player: Player) -> None:
        super().__init__()
        self._document, self._runner, self._player = document, runner, player
        self._compiled = self._to_compile = 0  # modules
        self.activity, self._size = plain_label(), muted_label()
        self.activity.setAlignment(Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter)
        self._bar = QProgressBar(textVisible=False, maximum=_BAR_STEPS)
        self._bar.setFixedSize(110, 8)
        self._size.setContentsMargins(MARGIN, 0, MARGIN, 0)
        for widget in (self.activity, self._bar, self._size):
            self.addPermanentWidget(widget)
        self.setSizeGripEnabled(False)
        document.noted.connect(self._note)
        document.replaced.connect(self.clearMessage)
        document.shop_changed.connect(self._show_size)
        document.progressed.connect(self._show_activity)
        runner.changed.connect(self._show_activity)
        player.changed.connect(self._show_activity)
        self._show_size()
        self._show_activity()

    @Slot(int, int)
    def show_compiling(self, ready: int, total: int) -> None:
        self._compiled, self._to_compile = ready, total
        self._show_activity()

    @Slot(str)
    def _note(self, text: str) -> None:
        self.showMessage(text, _NOTE_MS)

    @Slot()
    def _show_size(self) -> None:
        self._size.setText(size_text(self._document.shop))

    @Slot()
    def _show_activity(self) -> None:
        text, share = self._activity()
        self.activity.setText(text)
        # With room to grow, since the bar is laid out anew only after the longer text has been painted.
        needed, spare = map(self.fontMetrics().horizontalAdvance, (text, "0" * 8))
        if not spare // 2 <= self.activity.minimumWidth() - needed <= 2 * spare:
            self.activity.setMinimumWidth(needed + spare)
        once = "The methods are compiled for this computer once. You can work and solve meanwhile."
        self.activity.setToolTip(plain_tip(once) if self._compiled < self._to_compile else "")
        self._bar.setVisible(share is not None)
        # A new value is painted at once, and with it all that waits in the window, the chart included.
        self._bar.setUpdatesEnabled(False)
        self._bar.setValue(round(_BAR_STEPS * min(share or 0, 1)))
        self._bar.setUpdatesEnabled(True)

    def _activity(self) -> tuple[str, float | None]:
        """What is going on, and how far along it is where that can be known."""
        runner, live, request = self._runner, self._document.live, self._runner.request
        if runner.stopping:
            return "Stopping…", None
        player, run = self._player, self._player.run
        if player.wanted is not None:
            return f"Replaying to iteration {player.wanted:,}…", None
        if run and live and player.behind and not live.preparing:
            title = run.method.title if run.method else ""
            place = f"iteration {live.iterations:,}" + (f" of {run.iterations:,}" if run.result else "")
            share = math.log1p(live.iterations) / math.log1p(max(run.expected_iterations, 1))
            return " · ".join(filter(None, (_PACE_WORDS[player.pace], title, place))), share
        if request is None or live is None or live.preparing or live.compiling:
            return self._preparation()
        turn = f"Run {runner.done + 1} of {runner.planned}" if runner.planned > 1 else ""
        parts = (_PACE_WORDS[player.pace], turn, request.method.title, seconds_text(live.seconds))
        text = " · ".join(filter(None, (*parts, count_of(live.iterations, "iteration"))))
        limit = request.settings.time_limit or math.inf
        if limit == math.inf and runner.planned == 1:
            return text, None
        return text, (runner.done + live.seconds / limit) / runner.planned

    def _preparation(self) -> tuple[str, float | None]:
        live, text, share = self._document.live, "", None
        if (ready := self._compiled) < (total := self._to_compile):
            text = f"Compiling the methods, needed only once: {ready + 1} of {total}"
            share = (ready + 0.5) / total
        if live and live.compiling:
            clock = "The search has not begun" if live.preparing else "The search's clock stands still"
            text = f"Compiling, needed only once · {clock}"
        elif self._runner.busy:
            text, share = "Preparing the solver…", None
        return text, share
