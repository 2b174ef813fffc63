"""The built-in shops."""

import csv

import pytest

from solver import InputError, load
from solver.instances.library import examples, known_optimum
from solver.model.shop.objective import Objective


@pytest.mark.parametrize("name", examples())
def test_each_example_suits_its_goal(name):
    assert Objective.named(examples()[name]["objective"]).why_not(load(name)) is None


@pytest.mark.parametrize(
    ("name", "hint"), [("tai10x10_10", "Did you mean tai10x10-10"), ("?", "tai4x4-1 to tai20x20-10")]
)
def test_an_unknown_name_gets_a_hint(name, hint):
    with pytest.raises(InputError, match=hint):
        load(name)


def test_taillards_known_optima_are_those_of_the_benchmark_table(shared):
    with (shared / "benchmarks" / "classic.csv").open() as file:
        best = {row["name"]: int(row["best"]) for row in csv.DictReader(file) if row["set"] == "taillard"}
    assert len(best) == 60
    assert {name: known_optimum(load(name)) for name in best} == best


def test_a_known_optimum_belongs_to_the_times_and_not_to_the_name():
    shop = load("tai4x4-1")
    assert known_optimum(shop.replace(name="Mine")) == 193
    assert known_optimum(shop.replace(releases=[0, 0, 0, 5])) is None
