"""How much GA-R of Andresen et al. owes to its first population. Gaps are to the sum of job totals.

The random rule of LiSA, the authors' software, scans the operations that can start, job by job. One takes the
lead if a random number beats the leader's, and is then given a fresh number, so late ones mostly win.
Run as `python -m tests.benchmarks.andresen_skew`.
"""

from unittest.mock import patch

import numpy as np
from numba import njit

from solver import solve
from solver.bench.suites import cases_named
from solver.model.base.ticks import Placement

GOAL = "total-completion"
POPULATIONS = {"10x10": (50, 100), "20x20": (50, 100), "20x10": (10, 50), "50x10": (10, 50)}


@njit
def skewed_starts(job, center, duration, draws):
    start, earliest = np.zeros_like(duration), np.zeros_like(duration)
    placed = np.iinfo(np.int64).max
    for _ in range(len(job)):
        now, leader, lead = earliest.min(), 0, -1.0
        for op in range(len(job)):
            if earliest[op] == now and draws.random() > lead:
                leader, lead = op, draws.random()
        start[leader], earliest[leader] = now, placed
        for op in range(len(job)):
            if job[op] == job[leader] or center[op] == center[leader]:
                earliest[op] = max(earliest[op], now + duration[leader])
    return start


def skewed_rule(draws):
    def placement(shop, rule, rng):
        yield
        ticks = shop.ticks
        start = skewed_starts(ticks.job, ticks.center, ticks.duration, draws)
        return Placement(start, np.zeros_like(start))

    return placement


def skewed_ga(shop, populations, draws):
    variants = [
        {"initial": "random", "population": population, "mutation": mutation, "crossover": crossover}
        for population in populations
        for mutation, crossover in ((0.6, 0.4), (0.8, 0.2))
    ]
    with patch("solver.algorithms.papers.andresen.genetic.search.rule_placement", skewed_rule(draws)):
        return min(solve(shop, "genetic", GOAL, params=params).value for params in variants)


def first_values(shops, method, **params):
    return np.array([solve(shop, method, GOAL, params={**params, "solutions": 0}).value for shop in shops])


def main():
    print("Size", "Best of 100 even draws: gap %", "Skewed GA-R: gap %", "Start's gap closed %", sep="\t")
    for size, populations in POPULATIONS.items():
        shops = [case.shop for case in cases_named([f"uniform:{size},count=20"])]
        bound, draws = np.array([shop.times.sum() for shop in shops]), np.random.default_rng(1)
        start = first_values(shops, "annealing")
        drawn = first_values(shops, "genetic", initial="random", population=100)
        skewed = np.array([skewed_ga(shop, populations, draws) for shop in shops])
        shares = (drawn / bound - 1, skewed / bound - 1, (start - skewed) / (start - bound))
        print(size, *(f"{100 * share.mean():.2f}" for share in shares), sep="\t", flush=True)


if __name__ == "__main__":
    main()
