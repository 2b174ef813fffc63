"""The project file. `version-1.openshop` is never rewritten: every later version must still open it."""

import json
import math
from pathlib import Path

import numpy as np
import pytest

import solver
from solver.formats.detect import examine, examine_text
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.project.file import load_project, project_from_bytes, project_to_bytes, save_project
from solver.model.shop.objective import Objective
from tests.shops import KINDS, random_schedule, tight_shop

VERSION_1 = Path(__file__).parents[1] / "fixtures" / "version-1.openshop"


def changed(change):
    document = json.loads(VERSION_1.read_bytes())
    change(document)
    return json.dumps(document)


def test_version_1_opens():
    project = load_project(VERSION_1)
    assert project.shop == solver.Instance(
        [[30, 12.5], [20, 0], [15, 40]],
        [2, 1],
        job_names=["=1+1", "Zoë", "甲"],
        center_names=["<b>Lab</b>", "R & D"],
        releases=[0, 20, 0],
        dues=[60, None, 45.5],
        weights=[1, 2, 0.5],
        start_time="8:00",
    )
    assert project.settings == SolveSettings(
        "dispatch", Objective.WEIGHTED_TARDINESS, 2.5, 100, 7, 1, {"dispatch": {"rule": "by-goal"}}
    )
    assert [op.start for op in project.schedule.operations] == [0, 55, 20, 0, 15]
    assert project.solved
    earlier, latest = project.results
    assert (earlier.schedule.instance.job_count, earlier.value, earlier.optimal) == (2, 6, True)
    assert (latest.schedule, latest.value, latest.lower_bound) == (project.schedule, 12.25, 4.75)
    assert latest.trace.improvements["label"].tolist() == ["dispatch"]


def test_a_project_comes_back_with_its_runs_and_traces(tmp_path):
    shop = KINDS["everything"]
    runs = (
        solver.solve(tight_shop(1, 5), "tabu", iterations=300),
        solver.solve(shop, "dispatch", "max-lateness"),
    )
    settings = SolveSettings("tabu", time_limit=math.inf, seed=2**63 - 1, params={"tabu": runs[0].params})
    project = Project(shop, settings, random_schedule(shop, 1), False, runs)
    save_project(project, tmp_path / "a.openshop")
    loaded = examine(tmp_path / "a.openshop").project
    assert loaded == project
    assert len(runs[0].trace.envelope)
    for part in ("envelope", "improvements", "bounds", "events"):
        saved, back = getattr(runs[0].trace, part), getattr(loaded.results[0].trace, part)
        for field in saved.dtype.names:
            np.testing.assert_array_equal(saved[field], back[field])


def test_a_shop_with_no_operations_yet_can_be_saved():
    project = Project(solver.Instance([[0, 0]]), SolveSettings(proportionate=True))
    assert project_from_bytes(project_to_bytes(project)) == project


def test_unknown_methods_and_parameters_are_reported_and_the_rest_opens():
    def change(document):
        document["settings"].update(algorithm="ants", params={"dispatch": {"rule": "by-goal", "speed": 3}})
        document["runs"][0].update(algorithm="ants", params={"nests": 2})

    reading = examine_text(changed(change))
    settings = reading.project.settings
    assert (settings.algorithm, settings.seed, settings.params) == (
        "auto",
        7,
        {"dispatch": {"rule": "by-goal"}},
    )
    assert reading.project.results[0].algorithm == "ants"
    assert "ants" in reading.notes[0] and "speed" in reading.notes[1]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        (lambda document: document.update(version=3, shop=None), "newer Open Shop.* version 3"),
        (lambda document: document.pop("format"), "not an Open Shop project"),
        (lambda document: document["shop"].update(machines=[2]), "1 value for 2 centers"),
        (lambda document: document["schedule"].update(start=[0] * 5), "schedule: .*not feasible"),
        (lambda document: document["schedule"].update(start=[0, 55, 20, -9, 15]), "not feasible"),
        (lambda document: document["schedule"].update(machine=[2] * 5), "Lab</b> has no machine .* 2"),
        (lambda document: document.update(booked=[["Zoë"]]), "booked: expected a list of 2"),
        (
            lambda document: document.update(handouts={"Zoë": [["Lab", "8", 9]]}),
            "handouts: expected a number",
        ),
        (
            lambda document: document.update(calendar={"identity": "a"}),
            "calendar, sequence: expected a whole",
        ),
        (lambda document: document["runs"][0].update(lower_bound=99), "run 1: its lower bound"),
        (lambda document: document["runs"][0].update(shop=5), "no shop 5"),
    ],
)
def test_a_project_that_cannot_be_right_is_refused(change, message):
    with pytest.raises(solver.InputError, match=message):
        examine_text(changed(change))
