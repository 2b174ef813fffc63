from solver.search.control import Pace
from tests.openshop_gui.shops import ENDLESS, HARD


def test_restarts_and_back_jumps_are_marked(user, window):
    user.load(HARD)
    user.settings(algorithm="tabu", params={"tabu": {"patience": 3000, "patience_step": 100}})
    user.solve()
    assert {"Restart", "Back jump"} <= {series.name for series in window.search.area.plot.series}


def test_single_steps_show_each_move_and_the_tabu_list(user, window, document):
    user.load(HARD)
    user.settings(**ENDLESS)
    for iterations in range(4):
        user.press("F9")
        user.wait_until(
            lambda done=iterations: (live := document.live) and live.moment and live.iterations == done
        )
    moment = document.live.moment
    assert moment.moved
    assert window.views.chart.shown_schedule() is moment.schedule
    assert window.search.insides.isVisible()
    assert window.search.tabu_list.count() == len(moment.tabu_arcs) >= 3
    window.search.pace.speed.setValue(window.search.pace.speed.maximum())
    user.press("F7")
    user.wait_until(lambda: document.live.iterations > 4)
    user.press("F8")
    assert window.player.pace is Pace.PAUSED
    user.press("F8")
    assert window.player.pace is Pace.SLOW
    user.press("Ctrl+F7")
    user.wait_until(lambda: document.live.iterations > 1000)
    assert window.views.chart.shown_schedule() is document.live.schedule
    user.press("F8", "Shift+F5")
    user.wait_for_end()
    assert window.player.pace is Pace.FULL
