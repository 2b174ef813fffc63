"""The pace of a search: full speed, slow motion, pause and single steps."""

from functools import partial

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QAction, QActionGroup
from PySide6.QtWidgets import QHBoxLayout, QSlider, QWidget

from openshop_gui import theme
from openshop_gui.controls import action, tool_button
from openshop_gui.solving.runner import Runner
from solver.search.control import Pace

_STYLE = """
QToolButton {{ border: 1px solid transparent; border-radius: 4px; padding: 2px 1px; background: none; }}
QToolButton:hover, QToolButton:focus {{ border-color: {0.accent}; }}
QToolButton:checked, QToolButton:pressed {{ background: {1}; }}
"""
_DELAYS = (2.0, 1.0, 0.5, 0.25, 0.1)
_WORDS = {
    Pace.FULL: ("&Full Speed", "Full speed", "full", "Ctrl+F7", "Search as fast as possible"),
    Pace.SLOW: ("Slow &Motion", "Slow motion", "slow", "F7", "Show each move on the chart"),
    Pace.PAUSED: ("&Pause", "Pause", "pause", "F8", "Hold the search, or let it go on"),
}


class PaceBar(QWidget):
    def __init__(self, runner: Runner) -> None:
        super().__init__()
        self._runner = runner
        self._before_pause = Pace.FULL
        self.paces: dict[Pace, QAction] = {}
        group, layout = QActionGroup(self), QHBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(2)
        for pace, (text, short, picture, key, tip) in _WORDS.items():
            choice = action(self, text, partial(self._choose, pace), keys=[key], picture=picture, tip=tip)
            choice.setCheckable(True)
            choice.setIconText(short)
            self.paces[pace] = group.addAction(choice)
            layout.addWidget(tool_button(choice))
        self.step = action(
            self, "Single S&tep", runner.step, keys=["F9"], picture="step", tip="Make one move"
        )
        self.step.setIconText("Step")
        layout.addWidget(tool_button(self.step))
        self.speed = QSlider(Qt.Orientation.Horizontal)
        self.speed.setRange(0, len(_DELAYS) - 1)
        self.speed.setPageStep(1)
        self.speed.setValue(_DELAYS.index(runner.delay))
        self.speed.setFixedWidth(80)
        self.speed.setAccessibleName("Speed of slow motion")
        self.speed.setToolTip(theme.plain_tip("The speed of slow motion"))
        self.speed.valueChanged.connect(self._set_speed)
        layout.addSpacing(6)
        layout.addWidget(self.speed)
        runner.changed.connect(self._follow)
        theme.switch().changed.connect(self._restyle)
        self._follow()
        self._restyle()

    def commands(self) -> list[QAction]:
        return [*self.paces.values(), self.step]

    def _choose(self, pace: Pace) -> None:
        resuming = pace is Pace.PAUSED and self._runner.pace is Pace.PAUSED
        self._runner.set_pace(self._before_pause if resuming else pace)

    @Slot()
    def _restyle(self) -> None:
        colours = theme.current()
        self.setStyleSheet(_STYLE.format(colours, theme.blend(colours.base, colours.accent, 0.18).name()))

    @Slot(int)
    def _set_speed(self, notch: int) -> None:
        self._runner.set_pace(self._runner.pace, _DELAYS[notch])

    @Slot()
    def _follow(self) -> None:
        pace = self._runner.pace
        if pace is not Pace.PAUSED:
            self._before_pause = pace
        self.paces[pace].setChecked(True)
        self.speed.setVisible(pace is Pace.SLOW)
