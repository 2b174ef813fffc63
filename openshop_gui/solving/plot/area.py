"""A plot with its legend and its choice of axis."""

from collections.abc import Sequence

from PySide6.QtCore import Qt, Signal, Slot
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QBoxLayout, QComboBox, QSizePolicy, QWidget

from openshop_gui.solving.plot.axes import Axis
from openshop_gui.solving.plot.canvas import Plot
from openshop_gui.solving.plot.legend import Legend
from openshop_gui.solving.plot.series import Series
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import action, muted_label, tool_button

# In less width than this, the legend goes beneath the plot.
_WIDE = 620


class PlotArea(QWidget):
    """The plot is built when it is first needed. Until then a line says what to do.

    `controls` is for the owner to place.
    """

    axis_changed = Signal()
    scrubbed = Signal(float, bool)

    def __init__(self, empty_text: str) -> None:
        super().__init__()
        self.plot: Plot | None = None
        self._axis_chosen = False
        self.hint = muted_label(empty_text, wrap=True)
        self.hint.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.legend = Legend()
        self.axis = QComboBox()
        self.axis.addItems(list(Axis))
        self.axis.setAccessibleName("Horizontal axis")
        self.axis.setToolTip(theme.plain_tip("What the plot's horizontal axis counts. The wheel zooms it."))
        self.axis.activated.connect(self._keep_axis)
        tip = "Show the whole run, as a double-click does"
        self.fit = tool_button(action(self, "Fit", lambda: self.plot.fit() if self.plot else None, tip=tip))
        self.fit.hide()
        self.controls = QWidget()
        self.controls.setLayout(hbox(self.fit, self.axis))
        self._drawing, self._row = QWidget(), hbox(self.legend, spacing=0)
        self._drawing.setLayout(self._row)
        self.setLayout(vbox(self.hint, self._drawing))
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self.setMinimumSize(160, 70)
        self.clear()

    @property
    def empty(self) -> bool:
        return self._drawing.isHidden()

    def axis_or(self, suggested: Axis) -> Axis:
        """The suggestion holds until the user has chosen."""
        if not self._axis_chosen:
            self.axis.setCurrentText(suggested)
        return Axis(self.axis.currentText())

    def show_series(self, series: Sequence[Series]) -> Plot:
        if self.plot is None:
            self.plot = Plot()
            self.plot.scrubbed.connect(self.scrubbed)
            self.plot.zoomed.connect(self.fit.setVisible)
            self.legend.switched.connect(self.plot.switch)
            self._row.insertWidget(0, self.plot, 1)
        self.plot.show_series(series, Axis(self.axis.currentText()))
        if self.legend.show_series(series, self.plot.switched_off):
            self._place_legend()
        self._put_on_view(plot=True)
        return self.plot

    def clear(self) -> None:
        self._put_on_view(plot=False)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place_legend()

    def _place_legend(self) -> None:
        wide = self.width() >= _WIDE
        self._row.setDirection(QBoxLayout.Direction.LeftToRight if wide else QBoxLayout.Direction.TopToBottom)
        self.legend.arrange(None if wide else self.width())

    def _put_on_view(self, *, plot: bool) -> None:
        self.hint.setVisible(not plot)
        self._drawing.setVisible(plot)
        self.controls.setEnabled(plot)

    @Slot()
    def _keep_axis(self) -> None:
        self._axis_chosen = True
        self.axis_changed.emit()
