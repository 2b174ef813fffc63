"""The menu bar and the toolbar."""

from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QSize, Qt, Slot
from PySide6.QtGui import QAction, QActionGroup, QKeySequence, QResizeEvent
from PySide6.QtWidgets import (
    QApplication,
    QLabel,
    QMainWindow,
    QMenu,
    QSizePolicy,
    QToolBar,
    QToolButton,
    QWidget,
)

from openshop_gui.dialogs import help as pages
from openshop_gui.editor.day.panel import DayPanel
from openshop_gui.editor.matrix.panel import MatrixPanel
from openshop_gui.editor.rules.panel import TITLES as RULE_TITLES
from openshop_gui.editor.rules.panel import RulesPanel
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.solving.search_panel import SearchPanel
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import MARGIN, MenuEntry, action, fill_menu
from openshop_gui.widgets.storage import preferences
from openshop_gui.window.commands.export import ExportCommands
from openshop_gui.window.commands.files import FileCommands
from openshop_gui.window.commands.history import HistoryCommands
from openshop_gui.window.commands.plan import PlanCommands
from openshop_gui.window.commands.solve import SolveCommands
from openshop_gui.window.shell.workspace import Workspace

_Key = QKeySequence.StandardKey
_THEMES = {theme.Mode.SYSTEM: "Follow the &System", theme.Mode.LIGHT: "&Light", theme.Mode.DARK: "&Dark"}
_WIDTH_IN_LETTERS = 155
_SOLVE_STYLE = """
QToolButton {{ background: {0.accent}; color: {0.on_accent}; border: 1px solid {0.accent}; border-radius: 4px;
               padding: 2px 12px 2px 7px; font-weight: 600; }}
QToolButton:hover, QToolButton:focus {{ border-color: {0.text}; }}
QToolButton:disabled {{ background: {0.grid}; border-color: {0.grid}; color: {0.muted}; }}
"""


class Parts(NamedTuple):
    """The parts of a window that have commands to offer."""

    files: FileCommands
    exports: ExportCommands
    history: HistoryCommands
    solving: SolveCommands
    matrix: MatrixPanel
    day: DayPanel
    rules: RulesPanel
    plan: PlanCommands
    chart: GanttPanel
    search: SearchPanel
    workspace: Workspace


def build_menus(window: QMainWindow, parts: Parts, windows: Sequence[QAction]) -> None:
    files, matrix, solving = parts.files, parts.matrix, parts.solving
    make = partial(action, window)
    plan = parts.plan

    def show_rules(panel: str, kind: str = "") -> None:
        parts.day.show_rules()
        if kind:
            parts.rules.show_kind(kind)
        parts.workspace.go_to_panel(panel)

    quit_all = make("&Quit", QApplication.closeAllWindows, keys=["Ctrl+Q"])
    quit_all.setMenuRole(QAction.MenuRole.QuitRole)
    menus: dict[str, list[MenuEntry]] = {
        "&File": [
            *(files.new, *windows),
            *(files.open, files.recent, files.import_, files.examples, None),
            *(files.save, files.save_as, parts.exports.menu, None),
            *(files.check, *parts.exports.printing, None),
            *(make("&Close", window.close, keys=[_Key.Close]), quit_all),
        ],
        "&Edit": [
            parts.history.undo,
            parts.history.redo,
            None,
            *matrix.cell_commands(),
            None,
            matrix.select_all,
            matrix.find_job,
        ],
        "S&hop": [
            *(*matrix.job_commands(), matrix.sort_by_name, matrix.sort_by_column, None),
            *(*matrix.center_commands(), *matrix.machine_commands(), None),
            *(
                *parts.day.field_actions.values(),
                make("Time &Unit and Start of Day", partial(parts.workspace.go_to_panel, "Day")),
            ),
            *(None, matrix.transpose, files.generate),
        ],
        "P&lan": [
            make("&Order of Visits", partial(show_rules, "Centers")),
            *(make(title.rstrip("…").title(), partial(show_rules, "Rules", title)) for title in RULE_TITLES),
            *(None, *plan.pinning, None),
            make("What Time It Is &Now", partial(show_rules, "Now"), keys=["Ctrl+T"]),
            *(*plan.events, None, plan.finished, plan.arrivals),
        ],
        "&Solve": [
            *(solving.solve, solving.stop, solving.improve, solving.compare, solving.run_seeds, None),
            *(*parts.search.commands(), None),
            make(
                "Choose the Metho&d",
                partial(parts.workspace.go_to_panel, "Algorithm"),
                keys=["Ctrl+Shift+M"],
            ),
        ],
        "&View": [
            *(*parts.chart.view_actions(), None, *parts.workspace.tab_commands(), None),
            *(_theme_menu(window), make("&Reset Layout", parts.workspace.reset_layout)),
        ],
    }
    bar = window.menuBar()
    built = {title: fill_menu(QMenu(title, window), entries) for title, entries in menus.items()}
    with_keys = {title: menu.actions() for title, menu in built.items()}
    with_keys["&File"] = list(dict.fromkeys([*with_keys["&File"], *parts.exports.menu.actions()]))
    help_entries = [
        make(
            "&Getting Started",
            partial(pages.show_introduction, window),
            keys=[_Key.HelpContents],
            picture="help",
        ),
        make("&Methods", partial(pages.show_methods, window)),
        make("&Keyboard Shortcuts", partial(pages.show_shortcuts, window, with_keys)),
        make("&About Open Shop", partial(pages.show_about, window)),
    ]
    for menu in (*built.values(), fill_menu(QMenu("Hel&p", window), help_entries)):
        bar.addMenu(menu)


def _theme_menu(window: QWidget) -> QMenu:
    def choose(mode: theme.Mode) -> None:
        preferences().setValue("theme", mode.value)
        theme.set_mode(mode)

    menu, group = QMenu("&Theme", window), QActionGroup(window)
    for mode, text in _THEMES.items():
        choice = group.addAction(action(window, text, partial(choose, mode)))
        choice.setCheckable(True)
        choice.setChecked(mode is theme.switch().mode)
        menu.addAction(choice)
    return menu


class ToolBar(QToolBar):
    def __init__(self, window: QMainWindow, parts: Parts) -> None:
        super().__init__("Toolbar", window, movable=False)
        files, solving = parts.files, parts.solving
        self.setIconSize(QSize(18, 18))
        self.setToolButtonStyle(Qt.ToolButtonStyle.ToolButtonTextBesideIcon)
        self.setContextMenuPolicy(Qt.ContextMenuPolicy.PreventContextMenu)
        self._shrinking = [self._add(files.open), self._add(files.save)]
        self._add_menu(files.examples)
        self.addSeparator()
        for command in (parts.history.undo, parts.history.redo):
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
        self._add_space(MARGIN // 2)
        self.stop_button = self._add(solving.stop)
        self._shrinking.append(self._add(solving.improve))
        self._add_space()
        self._add_menu(parts.exports.menu)
        theme.switch().changed.connect(self._restyle)
        self._restyle()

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
        button = QToolButton(autoRaise=True)
        # Fusion draws its own arrow in the corner, where it seems to belong to the next button.
        button.setStyleSheet("QToolButton::menu-indicator { image: none }")
        button.setText(f"{menu.title().replace('&', '')} ▾")
        button.setIcon(menu.icon())
        button.setMenu(menu)
        button.setPopupMode(QToolButton.ToolButtonPopupMode.InstantPopup)
        button.setToolButtonStyle(self.toolButtonStyle())
        self.addWidget(button)

    def _add_space(self, width: int | None = None) -> None:
        space = QWidget()
        if width is None:
            space.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Preferred)
        else:
            space.setFixedWidth(width)
        self.addWidget(space)

    @Slot()
    def _restyle(self) -> None:
        self.solve_button.setStyleSheet(_SOLVE_STYLE.format(theme.current()))
