"""Rules survive `underway`, edits, pickling and project files."""

import json
import pickle
from pathlib import Path

import pytest

import solver
from solver import Instance, Schedule
from solver.formats.project.contents import Project
from solver.formats.project.file import load_project, project_from_bytes, project_to_bytes
from solver.formats.project.shop import shop_json
from solver.model.base.errors import BrokenPin
from solver.model.rules.rows import Holds
from solver.model.shop.edits import ShopEdit
from solver.planning.retime import retime
from tests.oracles.cases import scheduled
from tests.oracles.checker import Checker

VERSION_2 = Path(__file__).parents[2] / "formats" / "fixtures" / "version-2.openshop"


def _some_now(checker, placed, random):
    return random.randint(checker.now, max(checker.now, *(op.end for op in placed)) + 1)


def test_underway_pins_what_has_started_and_keeps_the_schedule():
    for checker, placed, schedule, random in scheduled(150):
        now = _some_now(checker, placed, random)
        shop = schedule.instance.underway(schedule, checker.units(now))
        assert shop.now == checker.units(now)
        assert set(shop.pins) == {
            (*op[:3], checker.units(op.start)) for op in placed if op.start < now or op[:2] in checker.pins
        }
        assert Schedule(shop, schedule.operations).operations == schedule.operations, (checker.arguments, now)
        assert retime(schedule, shop).operations == schedule.operations, (checker.arguments, now)


def _edited(shop, random):
    edit, job = ShopEdit(shop), random.randrange(shop.job_count)
    match random.choice(["cancelled", "walk-in", "late", "closed", "skipped", "no center"]):
        case "cancelled" if shop.job_count > 1:
            edit.remove_jobs([job])
        case "no center" if shop.center_count > 1:
            edit.remove_centers([random.randrange(shop.center_count)])
        case "walk-in":
            edit.insert_jobs(0, 1)
            edit.times[0] = edit.times[job + 1]
        case "late":
            edit.values["releases"][job] += 3
            edit.values["pins"] = [pin for pin in shop.pins if pin[0] != job]
        case "closed":
            edit.values["closed"].append((random.randrange(shop.center_count), None, 2, 9))
            edit.values["pins"] = [pin for pin in shop.pins if pin[3] < (shop.now or 0)]
        case _:
            edit.times[job, random.randrange(shop.center_count)] = 0
    return edit.shop()


def test_underway_takes_a_schedule_from_before_an_edit():
    for checker, placed, schedule, random in scheduled(200):
        old, now = schedule.instance, checker.units(_some_now(checker, placed, random))
        try:
            edited = _edited(old, random)
        except BrokenPin as error:
            # Without the visit between two pins, the walk from one to the other may take too long.
            assert "walking" in str(error), checker.arguments
            continue
        if not edited.operation_count:
            continue
        shop = edited.underway(schedule, now)
        expected = set(edited.pins)
        for op in schedule.operations:
            job = shop.job_index.get(old.job_names[op.job])
            center = shop.center_index.get(old.center_names[op.center])
            if job is not None and center is not None and shop.times[job, center] and op.start < now:
                postponed = shop.releases[job] > max(op.start, old.releases[op.job])
                expected |= set() if postponed else {(job, center, op.machine, op.start)}
        assert set(shop.pins) == expected, (checker.arguments, shop.arguments())
        if carried := retime(schedule, shop):
            Checker(shop_json(shop)).assert_valid(carried.operations)


def test_rules_follow_their_jobs_and_centers_through_an_edit():
    for checker, _, schedule, random in scheduled(100):
        shop = schedule.instance
        assert ShopEdit(shop).shop() == shop
        jobs, centers = (
            random.sample([*axis, -1], len(axis) + 1) for axis in (checker.jobs, checker.centers)
        )
        edit = ShopEdit(shop)
        edit.rearrange(Holds.JOB, jobs)
        edit.rearrange(Holds.CENTER, centers)
        moved = sorted(
            op._replace(job=jobs.index(op.job), center=centers.index(op.center)) for op in schedule.operations
        )
        assert list(Schedule(edit.shop(), moved).operations) == moved, checker.arguments
        back = ShopEdit(edit.shop())
        back.rearrange(Holds.JOB, [jobs.index(job) for job in checker.jobs])
        back.rearrange(Holds.CENTER, [centers.index(center) for center in checker.centers])
        assert back.shop() == shop


def test_removing_a_center_keeps_the_order_of_the_others():
    edit = ShopEdit(Instance([[1, 1, 1], [1, 1, 1]], order=[(0, 1), (1, 2)]))
    edit.remove_centers([1])
    assert edit.shop().order == ((0, 1),)
    edit = ShopEdit(Instance([[1, 1, 1], [1, 1, 1]], order=[(2, 1)], job_order=[(1, 1, 0)]))
    edit.remove_centers([1])
    assert (edit.shop().order, edit.shop().job_order) == ((), ((1, 1, 0),))


def test_rules_may_be_given_by_name():
    for checker, _, schedule, _ in scheduled(60):
        shop, named = schedule.instance, dict(checker.arguments)
        jobs, centers = shop.job_names, dict(enumerate(shop.center_names))
        for rule in ("closed", "hours"):
            named[rule] = [
                (centers.get(c), None if m is None else shop.machine_name(c, m), *rest)
                for c, m, *rest in named.get(rule, [])
            ]
        named["order"] = [(centers[a], centers[b]) for a, b in shop.order]
        named["job_order"] = [(jobs[job], centers[a], centers[b]) for job, a, b in shop.job_order]
        named["away"] = [(jobs[job], *span) for job, *span in shop.away]
        named["pins"] = [
            (jobs[j], centers[c], shop.machine_name(c, m), start) for j, c, m, start in shop.pins
        ]
        assert Instance(**named) == shop


def test_projects_and_pickles_hold_every_rule():
    for checker, _, schedule, _ in scheduled(100):
        shop = schedule.instance
        opened = project_from_bytes(project_to_bytes(Project(shop, schedule=schedule)))
        assert opened.shop == pickle.loads(pickle.dumps(shop)) == shop
        checker.assert_valid(opened.schedule.operations)
        assert opened.schedule.operations == schedule.operations


@pytest.mark.parametrize(
    ("rules", "version"), [({}, 1), ({"walking": 0, "order": []}, 1), ({"walking": 1}, 2)]
)
def test_only_a_shop_with_rules_needs_version_2(rules, version):
    shop = solver.load("clinic").replace(**rules)
    assert json.loads(project_to_bytes(Project(shop)))["version"] == version


def test_a_saved_project_of_version_2_opens_whole():
    stored, project = json.loads(VERSION_2.read_text("utf-8")), load_project(VERSION_2)
    assert stored["version"] == 2
    assert {key: shop_json(project.shop)[key] for key in stored["shop"]} == stored["shop"]
    assert [op.start for op in project.schedule.operations] == stored["schedule"]["start"]
    assert [op.machine for op in project.schedule.operations] == stored["schedule"]["machine"]
    Checker(stored["shop"]).assert_valid(project.schedule.operations)
