"""Taillard's generator (Benchmarks for basic scheduling problems, 1993)."""

import numpy as np
from numpy.typing import NDArray

from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.limits import check_size

MODULUS = 2**31 - 1


class TaillardRandom:
    """The paper's linear congruential generator."""

    def __init__(self, seed: int) -> None:
        if not 0 < seed < MODULUS:
            raise InputError(f"Seed: {seed} is not from 1 to {MODULUS - 1}.")
        self._seed = seed

    def uniform(self, low: int, high: int) -> int:
        self._seed = 16807 * self._seed % MODULUS
        return low + self._seed * (high - low + 1) // MODULUS


def times_and_machines(
    jobs: int, machines: int, time_seed: int, machine_seed: int
) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
    """The paper's d and M, a row per job: its i-th operation lasts d[j, i] on machine M[j, i], from 0."""
    check_size(jobs, machines)
    for_times, for_machines = TaillardRandom(time_seed), TaillardRandom(machine_seed)
    times = [[for_times.uniform(1, 99) for _ in range(machines)] for _ in range(jobs)]
    routes = [list(range(machines)) for _ in range(jobs)]
    for route in routes:
        for place in range(machines):
            other = for_machines.uniform(place, machines - 1)
            route[place], route[other] = route[other], route[place]
    return np.array(times, np.int64), np.array(routes, np.int64)


def open_shop(jobs: int, machines: int, time_seed: int, machine_seed: int, name: str = "") -> Instance:
    times, routes = times_and_machines(jobs, machines, time_seed, machine_seed)
    return Instance(np.take_along_axis(times, np.argsort(routes, axis=1), axis=1), name=name)
