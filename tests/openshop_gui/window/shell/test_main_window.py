from tests.openshop_gui.shops import HARD


def test_closing_in_mid_search_stops_it_first(user, window, document, searching):
    user.will_click("Don't Save")
    assert window.close()
    assert not window.runner.busy
    assert [run.ending for run in document.results] == ["stopped"]


def test_a_search_under_way_is_work_that_is_asked_about(user, window, document, searching):
    document.history.mark_saved()
    user.will_click("Cancel")
    user.press("Ctrl+N")
    assert (document.shop, window.runner.busy, window.runner.stopping) == (HARD, True, False)
