"""Pause, single steps, slow motion and stop, as a real search obeys them."""

from concurrent.futures import ThreadPoolExecutor
from queue import SimpleQueue
from types import SimpleNamespace

import pytest

from solver import Control, solve
from solver.search import control as control_module
from solver.search.control import Pace
from tests.oracles.reference import assert_feasible
from tests.shops import tight_shop

SHOP = tight_shop(3, 7)
# Only a search that hangs waits this long.
PATIENCE = 120


@pytest.fixture
def paused():
    """A tabu search of 500 iterations on a thread of its own, waiting at its first schedule."""
    control, reports = Control(), SimpleQueue()
    control.set_pace(Pace.PAUSED)

    def next_report():
        while (report := reports.get(timeout=PATIENCE)).preparing:
            pass
        return report

    with ThreadPoolExecutor(1) as pool:
        future = pool.submit(solve, SHOP, "tabu", iterations=500, control=control, on_progress=reports.put)
        try:
            assert next_report().iterations == 0
            yield SimpleNamespace(
                control=control, next_report=next_report, result=lambda: future.result(PATIENCE)
            )
        finally:
            control.stop()


def test_each_step_makes_one_iteration_and_shows_it_and_stop_ends_a_pause(paused):
    for count in (1, 2, 3):
        paused.control.step()
        report = paused.next_report()
        assert report.iterations == count
        assert report.moment.moved and report.moment.tabu_arcs and report.moment.caption
        operations = report.moment.schedule.operations
        assert_feasible(SHOP, operations)
        assert all(operations[one].end <= operations[other].start for one, other in report.moment.tabu_arcs)
    paused.control.stop()
    assert (paused.result().ending, paused.result().iterations) == ("stopped", 3)


def test_steps_asked_in_a_rush_are_all_made(paused):
    for _ in range(4):
        paused.control.step()
    assert [paused.next_report().iterations for _ in range(4)] == [1, 2, 3, 4]


def test_slow_motion_shows_every_iteration_and_watching_does_not_change_the_result(paused):
    paused.control.set_pace(Pace.SLOW, delay=0.001)
    assert [paused.next_report().iterations for _ in range(10)] == list(range(1, 11))
    paused.control.set_pace(Pace.FULL)
    unwatched = solve(SHOP, "tabu", iterations=500)
    assert (paused.result().schedule, paused.result().iterations) == (unwatched.schedule, 500)


def test_the_stopwatch_stands_still_while_the_search_waits(monkeypatch):
    now = SimpleNamespace(seconds=100.0)
    monkeypatch.setattr(control_module, "time", SimpleNamespace(perf_counter=lambda: now.seconds))
    control, seen_while_waiting = Control(), []

    def wait(timeout):
        now.seconds += timeout
        seen_while_waiting.append(control.seconds())

    monkeypatch.setattr(control._changed, "wait", wait)
    control.set_pace(Pace.SLOW, delay=60)
    now.seconds += 2
    control.await_turn()
    now.seconds += 1
    assert (seen_while_waiting, control.seconds(), now.seconds) == ([2], 3, 163)
