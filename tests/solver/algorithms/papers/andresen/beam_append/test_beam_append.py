"""Beam-Append, against a version that keeps whole schedules and scores each from nothing."""

from itertools import product

import pytest

from solver import solve
from solver.algorithms.papers.andresen.beam_append import BRANCHINGS, SELECTIONS
from tests.shops import KINDS, random_shop
from tests.solver.algorithms.dense import assert_dense

SHOPS = [
    *(random_shop(seed, 3 + seed, 6 - seed, longest=30, skipped=0.15, dated=seed % 2) for seed in range(5)),
    KINDS["empty job and center"],
    random_shop(5, 2, 40, skipped=0.7),
]


class Partial:
    def __init__(self, shop, starts):
        self.shop, self.starts = shop, starts
        self.job_free, self.machine_free = list(shop.releases), [0] * shop.center_count
        left = shop.times.copy()
        for (job, machine), start in starts.items():
            self.job_free[job] = self.machine_free[machine] = start + left[job, machine]
            left[job, machine] = 0
        self.job_left, self.machine_left = left.sum(axis=1), left.sum(axis=0)
        self.earliest = {
            (job, machine): max(self.job_free[job], self.machine_free[machine])
            for job, machine in zip(*left.nonzero(), strict=True)
        }

    def score(self, is_sum):
        ends = (self.job_left + self.job_free)[self.shop.times.any(axis=1)]
        return 0 if is_sum else max(*ends, *(self.machine_left + self.machine_free)), ends.sum()

    def children(self, is_sum, branching):
        now, urgency = min(self.earliest.values()), self.job_left * (1 if is_sum else -1)
        ready = [cell for cell, start in self.earliest.items() if start == now]
        first = min(ready, key=lambda cell: (urgency[cell[0]], cell[0], -self.machine_left[cell[1]]))
        for job, machine in ready:
            if machine == first[1] if branching == "machine" else job == first[0]:
                child = Partial(self.shop, {**self.starts, (job, machine): now})
                tie = urgency[job] if branching == "machine" else -self.machine_left[machine]
                yield (*child.score(is_sum), tie), child


def naive_starts(shop, is_sum, width, branching, selection):
    def best(children, count):
        return sorted(children, key=lambda child: child[0])[:count]

    beam = [(None, Partial(shop, {}))]
    for _ in range(shop.operation_count):
        families = [list(parent.children(is_sum, branching)) for _, parent in beam]
        if selection == "per-parent" and len(beam) == width:
            beam = [best(family, 1)[0] for family in families]
        else:
            beam = best([child for family in families for child in family], width)
    return best(beam, 1)[0][1].starts


@pytest.mark.parametrize("goal", ["makespan", "total-completion"])
@pytest.mark.parametrize(("branching", "selection"), list(product(BRANCHINGS, SELECTIONS)))
def test_it_gives_the_dense_schedule_that_the_naive_version_gives(goal, branching, selection):
    for shop, width in product(SHOPS, (1, 2, 5)):
        params = {"width": width, "branching": branching, "selection": selection}
        operations = solve(shop, "beam-append", goal, params=params).schedule.operations
        assert_dense(shop, operations)
        expected = naive_starts(shop, goal != "makespan", **params)
        assert {(op.job, op.center): op.start for op in operations} == expected
