"""The sample files beside the checkout, each against its recorded reading."""

import json
import re

import numpy as np
import pytest

from solver import InputError
from solver.formats.detect import examine


@pytest.mark.parametrize("folder", ["files", "files/sheets"])
def test_every_sample_is_read_as_recorded(shared, folder):
    expected = json.loads((shared / folder / "expected.json").read_text(encoding="utf-8"))
    for name, facts in expected.items():
        path = shared / folder / name
        facts.pop("may_refuse", None)
        if "error" in facts:
            with pytest.raises(InputError) as caught:
                examine(path)
            message = str(caught.value).removeprefix(str(path))
            assert all(word in message for word in facts["error"]), name
            continue
        reading = examine(path)
        assert max(len(reading.choices), 1) == facts.pop("instances", max(len(reading.choices), 1)), name
        for attribute, value in facts.items():
            assert np.array(getattr(reading.shop, attribute)).tolist() == value, (name, attribute)


def test_the_classic_benchmarks_are_read_without_a_guess(shared):
    paths = sorted((shared / "benchmarks").glob("*/*.txt"))
    assert len(paths) >= 192
    for path in paths:
        reading = examine(path)
        assert np.array_equal(reading.shop.times, np.loadtxt(path, skiprows=1, ndmin=2)), path.name
        assert reading.notes == ()


@pytest.mark.parametrize("name", ["lisa_o3x3sumci.lsa", "lisa_o10x50cmax.lsa"])
def test_lisa_schedules_end_when_lisa_says(shared, name):
    path = shared / "files" / "public" / name
    completions = re.findall(r"\d+", path.read_text(encoding="ascii").partition("CIJ=")[2])
    for spelling in (path, path.with_suffix(".xml")):
        assert [op.end for op in examine(spelling).schedule.operations] == list(map(int, completions))
