"""Builders for the actions, buttons and labels that every panel uses, so that all look alike."""

from collections.abc import Callable, Iterable, Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QSize, Qt
from PySide6.QtGui import QAction, QKeySequence, QPalette
from PySide6.QtWidgets import (
    QFormLayout,
    QFrame,
    QLabel,
    QMenu,
    QScrollArea,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolButton,
    QWidget,
)

from openshop_gui.widgets.icons import icon
from openshop_gui.widgets.theme import for_ticking, plain_label, plain_tip

MARGIN = 8
SPACING = 6

Index = QModelIndex | QPersistentModelIndex
Keys = str | QKeySequence.StandardKey
# None stands for a separator.
MenuEntry = QAction | QMenu | None


def action(
    owner: QWidget,
    text: str,
    result: Callable[[], object],
    *,
    keys: Sequence[Keys] = (),
    picture: str = "",
    tip: str = "",
) -> QAction:
    made = QAction(text, owner)
    made.triggered.connect(lambda: result())
    bindings = (
        [QKeySequence(key)] if isinstance(key, str) else QKeySequence.keyBindings(key) for key in keys
    )
    made.setShortcuts(list(dict.fromkeys(binding for group in bindings for binding in group)))
    if picture:
        made.setIcon(icon(picture))
    if tip:
        shortcut = made.shortcut().toString(QKeySequence.SequenceFormat.NativeText)
        made.setToolTip(plain_tip(f"{tip} ({shortcut})" if shortcut else tip))
        made.setStatusTip(tip)
    return made


def fill_menu(menu: QMenu, entries: Iterable[MenuEntry]) -> QMenu:
    for entry in entries:
        if entry is None:
            menu.addSeparator()
        elif isinstance(entry, QMenu):
            menu.addMenu(entry)
        else:
            menu.addAction(entry)
    return menu


def tool_button(command: QAction, *, with_text: bool = True) -> QToolButton:
    button = QToolButton()
    button.setDefaultAction(command)
    button.setAutoRaise(True)
    button.setIconSize(QSize(16, 16))
    if with_text:
        button.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
    return button


def muted_label(text: str = "", *, wrap: bool = False) -> QLabel:
    label = plain_label(text)
    label.setForegroundRole(QPalette.ColorRole.PlaceholderText)
    label.setWordWrap(wrap)
    return label


def bold_label(text: str = "", scale: float = 1.0) -> QLabel:
    label = plain_label(text)
    font = label.font()
    font.setBold(True)
    font.setPointSizeF(font.pointSizeF() * scale)
    label.setFont(font)
    return label


def form_layout(owner: QWidget | None = None, margin: int = 0) -> QFormLayout:
    form = QFormLayout(owner)
    form.setContentsMargins(margin, margin, margin, margin)
    form.setSpacing(SPACING)
    form.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
    return form


class TickDelegate(QStyledItemDelegate):
    """Keeps the boxes to tick in a list or a table visible in the dark."""

    def initStyleOption(self, option: QStyleOptionViewItem, index: Index) -> None:
        super().initStyleOption(option, index)
        if option.features & QStyleOptionViewItem.ViewItemFeature.HasCheckIndicator:
            option.palette = for_ticking(option.palette)


class ScrollingPanel(QScrollArea):
    """A panel whose `body` scrolls when there is too little room for it."""

    def __init__(self) -> None:
        super().__init__()
        self.body = QWidget()
        self.setWidget(self.body)
        self.setWidgetResizable(True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.body.setAutoFillBackground(False)
        self.viewport().setAutoFillBackground(False)
