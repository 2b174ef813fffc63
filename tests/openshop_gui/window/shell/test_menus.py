from PySide6.QtGui import QAction

from tests.openshop_gui.gantt import driving


def test_no_command_has_the_key_that_macos_keeps_for_voiceover(window):
    keys = {key.toString() for command in window.findChildren(QAction) for key in command.shortcuts()}
    assert "F5" in keys
    assert "Ctrl+F5" not in keys


def test_the_method_is_chosen_from_the_keyboard(user, document):
    user.load(driving.SHOP)
    user.press("Ctrl+Shift+M", "Down")
    assert document.state.settings.algorithm != "auto"
