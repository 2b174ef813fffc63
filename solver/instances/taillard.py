"""Taillard's generator (Benchmarks for basic scheduling problems, 1993)."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.instances.synthetic import Generator, centers_param, jobs_param
from solver.model.shop.instance import Instance
from solver.search.params import param

MODULUS = 2**31 - 1


class TaillardRandom:
    """The paper's linear congruential generator. A seed of 0 or `MODULUS` would stall it."""

    def __init__(self, seed: int) -> None:
        self._seed = seed

    def uniform(self, low: int, high: int) -> int:
        self._seed = 16807 * self._seed % MODULUS
        return low + self._seed * (high - low + 1) // MODULUS


def _seed_param(default: int, label: str, help: str) -> int:
    return param(default, label, help, low=1, high=MODULUS - 1)


@dataclass(frozen=True)
class Taillard(Generator):
    """The defaults give the paper's first shop."""

    name, title = "taillard", "Taillard's generator"
    help = "Times from 1 to 99 by the generator of Taillard (1993). The paper's seeds give the paper's shops."
    jobs: int = jobs_param(4)
    centers: int = centers_param(4)
    seed: int = _seed_param(1166510396, "Time seed", "The paper's time seed, which draws the times.")
    machine_seed: int = _seed_param(164000672, "Machine seed", "Deals each job's times to the machines.")
    order: str = param(
        "open",
        "Order",
        "open: any order. job: each job keeps the route drawn for it. flow: all take the same route.",
        choices=("open", "job", "flow"),
    )

    def times_and_machines(self) -> tuple[NDArray[np.int64], NDArray[np.int64]]:
        """The paper's d and M: job j's i-th operation lasts d[j, i] on machine M[j, i], from 0."""
        for_times, for_machines = TaillardRandom(self.seed), TaillardRandom(self.machine_seed)
        times = np.array([for_times.uniform(1, 99) for _ in range(self.jobs * self.centers)], np.int64)
        routes = np.tile(np.arange(self.centers), (self.jobs, 1))
        if self.order == "flow":  # whose times are drawn machine by machine
            return times.reshape(self.centers, self.jobs).T, routes
        for route in routes:
            for place in range(self.centers):
                other = for_machines.uniform(place, self.centers - 1)
                route[place], route[other] = route[other], route[place]
        return times.reshape(routes.shape), routes

    def shop(self, name: str) -> Instance:
        times, routes = self.times_and_machines()
        shop = Instance(_by_machine(times, routes), name=name)
        if self.order == "job":
            pairs = [(job, *pair) for job, route in enumerate(routes.tolist()) for pair in pairwise(route)]
            return shop.replace(job_order=pairs)
        return shop.replace(order=pairwise(range(self.centers))) if self.order == "flow" else shop

    def text(self) -> str:
        """A flow or job shop for other tools: its figures, its times, and a job shop's routes from 1."""
        times, routes = self.times_and_machines()
        figures, bound = f"{self.jobs} {self.centers} {self.seed}", routed_bound(times, routes)
        if self.order == "flow":
            return (
                f"Flow shop: jobs, machines, time seed, lower bound\n{figures} {bound}\n"
                f"Processing times, a row per machine\n{_rows(times.T)}"
            )
        return (
            "Job shop: jobs, machines, time seed, machine seed, lower bound\n"
            f"{figures} {self.machine_seed} {bound}\nTimes\n{_rows(times)}Machines\n{_rows(routes + 1)}"
        )


def routed_bound(times: NDArray[np.int64], routes: NDArray[np.int64]) -> int:
    """The paper's makespan bound for flow and job shops: the longest job, or a machine's b + T + a."""
    totals = times.sum(axis=1, keepdims=True)
    done = times.cumsum(axis=1)
    before, work, after = (_by_machine(part, routes) for part in (done - times, times, totals - done))
    return int(max(totals.max(), (before.min(axis=0) + work.sum(axis=0) + after.min(axis=0)).max()))


def _by_machine(along_routes: NDArray[np.int64], routes: NDArray[np.int64]) -> NDArray[np.int64]:
    return np.take_along_axis(along_routes, np.argsort(routes, axis=1), axis=1)


def _rows(matrix: NDArray[np.int64]) -> str:
    return "".join(" ".join(f"{number:2}" for number in row) + "\n" for row in matrix.tolist())
