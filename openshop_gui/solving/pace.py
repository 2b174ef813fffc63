"""The controls of the player: the pace, pause, single steps either way, and replay."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QSlider, QWidget

from openshop_gui.solving.player import Player
from openshop_gui.solving.tempo import PLAY_SECONDS
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox
from openshop_gui.widgets.controls import MARGIN, MenuEntry, action, tool_button
from solver.search.control import Pace

_STYLE = """
QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 2px 1px; background: none; }}
QToolButton:hover, QToolButton:focus {{ border-color: {0.accent}; }}
QToolButton:checked, QToolButton:pressed {{ background: {1}; }}
"""
_DELAYS = (2.0, 1.0, 0.5, 0.25, 0.1)
_WATCH_TIP = f"Play a whole run in about {PLAY_SECONDS:.0f} s: the first moves one by one, then ever faster"
_WORDS = {
    Pace.SLOW: ("Slow &Motion", "Slow", "slow", "F7", "Show each move on the chart"),
    Pace.WATCH: ("&Watch", "Watch", "watch", "Shift+F7", _WATCH_TIP),
    Pace.FULL: ("&Full Speed", "Full speed", "full", "Ctrl+F7", "Go straight to the result"),
    Pace.PAUSED: ("&Pause", "Pause", "pause", "F8", "Hold the search and see its move, or let it go on"),
}


class PaceBar(QWidget):
    def __init__(self, player: Player) -> None:
        super().__init__()
        self._player = player
        make = partial(action, self)
        self.paces: dict[Pace, QAction] = {}
        for pace, (text, short, picture, key, tip) in _WORDS.items():
            choose = player.toggle_pause if pace is Pace.PAUSED else partial(player.set_pace, pace)
            choice = self.paces[pace] = make(text, choose, keys=[key], picture=picture, tip=tip)
            choice.setCheckable(True)
            choice.setIconText(short)
        self.step = make("Single S&tep", player.step, keys=["F9"], picture="step", tip="Make one move")
        self.back = make(
            "Step &Back", player.step_back, keys=["Shift+F9"], picture="back", tip="Go one move back"
        )
        self.replay = make(
            "&Replay",
            player.replay,
            keys=["Ctrl+Shift+R"],
            picture="replay",
            tip="Play this run from its start",
        )
        self.step.setIconText("Step")
        self.back.setIconText("Back")
        self.gains = [
            make("&Next Improvement", partial(player.seek_improvement, 1), keys=["Ctrl+F9"]),
            make("Pre&vious Improvement", partial(player.seek_improvement, -1), keys=["Ctrl+Shift+F9"]),
        ]
        self.speed = QSlider(Qt.Orientation.Horizontal)
        self.speed.setRange(0, len(_DELAYS) - 1)
        self.speed.setPageStep(1)
        self.speed.setValue(_DELAYS.index(player.delay))
        self.speed.setFixedWidth(64)
        self.speed.setAccessibleName("Speed of slow motion")
        self.speed.setToolTip(theme.plain_tip("The speed of slow motion"))
        self.speed.valueChanged.connect(self._set_speed)
        steps = map(tool_button, (self.replay, self.back, self.paces[Pace.PAUSED], self.step))
        paces = (tool_button(self.paces[pace]) for pace in (Pace.FULL, Pace.WATCH, Pace.SLOW))
        self.setLayout(hbox(*steps, 2 * MARGIN, *paces, self.speed, spacing=2))
        player.changed.connect(self.follow)
        theme.switch().changed.connect(self._restyle)
        self.follow()
        self._restyle()

    def commands(self) -> list[MenuEntry]:
        return [*self.paces.values(), None, self.step, self.back, *self.gains, self.replay]

    @Slot()
    def follow(self) -> None:
        player = self._player
        for pace, choice in self.paces.items():
            choice.setChecked(pace is player.pace)
        self.paces[Pace.WATCH].setEnabled(player.may_watch or player.behind)
        for command in (self.back, self.replay, *self.gains):
            command.setEnabled(player.may_look_back)
        self.speed.setVisible(player.pace is Pace.SLOW)

    @Slot()
    def _restyle(self) -> None:
        colours = theme.current()
        self.setStyleSheet(_STYLE.format(colours, theme.blend(colours.base, colours.accent, 0.18).name()))

    @Slot(int)
    def _set_speed(self, notch: int) -> None:
        self._player.set_delay(_DELAYS[notch])
