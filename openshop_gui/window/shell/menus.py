"""The menu bar."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtGui import QAction, QActionGroup, QKeySequence
from PySide6.QtWidgets import QApplication, QMenu, QWidget

from openshop_gui.dialogs import help as pages
from openshop_gui.editor.rules.panel import TITLES as RULE_TITLES
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import MenuEntry, action, fill_menu
from openshop_gui.widgets.storage import preferences
from openshop_gui.window.shell.parts import WindowParts

_Key = QKeySequence.StandardKey
_THEMES = {theme.Mode.SYSTEM: "Follow the &System", theme.Mode.LIGHT: "&Light", theme.Mode.DARK: "&Dark"}


def build_menus(window: WindowParts, window_commands: Sequence[QAction]) -> None:
    make = partial(action, window)
    quit_all = make("&Quit", QApplication.closeAllWindows, keys=["Ctrl+Q"])
    quit_all.setMenuRole(QAction.MenuRole.QuitRole)
    files, matrix, solving, plan = window.files, window.matrix, window.solving, window.plan
    workspace = window.workspace
    to_day, to_method = (partial(workspace.go_to_panel, panel) for panel in ("Day", "Algorithm"))

    def show_rules(panel: str, kind: str = "") -> None:
        window.day.show_rules()
        if kind:
            window.rules.show_kind(kind)
        workspace.go_to_panel(panel)

    entries: dict[str, list[MenuEntry]] = {
        "&File": [
            *(files.new, *window_commands),
            *(files.open, files.recent, files.import_, files.examples, None),
            *(files.save, files.save_as, window.exports.menu, None),
            *(files.check, *window.exports.printing, None),
            *(make("&Close", window.close, keys=[_Key.Close]), quit_all),
        ],
        "&Edit": [
            *(window.history.undo, window.history.redo, None),
            *(*matrix.cell_commands(), None),
            *(matrix.select_all, matrix.find_job),
        ],
        "S&hop": [
            *(*matrix.job_commands(), matrix.sort_by_name, matrix.sort_by_column, None),
            *(*matrix.center_commands(), *matrix.machine_commands(), None),
            *(*window.day.field_actions.values(), make("Time &Unit and Start of Day", to_day), None),
            *(matrix.transpose, files.generate),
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
            *(*window.search.commands(), None),
            make("Choose the Metho&d", to_method, keys=["Ctrl+Shift+M"]),
        ],
        "&View": [
            *(*window.views.chart.view_actions(), None, *workspace.tab_commands(), None),
            *(_theme_menu(window), make("&Reset Layout", workspace.reset_layout)),
        ],
    }
    menus = [fill_menu(QMenu(title, window), own) for title, own in entries.items()]
    commands = {menu.title(): menu.actions() for menu in menus}
    commands["&File"] = list(dict.fromkeys([*commands["&File"], *window.exports.menu.actions()]))
    introduction = partial(pages.show_introduction, window)
    help_entries = [
        make("&Getting Started", introduction, keys=[_Key.HelpContents], picture="help"),
        make("&Methods", partial(pages.show_methods, window)),
        make("&Keyboard Shortcuts", partial(pages.show_shortcuts, window, commands)),
        make("&About Open Shop", partial(pages.show_about, window)),
    ]
    for menu in (*menus, fill_menu(QMenu("Hel&p", window), help_entries)):
        window.menuBar().addMenu(menu)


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
