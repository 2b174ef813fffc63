"""Tiny shops as the solver sees them, each beside its checker."""

import os
from functools import cache
from random import Random

import solver
from tests.rules.brute_force import optima, random_schedule
from tests.rules.checker import Checker
from tests.rules.tiny_shops import tiny_shop


def seeds(count):
    """OPENSHOP_SEEDS=20 tries twenty times as many shops."""
    return range(round(count * float(os.environ.get("OPENSHOP_SEEDS", "1"))))


@cache
def case(seed, operations=6):
    arguments = tiny_shop(seed, operations=operations)
    return solver.Instance(**arguments), Checker(arguments)


@cache
def solved_case(seed):
    """With the optimum of each goal, or None."""
    shop, checker = case(seed)
    return shop, checker, optima(checker)


def scheduled(count):
    """The checker, a random schedule in its ticks, the same as a `Schedule`, and a source of randomness."""
    for seed in seeds(count):
        (shop, checker), random = case(seed, 8), Random(seed)
        if placed := random_schedule(checker, random):
            yield checker, sorted(placed), solver.Schedule(shop, checker.in_units(placed)), random
