import threading

import pytest

import solver
from openshop_gui.document.state import Origin
from solver.algorithms.registry import algorithm_named
from solver.search import driver, run
from tests.openshop_gui.shops import ENDLESS, HARD, SMALL
from tests.oracles.reference import assert_feasible
from tests.shops import random_schedule


def test_stop_keeps_the_best_schedule_and_plots_the_search(user, window, document, searching):
    user.wait_until(lambda: document.live.iterations > 1000)
    assert window.views.chart.schedule is document.live.schedule
    seen = document.live.value
    user.click(window.toolbar.stop_button)
    user.wait_for_end()
    (run,) = document.results
    assert (run.ending, window.views.chart.schedule) == ("stopped", run.schedule)
    assert run.value <= seen
    curves = {series.name: series.ys for series in window.search.area.plot.series}
    assert (curves["Best"][-1], curves["Run's bound"][-1]) == (run.value, run.lower_bound)
    assert curves["Current"].max() > run.value


def test_a_search_has_the_stack_of_a_main_thread(window, searching):
    assert window.runner._search.stackSize() >= 8 << 20


def test_an_edit_in_mid_search_never_gets_the_old_shops_result(user, document, searching):
    user.enter(0, 0, "999")
    retimed = document.schedule
    user.wait_for_end()
    assert document.schedule is retimed
    assert document.state.origin is Origin.RETIMED
    assert_feasible(document.shop, retimed.operations)
    assert [document.fits(run) for run in document.results] == [False]


def test_another_shop_opened_in_mid_search_gets_nothing(user, document, searching):
    user.load(SMALL)
    user.wait_for_end()
    assert (document.schedule, document.results, document.modified) == (None, (), False)


def test_a_result_that_is_still_on_its_way_misses_a_shop_opened_meanwhile(user, window, document):
    user.load(SMALL)
    user.settings(algorithm="dispatch")
    window.runner.solve()
    window.runner._search.wait()
    user.load(SMALL.replace(machines=[2, 2, 2]))
    user.wait_for_end()
    assert document.schedule is None


def test_renaming_lets_the_search_go_on(user, window, document, searching):
    user.click_cell(0, 0)
    user.press("Shift+F2")
    user.type("First\n")
    assert not window.runner.stopping
    user.press("Shift+F5")
    user.wait_for_end()
    assert document.state.origin is Origin.SOLVED
    assert document.schedule.instance.job_names[0] == "First"


def test_stop_is_honoured_while_kernels_compile(user, window, document, monkeypatch):
    def compile_forever(modules, cancelled, urgent=True):
        while not cancelled():
            threading.Event().wait(0.01)
        return False

    for module in (driver, run):
        monkeypatch.setattr(module, "compile_modules", compile_forever)
        monkeypatch.setattr(module, "is_compiled", lambda module: False)
    monkeypatch.setattr(type(algorithm_named("auto")), "modules", lambda *_: ("not.yet.compiled",))
    before = random_schedule(HARD, 1)
    user.load(HARD, before)
    user.press("F5")
    user.wait_until(lambda: document.live)
    assert "Compiling" in window.status.activity.text()
    assert user.figures()["First guess"] == "Compiling…"
    assert_feasible(HARD, window.views.chart.schedule.operations)
    user.press("Shift+F5")
    user.wait_for_end()
    assert document.results[0].ending == "stopped"
    assert document.schedule is before


@pytest.fixture
def good_plan(user):
    plan = solver.solve(HARD, "tabu", iterations=20_000).schedule
    user.load(HARD, plan)
    return plan


@pytest.mark.parametrize("command", ["Solve", "Run Several Seeds"])
def test_a_search_that_falls_short_leaves_the_plan_on_view(user, window, document, good_plan, command):
    window.runs.seeds.setValue(2)
    user.settings(iterations=1, threads=1)
    user.menu("Solve", command)
    user.wait_for_end()
    found = min(run.value for run in document.results)
    assert document.schedule is good_plan and good_plan.makespan < found
    assert window.banner.isVisible() and f"{found} against {good_plan.makespan}" in window.banner.text.text()


def test_a_chosen_methods_worse_schedule_is_shown_as_worse_and_one_undo_away(user, window, document):
    user.load(HARD)
    user.settings(algorithm="dispatch")
    user.solve()
    assert not window.banner.isVisible()
    document.add_result(better := solver.solve(HARD, "tabu", iterations=20_000))
    document.show_result(better)
    user.solve()
    assert document.schedule.makespan > better.value
    assert window.banner.isVisible() and "worse" in window.banner.text.text()
    user.press("Ctrl+Z")
    assert document.schedule == better.schedule and not window.banner.isVisible()


def test_a_search_that_is_behind_the_plan_says_so_also_when_an_edit_ends_it(
    user, window, document, good_plan
):
    user.settings(**ENDLESS)
    user.press("F9")
    user.wait_until(lambda: document.live and document.live.moment)
    assert user.figures()["To beat"] == str(good_plan.makespan)
    user.enter(0, 0, "1")
    user.wait_for_end()
    assert window.banner.isVisible() and "Undo" in window.banner.text.text()
    user.press("Ctrl+Z")
    assert document.schedule is good_plan


def test_improve_starts_from_the_schedule_on_view(user, document):
    start = random_schedule(HARD, 2)
    user.load(HARD, start)
    user.settings(algorithm="tabu", iterations=50)
    user.press("Ctrl+I")
    user.wait_for_end()
    assert document.results[0].trace.improvements["value"][0] == start.makespan > document.schedule.makespan
    user.press("Ctrl+Z")
    assert document.schedule is start
