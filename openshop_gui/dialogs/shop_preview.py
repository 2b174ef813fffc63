"""A read-only look at a shop, for the dialogs that make one."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QStackedLayout, QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.matrix.frame import MatrixFrame
from openshop_gui.editor.matrix.table import MatrixTable
from openshop_gui.views.wording import size_text
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import vbox
from openshop_gui.widgets.controls import bold_label
from solver import Instance


class ShopPreview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._document = Document(self)
        self.table = MatrixTable(self._document)
        self.table.make_read_only()
        self.heading = bold_label()
        self.problem = theme.plain_label()
        self.problem.setWordWrap(True)
        self.problem.setAlignment(Qt.AlignmentFlag.AlignCenter)
        self.problem.setStyleSheet(f"color: {theme.current().error}")
        self._stack = QStackedLayout()
        self._stack.addWidget(MatrixFrame(self.table))
        self._stack.addWidget(self.problem)
        self.setLayout(vbox(self.heading, self._stack, grows=self._stack))

    def show_shop(self, shop: Instance) -> None:
        self._document.load(DocumentState(shop))
        self.heading.setText(size_text(shop) + (f", in {shop.time_unit}" if shop.time_unit else ""))
        self.problem.clear()
        self._stack.setCurrentIndex(0)

    def show_problem(self, text: str) -> None:
        self.heading.clear()
        self.problem.setText(text)
        self._stack.setCurrentWidget(self.problem)
