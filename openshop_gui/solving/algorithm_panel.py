"""The Algorithm panel: the method, what it does and its parameters, all from the registry."""

from collections.abc import Mapping
from itertools import pairwise
from typing import cast

from PySide6.QtCore import QSignalBlocker, Qt, Slot
from PySide6.QtGui import QColor, QPaintEvent, QShowEvent, QStandardItemModel
from PySide6.QtWidgets import QComboBox, QPushButton, QSizePolicy, QStyle, QStyleOptionComboBox, QStylePainter

from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState
from openshop_gui.solving.parameter_form import NumberBox, ParameterForm, WheelGuard, value_text
from openshop_gui.solving.runner import substitute, why_not
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import hbox, vbox
from openshop_gui.widgets.controls import (
    MARGIN,
    SPACING,
    ScrollingPanel,
    bold_label,
    form_layout,
    muted_label,
)
from solver.algorithms.registry import algorithm_named, algorithms
from solver.algorithms.solve import MAX_THREADS
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm

# The largest whole number that a spin box, which counts in floats, holds exactly.
_LARGEST = 2**53


class MethodBox(QComboBox):
    """Its list is as wide as the longest title. Closed, it drops the short name and authors first."""

    def shown_text(self) -> str:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        field = self.style().subControlRect(
            QStyle.ComplexControl.CC_ComboBox, option, QStyle.SubControl.SC_ComboBoxEditField, self
        )
        text, metrics, room = self.currentText(), self.fontMetrics(), field.width() - 2
        if metrics.horizontalAdvance(text) > room:
            text = text.partition("  ·")[0]
        if metrics.horizontalAdvance(text) > room:
            text = _without_authors(text)
        return metrics.elidedText(text, Qt.TextElideMode.ElideRight, room)

    def paintEvent(self, event: QPaintEvent) -> None:
        option = QStyleOptionComboBox()
        self.initStyleOption(option)
        option.currentText = self.shown_text()
        painter = QStylePainter(self)
        with painter:
            painter.drawComplexControl(QStyle.ComplexControl.CC_ComboBox, option)
            painter.drawControl(QStyle.ControlElement.CE_ComboBoxLabel, option)

    def showPopup(self) -> None:
        self.view().setMinimumWidth(self.view().sizeHintForColumn(0) + MARGIN)
        super().showPopup()


class AlgorithmPanel(ScrollingPanel):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self._forms: dict[str, ParameterForm] = {}
        self.method = MethodBox()
        self.method.setAccessibleName("Method")
        self.method.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.method.setMaxVisibleItems(20)
        for method in algorithms():
            self.method.addItem(f"{method.title}  ·  {method.name}", method.name)
        self.defaults = QPushButton("Defaults")
        self.defaults.setToolTip(theme.plain_tip("Put this method's parameters back to their defaults."))
        self.as_published = QPushButton("The paper's")
        self.as_published.setToolTip(theme.plain_tip("Use the paper's settings for this goal too."))
        self.provenance = muted_label(wrap=True)
        self.unsuitable = theme.plain_label()
        self.unsuitable.setWordWrap(True)
        self.use_other = QPushButton()
        self.use_other.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.summary = muted_label(wrap=True)
        self.summary.setTextInteractionFlags(Qt.TextInteractionFlag.TextSelectableByMouse)
        self.seed = NumberBox(0, _LARGEST)
        self.iterations = NumberBox(0, _LARGEST)
        self.iterations.setSpecialValueText("no limit")
        self.threads = NumberBox(0, MAX_THREADS)
        self.threads.setSpecialValueText("all cores")
        general, guard = form_layout(), WheelGuard(self)
        guard.protect(self.method)
        for label, field, tip in (
            ("Seed", self.seed, "Where the random numbers start. Another seed gives another search."),
            ("Iterations", self.iterations, "Stop after this many iterations, even if time is left."),
            ("Threads", self.threads, "With one thread and an iteration limit, a run repeats exactly."),
        ):
            field.setToolTip(theme.plain_tip(tip))
            field.valueChanged.connect(self._set_general)
            guard.protect(field)
            general.addRow(label, field)
        self._form_slot = vbox()
        choice = (self.method, self.unsuitable, self.use_other)
        parameters = (self.provenance, self._form_slot, hbox(None, self.as_published, self.defaults))
        rest = (self.summary, bold_label("For every method"), general, None)
        self.body.setLayout(vbox(*choice, *parameters, *rest, margins=(MARGIN,) * 4, spacing=SPACING))
        self.setFocusProxy(self.method)
        self.method.activated.connect(self._set_method)
        self.use_other.clicked.connect(self._use_other)
        self.defaults.clicked.connect(self._restore_defaults)
        self.as_published.clicked.connect(self._use_papers_settings)
        document.changed.connect(self._follow)
        theme.switch().changed.connect(self._follow)

    @property
    def form(self) -> ParameterForm:
        """The chosen method's, built when it is first wanted."""
        name = self._document.state.settings.algorithm
        if name not in self._forms:
            form = self._forms[name] = ParameterForm(algorithm_named(name).parameters)
            form.edited.connect(self._set_params)
            self._form_slot.addWidget(form)
            order = (self.method, self.use_other, *form.fields.values(), self.as_published, self.defaults)
            for first, second in pairwise(order):
                self.setTabOrder(first, second)
        return self._forms[name]

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    @Slot()
    def _set_method(self) -> None:
        self._document.change_settings("Change method", algorithm=self.method.currentData())

    @Slot()
    def _use_other(self) -> None:
        self._document.change_settings("Change method", algorithm=_other(self._document.state).name)
        self.method.setFocus()

    @Slot()
    def _restore_defaults(self) -> None:
        self.form.set_values({})
        self._set_params()

    @Slot()
    def _use_papers_settings(self) -> None:
        method = algorithm_named(self._document.state.settings.algorithm)
        self.form.set_values({parameter.name: parameter.default for parameter in method.parameters})
        self._set_params()

    @Slot()
    def _set_params(self) -> None:
        settings = self._document.state.settings
        params = {**settings.params, settings.algorithm: self.form.values()}
        kept = {name: values for name, values in params.items() if values}
        self._document.change_settings("Change parameters", params=kept)

    @Slot()
    def _set_general(self) -> None:
        self._document.change_settings(
            "Change search settings",
            seed=int(self.seed.value()),
            iterations=int(self.iterations.value()) or None,
            threads=int(self.threads.value()) or None,
        )

    @Slot()
    def _follow(self) -> None:
        if not self.isVisible():
            return
        state = self._document.state
        settings, chosen = state.settings, algorithm_named(state.settings.algorithm)
        shop, objective = state.shop, state.objective
        items = cast(QStandardItemModel, self.method.model())
        for row, method in enumerate(algorithms()):
            reason = why_not(method, shop, objective)
            item = items.item(row)
            # It can be chosen all the same, to learn why it does not suit and which one does.
            item.setData(QColor(theme.current().muted) if reason else None, Qt.ItemDataRole.ForegroundRole)
            item.setToolTip(theme.plain_tip(reason or method.summary))
        self.method.setCurrentIndex(self.method.findData(chosen.name))
        self.unsuitable.setText(why_not(chosen, shop, objective))
        self.unsuitable.setVisible(bool(self.unsuitable.text()))
        self.unsuitable.setStyleSheet(f"color: {theme.current().error}")
        other = _other(state)
        self.use_other.setText(theme.plain_caption(f"Use {_without_authors(other.title)}"))
        self.use_other.setToolTip(theme.plain_tip(f"{other.title} suits this shop and goal."))
        self.use_other.setVisible(bool(self.unsuitable.text()) and not why_not(other, shop, objective))
        self.method.setToolTip(theme.plain_tip(chosen.title))
        self.summary.setText("\n".join(filter(None, (chosen.summary, chosen.citation))))
        self._show_parameters(chosen, state)
        for field, value in (
            (self.seed, settings.seed),
            (self.iterations, settings.iterations),
            (self.threads, settings.threads),
        ):
            with QSignalBlocker(field):
                field.setValue(value or 0)

    def _show_parameters(self, method: Algorithm, state: DocumentState) -> None:
        given = state.settings.params.get(method.name, {})
        defaults = method.defaults(state.shop, state.objective)
        self.form.set_values(given, defaults)
        for form in self._forms.values():
            form.setVisible(form is self.form and bool(form.fields))
        self.defaults.setVisible(bool(method.parameters))
        self.defaults.setEnabled(bool(given))
        self.provenance.setText(_provenance(method, state.objective, {**defaults, **given}))
        self.provenance.setVisible(bool(self.provenance.text()))
        self.as_published.setVisible(any(one.default != defaults[one.name] for one in method.parameters))


def _provenance(method: Algorithm, objective: Objective, values: Mapping[str, object]) -> str:
    """Which of these settings are the paper's."""
    if method.paper_goal is None:
        return ""
    others = [
        f"{one.label} ({value_text(one.default)})"
        for one in method.parameters
        if values[one.name] != one.default
    ]
    verdict = "These settings are the paper's."
    if others:
        verdict = f"These differ from the paper's, which are in brackets: {', '.join(others)}."
    if objective is method.paper_goal:
        return verdict
    return f"The paper studies only the {method.paper_goal.label.lower()}. {verdict}"


def _without_authors(title: str) -> str:
    return title.partition(" (")[0]


def _other(state: DocumentState) -> Algorithm:
    return substitute(algorithm_named(state.settings.algorithm), state.shop, state.objective)
