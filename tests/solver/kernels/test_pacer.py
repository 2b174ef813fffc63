"""Slices settle at about 20 ms, on a simulated clock."""

from types import SimpleNamespace

import pytest

from solver.kernels import pacer


@pytest.mark.parametrize(("cost", "settled"), [(1e-7, 200_000), (1e-3, 20), (5.0, 1)])
def test_slices_grow_to_their_length_without_overshooting(cost, settled, monkeypatch):
    now = SimpleNamespace(seconds=0.0)
    monkeypatch.setattr(pacer, "time", SimpleNamespace(perf_counter=lambda: now.seconds))
    slices, sizes = pacer.Pacer(), []
    for _ in range(15):
        sizes.append(slices.grant())
        now.seconds += sizes[-1] * cost
        slices.done(sizes[-1])
    assert max(sizes) <= settled
    assert sizes[-1] == pytest.approx(settled, rel=0.06)
