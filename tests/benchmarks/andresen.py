"""The share of the first schedule's gap that each group of methods closes, as Andresen et al. report it.

Reads what `openshop bench` wrote for their tables: `python -m tests.benchmarks.andresen RESULTS.csv`.
"""

import csv
import sys
from collections import defaultdict
from pathlib import Path

import numpy as np

from solver.bench.suites import cases_named
from solver.bounds.flow import preemptive_bound

# What marks each group's runs in the `method` column.
GROUPS = {
    "Start": ("annealing", "solutions=0"),
    "GA-R": ("genetic", "initial=random"),
    "GA-C": ("genetic", "initial=constructed"),
    "TS": ("tabu-sampled",),
    "SA-S": ("annealing", "neighbourhood=shift,"),
    "SA-B": ("annealing", "neighbourhood=shift-both"),
    "SA-API": ("annealing", "neighbourhood=api"),
}


def best_values(path):
    """By size, shop number and group."""
    best = defaultdict(lambda: defaultdict(lambda: dict.fromkeys(GROUPS, np.inf)))
    with path.open(encoding="utf-8-sig", newline="") as file:
        for row in csv.DictReader(file):
            _, size, number = row["shop"].split("-")
            values = best[size][int(number)]
            for group, marks in GROUPS.items():
                if all(mark in row["method"] for mark in marks):
                    values[group] = min(values[group], float(row["value"]))
    return best


def main(path):
    print("Size", "Against", "Start gap %", *list(GROUPS)[1:], "Best gain", sep="\t")
    for size, by_shop in best_values(path).items():
        shops = [case.shop for case in cases_named([f"uniform:{size},count={len(by_shop)}"])]
        start, *groups = np.array([list(by_shop[number].values()) for number in sorted(by_shop)]).T
        bounds = {
            "preemptive": np.array([shop.to_user(preemptive_bound(shop.ticks)) for shop in shops]),
            "job totals": np.array([shop.times.sum() for shop in shops]),
        }
        gain = np.mean(start - np.min(groups, axis=0))
        for name, bound in bounds.items():
            gap = start - bound
            shares = [100 * np.mean((start - value)[gap > 0] / gap[gap > 0]) for value in groups]
            figures = (100 * np.mean(gap / bound), *shares, gain)
            print(size, name, *(f"{figure:.2f}" for figure in figures), sep="\t")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
