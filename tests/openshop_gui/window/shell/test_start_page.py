import pytest
from PySide6.QtGui import QGuiApplication

from openshop_gui.solving.search_thread import Request
from openshop_gui.window.shell.start_page import TOURS
from solver.search.control import Pace
from tests.openshop_gui.shops import SMALL


@pytest.fixture
def page(user, window):
    user.menu("File", "Start Page")
    return window.start_page


def test_only_the_first_start_shows_the_page(user, window, monkeypatch):
    monkeypatch.setattr(type(window), "warm_up", lambda window: None)
    window.start(None)
    assert window.start_page.isVisible()
    later = user.open_window()
    later.start(None)
    assert not later.start_page.isVisible()


@pytest.mark.parametrize(
    ("card", "method", "pace"),
    [(0, "tabu", Pace.WATCH), (1, "tabu-centers", Pace.WATCH), (2, "auto", Pace.FULL)],
)
def test_one_click_has_a_search_running(user, window, document, page, card, method, pace):
    user.click(page.cards[card])
    assert (window.runner.request.method.name, window.player.pace) == (method, pace)
    assert window.views.chart.isVisible()
    assert window.search.isVisible()
    user.wait_until(lambda: document.live or document.results)


@pytest.mark.parametrize("tour", TOURS[:2], ids=lambda tour: tour.method)
def test_the_searches_on_offer_have_a_descent_to_watch(tour):
    state = tour.state()
    assert len(Request(state.shop, state.settings).run().trace.improvements) >= 6


def test_a_shop_can_be_typed_at_once(user, document, page):
    user.click(page.type)
    user.type("7\n")
    assert document.shop.times[0, 0] == 7


def test_a_table_can_be_pasted_on_the_page(user, window, document, page):
    QGuiApplication.clipboard().setText("Patient\tX-ray\tLab\nAda\t15\t10\nBen\t20\t5\n")
    user.press("Ctrl+V")
    assert document.shop.job_names[0] == "Ada"
    assert window.matrix.isVisible()


def test_the_page_loses_no_work(user, window, document):
    user.load(SMALL)
    user.enter(0, 0, "9")
    edited = document.shop
    user.menu("File", "Start Page")
    user.will_click("Cancel")
    user.click(window.start_page.cards[0])
    user.press("Esc")
    assert (document.shop, window.matrix.isVisible()) == (edited, True)
