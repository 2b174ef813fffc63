"""A form built from a method's or a generator's parameters."""

from collections.abc import Mapping, Sequence
from typing import Any

from PySide6.QtCore import QEvent, QObject, QSignalBlocker, Qt, Signal
from PySide6.QtWidgets import QCheckBox, QComboBox, QDoubleSpinBox, QLabel, QSizePolicy, QWidget

from openshop_gui.widgets.controls import form_layout
from openshop_gui.widgets.theme import plain_caption, plain_tip
from solver.model.base.numbers import format_number
from solver.search.params import Parameter, Value


class NumberBox(QDoubleSpinBox):
    """Holds whole numbers beyond a QSpinBox's 32 bits, and shows no trailing zeros."""

    def __init__(self, low: float, high: float, *, whole: bool = True) -> None:
        super().__init__()
        self.setDecimals(0 if whole else 6)
        self.setRange(low, high)
        self.setKeyboardTracking(False)
        self.setCorrectionMode(QDoubleSpinBox.CorrectionMode.CorrectToNearestValue)
        if not whole:
            self.setStepType(QDoubleSpinBox.StepType.AdaptiveDecimalStepType)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setMinimumWidth(90)

    def validate(self, text: str, place: int) -> Any:
        """Either mark is the decimal one. Qt would drop a comma, and make 125 of 12,5."""
        mark = self.locale().decimalPoint()
        return super().validate(
            text.replace(",", mark).replace(".", mark) if self.decimals() else text, place
        )

    def textFromValue(self, value: float) -> str:
        return format_number(value).replace(".", self.locale().decimalPoint())


class WheelGuard(QObject):
    """Lets the wheel scroll a form rather than change whichever field passes under the pointer."""

    def protect(self, field: QWidget) -> None:
        field.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        field.installEventFilter(self)

    def eventFilter(self, field: Any, event: QEvent) -> bool:
        if event.type() == QEvent.Type.Wheel and not field.hasFocus():
            event.ignore()
            return True
        return False


class ParameterForm(QWidget):
    """Whatever its kind, a field has its value in what Qt calls its user property."""

    edited = Signal()

    def __init__(self, parameters: Sequence[Parameter]) -> None:
        super().__init__()
        self._parameters = parameters
        self._defaults = {parameter.name: parameter.default for parameter in parameters}
        self.fields: dict[str, QCheckBox | QComboBox | NumberBox] = {}
        form, guard = form_layout(self), WheelGuard(self)
        for parameter in parameters:
            field = self.fields[parameter.name] = self._field(parameter)
            guard.protect(field)
            label = QLabel(plain_caption(parameter.label))
            label.setBuddy(field)
            label.setToolTip(plain_tip(parameter.help))
            form.addRow(label, field)
        self.set_values({})

    def values(self) -> dict[str, Value]:
        """Those that differ from their defaults."""
        values = {}
        for parameter, field in zip(self._parameters, self.fields.values(), strict=True):
            value = type(parameter.default)(field.metaObject().userProperty().read(field))
            if value != self._defaults[parameter.name]:
                values[parameter.name] = value
        return values

    def set_values(self, values: Mapping[str, Any], defaults: Mapping[str, Value] | None = None) -> None:
        """`defaults` take the place of the parameters' own from here on."""
        self._defaults.update(defaults or {})
        for parameter in self._parameters:
            field, default = self.fields[parameter.name], self._defaults[parameter.name]
            field.setToolTip(plain_tip(f"{parameter.help}\nDefault: {value_text(default)}"))
            with QSignalBlocker(field):
                field.metaObject().userProperty().write(field, values.get(parameter.name, default))

    def _field(self, parameter: Parameter) -> QCheckBox | QComboBox | NumberBox:
        if isinstance(parameter.default, bool):
            box = QCheckBox()
            box.toggled.connect(self.edited)
            return box
        if isinstance(parameter.default, str):
            choices = QComboBox()
            choices.addItems(parameter.choices)
            choices.currentIndexChanged.connect(self.edited)
            return choices
        number = NumberBox(parameter.low, parameter.high, whole=isinstance(parameter.default, int))
        if parameter.low == 0 and "; 0 for " in parameter.help:
            # This 0 is no amount, but leaves the choice to the program.
            number.setSpecialValueText("automatic")
        number.valueChanged.connect(self.edited)
        return number


def value_text(value: object) -> str:
    if isinstance(value, bool):
        return "on" if value else "off"
    return format_number(value) if isinstance(value, int | float) else str(value)
