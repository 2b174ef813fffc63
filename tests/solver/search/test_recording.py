"""The pace that shows only some iterations, and the recording that is made of them."""

from itertools import pairwise

import numpy as np

from solver import Control, solve
from solver.search.control import Pace
from solver.search.recording import Recording
from tests.shops import tight_shop

SHOP = tight_shop(3, 7)
ITERATIONS = 20_000


def watched(recording):
    control = Control()
    control.set_pace(Pace.WATCH)
    return solve(SHOP, "tabu", iterations=ITERATIONS, control=control, on_progress=recording.add)


def test_watching_shows_the_first_moves_and_then_ever_fewer_and_changes_nothing():
    recording = Recording(SHOP.operation_count)
    result = watched(recording)
    shown = [frame.iterations for frame in recording.frames if frame.moment]
    assert shown[:21] == list(range(21))
    assert all(later <= 1.05 * earlier + 1 for earlier, later in pairwise(shown))
    assert len(shown) < ITERATIONS / 20
    assert result.schedule == solve(SHOP, "tabu", iterations=ITERATIONS).schedule


def test_a_full_recording_keeps_frames_from_all_along_the_run():
    recording = Recording(10**6)
    watched(recording)
    places = [frame.iterations for frame in recording.frames]
    assert len(places) == recording.room
    assert places[0] == 0
    assert places[-1] >= ITERATIONS / 1.05
    assert np.diff(np.log1p(places)).max() < np.log(ITERATIONS) / 4


def test_running_to_an_iteration_shows_only_the_last_few():
    control, shown = Control(), []
    control.run_to(5000, shown=3)

    def note(progress):
        if progress.moment:
            shown.append(progress.iterations)
        if progress.iterations == 5000:
            control.stop()

    result = solve(SHOP, "tabu", control=control, on_progress=note)
    assert (sorted(set(shown)), result.iterations) == ([4998, 4999, 5000], 5000)


def test_a_long_trace_keeps_its_first_iterations_apart():
    trace = solve(SHOP, "tabu", iterations=200_000, params={"patience": 10**9}).trace
    assert trace.envelope["iteration"][:30].tolist() == list(range(1, 31))
    assert trace.until(10).envelope["iteration"][-1] == 10
