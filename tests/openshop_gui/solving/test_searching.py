import threading
from dataclasses import replace

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction

import solver
from openshop_gui.document.state import Origin
from openshop_gui.solving import search_thread, warmup
from solver import Instance
from solver.algorithms.registry import algorithm_named, algorithms
from solver.model.shop.objective import Objective
from solver.search import driver, run
from solver.search.control import Pace
from tests.openshop_gui.shops import ENDLESS, HARD, SMALL
from tests.oracles.reference import assert_feasible
from tests.shops import random_schedule


@pytest.fixture
def searching(user):
    user.load(HARD)
    user.settings(**ENDLESS)
    user.begin_search()


def captions(window):
    return {figure.caption: figure.value for figure in window.summary.figures}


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


def test_no_command_has_the_key_that_macos_keeps_for_voiceover(window):
    keys = {key.toString() for command in window.findChildren(QAction) for key in command.shortcuts()}
    assert "F5" in keys
    assert "Ctrl+F5" not in keys


def test_restarts_and_back_jumps_are_marked(user, window):
    user.load(HARD)
    user.settings(algorithm="tabu", params={"tabu": {"patience": 3000, "patience_step": 100}})
    user.solve()
    assert {"Restart", "Back jump"} <= {series.name for series in window.search.area.plot.series}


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


def test_closing_in_mid_search_stops_it_first(user, window, document, searching):
    user.will_click("Don't Save")
    assert window.close()
    assert not window.runner.busy
    assert [run.ending for run in document.results] == ["stopped"]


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
    assert captions(window)["First guess"] == "Compiling…"
    assert_feasible(HARD, window.views.chart.schedule.operations)
    user.press("Shift+F5")
    user.wait_for_end()
    assert document.results[0].ending == "stopped"
    assert document.schedule is before


def test_compiling_in_mid_search_is_shown_and_the_plot_stays(user, window, document, searching):
    user.wait_until(lambda: document.live.iterations > 1000)
    document.set_live(replace(document.live, compiling=True))
    assert "Compiling" in window.status.activity.text()
    assert captions(window)["Search"] == "Compiling…"
    assert window.search.area.plot.series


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
    assert captions(window)["To beat"] == str(good_plan.makespan)
    user.enter(0, 0, "1")
    user.wait_for_end()
    assert window.banner.isVisible() and "Undo" in window.banner.text.text()
    user.press("Ctrl+Z")
    assert document.schedule is good_plan


def test_no_seed_is_run_or_counted_twice(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu", iterations=20)
    user.solve()
    user.solve()
    window.runs.seeds.setValue(3)
    user.menu("Solve", "Run Several Seeds")
    user.wait_for_end()
    assert [run.seed for run in document.results] == [1, 1, 2, 3, 4]
    window.runs.table.selectAll()
    assert window.runs.spread.text().startswith("4 runs of tabu:")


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


def test_an_empty_shop_gets_a_message(user):
    user.will_click("OK")
    user.press("F5")
    assert "The shop is empty" in user.messages[0]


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


def test_the_algorithm_panel_sets_up_the_same_search_as_the_api(user, window, document):
    user.load(HARD)
    user.tab("Algorithm")
    panel = window.algorithm
    user.choose(panel.method, algorithm_named("tabu").title)
    for field, text in (
        (panel.form.fields["tabu_length"], "7\n"),
        (panel.seed, "5000000000\n"),
        (panel.iterations, "300"),
    ):
        field.setFocus()
        user.press("Ctrl+A")
        user.type(text)
    user.solve()
    expected = solver.solve(HARD, "tabu", seed=5_000_000_000, iterations=300, params={"tabu_length": 7})
    assert (document.schedule, document.results[0].params) == (expected.schedule, expected.params)
    user.click(panel.defaults)
    assert not document.state.settings.params


def test_every_method_has_a_form_at_its_defaults_with_a_tip_on_each_field(user, window):
    user.tab("Algorithm")
    for method in algorithms():
        user.settings(algorithm=method.name)
        form = window.algorithm.form
        assert form.values() == {}
        assert list(form.fields) == [parameter.name for parameter in method.parameters]
        assert all(field.toolTip() for field in form.fields.values())
        assert method.citation in window.algorithm.summary.text()


def test_an_unsuitable_method_says_why_and_offers_the_one_that_suits(user, window, document):
    user.load(SMALL.replace(machines=[2, 1, 1]))
    user.tab("Algorithm")
    combo = window.algorithm.method
    item = combo.model().item(combo.findData("tabu"))
    assert "parallel machines" in item.toolTip()
    assert not window.algorithm.use_other.isVisible()
    user.choose(combo, item.text())
    assert "parallel machines" in window.algorithm.unsuitable.text()
    user.click(window.algorithm.use_other)
    assert document.state.settings.algorithm == "tabu-centers"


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


def test_no_methods_name_is_cut_off(user, window):
    user.tab("Algorithm")
    box = window.algorithm.method
    for method in algorithms():
        user.settings(algorithm=method.name)
        assert box.shown_text() in (box.currentText(), method.title, method.title.partition(" (")[0])
    box.showPopup()
    assert box.view().width() >= max(box.fontMetrics().horizontalAdvance(one.title) for one in algorithms())
    box.hidePopup()


@pytest.mark.parametrize(("text", "seconds"), [("2 min", 120), ("0.5", 0.5), ("never", 10), ("0", 10)])
def test_the_time_limit_is_typed_with_or_without_a_unit(user, window, document, text, seconds):
    window.solving.time_limit.setFocus()
    user.press("Ctrl+A")
    user.type(f"{text}\n")
    assert document.state.settings.time_limit == seconds


def test_compare_all_lists_overlays_and_shows_runs(user, window, document):
    shop = solver.load("tai4x4-1")
    user.load(shop)
    user.settings(time_limit=0.05, iterations=200)
    user.press("Ctrl+Shift+A")
    user.wait_for_end()
    suitable = [method.name for method in algorithms() if not method.why_not(shop, Objective.MAKESPAN)]
    assert [run.algorithm for run in document.results] == suitable
    assert document.schedule.makespan == min(run.value for run in document.results)
    table, plot = window.runs.table, window.runs.area.plot
    assert table.isVisible()
    assert sum(series.name[0].isdigit() for series in plot.series) == len(suitable)
    row = suitable.index("dispatch")
    user.click_cell(0, 0, table=table)
    user.click_cell(row, 0, Qt.KeyboardModifier.ControlModifier, table)
    assert document.schedule == document.results[row].schedule
    assert [series.name for series in plot.series][:3] == ["1 auto", f"{row + 1} dispatch", "Run's bound"]
    user.enter(0, 0, "1")
    retimed = document.schedule
    user.click_cell(0, 0, table=table)
    assert document.schedule is retimed


def test_improve_starts_from_the_schedule_on_view(user, document):
    start = random_schedule(HARD, 2)
    user.load(HARD, start)
    user.settings(algorithm="tabu", iterations=50)
    user.press("Ctrl+I")
    user.wait_for_end()
    assert document.results[0].trace.improvements["value"][0] == start.makespan > document.schedule.makespan
    user.press("Ctrl+Z")
    assert document.schedule is start


def test_the_summary_speaks_a_planners_language(user, window):
    shop = Instance([[30], [20]], releases=[0, 10], dues=[60, 45], start_time="8:00")
    user.load(shop, solver.Schedule.from_order(shop, [0, 1]))
    shown = captions(window)
    wanted = {"Late jobs": "1", "Mean wait": "10 min", "Longest wait": "20 min", "All done at": "8:50"}
    assert wanted.items() <= shown.items()
    assert shown["Utilisation"] == "100%"


def test_the_first_start_compiles_what_solve_needs_first_and_says_so(user, window, monkeypatch):
    asked, go_on = [], threading.Event()
    monkeypatch.setattr(warmup, "is_compiled", lambda module: False)
    monkeypatch.setattr(
        warmup, "compile_modules", lambda modules, cancelled, urgent: asked.extend(modules) or go_on.wait(60)
    )
    user.load(SMALL)
    window.warm_up()
    user.wait_until(lambda: "only once" in window.status.activity.text())
    go_on.set()
    user.wait_until(lambda: not window.status.activity.text())
    needed = algorithm_named("auto").modules(SMALL, Objective.MAKESPAN)
    assert asked[0] == "solver.algorithms.general.rebuild.sampling"
    assert max(map(asked.index, needed)) < asked.index(algorithm_named("tabu").engine)
    assert {method.engine for method in algorithms()} <= set(asked)


def test_behind_the_start_page_what_its_cards_need_is_compiled_first(user, window, monkeypatch):
    asked = []
    monkeypatch.setattr(warmup, "is_compiled", lambda module: False)
    monkeypatch.setattr(warmup, "compile_modules", lambda modules, cancelled, urgent: asked.append(modules))
    window.start(None)
    user.wait_until(lambda: asked)
    assert asked[0][0] == algorithm_named("tabu").engine
    assert {algorithm_named("tabu-centers").engine, "solver.kernels.ruled_dense"} < set(asked[0])


def test_a_search_under_way_is_work_that_is_asked_about(user, window, document, searching):
    document.history.mark_saved()
    user.will_click("Cancel")
    user.press("Ctrl+N")
    assert (document.shop, window.runner.busy, window.runner.stopping) == (HARD, True, False)


def test_the_status_has_room_to_grow_and_never_widens_the_window(user, window, document, searching):
    least, label = window.minimumSizeHint().width(), window.status.activity
    for _ in range(50):
        document.progressed.emit()
    needed = label.fontMetrics().horizontalAdvance(label.text())
    assert needed < label.minimumWidth() < needed + 200 < max(least, window.width())
