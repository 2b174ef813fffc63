"""A trace keeps every improvement, and a bounded but true envelope of the rest."""

import numpy as np
import pytest

from solver.model.base.ticks import BACK_JUMP, RESTART, Log
from solver.search.trace import MAX_BANDS, MAX_EVENTS, Recorder

TICK = 0.5


def record(values, events, longest_slice, *, plotted=True):
    """Feeds the recorder slices of random length, at one iteration per second."""
    rng, recorder, done = np.random.default_rng(1), Recorder(TICK), 0
    while done < len(values):
        end = min(len(values), done + int(rng.integers(1, longest_slice + 1)))
        log = Log(values[done:end], np.arange(done, end) + 1.0, events[done:end])
        recorder.add_slice(log, end - done, done, (done, end), "walk", plotted=plotted)
        done = end
    return recorder.snapshot()


def walk(length):
    return 10**6 + np.random.default_rng(length).integers(-11, 11, length).cumsum()


@pytest.mark.parametrize(("length", "longest_slice"), [(1, 1), (3000, 1), (20_000, 50), (400_000, 30_000)])
def test_improvements_and_envelope_agree_with_the_full_history(length, longest_slice):
    values = walk(length)
    trace = record(values, np.zeros_like(values), longest_slice)
    records = []
    for iteration, value in enumerate(values.tolist(), 1):
        if not records or value * TICK < records[-1][1]:
            records.append((iteration, value * TICK))
    assert trace.improvements[["iteration", "value"]].tolist() == records
    assert trace.improvements["seconds"] == pytest.approx(trace.improvements["iteration"])
    assert min(length, MAX_BANDS // 4) <= len(trace.envelope) <= MAX_BANDS
    before = 0
    for iteration, _, low, high, extra in trace.envelope.tolist():
        band = values[before:iteration] * TICK
        assert (low, high, extra) == (band.min(), band.max(), iteration * TICK)
        before = iteration
    assert before == length


def test_frequent_events_are_thinned_evenly_and_rare_ones_all_kept():
    values = walk(100_000)
    events = np.zeros_like(values)
    events[9::10] = RESTART
    events[[4, 50_004]] = BACK_JUMP
    kept = record(values, events, 700).events
    restarts = kept["iteration"][kept["label"] == "restart"]
    assert MAX_EVENTS // 2 <= len(restarts) <= MAX_EVENTS
    assert len(set(np.diff(restarts))) == 1 and restarts[-1] > 99_000
    assert kept["iteration"][kept["label"] == "back jump"].tolist() == [5, 50_005]
    assert (kept["value"] == values[kept["iteration"] - 1] * TICK).all()


def test_a_thread_that_is_not_plotted_adds_only_its_improvements():
    trace = record(np.array([9, 7, 8]), np.array([0, RESTART, 0]), 3, plotted=False)
    assert (len(trace.improvements), len(trace.envelope), len(trace.events)) == (2, 0, 0)


def test_a_snapshot_stays_as_it_was():
    recorder = Recorder(1)
    for value in (900, 900, 950):
        recorder.add_improvement(0, 0.0, value, "first")
    early = recorder.snapshot()
    for value in range(800, 0, -1):
        recorder.add_improvement(1, 1.0, value, "later")
    assert early.improvements.tolist() == [(0, 0.0, 900.0, "first")]
    assert len(recorder.snapshot().improvements) == 801
