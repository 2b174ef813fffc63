import numpy as np

from solver import Instance
from solver.bounds.quick import quick_bound
from solver.bounds.setters import bound_setters
from solver.model.shop.objective import Objective


def test_whatever_is_marked_reaches_the_bound_by_itself():
    random = np.random.default_rng(1)
    for _ in range(100):
        times, machines = random.integers(1, 20, (7, 4)), random.integers(1, 4, 4)
        releases = random.integers(0, 30, 7) * random.integers(0, 2)
        bound, jobs, centers = bound_setters(Instance(times, machines, releases=releases))
        alone = [Instance(times[:, [c]], machines[[c]], releases=releases) for c in range(4)]
        assert centers.tolist() == [
            one.to_user(quick_bound(one, Objective.MAKESPAN)) == bound for one in alone
        ]
        assert jobs.tolist() == (releases + times.sum(axis=1) == bound).tolist()
        assert jobs.any() or centers.any()
