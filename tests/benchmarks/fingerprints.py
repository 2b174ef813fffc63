"""Prints a line for each seeded one-thread run of every method, on shops of every kind and under every goal.

A change that is meant to leave behaviour alone leaves this output alone: compare it before and after.
"""

import hashlib
from itertools import product

import numpy as np

import solver
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective


def shops():
    yield from map(solver.load, ("tai5x5-1", "tai10x10-1", "clinic", "repair-shop", "inspection-line"))
    rng = np.random.default_rng(1)
    yield solver.Instance(rng.integers(1, 50, (9, 2)), name="two machines")
    yield solver.Instance(rng.integers(0, 30, (14, 6)) / 4, dues=rng.integers(10, 60, 14), name="decimals")
    yield solver.Instance([[7, 5, 9, 12]] * 13, [3, 2, 4, 5], name="pmosp")


def main():
    for method, shop, objective, seed in product(algorithms(), shops(), Objective, (1, 2)):
        iterations = 30 if method.name == "cp-sat" else 3000
        try:
            result = solver.solve(shop, method.name, objective, seed=seed, iterations=iterations, threads=1)
        except solver.InputError:
            outcome = "refused"
        else:
            digest = hashlib.sha256(repr(result.schedule.operations).encode()).hexdigest()[:12]
            outcome = f"{result.value} {result.lower_bound} {result.iterations} {result.ending} {digest}"
        print(method.name, shop.name, objective, seed, outcome, flush=True)


if __name__ == "__main__":
    main()
