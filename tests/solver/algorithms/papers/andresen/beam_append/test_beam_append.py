"""Beam-Append, against a version that keeps whole schedules and scores each from nothing."""

from itertools import product

import numpy as np
import pytest

from solver import solve
from solver.algorithms.papers.andresen.beam_append import BRANCHINGS, SELECTIONS
from solver.model.schedule.ranks import rank_matrix
from tests.shops import KINDS, random_shop
from tests.solver.algorithms.dense import assert_dense
from tests.solver.algorithms.papers.watching import watch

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


def best(children, count):
    return sorted(children, key=lambda child: child[0])[:count]


def naive_beams(shop, is_sum, width, branching, selection):
    beam = [(None, Partial(shop, {}))]
    for _ in range(shop.operation_count):
        families = [list(parent.children(is_sum, branching)) for _, parent in beam]
        if selection == "per-parent" and len(beam) == width:
            beam = [best(family, 1)[0] for family in families]
        else:
            beam = best([child for family in families for child in family], width)
        yield beam


def naive_starts(shop, is_sum, **params):
    *_, beam = naive_beams(shop, is_sum, **params)
    return best(beam, 1)[0][1].starts


def starts_in(moment):
    return {(op.job, op.center): op.start for op in moment.placed.schedule.operations}


@pytest.mark.parametrize("goal", ["makespan", "total-completion"])
@pytest.mark.parametrize(("branching", "selection"), list(product(BRANCHINGS, SELECTIONS)))
def test_it_gives_the_dense_schedule_that_the_naive_version_gives(goal, branching, selection):
    for shop, width in product(SHOPS, (1, 2, 5)):
        params = {"width": width, "branching": branching, "selection": selection}
        operations = solve(shop, "beam-append", goal, params=params).schedule.operations
        assert_dense(shop, operations)
        expected = naive_starts(shop, goal != "makespan", **params)
        assert {(op.job, op.center): op.start for op in operations} == expected


@pytest.mark.parametrize("goal", ["makespan", "total-completion"])
@pytest.mark.parametrize("selection", SELECTIONS)
def test_a_watcher_sees_nothing_at_first_and_then_the_beam_after_each_operation(goal, selection):
    params, is_sum = {"width": 3, "branching": "job", "selection": selection}, goal != "makespan"
    for shop in (SHOPS[1], KINDS["empty job and center"]):
        result, (empty, *moments) = watch(shop, "beam-append", goal, params=params)
        assert result.schedule == solve(shop, "beam-append", goal, params=params).schedule
        assert empty.building and not starts_in(empty)
        fathers = [{}]
        for moment, beam in zip(moments, naive_beams(shop, is_sum, **params), strict=True):
            assert starts_in(moment) == best(beam, 1)[0][1].starts
            assert [entry.best for entry in moment.beam] == [one is best(beam, 1)[0] for one in beam]
            for entry, ((longest, total, _), partial) in zip(moment.beam, beam, strict=True):
                shown = moment.showing(entry)
                assert starts_in(shown) == partial.starts
                assert entry.cost == (total if is_sum else longest)
                ranks = rank_matrix(shown.placed.schedule)[np.nonzero(shop.times)]
                assert tuple(ranks) == entry.ranks
                (new,) = partial.starts.items() - fathers[entry.father - 1].items()
                assert shown.moved == (shop.op_at(*new[0]),)
            fathers = [partial.starts for _, partial in beam]


@pytest.mark.parametrize("limit", [1, 7, 36, 1000])
def test_an_iteration_limit_leaves_the_schedule_as_it_is(limit):
    shop = random_shop(1, 6, 6, longest=99)
    result = solve(shop, "beam-append", iterations=limit)
    assert (result.schedule, result.iterations) == (solve(shop, "beam-append").schedule, min(limit, 36))
