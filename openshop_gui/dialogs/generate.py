"""The Generate dialog: a random shop from any generator in the registry, shown as it is set up."""

from PySide6.QtCore import Slot
from PySide6.QtWidgets import QComboBox, QDialog, QDialogButtonBox, QVBoxLayout, QWidget

from openshop_gui.dialogs.shop_preview import ShopPreview
from openshop_gui.solving.parameter_form import ParameterForm
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import MARGIN, muted_label
from solver import InputError, Instance
from solver.instances.generators import GENERATORS
from solver.search.params import describe


class GenerateDialog(QDialog):
    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setWindowTitle("Generate a Shop")
        self.resize(880, 480)
        self.shop: Instance | None = None
        self.generator = QComboBox()
        self.generator.setAccessibleName("Kind of shop")
        self.generator.addItems([generator.title for generator in GENERATORS])
        self.forms = [ParameterForm(describe(generator)) for generator in GENERATORS]
        self._help = muted_label(wrap=True)
        self.preview = ShopPreview()
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        self.generate = buttons.addButton("Generate", QDialogButtonBox.ButtonRole.AcceptRole)
        side = QWidget()
        side.setFixedWidth(300)
        side.setLayout(vbox(self.generator, *self.forms, self._help, None, margins=(0, 0, MARGIN, 0)))
        layout = QVBoxLayout(self)
        layout.addLayout(hbox(side, self.preview, grows=self.preview), 1)
        layout.addWidget(buttons)
        for form in self.forms:
            form.edited.connect(self._refresh)
        self.generator.currentIndexChanged.connect(self._refresh)
        buttons.accepted.connect(self._accept_shop)
        buttons.rejected.connect(self.reject)
        self._refresh()

    @Slot()
    def _accept_shop(self) -> None:
        # Where buttons take no focus, a number that is still being typed has not been taken in yet.
        if typing := self.focusWidget():
            typing.clearFocus()
        if self.shop is not None:
            self.accept()

    @Slot()
    def _refresh(self) -> None:
        chosen = self.generator.currentIndex()
        for index, form in enumerate(self.forms):
            form.setVisible(index == chosen)
        self._help.setText(GENERATORS[chosen].help)
        try:
            self.shop = GENERATORS[chosen].generate(self.forms[chosen].values())
            self.preview.show_shop(self.shop)
        except InputError as error:
            self.shop = None
            self.preview.show_problem(str(error))
        self.generate.setEnabled(self.shop is not None)
