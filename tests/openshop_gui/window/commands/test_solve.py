import pytest

from openshop_gui.solving import search_thread
from tests.openshop_gui.shops import SMALL
from tests.shops import random_schedule


@pytest.mark.parametrize(
    ("changes", "offered"),
    [({"machines": [2, 1, 1]}, "tabu-centers"), ({"machines": [2, 1, 1], "releases": [0, 1, 2]}, "auto")],
)
def test_solve_offers_the_method_that_suits_and_runs_it(user, document, changes, offered):
    user.load(SMALL.replace(**changes))
    user.settings(algorithm="tabu", iterations=20, threads=1)
    user.will_click("Cancel")
    user.solve()
    assert (document.state.settings.algorithm, document.results) == ("tabu", ())
    user.will_click("Use It")
    user.solve()
    assert [run.algorithm for run in document.results] == [offered]


@pytest.mark.parametrize(("text", "seconds"), [("2 min", 120), ("0.5", 0.5), ("never", 10), ("0", 10)])
def test_the_time_limit_is_typed_with_or_without_a_unit(user, window, document, text, seconds):
    window.solving.time_limit.setFocus()
    user.press("Ctrl+A")
    user.type(f"{text}\n")
    assert document.state.settings.time_limit == seconds


def test_an_empty_shop_gets_a_message(user):
    user.will_click("OK")
    user.press("F5")
    assert "The shop is empty" in user.messages[0]


def test_a_failed_search_is_a_dialog_and_changes_nothing(user, document, monkeypatch):
    def fail(*arguments, **keywords):
        raise MemoryError("no room")

    monkeypatch.setattr(search_thread, "solve", fail)
    user.load(SMALL, random_schedule(SMALL, 1))
    before = document.state
    user.will_click("OK")
    user.solve()
    assert "no room" in user.messages[0]
    assert document.state is before
