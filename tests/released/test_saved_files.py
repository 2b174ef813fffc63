"""Whatever was saved with an earlier release opens, whole."""

import csv
import json
import math

import pytest

import solver
from solver.formats.project.file import load_project, project_from_bytes, project_to_bytes
from solver.formats.schedules.reader import read_schedule
from solver.planning.handouts import handouts_of
from tests.released.recorded import FIXTURES, SAVED, entries, recorded
from tests.released.shops import BY_RELEASE, SHOPS

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning")
OPERATIONS = {entry.values[0]: tuple(map(tuple, entry.values[1])) for entry in entries("operations")}
TIMES = {name: shop["times"] for name, shop in (SHOPS | recorded("0.2", "shops")).items()}


@pytest.mark.parametrize("ending", [".csv", ".xlsx", "-plan.openshop"])
@pytest.mark.parametrize("name", SHOPS)
def test_a_shop_opens_whole(name, ending):
    shop, saved = solver.read(SAVED[name] / f"{name}{ending}"), solver.Instance(**SHOPS[name])
    assert shop.times.tolist() == TIMES[name]
    assert shop == saved


@pytest.mark.parametrize("name", [name for name in SHOPS if name != "night"])  # whose times are thirds
def test_a_plain_matrix_opens_with_its_times(name):
    assert solver.read(SAVED[name] / f"{name}.txt") == solver.Instance(TIMES[name])


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json", ".openshop"])
@pytest.mark.parametrize("name", SHOPS)
def test_a_schedule_opens_with_every_operation_in_its_place(name, suffix):
    reading = read_schedule(SAVED[name] / f"{name}-plan{suffix}", solver.Instance(**SHOPS[name]))
    assert not reading.violations
    assert reading.schedule.operations == OPERATIONS[name]


@pytest.mark.parametrize("name", SHOPS)
def test_a_project_opens_with_its_title_schedule_and_run(name):
    project = load_project(SAVED[name] / f"{name}-plan.openshop")
    assert project.shop.name == SHOPS[name].get("name", "")
    assert project.solved
    assert project.schedule.operations == project.results[0].schedule.operations == OPERATIONS[name]


@pytest.mark.parametrize("release", BY_RELEASE)
def test_a_project_keeps_all_that_its_file_holds(release):
    stored = json.loads((FIXTURES / release / "runs.openshop").read_text(encoding="utf-8"))
    project = load_project(FIXTURES / release / "runs.openshop")
    assert project.settings.time_limit == math.inf
    shops = [result.schedule.instance for result in project.results]
    assert (shops[0], shops[-1]) == (solver.load("tai4x4-1"), project.shop)
    again = json.loads(project_to_bytes(project))
    assert_holds(again, {key: value for key, value in stored.items() if key != "version"}, "project")
    assert project_from_bytes(project_to_bytes(project)).settings == project.settings


def test_a_day_under_way_keeps_its_history_and_cards():
    project = load_project(FIXTURES / "0.2" / "runs.openshop")
    morning = project.results[1].schedule
    assert morning.operations == OPERATIONS["every-rule"]
    assert project.shop == morning.instance.underway(morning, "10:30")
    assert (project.shop.job_colours, project.booked) == ((3, 0, 1, 2), {("Ann", "Scan")})
    assert project.handouts == handouts_of(morning)
    assert project.sheet["ann"]["scan"] == 20 * 60


def assert_holds(now, released, place):
    """Objects may have gained keys. A key with no content may have been left out."""
    if isinstance(released, dict):
        for key, value in released.items():
            if key in now or value not in (None, "", {}, []):
                assert_holds(now[key], value, f"{place}, {key}")
    elif isinstance(released, list):
        for number, (one, other) in enumerate(zip(now, released, strict=True)):
            assert_holds(one, other, f"{place}, {number}")
    else:
        assert now == released, place


@pytest.mark.parametrize("name", SHOPS)
def test_a_schedule_csv_still_begins_with_the_released_columns(name, tmp_path):
    solver.write(solver.Schedule(solver.Instance(**SHOPS[name]), OPERATIONS[name]), tmp_path / "plan.csv")
    now, released = (
        list(csv.reader(path.read_text(encoding="utf-8-sig").splitlines()))
        for path in (tmp_path / "plan.csv", SAVED[name] / f"{name}-plan.csv")
    )
    assert [row[: len(released[0])] for row in now] == released
