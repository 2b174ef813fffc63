"""What all generators share, and those of shops with no rules."""

import random
from collections.abc import Mapping
from dataclasses import dataclass
from fractions import Fraction
from typing import ClassVar

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance
from solver.search.params import param, parse


class Dice:
    """Builds on `random.random` alone, the one stream that Python promises to keep in every version.

    The whole key seeds it, so that shops of different kinds or sizes are unrelated even with equal seeds.
    """

    def __init__(self, *key: int | str) -> None:
        self._random = random.Random(" ".join(map(str, key))).random

    def between(self, low: int, high: int) -> int:
        return low + int(self._random() * (high - low + 1))

    def weight(self) -> int:
        return (1, 1, 1, 2, 3, 5)[self.between(0, 5)]

    def skip_some(self, times: list[int], share: float) -> list[int]:
        """Zero each time with that chance, but leave the job at least one operation."""
        kept = [0 if self._random() < share else time for time in times]
        if not any(kept):
            center = self.between(0, len(times) - 1)
            kept[center] = times[center]
        return kept


class Generator:
    """A kind of random shop. Each is a dataclass of its parameters, the seed among them."""

    name: ClassVar[str]
    title: ClassVar[str]
    help: ClassVar[str]
    jobs: int
    centers: int
    seed: int

    def __post_init__(self) -> None:
        limits.check_size(self.jobs or 1, self.centers)  # 0 jobs leaves their number to the generator

    @classmethod
    def generate(cls, settings: Mapping[str, object], name: str = "") -> Instance:
        """Settings that are left out take their defaults. Values may be text, as typed."""
        params = parse(cls, settings, cls.name)
        return params.shop(name or f"{cls.name}-{params.seed}")

    def shop(self, name: str) -> Instance:
        raise NotImplementedError


def jobs_param(default: int) -> int:
    return param(default, "Jobs", "How many jobs.", low=1, high=limits.MAX_JOBS)


def centers_param(default: int) -> int:
    return param(default, "Centers", "How many centers.", low=1, high=limits.MAX_CENTERS)


def machines_param(
    default: int, help: str = "Each center gets from 1 to this many identical machines."
) -> int:
    return param(default, "Most machines", help, low=1, high=1000)


def _longest(default: int) -> int:
    return param(default, "Longest time", "No operation takes more.", low=1, high=limits.MAX_TIME)


def skipped_param(default: float) -> float:
    return param(default, "Skipped share", "The chance that a job skips a center.", high=0.95)


def seed_param() -> int:
    return param(1, "Seed", "The same seed and settings give the same shop on every computer.")


@dataclass(frozen=True)
class Uniform(Generator):
    name, title = "uniform", "Uniform times"
    help = (
        "Every time is drawn from one range. Centers may have parallel machines, and jobs may skip centers."
    )
    jobs: int = jobs_param(10)
    centers: int = centers_param(10)
    shortest: int = param(1, "Shortest time", "No operation takes less.", low=1, high=limits.MAX_TIME)
    longest: int = _longest(100)
    machines: int = machines_param(1)
    skipped: float = skipped_param(0.0)
    balanced: bool = param(
        False,
        "Balanced",
        "Shorten the times of the busier centers until all machines have about the same load. "
        "With no single bottleneck, a shop is much harder.",
    )
    seed: int = seed_param()

    def shop(self, name: str) -> Instance:
        if self.shortest > self.longest:
            raise InputError(f"The shortest time, {self.shortest}, is above the longest, {self.longest}.")
        dice = Dice("uniform", self.jobs, self.centers, self.seed)
        centers = range(self.centers)
        times = [[dice.between(self.shortest, self.longest) for _ in centers] for _ in range(self.jobs)]
        machines = [dice.between(1, self.machines) for _ in centers]
        times = [dice.skip_some(row, self.skipped) for row in times]
        return Instance(_balanced(times, machines) if self.balanced else times, machines, name=name)


def _balanced(times: list[list[int]], machines: list[int]) -> list[list[int]]:
    loads = [
        Fraction(sum(column), count) for column, count in zip(zip(*times, strict=True), machines, strict=True)
    ]
    lightest = min(load for load in loads if load)
    return [
        [time and max(1, round(time * lightest / load)) for time, load in zip(row, loads, strict=True)]
        for row in times
    ]


@dataclass(frozen=True)
class Liaw(Generator):
    name, title = "liaw", "Liaw's methods I to III"
    help = "The random shops of Liaw (1999): times that are unrelated, alike in a job, or alike on a machine."
    jobs: int = jobs_param(10)
    centers: int = centers_param(10)
    method: str = param(
        "I",
        "Method",
        "I: any time from 1 to 99. II: each job's times lie within 10 of a level of its own. "
        "III: the same for each machine.",
        choices=("I", "II", "III"),
    )
    seed: int = seed_param()

    def shop(self, name: str) -> Instance:
        dice = Dice("liaw", self.method, self.jobs, self.centers, self.seed)

        def around_a_level(count: int) -> list[int]:
            level = dice.between(11, 89)
            return [dice.between(level - 10, level + 10) for _ in range(count)]

        if self.method == "I":
            times = [[dice.between(1, 99) for _ in range(self.centers)] for _ in range(self.jobs)]
        elif self.method == "II":
            times = [around_a_level(self.centers) for _ in range(self.jobs)]
        else:
            columns = [around_a_level(self.jobs) for _ in range(self.centers)]
            times = [list(row) for row in zip(*columns, strict=True)]
        return Instance(times, name=name)


@dataclass(frozen=True)
class Pmosp(Generator):
    name, title = "pmosp", "Balanced PMOSP shop"
    help = "All jobs are alike, and each center has machines in proportion to its time, as in Matta's shops."
    jobs: int = param(0, "Jobs", "How many jobs; 0 for as many as there are machines.", high=limits.MAX_JOBS)
    centers: int = centers_param(4)
    machines: int = machines_param(
        10, "The slowest center gets this many machines, the others in proportion."
    )
    longest: int = _longest(15)
    seed: int = seed_param()

    def shop(self, name: str) -> Instance:
        dice = Dice("pmosp", self.centers, self.seed)
        times = sorted((dice.between(1, self.longest) for _ in range(self.centers)), reverse=True)
        machines = [max(1, round(self.machines * time / times[0])) for time in times]
        return proportionate_shop(self.jobs or sum(machines), times, machines, name)


def proportionate_shop(jobs: int, times: list[int], machines: list[int], name: str) -> Instance:
    limits.check_size(jobs, len(times))
    return Instance([times] * jobs, machines, name=name)
