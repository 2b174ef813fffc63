"""Arithmetic on vectors, against numpy's on single floats."""

import numpy as np

from solver.kernels.jit import kernel
from solver.kernels.vectors import WIDTH, Singles, load, spread, store


@kernel
def mix(values: Singles, whole: int, fraction: float, results: Singles) -> None:
    one, other, total = load(values, 0), load(values, WIDTH), spread(whole)
    total += one * other
    store(results, 0, total - other)
    store(results, WIDTH, max(one, other) + min(one, other) * fraction)
    store(results, 2 * WIDTH, whole - min(max(one, 0), fraction))


def test_operators_work_slot_by_slot_and_spread_a_number():
    one, other = values = np.random.default_rng(1).normal(size=(2, WIDTH)).astype(np.float32)
    results, fraction = np.zeros((3, WIDTH), np.float32), np.float32(0.3)
    mix(values.ravel(), 3, 0.3, results.ravel())
    assert np.array_equal(results[0], 3 + one * other - other)
    assert np.array_equal(results[1], np.maximum(one, other) + np.minimum(one, other) * fraction)
    assert np.array_equal(results[2], 3 - np.clip(one, 0, fraction))
