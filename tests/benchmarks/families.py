"""A sample of each family of docs/benchmarks.md, and what `auto` reaches on it.

Run as a script, it serves `against_release`. It uses only what the older checkout offers too.
"""

import json
import sys
from functools import cache
from pathlib import Path
from typing import NamedTuple

from solver import solve
from solver.bench.suites import cases_named

OWN = Path(__file__).parent / "shops"


class Family(NamedTuple):
    sources: str  # as `openshop bench` takes them; {public} and {own} stand for the folders of shops
    every: int = 1  # the sample has one shop in so many
    goal: str = "makespan"
    patience: float = 1.0  # its share of the time limit

    @cache  # noqa: B019 (the families last as long as the process)
    def shops(self, public):
        sources = [source.format(public=public, own=OWN) for source in self.sources.split()]
        return [case.shop for case in cases_named(sources)][:: self.every]


FAMILIES = {
    "flow": Family("{own}/flow", 3, "total-completion"),
    "clinics total": Family("clinics", 2, "total-completion"),
    "clinics tardiness": Family("clinics", 2, "weighted-tardiness"),
    "clinics lateness": Family("clinics", 2, "max-lateness"),
    "clinics makespan": Family("clinics", 2),
    "examples total": Family("clinic inspection-line repair-shop", 1, "total-completion"),
    "job shops": Family("{public}/job-shop", 2),
    "group shops": Family("{public}/group-shop", 3),
    "unequal machines": Family("{public}/mosp", 9, patience=0.5),
    "matta": Family("{public}/matta.csv", 2, patience=0.5),
    "parallel short": Family("parallel-short"),
    "parallel long": Family("parallel-long"),
    "taillard": Family("taillard"),
    "gueret-prins": Family("{public}/gueret-prins", 2),
    "brucker": Family("{public}/brucker", 2),
    "large": Family("large"),
    "small days total": Family("{own}/days/day12-*", 1, "total-completion"),
    "days total": Family("{own}/days", 3, "total-completion"),
    "days tardiness": Family("{own}/days", 3, "weighted-tardiness"),
    "days lateness": Family("{own}/days", 3, "max-lateness"),
    "days makespan": Family("{own}/days", 3),
    "days of 40": Family("clinic:40x8,rules=all,count=4,seed=501"),
    "workshop": Family("workshop:200x6,weeks=4", 1, "weighted-tardiness"),
}


class Sums(NamedTuple):
    value: float
    bound: float
    proven: int
    seconds: float

    @staticmethod
    def of(rows):
        return Sums(*map(sum, zip(*rows, strict=True)))

    def __str__(self):
        return (
            f"{self.value:>10,.0f}, bound {self.bound:>9,.0f}, {self.proven:>2} proven, {self.seconds:4.1f} s"
        )


def measure(family, shops, seconds, seed=1):
    results = [solve(shop, "auto", family.goal, seconds * family.patience, seed, threads=2) for shop in shops]
    return Sums.of((result.value, result.lower_bound, result.optimal, result.seconds) for result in results)


if __name__ == "__main__":
    for line in sys.stdin:
        name, public, index, seconds, seed = json.loads(line)
        shop = FAMILIES[name].shops(public)[index]
        print(json.dumps(measure(FAMILIES[name], [shop], seconds, seed)), flush=True)
