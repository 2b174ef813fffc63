"""Parameters are described, parsed and checked from their dataclass."""

from dataclasses import dataclass

import numpy as np
import pytest

from solver import InputError
from solver.search.params import NoParams, describe, param, parse


@dataclass(frozen=True)
class Sample:
    list_size: int = param(10, "List size", "How many.", low=1, high=100)
    rate: float = param(0.5, "Rate", "How fast.", high=1)
    move: str = param("API", "Move", "Which.", choices=("API", "SHIFT"))
    elitist: bool = param(True, "Elitist", "Whether.")


def test_each_field_is_described_in_order():
    assert [(each.name, each.label, each.default, each.allowed) for each in describe(Sample)] == [
        ("list_size", "List size", 10, "a whole number from 1 to 100"),
        ("rate", "Rate", 0.5, "a number from 0 to 1"),
        ("move", "Move", "API", "one of API, SHIFT"),
        ("elitist", "Elitist", True, "true or false"),
    ]


@pytest.mark.parametrize(
    "given",
    [
        {"list_size": 100, "rate": 1, "move": "SHIFT", "elitist": False},
        {"list-size": " 1e2", "rate": "1", "move": "shift ", "elitist": "No"},
        {"list_size": np.float64(100), "rate": np.int64(1), "move": "Shift", "elitist": np.False_},
    ],
)
def test_values_and_their_text_give_the_declared_types(given):
    assert repr(parse(Sample, given, "sample")) == repr(Sample(100, 1.0, "SHIFT", False))


def test_what_is_left_out_keeps_its_default():
    assert parse(Sample, {"rate": 0}, "sample") == Sample(rate=0.0)


@pytest.mark.parametrize(
    ("name", "value"),
    [
        *(("list_size", value) for value in (0, 101, 2.5, "ten", "", True, None, [3], "inf")),
        *(("rate", value) for value in (-0.1, "nan", 10**400)),
        ("move", "PI"),
        ("elitist", 2),
    ],
    ids=lambda value: f"{value!s:.12}",
)
def test_a_bad_value_is_refused_with_what_is_allowed(name, value):
    with pytest.raises(InputError, match=f"Parameter {name}: .* is not (a |one of|true)"):
        parse(Sample, {name: value}, "sample")


@pytest.mark.parametrize(
    ("params", "offer"), [(Sample, "list_size, rate, move, elitist"), (NoParams, "none")]
)
def test_an_unknown_name_is_refused_with_the_known_ones(params, offer):
    with pytest.raises(InputError, match=f"sample has no parameter 'size'. It has {offer}"):
        parse(params, {"size": 1}, "sample")
