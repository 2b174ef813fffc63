"""Seeded random shops and schedules for tests."""

import numpy as np

from solver import Instance, Schedule


def random_shop(seed, jobs, centers, *, longest=9, skipped=0.0, parallel=1, dated=False, decimals=False):
    """`parallel` is the most machines at a center; `dated` adds releases, dues and weights."""
    rng = np.random.default_rng(seed)
    times = rng.integers(1, longest + 1, (jobs, centers))
    times[rng.random(times.shape) < skipped] = 0
    times[0, 0] = times[0, 0] or 1
    scale = 8 if decimals else 1
    extras = {}
    if dated:
        releases = rng.integers(0, longest + 1, jobs)
        dues = (releases + rng.integers(0, longest * (centers + 1), jobs)) / scale
        extras = {
            "releases": releases / scale,
            "dues": [None if job and rng.random() < 0.2 else due for job, due in enumerate(dues)],
            "weights": rng.integers(0 if jobs > 2 else 1, 5, jobs) / (2 if decimals else 1),
        }
    return Instance(times / scale, rng.integers(1, parallel + 1, centers), **extras)


def tight_shop(seed, size):
    """Every job and every machine has the same total, which makes the load bound hard to reach."""
    rng = np.random.default_rng(seed)
    layers = (rng.integers(1, 40) * np.eye(size, dtype=int)[rng.permutation(size)] for _ in range(3 * size))
    return Instance(1 + sum(layers))


def random_schedule(shop, seed):
    rng = np.random.default_rng(seed)
    machines = rng.integers(0, shop.ticks.machines[shop.ticks.center])
    return Schedule.from_order(shop, rng.permutation(shop.operation_count), machines)


# Every kind of shop that a method may meet.
KINDS = {
    "1x1": Instance([[5]]),
    "one job": random_shop(1, 1, 4),
    "one machine": random_shop(2, 5, 1),
    "two jobs": random_shop(3, 2, 5),
    "two machines": random_shop(4, 6, 2),
    "square": random_shop(5, 5, 5, longest=99),
    "tall": random_shop(6, 7, 3),
    "wide": random_shop(7, 3, 7),
    "skipped": random_shop(8, 6, 5, skipped=0.35),
    "empty job and center": Instance([[3, 0, 2, 4], [0, 0, 0, 0], [2, 0, 4, 3], [4, 0, 3, 2]]),
    "decimals": random_shop(9, 4, 4, longest=99, decimals=True),
    "huge times": random_shop(10, 4, 4, longest=10**9),
    "parallel": random_shop(11, 7, 4, parallel=3, skipped=0.2),
    "more machines than jobs": Instance([[3, 2, 4], [2, 5, 1], [4, 4, 4]], [5, 1, 2]),
    "pmosp": Instance([[2, 3, 5]] * 7, [1, 2, 4]),
    "dated": random_shop(12, 5, 4, dated=True),
    "everything": random_shop(13, 7, 4, longest=40, skipped=0.2, parallel=3, dated=True, decimals=True),
}
