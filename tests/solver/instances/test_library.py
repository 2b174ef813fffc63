"""The built-in shops."""

import pytest

from solver import InputError, load
from solver.instances.library import examples
from solver.model.objective import Objective


@pytest.mark.parametrize("name", examples())
def test_each_example_suits_its_goal(name):
    assert Objective.named(examples()[name]["objective"]).why_not(load(name)) is None


@pytest.mark.parametrize(
    ("name", "hint"), [("tai10x10_10", "Did you mean tai10x10-10"), ("?", "tai4x4-1 to tai20x20-10")]
)
def test_an_unknown_name_gets_a_hint(name, hint):
    with pytest.raises(InputError, match=hint):
        load(name)
