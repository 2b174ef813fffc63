from openshop_gui.solving.plot.series import Kind
from solver import Instance
from solver.model.schedule.ranks import rank_matrix
from solver.search.control import Pace
from tests.openshop_gui.shops import ENDLESS, HARD
from tests.openshop_gui.solving.stepping import step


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
    assert window.search.details.isVisible()
    assert window.search.details.tabu_list.count() == len(moment.tabu_arcs) >= 3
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


def test_an_insertion_shows_only_what_it_has_inserted(user, window, document):
    shop = Instance([[3, 5, 2], [4, 1, 6], [2, 7, 3]])
    user.load(shop)
    user.settings(algorithm="beam-insert")
    step(user, 4)
    shown = window.views.ranks.shown_schedule()
    # The diagonal of long operations comes first, and then the longest of the rest.
    assert shown.instance.times.tolist() == [[0, 5, 0], [0, 0, 6], [2, 7, 0]]
    assert user.figures()["On view"] == "12"
    assert document.schedule.instance == shop
    ranks, beam = window.search.ranks, window.search.details.beam
    assert ranks.isVisible() and beam.isVisible() and ranks.shown_schedule() is shown
    for row, entry in enumerate(document.live.moment.beam):
        user.click_cell(row, 0, table=beam)
        assert tuple(rank_matrix(ranks.shown_schedule()).ravel()) == entry.ranks
        assert beam.cell_text(row, 2) == str(entry.ranks[shop.op_at(2, 1)])


def test_stepping_shows_the_current_value_and_any_move_that_was_weighed(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 12)
    plot = window.search.area.plot
    (current,) = (one for one in plot.series if one.kind is Kind.CURRENT)
    assert current.ys[0] == document.live.trace.improvements["value"][0] and current.xs[0] < current.xs[1]
    assert current.ys.max() > document.live.trace.improvements["value"][0]
    assert plot.viewRange()[1][1] >= current.ys.max()
    table, moves = window.search.details.candidates, document.live.moment.candidates
    user.click_cell(1, 0, table=table)
    (move,) = (move for move in moves if move.text == table.cell_text(1, 0))
    assert tuple(window.views.chart.canvas.frame.chart.moved) == move.moved


def test_no_value_is_called_the_best_while_a_first_schedule_is_being_built(user, window):
    user.load(Instance([[3, 5, 2], [4, 1, 6], [2, 7, 3]]))
    user.settings(algorithm="beam-insert")
    step(user, 4)
    assert user.figures()["Makespan"] == "–"
