"""Taillard's generator (Benchmarks for basic scheduling problems, 1993)."""

from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.model.base.errors import InputError
from solver.model.base.limits import check_size
from solver.model.shop.instance import Instance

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


def job_shop(jobs: int, machines: int, time_seed: int, machine_seed: int, name: str = "") -> Instance:
    _, routes = times_and_machines(jobs, machines, time_seed, machine_seed)
    order = [(job, *pair) for job, route in enumerate(routes.tolist()) for pair in pairwise(route)]
    return open_shop(jobs, machines, time_seed, machine_seed, name).replace(job_order=order)


def flow_shop(jobs: int, machines: int, time_seed: int, name: str = "") -> Instance:
    return Instance(flow_shop_times(jobs, machines, time_seed), order=pairwise(range(machines)), name=name)


def flow_shop_times(jobs: int, machines: int, time_seed: int) -> NDArray[np.int64]:
    """A row per job, though the paper draws them machine by machine."""
    check_size(jobs, machines)
    for_times = TaillardRandom(time_seed)
    return np.array([[for_times.uniform(1, 99) for _ in range(jobs)] for _ in range(machines)], np.int64).T


def routed_bound(times: NDArray[np.int64], routes: NDArray[np.int64]) -> int:
    """The paper's makespan bound for flow and job shops: the longest job, or a machine's b + T + a."""
    totals = times.sum(axis=1, keepdims=True)
    done = times.cumsum(axis=1)
    before, work, after = (
        np.take_along_axis(part, np.argsort(routes, axis=1), axis=1)
        for part in (done - times, times, totals - done)
    )
    return int(max(totals.max(), (before.min(axis=0) + work.sum(axis=0) + after.min(axis=0)).max()))


def flow_shop_text(jobs: int, machines: int, time_seed: int) -> str:
    """A line of figures, then a row of times per machine."""
    times = flow_shop_times(jobs, machines, time_seed)
    bound = routed_bound(times, np.tile(np.arange(machines), (jobs, 1)))
    return (
        f"Flow shop: jobs, machines, time seed, lower bound\n{jobs} {machines} {time_seed} {bound}\n"
        f"Processing times, a row per machine\n{_rows(times.T)}"
    )


def job_shop_text(jobs: int, machines: int, time_seed: int, machine_seed: int) -> str:
    """A line of figures, then per job its times and its machines, from 1, in the order of its route."""
    times, routes = times_and_machines(jobs, machines, time_seed, machine_seed)
    return (
        "Job shop: jobs, machines, time seed, machine seed, lower bound\n"
        f"{jobs} {machines} {time_seed} {machine_seed} {routed_bound(times, routes)}\n"
        f"Times\n{_rows(times)}Machines\n{_rows(routes + 1)}"
    )


def _rows(matrix: NDArray[np.int64]) -> str:
    return "".join(" ".join(f"{number:2}" for number in row) + "\n" for row in matrix.tolist())
