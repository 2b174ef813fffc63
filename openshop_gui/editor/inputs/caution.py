"""A warning beneath a table, of what the shop accepts although it may not do what the user expects."""

from PySide6.QtCore import Qt, Slot
from PySide6.QtGui import QColor
from PySide6.QtWidgets import QLabel

from openshop_gui.widgets import theme
from solver import Instance
from solver.model.shop.cautions import Caution
from solver.planning.cautions import cautions_of


def cautions_about(shop: Instance, field: str) -> list[Caution]:
    return [caution for caution in cautions_of(shop) if caution.place.field == field]


def caution_data(text: str | None, role: int) -> object:
    """What a model gives for a cell that the caution of this text is about."""
    if text and role == Qt.ItemDataRole.ForegroundRole:
        return QColor(theme.current().warning)
    return theme.plain_tip(text) if text and role == Qt.ItemDataRole.ToolTipRole else None


class CautionLabel(QLabel):
    def __init__(self) -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        theme.switch().changed.connect(self._restyle)
        self._restyle()
        self.hide()

    def show_first(self, found: list[Caution]) -> None:
        self.setVisible(bool(found))
        if found:
            more = f" ({len(found) - 1:,} more)" if len(found) > 1 else ""
            self.setText(f"⚠ {found[0].text}{more}")

    @Slot()
    def _restyle(self) -> None:
        self.setStyleSheet(f"color: {theme.current().warning}")
