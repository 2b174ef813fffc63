import pytest

from openshop_gui.widgets import storage, theme


def test_layout_and_theme_are_remembered(user, window):
    user.tab("Utilisation")
    user.menu("View", "Theme", "Dark")
    assert theme.current().dark
    splitter = window.matrix.parentWidget().parentWidget()
    splitter.moveSplitter(600, 1)
    share = splitter.sizes()[0] / splitter.width()
    window.close()
    again = user.open_window()
    splitter = again.matrix.parentWidget().parentWidget()
    assert again.views.utilisation.isVisible()
    assert splitter.sizes()[0] / splitter.width() == pytest.approx(share, abs=0.03)
    assert storage.preferences().value("theme") == "dark"


@pytest.mark.parametrize(
    ("page", "words"), [("Getting", "press Solve"), ("Methods", "Liaw"), ("Keyboard", "F5")]
)
def test_help_pages(user, page, words):
    texts = []
    user.will(lambda dialog: (texts.append(dialog.text.toPlainText()), dialog.reject()))
    user.menu("Help", page)
    assert words in texts[0]


def test_no_two_commands_share_a_shortcut_or_a_menu_letter(window):
    def entries(menu):
        found = [entry for entry in menu.actions() if not entry.isSeparator()]
        letters = [entry.text().partition("&")[2][:1].lower() for entry in found if "&" in entry.text()]
        assert len(letters) == len(set(letters)), [entry.text() for entry in found]
        return {*found, *(inner for entry in found if entry.menu() for inner in entries(entry.menu()))}

    keys = [key.toString() for entry in entries(window.menuBar()) for key in entry.shortcuts()]
    assert sorted(keys) == sorted(set(keys))
