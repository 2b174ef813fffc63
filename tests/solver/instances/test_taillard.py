"""Taillard's generator against the figures printed in his paper (1993) and the public files."""

import csv

import numpy as np
import pytest

from solver import InputError, load
from solver.bounds.load import load_bound
from solver.instances.library import taillard_seeds
from solver.instances.taillard import Taillard


def test_the_60_equal_the_public_files(shared):
    files = {file.stem: file for file in (shared / "benchmarks" / "taillard").iterdir()}
    assert len(files) == 60 and set(files) == set(taillard_seeds())
    with (shared / "benchmarks" / "classic.csv").open(encoding="utf-8") as table:
        bounds = {row["name"]: int(row["load_bound"]) for row in csv.DictReader(table)}
    for name, file in files.items():
        assert load(name).times.tolist() == np.loadtxt(file, skiprows=1).tolist()
        assert load_bound(load(name).ticks) == bounds[name]


def test_table_4():
    times, machines = Taillard(4, 4, 1166510396, 164000672).times_and_machines()
    assert times.T.tolist() == [[54, 9, 38, 95], [34, 15, 19, 34], [61, 89, 28, 7], [2, 70, 87, 29]]
    assert (machines.T + 1).tolist() == [[3, 4, 1, 1], [1, 1, 2, 3], [4, 2, 3, 2], [2, 3, 4, 4]]


@pytest.mark.parametrize(
    ("jobs", "machines", "seed", "bound"),
    [
        (20, 5, 873654221, 1232),
        (20, 10, 587595453, 1448),
        (20, 20, 479340445, 1911),
        (50, 10, 1958948863, 2907),
        (100, 20, 450926852, 5851),
        (200, 10, 471503978, 10816),
        (500, 20, 1368624604, 25922),
    ],
)
def test_flow_shops_have_the_bounds_of_figure_1(jobs, machines, seed, bound):
    lines = Taillard(jobs, machines, seed, order="flow").text().splitlines()
    assert lines[1] == f"{jobs} {machines} {seed} {bound}"
    assert np.loadtxt(lines[3:]).shape == (machines, jobs)


@pytest.mark.parametrize(
    ("jobs", "machines", "time_seed", "machine_seed", "bound"),
    [
        (15, 15, 840612802, 398197754, 1005),
        (20, 15, 533484900, 317419073, 1254),
        (20, 20, 1035939303, 773961798, 1217),
        (30, 15, 98640593, 1981283465, 1764),
        (30, 20, 1841414609, 1357882888, 1850),
        (50, 20, 8493988, 2738939, 2868),
        (100, 20, 302034063, 1203569070, 5464),
    ],
)
def test_job_shops_have_the_bounds_of_figure_2(jobs, machines, time_seed, machine_seed, bound):
    lines = Taillard(jobs, machines, time_seed, machine_seed, "job").text().splitlines()
    assert lines[1] == f"{jobs} {machines} {time_seed} {machine_seed} {bound}"
    routes = np.loadtxt(lines[lines.index("Machines") + 1 :])
    assert np.sort(routes).tolist() == [list(range(1, machines + 1))] * jobs


@pytest.mark.parametrize("seed", [0, 2**31 - 1])
def test_seeds_that_would_stall_the_generator_are_refused(seed):
    with pytest.raises(InputError, match="is not a whole number from 1 to 2147483646"):
        Taillard.generate({"seed": seed})
