"""Tiny shops as the solver sees them, each beside its checker."""

import os
from functools import cache
from random import Random

import solver
from tests.oracles.brute_force import optima, random_schedule
from tests.oracles.checker import Checker
from tests.oracles.tiny_shops import RULES, tight_shop, tiny_shop

# Narrow mixes reach the methods that know only some rules. None stands for pins that are hard to keep.
MIXES = (
    RULES,
    None,
    ("order", "job_order"),
    RULES,
    ("order", "job_order", "walking", "cleaning"),
    None,
    ("unequal", "closed", "pins"),
    RULES,
    ("away", "pins", "history", "cleaning", "job_order"),
)


def seeds(count):
    """OPENSHOP_SEEDS=20 tries twenty times as many shops."""
    return range(round(count * float(os.environ.get("OPENSHOP_SEEDS", "1"))))


@cache
def case(seed, operations=6):
    arguments = tiny_shop(seed, operations=operations)
    return solver.Instance(**arguments), Checker(arguments)


@cache
def _scheduled(seed):
    shop, checker = case(seed, 8)
    placed = random_schedule(checker, Random(seed), tries=5)
    return placed and (checker, sorted(placed), solver.Schedule(shop, checker.in_units(placed)))


def scheduled(count):
    """The checker, a random schedule in its ticks, the same as a `Schedule`, and a source of randomness."""
    return ((*found, Random(seed)) for seed in seeds(count) if (found := _scheduled(seed)))


@cache
def solved(seed):
    """A shop, its checker, and each goal's optimum or None. The mixes take turns."""
    mix = MIXES[seed % len(MIXES)]
    arguments = tiny_shop(seed, mix) if mix else tight_shop(seed)
    checker = Checker(arguments)
    return solver.Instance(**arguments), checker, optima(checker)
