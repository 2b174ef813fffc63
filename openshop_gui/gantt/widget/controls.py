"""The row of controls above the chart, and their actions for the View menu."""

from collections.abc import Callable

from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QPalette, QResizeEvent
from PySide6.QtWidgets import QCheckBox, QHBoxLayout, QMenu, QToolButton, QWidget

from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.gantt.widget.viewport import ZOOM_STEP, Viewport
from openshop_gui.views.line import Line
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox

_STYLE = """
QToolButton {{ border: 1px solid {0.border}; border-radius: 4px; background: {0.button}; padding: 2px 6px; }}
QToolButton:hover, QToolButton:focus {{ border-color: {0.accent}; }}
QToolButton:pressed {{ background: {0.grid}; }}
QToolButton:checked, QToolButton[active="true"] {{
    background: {0.accent}; border-color: {0.accent}; color: {0.on_accent};
}}
QToolButton:checked:focus {{ border-color: {0.text}; }}
QToolButton:disabled {{ border-color: {0.grid}; }}
QToolButton::menu-indicator {{ image: none; }}
QToolButton[side="left"] {{ border-top-right-radius: 0; border-bottom-right-radius: 0; }}
QToolButton[side="right"] {{ border-top-left-radius: 0; border-bottom-left-radius: 0; }}
"""
_MANY_LANES = 13
_LEAST_STATUS = 18  # letters
_CHOICES = {
    "by_job": ("By job", "A lane for each job"),
    "critical_path": ("Critical path", "Outline the chain of operations that decides the goal"),
    "blocks": ("Blocks", "Number the path's runs on one machine or within one job"),
    "other_paths": ("Other critical paths", "Also outline every other operation that has no slack"),
    "critical_lanes": ("Critical lanes only", "Leave out the lanes in which nothing is critical"),
    "fit_lanes": ("Fit all lanes", "Squeeze the lanes until none is out of sight"),
    "fold_nights": ("Fold nights", "Leave nights and weekends out of the time axis"),
}


class ChartControls(QWidget):
    """Those that the schedule on view has no use for are only in the menu."""

    chosen = Signal(object)

    def __init__(self, viewport: Viewport, parent: QWidget) -> None:
        super().__init__(parent)
        self._viewport = viewport
        self._other_paths = False  # whether there are any to offer
        self.status = Line()
        self.status.setForegroundRole(QPalette.ColorRole.PlaceholderText)
        # The status stands among the controls while they leave it room, and otherwise in `footer`.
        self._gap, self.footer = QWidget(), QWidget(parent)
        QHBoxLayout(self._gap).setContentsMargins(0, 0, 0, 0)
        QHBoxLayout(self.footer).setContentsMargins(10, 2, 8, 2)
        self.by_machine = self._action("By machine", "A lane for each machine", self._read)
        self.choices = {name: self._action(*words, self._read) for name, words in _CHOICES.items()}
        kinds = QActionGroup(self)
        kinds.addAction(self.by_machine)
        kinds.addAction(self.choices["by_job"])
        self.addAction(separator := QAction(self))
        separator.setSeparator(True)
        zoom_in = self._action(
            "Zoom In", "Zoom in (or turn the wheel)", lambda: viewport.zoom(ZOOM_STEP**2), "Ctrl++", "Ctrl+="
        )
        self._zoom_out = self._action("Zoom Out", "Zoom out", lambda: viewport.zoom(ZOOM_STEP**-2), "Ctrl+-")
        fit = self._action("Fit", "Show the whole schedule", viewport.fit, "Ctrl+0")
        zoom_in.setIconText("+")
        self._zoom_out.setIconText("−")
        self.other_paths_box = _check_box(self.choices["other_paths"])
        self.blocks_box = _check_box(self.choices["blocks"])
        self.nights_box = _check_box(self.choices["fold_nights"])
        self.lanes_button = self._lanes_button()
        lanes = (_button(self.by_machine, "left"), _button(self.choices["by_job"], "right"))
        path = (_check_box(self.choices["critical_path"]), 10, self.blocks_box)
        boxes = (*path, self.nights_box, 10, self.other_paths_box)
        zoom = (_button(self._zoom_out, "left"), _button(zoom_in, "right"), 6, _button(fit))
        parts = (*lanes, 10, *boxes, 8, self._gap, 8, self.lanes_button, 6, *zoom)
        self.setLayout(row := hbox(*parts, grows=self._gap, margins=(8, 4, 8, 3), spacing=0))
        self._restyle()
        # The controls that come and go must not push the window's dividers about.
        self.other_paths_box.hide()
        self.nights_box.hide()
        self.setMinimumWidth(row.minimumSize().width())
        viewport.view_changed.connect(self._enable_zoom)
        theme.switch().changed.connect(self._restyle)
        self.tick(ChartOptions())

    def tick(self, options: ChartOptions) -> None:
        self.by_machine.setChecked(not options.by_job)
        for name, action in self.choices.items():
            action.setChecked(getattr(options, name))
        self.choices["other_paths"].setEnabled(options.critical_path)
        active = options.critical_lanes or options.fit_lanes
        if active != self.lanes_button.property("active"):
            self.lanes_button.setProperty("active", active)
            self._restyle()
        self._show_offers()

    def offer(self, *, other_paths: bool) -> None:
        """Show the controls that the viewport's chart has a use for."""
        self._other_paths = other_paths
        self._show_offers()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._show_offers()

    def _show_offers(self) -> None:
        chart, others = self._viewport.frame.chart, self.choices["other_paths"]
        planner = chart.terms.for_planner
        spare, box = self.width() - self.minimumWidth(), self.other_paths_box.sizeHint().width()
        self.blocks_box.setVisible(not planner or self.choices["blocks"].isChecked())
        self.nights_box.setVisible(chart.has_nights)
        self.choices["fold_nights"].setEnabled(chart.has_nights)
        wanted = others.isEnabled() and ((self._other_paths and not planner) or others.isChecked())
        shows_box = wanted and spare >= box
        shows_button = chart.all_lanes.count >= _MANY_LANES or bool(self.lanes_button.property("active"))
        self.other_paths_box.setVisible(shows_box)
        self.lanes_button.setVisible(shows_button)
        spare += self.lanes_button.sizeHint().width() * (not shows_button) - box * shows_box
        # Why an operation waits takes a whole line.
        roomy = spare >= _LEAST_STATUS * self.fontMetrics().averageCharWidth() and not planner
        holder = self._gap if roomy else self.footer
        if self.status.parentWidget() is not holder and (layout := holder.layout()) is not None:
            layout.addWidget(self.status)
            self.status.show()
            self.footer.setVisible(holder is self.footer)

    def _action(self, text: str, tip: str, slot: Callable[[], None], *shortcuts: str) -> QAction:
        made = QAction(text, self, toolTip=tip, statusTip=tip, checkable=not shortcuts)
        made.setShortcuts([QKeySequence(keys) for keys in shortcuts])
        made.triggered.connect(slot)
        self.addAction(made)
        return made

    def _lanes_button(self) -> QToolButton:
        button = QToolButton()
        button.setText("Lanes ▾")
        button.setAccessibleName("Lanes")
        button.setToolTip("Fit all lanes, or show only the critical ones")
        menu = QMenu(self)
        menu.addActions([self.choices["fit_lanes"], self.choices["critical_lanes"]])
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        return button

    @Slot()
    def _read(self) -> None:
        self.chosen.emit(ChartOptions(**{name: action.isChecked() for name, action in self.choices.items()}))

    @Slot()
    def _enable_zoom(self) -> None:
        self._zoom_out.setEnabled(not self._viewport.fitted)

    @Slot()
    def _restyle(self) -> None:
        for button in self.findChildren(QToolButton):
            button.setStyleSheet(_STYLE.format(theme.current()))


def _button(action: QAction, side: str = "") -> QToolButton:
    button = QToolButton()
    button.setAccessibleName(action.text())
    button.setDefaultAction(action)
    button.setProperty("side", side)
    return button


def _check_box(action: QAction) -> QCheckBox:
    box = QCheckBox(action.text())
    box.setToolTip(action.toolTip())
    box.clicked.connect(action.trigger)
    action.toggled.connect(box.setChecked)
    return box
