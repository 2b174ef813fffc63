"""Works the window through key and mouse events, and answers its dialogs."""

from collections import deque

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QGuiApplication, QKeySequence
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QFileDialog, QLineEdit, QMessageBox, QTabWidget

from openshop_gui.document.state import DEFAULT_SETTINGS, DocumentState
from openshop_gui.window.shell.main_window import MainWindow

LEFT = Qt.MouseButton.LeftButton
PLAIN = Qt.KeyboardModifier.NoModifier
# Long enough for kernels to compile on a slow machine.
PATIENCE_MS = 600_000


class User:
    def __init__(self, qtbot):
        self._qtbot = qtbot
        self._replies = deque()
        self._problems = []
        self._answering = []
        self.messages = []
        self.improvise = None  # answers any dialog that was not expected
        self._watch = self._watch_for_dialogs()
        self.window = self.open_window()

    def open_window(self):
        window = MainWindow()
        window.setWindowState(Qt.WindowState.WindowNoState)
        window.resize(1280, 720)
        window.show()
        self.turn_to(window)
        return window

    def turn_to(self, window):
        self.window = window
        self._activate(window)

    def _activate(self, window):
        """Offscreen there is no window manager to hand the focus back after a dialog or a popup."""
        QApplication.processEvents()
        if QApplication.activeWindow() is not window:
            window.activateWindow()
            self.wait_until(lambda: QApplication.activeWindow() is window)

    def leave(self):
        self._watch.stop()

    def load(self, shop, schedule=None):
        self.window.document.load(DocumentState(shop, DEFAULT_SETTINGS, schedule))

    def settings(self, **changes):
        self.window.document.change_settings("Test", **changes)

    # Keys and mouse

    def press(self, *sequences):
        for sequence in sequences:
            keys = QKeySequence(sequence)[0]
            QTest.keyClick(self._focus(), keys.key(), keys.keyboardModifiers())

    def type(self, text):
        """A newline is Enter, and a tab is Tab."""
        for letter in text:
            QTest.keyClick(self._focus(), {"\n": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab}.get(letter, letter))

    def _focus(self):
        if not QApplication.activePopupWidget():
            self._activate(QApplication.activeModalWidget() or self.window)
        return QApplication.activePopupWidget() or QApplication.focusWidget() or self.window

    def click(self, widget, position=None, modifiers=PLAIN):
        QTest.mouseClick(widget, LEFT, modifiers, position or widget.rect().center())

    def double_click(self, widget, position):
        self.click(widget, position)
        QTest.mouseDClick(widget, LEFT, PLAIN, position)

    def click_cell(self, row, column, modifiers=PLAIN, table=None):
        table = table or self.window.matrix.table
        index = table.model().index(row, column)
        table.scrollTo(index)
        table.setFocus()
        self.click(table.viewport(), table.visualRect(index).center(), modifiers)

    def select(self, first, last):
        self.click_cell(*first)
        self.click_cell(*last, Qt.KeyboardModifier.ShiftModifier)

    def enter(self, row, column, text):
        self.click_cell(row, column)
        self.type(f"{text}\n")

    def paste(self, text):
        QGuiApplication.clipboard().setText(text)
        self.press("Ctrl+V")

    def choose(self, combo, text):
        combo.showPopup()
        view = combo.view()
        view.setCurrentIndex(view.model().index(self._row_of(combo, text), 0))
        QTest.keyClick(view, Qt.Key.Key_Return)
        combo.hidePopup()

    def _row_of(self, combo, text):
        row = combo.findText(text)
        row = combo.findText(text, Qt.MatchFlag.MatchStartsWith) if row < 0 else row
        assert row >= 0, text
        return row

    def menu(self, *path):
        """Click through the menu bar, such as `menu("Shop", "Transpose")`."""
        holder = self.window.menuBar()
        for text in path:
            entry = next(one for one in holder.actions() if one.text().replace("&", "").startswith(text))
            assert entry.isEnabled()
            submenu = entry.menu()
            if submenu and holder is not self.window.menuBar():
                holder.setActiveAction(entry)
                QTest.keyClick(holder, Qt.Key.Key_Right)
            else:
                self.click(holder, holder.actionGeometry(entry).center())
            holder = submenu
        self.turn_to(self.window)

    def tab(self, title):
        for tabs in self.window.findChildren(QTabWidget):
            for index in range(tabs.count()):
                if tabs.tabText(index) == title:
                    self.click(tabs.tabBar(), tabs.tabBar().tabRect(index).center())
        QApplication.processEvents()

    # Searching

    def wait_until(self, condition):
        self._qtbot.waitUntil(lambda: bool(condition()), timeout=PATIENCE_MS)

    def solve(self):
        self.click(self.window.toolbar.solve_button)
        self.wait_for_end()

    def begin_search(self):
        document = self.window.document
        self.click(self.window.toolbar.solve_button)
        self.wait_until(
            lambda: not self.window.runner.busy or (document.live and not document.live.preparing)
        )
        assert self.window.runner.busy

    def wait_for_end(self):
        self.wait_until(lambda: not self.window.runner.busy)

    def figures(self):
        """Those above the chart, by caption."""
        return {figure.caption: figure.value for figure in self.window.summary.figures}

    # Dialogs

    def will(self, reply):
        """`reply` is given the next dialog, and must close it."""
        self._replies.append(reply)

    def will_click(self, text):
        def reply(box):
            (button,) = (one for one in box.buttons() if one.text() == text)
            self.click(button)

        self.will(reply)

    def will_fill(self, *keys):
        """Type into the next dialog, and end with Enter. A text in a list is a key sequence."""

        def reply(dialog):
            for text in keys:
                self.press(*text) if isinstance(text, list) else self.type(text)
            self.type("\n")
            assert not dialog.isVisible(), dialog.problem.text()

        self.will(reply)

    def pick(self, text):
        """From the menu that has popped up."""
        menu = QApplication.activePopupWidget()
        entries = {one.text().replace("&", ""): one for one in menu.actions()}
        chosen = next((one for words, one in entries.items() if words.startswith(text)), None)
        assert chosen and chosen.isEnabled(), list(entries)
        self.click(menu, menu.actionGeometry(chosen).center())
        self.turn_to(self.window)

    def will_accept(self):
        self.will(lambda dialog: dialog.accept())

    def will_pick(self, path):
        def reply(dialog):
            assert isinstance(dialog, QFileDialog)
            dialog.findChild(QLineEdit, "fileNameEdit").setText(str(path))
            dialog.accept()

        self.will(reply)

    def assert_no_surprises(self):
        if self._problems:
            raise self._problems[0]
        assert not self._replies, "a dialog that was expected never came"

    def _watch_for_dialogs(self):
        timer = QTimer(interval=5)
        timer.timeout.connect(self._answer)
        timer.start()
        return timer

    def _answer(self):
        dialog = QApplication.activeModalWidget()
        if dialog is None or dialog in self._answering:
            return
        self._answering.append(dialog)
        # An answer may raise a further question, and no timer fires again from within its own call.
        inner = self._watch_for_dialogs()
        if isinstance(dialog, QMessageBox):
            self.messages.append(f"{dialog.text()} {dialog.informativeText()}")
        try:
            reply = self._replies.popleft() if self._replies else self.improvise
            assert reply, f"unexpected dialog {dialog.windowTitle()!r} {self.messages[-1:]}"
            reply(dialog)
            assert not dialog.isVisible(), "the dialog stayed open"
        except Exception as error:
            self._problems.append(error)
            dialog.done(0)
        inner.stop()
        self._answering.pop()
