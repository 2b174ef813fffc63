"""Watching, scrubbing, stepping back and replaying, against searches made with no window."""

import math
import random
from dataclasses import replace
from functools import partial

import numpy as np
import pytest

import solver
from openshop_gui.document import projects
from openshop_gui.document.projects import project_of
from openshop_gui.solving import player as player_module
from openshop_gui.solving import replay
from openshop_gui.solving.tempo import PLAY_SECONDS, played_on
from openshop_gui.widgets.storage import preferences
from solver import Control, Instance, load, solve
from solver.search.control import Pace
from tests.openshop_gui.planner import set_shop
from tests.openshop_gui.shops import ENDLESS, HARD
from tests.openshop_gui.solving.stepping import step
from tests.shops import random_schedule


@pytest.fixture
def hurried(monkeypatch):
    """The same frames in the same order, in a fraction of the time."""
    monkeypatch.setattr(player_module, "_FRAME_MS", 1)
    monkeypatch.setattr(player_module, "played_on", lambda place, _, total: played_on(place, 0.5, total))


@pytest.fixture
def solved(user):
    user.load(HARD)
    user.settings(algorithm="tabu", iterations=3000)
    user.solve()
    return user.window.document.results[0]


def single_moves(count, method="tabu", **settings):
    """By iteration, from a search that shows every one of them."""
    control, reports = Control(), {}
    control.set_pace(Pace.SLOW, delay=0)
    solver.solve(
        HARD,
        method,
        iterations=count,
        control=control,
        on_progress=lambda one: reports.update({one.iterations: one}),
        **settings,
    )
    return reports


def arrive(user, iteration):
    document = user.window.document
    user.wait_until(lambda: user.window.player.wanted is None)
    assert document.live.iterations == iteration
    return document.live


def verdict(window):
    return window.summary.figures[1].value


def outcome(result):
    return result.schedule, result.iterations, result.trace.improvements[["iteration", "value"]].tolist()


@pytest.mark.parametrize("iterations", [200, 250_000, 10**9])
def test_a_run_of_any_length_plays_in_the_same_time_and_begins_move_by_move(iterations):
    places, frame = [0.0], 0.05
    while places[-1] < iterations:
        places.append(played_on(places[-1], frame, iterations))
    assert len(places) * frame == pytest.approx(PLAY_SECONDS, abs=1)
    assert all(sum(int(place) == move for place in places) * frame >= 0.4 for move in range(6))


@pytest.mark.parametrize("method", ["tabu", "tabu-centers", "annealing", "tabu-sampled", "genetic"])
def test_a_paced_run_a_replayed_one_and_one_at_full_speed_agree(user, window, document, hurried, method):
    user.load(HARD)
    params = {"sample_size": 5} if method == "tabu-sampled" else {}
    user.settings(algorithm=method, iterations=400, seed=4, time_limit=math.inf, params={method: params})
    expected = solver.solve(HARD, method, iterations=400, seed=4, params=params)
    seen = []
    document.progressed.connect(lambda: document.live and document.live.moment and seen.append(document.live))

    def played():
        user.wait_until(lambda: not window.runner.busy and not window.player.behind)
        shown = [one.iterations for one in seen]
        assert shown == sorted(shown)
        assert {1, 2, 3, 4, 5} <= set(shown)
        assert all(
            one.value == expected.trace.until(one.iterations).improvements["value"][-1]
            for one in seen
            if one.iterations
        )
        assert (seen[-1].value, document.live, document.schedule) == (expected.value, None, expected.schedule)
        seen.clear()

    user.press("Shift+F7", "F5")
    played()
    user.press("Ctrl+F7")
    user.solve()
    assert not seen
    window.setUpdatesEnabled(False)  # painting takes most of the time, and the paced run has been painted
    samplers = set()
    document.progressed.connect(lambda: samplers.add(window.player.run.sampler))
    user.press("Ctrl+Shift+R")
    played()
    (replayed,) = (sampler.outcome for sampler in samplers if sampler)
    paced, full_speed = document.results
    assert outcome(paced) == outcome(replayed) == outcome(full_speed) == outcome(expected)


def test_watching_is_the_default_for_the_papers_methods_only_and_full_speed_is_remembered(user):
    preferences().remove("pace")
    window = user.open_window()
    assert window.player.pace is Pace.FULL
    assert not window.search.pace.isVisible()
    user.load(HARD)
    user.settings(algorithm="tabu", iterations=3000)
    assert window.search.pace.isVisible()
    user.solve()
    assert (window.player.pace, verdict(window)) == (Pace.WATCH, "Watching…")
    user.click(window.search.pace.paces[Pace.FULL].associatedObjects()[0])
    assert (window.document.live, window.player.behind) == (None, False)
    window = user.open_window()
    user.settings(algorithm="tabu")
    assert window.player.pace is Pace.FULL


def test_any_iteration_can_be_gone_to_and_stepped_from_either_way(
    user, window, document, solved, monkeypatch
):
    monkeypatch.setattr(replay, "_FETCHED", 4)  # so that a few steps back make the run again twice
    moves = single_moves(180)
    window.player.seek(177)
    assert arrive(user, 177).moment == moves[177].moment
    for key, iteration in (("F9", 178), *(("Shift+F9", back) for back in range(177, 167, -1))):
        user.press(key)
        live = arrive(user, iteration)
        assert (live.moment, live.value) == (moves[iteration].moment, moves[iteration].value)
    assert window.views.chart.shown_schedule() is live.moment.schedule
    assert verdict(window) == "Paused"
    window.player.seek(0)
    assert arrive(user, 0).moment == moves[0].moment
    user.press("Ctrl+F9")
    arrive(user, solved.trace.improvements["iteration"][1])
    user.press("Shift+F5")
    assert (document.live, document.schedule, len(document.results)) == (None, solved.schedule, 1)


def test_a_search_under_way_can_be_stepped_back_and_go_on(user, window, document):
    user.load(HARD)
    user.settings(**ENDLESS)
    user.begin_search()
    user.wait_until(lambda: document.live.iterations > 1000)
    user.press("F8")
    assert verdict(window) == "Paused"
    user.wait_until(lambda: document.live.moment)
    window.player.seek(50)
    assert arrive(user, 50).moment == single_moves(50, params=ENDLESS["params"]["tabu"])[50].moment
    head = window.player.run.iterations
    user.press("Ctrl+F7")
    user.wait_until(lambda: document.live.iterations > head + 1000)
    assert verdict(window) == "Searching…"


@pytest.mark.parametrize("ending", ["stopped", "time limit"])
def test_a_run_that_was_cut_short_replays_to_its_last_iteration(user, window, document, ending):
    user.load(HARD)
    user.settings(**{**ENDLESS, "time_limit": 0.05 if ending == "time limit" else math.inf})
    user.press("F5")
    if ending == "stopped":
        user.wait_until(lambda: document.live and document.live.iterations > 1000)
        user.press("Shift+F5")
    user.wait_for_end()
    (run,) = document.results
    window.player.seek(run.iterations + 5)
    assert (run.ending, arrive(user, run.iterations).value) == (ending, run.value)


def test_the_automatic_method_shows_the_best_schedules_that_were_recorded(user, window, document):
    user.load(solver.load("tai7x7-1"), random_schedule(solver.load("tai7x7-1"), 1))
    user.settings(iterations=3000, threads=2)
    user.press("Ctrl+I")
    user.wait_for_end()
    (run,) = document.results
    assert not window.player.run.repeatable
    window.player.seek(0, "seconds")
    values = []
    while document.live:
        values.append(document.live.moment.schedule.makespan)
        assert values[-1] == document.live.value
        user.press("F9")
    assert values == sorted(set(values), reverse=True)
    assert values[0] > values[-1] == run.value
    assert set(values) <= set(run.trace.improvements["value"])


def test_a_run_from_a_project_is_made_again_from_its_seed(user, window, document, solved):
    projects.open_project(document, projects.project_of(document), None)
    window.player.seek(123)
    assert arrive(user, 123).moment == single_moves(123)[123].moment


def test_a_run_that_its_seed_does_not_repeat_is_never_shown_wrongly(user, window, document):
    result = solver.solve(HARD, "tabu", iterations=500, start=random_schedule(HARD, 3))
    project = replace(
        projects.project_of(document), shop=HARD, schedule=result.schedule, solved=True, results=(result,)
    )
    projects.open_project(document, project, None)
    window.player.seek(2)
    user.wait_until(lambda: not window.player.behind)
    assert (document.live, window.player.may_look_back) == (None, False)
    assert "cannot be made again" in window.status.currentMessage()


def test_saving_and_editing_while_looking_back_get_the_result(user, window, document, solved):
    window.player.seek(1)
    assert arrive(user, 1).value > solved.value
    assert projects.project_of(document).schedule == solved.schedule
    user.enter(0, 0, f"{HARD.times[0, 0] + 1}")
    assert (document.live, window.player.behind) == (None, False)
    assert document.schedule.makespan <= solved.value + 1


def test_solve_after_looking_back_does_not_begin_paused(user, window, document, solved):
    user.press("Shift+F9")
    assert window.player.pace is Pace.PAUSED
    user.press("F5")
    assert window.player.pace is Pace.FULL
    user.wait_for_end()
    assert document.results[1].iterations == solved.iterations


def test_a_watched_search_can_be_stepped_played_on_and_paused_at_its_move(user, window, document):
    user.load(HARD)
    user.settings(**ENDLESS)
    user.press("Shift+F7", "F9")
    user.wait_until(lambda: document.live and document.live.moment)
    assert window.search.pace.replay.isEnabled()
    user.press("F8")
    assert (window.player.pace, window.player.behind) == (Pace.WATCH, True)
    user.wait_until(lambda: document.live.iterations >= 2 and window.player.run.iterations > 100)
    user.press("F8")
    live = document.live
    assert (
        live.moment == single_moves(live.iterations, params=ENDLESS["params"]["tabu"])[live.iterations].moment
    )
    assert window.search.details.candidates.isVisible()
    assert window.search.details.candidates.model().rowCount() == len(live.moment.candidates) > 0
    user.press("Shift+F5")
    user.wait_for_end()
    assert (document.live, document.schedule) == (None, document.results[0].schedule)


@pytest.mark.parametrize("method", ["tabu", "matching"])
def test_random_use_of_the_player_shows_only_true_moments(user, window, document, qapp, method):
    rng, player = random.Random(1), window.player
    user.load(HARD)
    user.settings(algorithm=method, iterations=150)
    moves = single_moves(150, method)
    keys = ["F5", "Shift+F5", "F7", "Shift+F7", "Ctrl+F7", "F8", "F9", "Shift+F9", "Ctrl+F9", "Ctrl+Shift+R"]
    actions = [
        *(partial(user.press, key) for key in keys),
        lambda: player.seek(rng.randrange(170)),
        lambda: player.seek(rng.random() / 100, "seconds", exact=False),
        lambda: document.results and not window.runner.busy and document.show_result(document.results[0]),
        lambda: set_shop(document, document.shop.replace(name=str(rng.random()))),
        lambda: user.wait_until(lambda: player.wanted is None),
    ]
    checked = 0
    for action in rng.choices(actions, k=150 if method == "tabu" else 60):
        action()
        qapp.processEvents()
        if (live := document.live) and live.moment and live.iterations:
            true = moves[live.iterations]
            assert live.moment.building or live.value == true.value
            assert live.moment.schedule.instance is document.shop
            assert live.moment.schedule.operations in (
                true.moment.schedule.operations,
                true.schedule.operations,
            )
            checked += 1
    user.press("Shift+F5")
    user.wait_for_end()
    assert checked
    assert (document.live, player.behind) == (None, False)


@pytest.mark.parametrize("method", ["beam-insert", "beam-append", "matching"])
def test_a_builder_begins_from_nothing_and_goes_back_to_it(user, window, document, method):
    steps, shown = single_moves(3, method), []
    user.load(HARD)
    user.settings(algorithm=method)
    document.progressed.connect(lambda: document.live and shown.append(window.views.chart.shown_schedule()))
    step(user, 0)
    assert shown and not any(schedule.instance.operation_count for schedule in shown)
    for key, iteration in (("F9", 1), ("F9", 2), ("Shift+F9", 1), ("Shift+F9", 0), ("F9", 1), ("F9", 2)):
        user.press(key)
        user.wait_until(lambda iteration=iteration: document.live.iterations == iteration)
        assert document.live.moment == steps[iteration].moment


@pytest.mark.parametrize("method", ["beam-insert", "beam-append", "matching"])
def test_a_finished_builder_can_be_stepped_back_and_replayed(user, window, document, hurried, method):
    user.load(HARD)
    user.settings(algorithm=method)
    user.solve()
    (run,) = document.results
    steps, seen = single_moves(run.iterations, method), []
    user.press("Shift+F9")
    assert arrive(user, run.iterations - 1).moment == steps[run.iterations - 1].moment
    document.progressed.connect(lambda: document.live and seen.append(document.live))
    user.press("Ctrl+Shift+R")
    user.wait_until(lambda: not window.player.behind)
    assert {1, 2, 3} <= {live.iterations for live in seen}
    assert all(live.moment == steps[live.iterations].moment for live in seen if live.moment.pending)
    assert document.schedule == run.schedule


def test_another_goal_in_the_middle_of_a_first_search_keeps_its_schedule(user, window, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 2)
    best = document.schedule
    user.choose(window.solving.goal, "Shortest average stay")
    user.wait_for_end()
    assert document.schedule == best and user.figures()["Goal changed"] == "Solve again"


def test_only_the_runs_since_saving_would_be_lost(user, document, tmp_path):
    user.load(HARD)
    user.settings(algorithm="dispatch")
    user.solve()
    document.mark_saved(tmp_path / "class.openshop")
    user.solve()
    texts = []
    user.will(lambda box: (texts.append(box.informativeText()), box.reject()))
    user.press("Ctrl+N")
    assert "with 1 run." in texts[0]


def test_a_search_that_is_saved_halfway_is_not_called_solved(user, document):
    user.load(HARD)
    user.settings(algorithm="tabu")
    step(user, 2)
    assert not project_of(document).solved


def test_a_papers_method_does_not_count_the_rows_that_were_left_blank(user, document):
    shop = load("tai4x4-1")
    user.load(Instance(np.pad(shop.times, (0, 1))))
    user.settings(algorithm="matching")
    user.solve()
    assert document.shop.times.tolist() == shop.times.tolist()
    assert document.schedule.makespan == solve(shop, "matching").value
