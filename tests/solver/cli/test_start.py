"""Replanning by `--start` and `--now`, and the rules in the files of the commands."""

import json
from pathlib import Path

import pytest

import solver
from solver.cli.main import main
from solver.cli.start import schedule_in
from solver.formats.project.file import load_project
from solver.formats.project.shop import shop_json
from solver.formats.reading import Options
from solver.instances.generators import generator_named
from solver.model.shop.objective import Objective
from solver.planning.retime import retime
from tests.oracles.cases import scheduled
from tests.oracles.checker import Checker

QUICK = ["--algorithm", "rebuild", "--iterations", "50"]
CLINIC = generator_named("clinic").generate({"jobs": 8, "centers": 4, "rules": "all"})


def _saved(shop, name="shop.json"):
    Path(name).write_text(json.dumps(shop_json(shop)))
    return name


def _plan(shop, name):
    schedule = solver.Schedule.from_order(shop, range(shop.operation_count))
    solver.write(schedule, name)
    return schedule


def _named(schedule, before):
    shop = schedule.instance
    return {(shop.job_names[op.job], *op[1:4]) for op in schedule.operations if op.start < before}


def _solved(*words):
    assert main(["solve", *words, "--output", "new.openshop"]) == 0
    project = load_project("new.openshop")
    Checker(shop_json(project.shop)).assert_valid(project.schedule.operations)
    return project.schedule


def test_a_start_is_never_made_worse():
    best = solver.solve(CLINIC, "rebuild", "total-completion", iterations=3000)
    solver.write(best, "plan.csv")
    words = ["--algorithm", "rebuild", "--iterations", "1", "--objective", "total-completion"]
    assert _solved(_saved(CLINIC), *words).value("total-completion") > best.value
    assert _solved(_saved(CLINIC), *words, "--start", "plan.csv").value("total-completion") <= best.value


@pytest.mark.parametrize("suffix", ["csv", "xlsx", "json", "openshop"])
def test_what_has_begun_stands_even_after_an_edit(suffix):
    plan = _plan(CLINIC, f"plan.{suffix}")
    edited = CLINIC.replace(
        closed=[*CLINIC.closed, (None, None, 20, 100)],
        walking=7,
    )
    new = _solved(_saved(edited), *QUICK, "--start", f"plan.{suffix}", "--now", "9:10")
    assert new.instance.now == 70
    assert _named(new, 70) == _named(plan, 70) != set()


def test_a_table_tells_when_work_really_began(capsys):
    shop = solver.Instance([[10, 10], [10, 10]], job_names=["Ann", "Bob"], center_names=["Lab", "Scan"])
    Path("plan.csv").write_text("job,center,start,end\nAnn,Lab,7,17\nGone,Scan,0,10\nAnn,Scan,40,50\n")
    new = _solved(_saved(shop), *QUICK, "--start", "plan.csv", "--now", "12")
    assert (new.instance.pins, new.makespan) == (((0, 0, 0, 7),), 32)
    assert "no job 'Gone'" in capsys.readouterr().err


@pytest.mark.parametrize("method", ["dispatch", "rebuild"])
def test_now_alone_goes_on_from_the_projects_schedule(method):
    plan = _plan(CLINIC, "day.openshop")
    new = _solved("day.openshop", "--algorithm", method, "--iterations", "20", "--now", "70")
    assert _named(new, 70) == _named(plan, 70) != set()


def test_now_without_a_schedule_only_holds_work_back():
    assert min(op.start for op in _solved(_saved(CLINIC), *QUICK, "--now", "9:00").operations) == 60


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["shop.json", "--now", "soon"], "now: 'soon'"),
        (["shop.json", "--now", "nan"], "now: 'nan'"),
        (["shop.json", "--start", "missing.csv"], "missing.csv"),
        (["shop.json", "--start", "empty.openshop"], "holds no schedule"),
        (["shop.json", "--start", "other.csv"], "other.csv: The schedule has no operation of this shop"),
        (["shop.json", "--start", "clash.csv"], "clash.csv: Overlap in Patient 1"),
        (["late.json"], "Job 1 would be 1 late for its pin"),
    ],
)
def test_bad_input_and_an_impossible_pin_are_explained(capsys, words, message):
    _saved(CLINIC)
    _saved(solver.Instance([[2, 3]], order=[(0, 1)], pins=[(0, 1, 0, 1)]), "late.json")
    solver.write(CLINIC, "empty.openshop")
    Path("other.csv").write_text("job,center,start,end\nAnn,Lab,7,17\n")
    Path("clash.csv").write_text("job,center,start,end\nPatient 1,Reception,0,5\nPatient 1,Doctor,2,9\n")
    assert main(["solve", *words, *QUICK]) == 2
    assert message in capsys.readouterr().err


def test_check_names_each_broken_rule(capsys):
    shop = solver.Instance([[10, 10], [10, 0]])
    _plan(shop, "plan.csv")
    rules = {
        "order": [(1, 0)],
        "walking": 1,
        "cleaning": [2, 0],
        "closed": [(1, 0, 15, 16)],
        "away": [(1, 0, 11)],
    }
    assert main(["check", _saved(shop.replace(**rules)), "plan.csv"]) == 1
    out = capsys.readouterr().out
    assert all(
        word in out for word in ("Wrong order", "walking", "cleaning", "closed", "absence", "5 violations")
    )


@pytest.mark.parametrize(
    ("kind", "settings"),
    [
        ("clinic", {"rules": "order"}),
        ("clinic", {"rules": "all", "walking": "table"}),
        ("workshop", {}),
        ("taillard", {"order": "job"}),
        ("taillard", {"order": "flow"}),
    ],
)
def test_generated_rules_are_never_lost_in_silence(capsys, kind, settings):
    shop = generator_named(kind).generate(settings)
    words = ["generate", kind, *(f"--{key}={value}" for key, value in settings.items())]
    assert shop.has_rules and main(words) == 0
    Path("printed.txt").write_text(capsys.readouterr().out)
    for name in ("shop.json", "shop.openshop"):
        assert main([*words, "--output", name]) == 0
    assert solver.read("printed.txt") == solver.read("shop.json") == solver.read("shop.openshop") == shop
    assert main([*words, "--output", "matrix.txt"]) == 0
    assert "order rules" in capsys.readouterr().err


def test_taillards_seeds_give_his_first_job_shop(shared):
    settings = {"jobs": 15, "centers": 15, "seed": 840612802, "machine_seed": 398197754, "order": "job"}
    ours, his = (
        generator_named("taillard").generate(settings),
        solver.read(shared / "benchmarks/job-shop/ta01.json"),
    )
    assert (ours.times.tolist(), set(ours.job_order)) == (his.times.tolist(), set(his.job_order))


def test_a_valid_schedule_comes_back_from_its_file_no_worse():
    for checker, placed, schedule, random in scheduled(60):
        solver.write(schedule, name := random.choice(["plan.csv", "plan.json"]))
        shop, goal = schedule.instance, Objective(random.choice(checker.objectives))
        read, now = (
            schedule_in(name, shop, Options()),
            checker.units(max(checker.now, random.choice(placed).start)),
        )
        assert read.operations == schedule.operations, checker.arguments
        assert shop.underway(read, now) == shop.underway(schedule, now), checker.arguments
        for target in shop, shop.underway(read, now):
            assert retime(read, target, goal).value(goal) <= schedule.value(goal), checker.arguments
