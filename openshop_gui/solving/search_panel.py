"""The Search panel: the live plot, the pace, and the tabu list of a search that is being watched."""

from PySide6.QtCore import Qt, QTimer, Slot
from PySide6.QtGui import QAction, QPalette, QShowEvent
from PySide6.QtWidgets import (
    QComboBox,
    QHBoxLayout,
    QLabel,
    QListWidget,
    QSizePolicy,
    QStackedLayout,
    QVBoxLayout,
    QWidget,
)

from openshop_gui import theme
from openshop_gui.controls import MARGIN, SPACING, bold_label, muted_label
from openshop_gui.document.document import Document
from openshop_gui.document.state import DEFAULT_SETTINGS
from openshop_gui.solving.pace import PaceBar
from openshop_gui.solving.plot import Axis, LegendEntry, Plot
from openshop_gui.solving.runner import Runner
from solver import Progress, Result
from solver.algorithms.registry import algorithms
from solver.search.moment import Moment

# Drawing holds the interpreter's lock, which the search needs between its slices.
REDRAW_MS = 250
_MOST_ARCS = 200
_IDLE = "Press Solve to watch the search improve the schedule."
_PREPARING = "The chart shows a first guess. The search begins as soon as its method is ready."


class PlotArea(QWidget):
    """A plot that is built when it is first needed, and until then a line that says what to do."""

    def __init__(self, empty_text: str) -> None:
        super().__init__()
        self._plot: Plot | None = None
        hint = self.hint = muted_label(empty_text, wrap=True)
        hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self._stack = QStackedLayout(self)
        self._stack.addWidget(hint)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(160, 70)

    @property
    def plot(self) -> Plot:
        """Asking for it puts it on view."""
        if self._plot is None:
            self._plot = Plot()
            self._stack.addWidget(self._plot)
        self._stack.setCurrentWidget(self._plot)
        return self._plot

    def clear(self) -> None:
        self._stack.setCurrentIndex(0)


class SearchPanel(QWidget):
    def __init__(self, document: Document, runner: Runner) -> None:
        super().__init__()
        self._document, self._runner = document, runner
        self._drawn: object = None
        self._axis_chosen = False
        self.pace = PaceBar(runner)
        self.axis = QComboBox()
        self.axis.addItems(list(Axis))
        self.axis.setCurrentText(Axis.TIME)
        self.axis.setAccessibleName("Horizontal axis")
        self.axis.setToolTip(theme.plain_tip("What the plot's horizontal axis counts"))
        self.area = PlotArea(_IDLE)
        self.legend = QLabel()
        self.legend.setTextFormat(Qt.TextFormat.RichText)
        self.legend.setAlignment(Qt.AlignmentFlag.AlignTop)
        self.legend.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Ignored)
        self.tabu_list = QListWidget()
        self.tabu_list.setAccessibleName("Tabu list")
        self.tabu_list.setToolTip(theme.plain_tip("The arcs that are tabu, newest first"))
        self._tabu_box = QWidget()
        self._lay_out()
        self.setBackgroundRole(QPalette.ColorRole.Base)
        self.setAutoFillBackground(True)
        self._timer = QTimer(self, singleShot=True, interval=REDRAW_MS)
        self._timer.timeout.connect(self._redraw)
        document.progressed.connect(self._follow)
        document.schedule_changed.connect(self._follow)
        self.axis.activated.connect(self._keep_axis)
        theme.switch().changed.connect(self._redraw)

    def _lay_out(self) -> None:
        top, middle, left = QHBoxLayout(), QHBoxLayout(), QVBoxLayout()
        top.addWidget(self.pace)
        top.addStretch()
        top.addWidget(self.axis)
        middle.addWidget(self.area, 1)
        middle.addWidget(self.legend)
        left.setSpacing(SPACING // 2)
        left.addLayout(top)
        left.addLayout(middle, 1)
        tabu = QVBoxLayout(self._tabu_box)
        tabu.setContentsMargins(0, SPACING // 2, 0, SPACING // 2)
        tabu.setSpacing(SPACING // 2)
        tabu.addWidget(bold_label("Tabu list"))
        tabu.addWidget(self.tabu_list, 1)
        self.tabu_list.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.tabu_list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._tabu_box.hide()
        layout = QHBoxLayout(self)
        layout.setContentsMargins(MARGIN, SPACING // 2, MARGIN, SPACING // 2)
        layout.setSpacing(MARGIN)
        layout.addLayout(left, 5)
        layout.addWidget(self._tabu_box, 2)

    def commands(self) -> list[QAction]:
        return self.pace.commands()

    def showEvent(self, event: QShowEvent) -> None:
        self._redraw()

    @Slot()
    def _keep_axis(self) -> None:
        self._axis_chosen = True
        self._redraw()

    @Slot()
    def _follow(self) -> None:
        live = self._document.live
        if live is None or live.moment is not None or not self._timer.isActive():
            self._redraw()

    @Slot()
    def _redraw(self) -> None:
        live, request = self._document.live, self._runner.request
        search: Progress | Result | None = live or self._document.state.result
        name = search.algorithm if isinstance(search, Result) else request and request.method.name
        if search and not self._axis_chosen:
            # The iterations of methods that work side by side do not add up to anything.
            counted = len(search.trace.envelope) and name != DEFAULT_SETTINGS.algorithm
            self.axis.setCurrentText(Axis.ITERATIONS if counted or (live and live.moment) else Axis.TIME)
        drawn = (search and search.trace, self.axis.currentText(), theme.current())
        if not self.isVisible() or drawn == self._drawn:
            return
        self._drawn = drawn
        self._list_arcs(live.moment if live else None)
        if search is None or (live and live.preparing):
            self.area.hint.setText(_PREPARING if live else _IDLE)
            self.area.clear()
            self.legend.clear()
            return
        extra = next((method.extra_curve for method in algorithms() if method.name == name), "")
        legend = self.area.plot.show_search(search, Axis(self.axis.currentText()), extra)
        self.legend.setText("<br>".join(map(_legend_text, legend)))
        self._timer.start()

    def _list_arcs(self, moment: Moment | None) -> None:
        """Once there, the list stays for as long as the search is watched, even while it is empty."""
        self.tabu_list.clear()
        self._tabu_box.setVisible(bool(moment and (moment.tabu_arcs or self._tabu_box.isVisible())))
        if moment:
            self.tabu_list.addItems([_arc_text(moment, *arc) for arc in moment.tabu_arcs[::-1][:_MOST_ARCS]])


def _legend_text(entry: LegendEntry) -> str:
    mark, colour, name = entry
    return f"<span style='color: {colour}'>{mark}</span>&nbsp;{theme.escaped(name)}"


def _arc_text(moment: Moment, first: int, second: int) -> str:
    schedule, shop = moment.schedule, moment.schedule.instance
    jobs = [shop.job_names[schedule.job[op]] for op in (first, second)]
    centers = [shop.center_names[schedule.center[op]] for op in (first, second)]
    if jobs[0] == jobs[1]:
        return f"{jobs[0]}: {centers[0]} → {centers[1]}"
    if centers[0] == centers[1]:
        return f"{centers[0]}: {jobs[0]} → {jobs[1]}"
    return f"{jobs[0]} at {centers[0]} → {jobs[1]} at {centers[1]}"
