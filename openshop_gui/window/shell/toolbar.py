"""The toolbar."""

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QAction, QResizeEvent
from PySide6.QtWidgets import QLabel, QMenu, QSizePolicy, QToolBar, QToolButton, QWidget

from openshop_gui.widgets.controls import MARGIN
from openshop_gui.window.shell.parts import WindowParts

_WIDTH_IN_LETTERS = 155
_SOLVE_STYLE = """
QToolButton { background: palette(accent); color: palette(highlighted-text); font-weight: 600;
              border: 1px solid palette(accent); border-radius: 4px; padding: 2px 12px 2px 7px; }
QToolButton:hover, QToolButton:focus { border-color: palette(text); }
QToolButton:disabled { background: palette(midlight); border-color: palette(midlight);
                       color: palette(placeholder-text); }
"""


class ToolBar(QToolBar):
    def __init__(self, window: WindowParts) -> None:
        super().__init__("Toolbar", window, movable=False)
        files, solving = window.files, window.solving
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self._shrinking = [self._add(files.open), self._add(files.save)]
        self._add_menu(files.examples)
        self.addSeparator()
        for command in (window.history.undo, window.history.redo):
            self._add(command).setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonIconOnly)
        self._add_space()
        for text, field in (("&Goal", solving.goal), ("&Time", solving.time_limit)):
            label = QLabel(text)
            label.setBuddy(field)
            label.setContentsMargins(MARGIN, 0, MARGIN // 2, 0)
            self.addWidget(label)
            self.addWidget(field)
        self._add_space(MARGIN)
        self.solve_button = self._add(solving.solve)
        self.solve_button.setStyleSheet(_SOLVE_STYLE)
        self._add_space(MARGIN // 2)
        self.stop_button = self._add(solving.stop)
        self._shrinking.append(self._add(solving.improve))
        self._add_space()
        self._add_menu(window.exports.menu)

    def resizeEvent(self, event: QResizeEvent) -> None:
        """In a narrow window some buttons lose their words, so that none has to go."""
        narrow = self.width() < self.fontMetrics().horizontalAdvance("x") * _WIDTH_IN_LETTERS
        for button in self._shrinking:
            button.setToolButtonStyle(
                Qt.ToolButtonStyle.ToolButtonIconOnly if narrow else self.toolButtonStyle()
            )
        super().resizeEvent(event)

    def _add(self, command: QAction) -> QToolButton:
        self.addAction(command)
        button = self.widgetForAction(command)
        assert isinstance(button, QToolButton)
        return button

    def _add_menu(self, menu: QMenu) -> None:
        # Fusion draws its own arrow in the corner, where it seems to belong to the next button.
        menu.menuAction().setIconText(f"{menu.title().replace('&', '')} ▾")
        button = self._add(menu.menuAction())
        button.setStyleSheet("QToolButton::menu-indicator { image: none }")
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setFocusPolicy(Qt.FocusPolicy.TabFocus)

    def _add_space(self, width: int | None = None) -> None:
        space = QWidget()
        if width is None:
            space.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        else:
            space.setFixedWidth(width)
        self.addWidget(space)
