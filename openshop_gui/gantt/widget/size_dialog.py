"""Asks at what size to export the chart, with a preview."""

from PySide6.QtCore import QPointF, QRectF, QSignalBlocker, QSize, QSizeF, Qt, Slot
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QFormLayout, QSpinBox, QWidget

from openshop_gui.dialogs.prompts import run_dialog
from openshop_gui.gantt.export.files import PIXELS_PER_INCH
from openshop_gui.gantt.export.picture import LARGEST_SIDE, LEAST_SIZE, natural_size, paint_picture
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import muted_label

_PRESETS = {
    "Slide, 16:9": QSize(1920, 1080),
    "A4 landscape": QSize(2339, 1654),
    "A4 portrait": QSize(1654, 2339),
    "Letter landscape": QSize(2200, 1700),
    "Web page": QSize(1200, 675),
}


class _Preview(QWidget):
    def __init__(self, chart: Chart) -> None:
        super().__init__()
        self._chart = chart
        self.picture_size = LEAST_SIZE
        self.setMinimumSize(520, 290)

    def paintEvent(self, event: QPaintEvent) -> None:
        room = QSizeF(self.width() - 2, self.height() - 2)
        paper = QRectF(QPointF(), QSizeF(self.picture_size).scaled(room, Qt.AspectRatioMode.KeepAspectRatio))
        paper.moveCenter(QRectF(self.rect()).center())
        scale = paper.width() / self.picture_size.width()
        with QPainter(self) as painter:
            painter.fillRect(paper.adjusted(-1, -1, 1, 1), QColor(theme.current().border))
            painter.translate(paper.topLeft())
            painter.scale(scale, scale)
            paint_picture(self._chart, self.picture_size, painter, vector=True)


class SizeDialog(QDialog):
    def __init__(self, parent: QWidget | None, chart: Chart) -> None:
        super().__init__(parent)
        self.setWindowTitle("Chart Size")
        self._preview = _Preview(chart)
        self.preset = QComboBox()
        for name, size in {"Fitted to the lanes": natural_size(chart), **_PRESETS, "Custom": None}.items():
            self.preset.addItem(name, size)
        self.width_box = _pixel_box("Width", LEAST_SIZE.width())
        self.height_box = _pixel_box("Height", LEAST_SIZE.height())
        self._printed = muted_label()
        sides = hbox(
            self.width_box, theme.plain_label("×"), self.height_box, self._printed, grows=self._printed
        )
        form = QFormLayout()
        form.addRow("&Size", self.preset)
        form.addRow("Pixels", sides)
        buttons = QDialogButtonBox(
            QDialogButtonBox.StandardButton.Ok | QDialogButtonBox.StandardButton.Cancel
        )
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        self.setLayout(vbox(self._preview, form, buttons, grows=self._preview, margins=(11,) * 4, spacing=10))
        self.preset.currentIndexChanged.connect(self._take_preset)
        self.width_box.valueChanged.connect(self._show_size)
        self.height_box.valueChanged.connect(self._show_size)
        self._take_preset()

    def chosen_size(self) -> QSize:
        return QSize(self.width_box.value(), self.height_box.value())

    @Slot()
    def _take_preset(self) -> None:
        if (size := self.preset.currentData()) is not None:
            for box, length in ((self.width_box, size.width()), (self.height_box, size.height())):
                with QSignalBlocker(box):
                    box.setValue(length)
            self._show_size()

    @Slot()
    def _show_size(self) -> None:
        size = self.chosen_size()
        if size != self.preset.currentData():
            self.preset.setCurrentText("Custom")
        width, height = (length * 2.54 / PIXELS_PER_INCH for length in (size.width(), size.height()))
        self._printed.setText(f"{width:.1f} × {height:.1f} cm in print")
        self._preview.picture_size = size
        self._preview.update()


def _pixel_box(name: str, least: int) -> QSpinBox:
    box = QSpinBox(minimum=least, maximum=LARGEST_SIDE, singleStep=100)
    box.setAccessibleName(name)
    box.setToolTip(name)
    return box


def ask_size(parent: QWidget | None, chart: Chart) -> QSize | None:
    """None if the user cancels."""
    dialog = SizeDialog(parent, chart)
    return dialog.chosen_size() if run_dialog(dialog) else None
