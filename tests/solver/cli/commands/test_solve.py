"""`openshop solve`."""

import json
import os
import signal
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

import solver
from solver.cli import status
from solver.cli.commands import solve
from solver.cli.main import main
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.project.file import load_project, save_project
from solver.formats.schedules.reader import read_schedule
from solver.model.shop.objective import Objective
from tests.shops import KINDS, random_schedule, tight_shop

QUICK = ["--algorithm", "dispatch"]
ENV = {**os.environ, "PYTHONPATH": str(Path(solver.__file__).parents[1])}


@pytest.fixture(autouse=True)
def compiled():
    """Compiling would add its note to standard error."""
    for method in ("dispatch", "tabu"):
        solver.solve(KINDS["square"], method, iterations=1)


def test_json_is_one_object_with_a_feasible_schedule(capsys):
    assert main(["solve", "tai4x4-1", *QUICK, "--json"]) == 0
    out, err = capsys.readouterr()
    printed = json.loads(out)
    operations = [[op[field] for field in solver.Operation._fields] for op in printed["operations"]]
    assert solver.Schedule(solver.load("tai4x4-1"), operations).makespan == printed["value"]
    assert printed["optimal"] == (printed["value"] == printed["lower_bound"])
    assert printed["seconds"] >= 0 and err == ""


def test_notes_go_to_standard_error_and_flags_steer_the_reading(tmp_path, capsys):
    (tmp_path / "shop.csv").write_text("Job,Oil,Total\nVan,3,3\nBus,4,4\n", encoding="ascii")
    assert main(["solve", "shop.csv", *QUICK, "--start-time", "8:00"]) == 0
    out, err = capsys.readouterr()
    assert "Makespan 7 min (ends at 8:07): optimal" in out and "Van" in out
    assert err == "shop.csv: Left out as totals: 'Total'. To change that: --column Total=center.\n"


@pytest.mark.parametrize("name", ["plan.csv", "plan.xlsx", "plan.JSON", "plan.openshop"])
def test_the_output_holds_the_schedule_that_was_reported(capsys, name):
    assert main(["solve", "clinic", *QUICK, "--json", "--output", name]) == 0
    schedule = read_schedule(name, solver.load("clinic")).schedule
    assert schedule.makespan == json.loads(capsys.readouterr().out)["value"]


def test_a_project_gives_the_defaults_and_keeps_its_runs():
    rule = {"dispatch": {"rule": "random"}}
    save_project(
        Project(KINDS["dated"], SolveSettings("dispatch", Objective.MAX_LATENESS, seed=5, params=rule)),
        "a.openshop",
    )
    assert main(["solve", "a.openshop", "--output", "a.openshop"]) == 0
    assert (
        main(["solve", "a.openshop", "--output", "a.openshop", "--seed", "0", "--set", "rule=by-goal"]) == 0
    )
    runs = [(run.objective, run.seed, run.params["rule"]) for run in load_project("a.openshop").results]
    assert runs == [("max-lateness", 5, "random"), ("max-lateness", 0, "by-goal")]


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["tai4x4-11"], "Did you mean tai4x4-1"),
        (["missing.csv"], "missing.csv: Cannot read"),
        (["shop.csv", "--output", "nowhere/plan.csv"], "folder does not exist"),
        (["shop.csv", "--output", "plan.png"], "must end in"),
        (["shop.csv", "--output", "./shop.csv"], "would replace the shop"),
        (["shop.csv", "--set", "rule"], "KEY=VALUE"),
        (["shop.csv", "--set", "speed=3"], "no parameter 'speed'"),
        (["shop.csv", "--objective", "fast"], "Unknown objective"),
        (["shop.csv", "--sheet", "2"], "no sheet or shop '2'"),
    ],
)
def test_bad_input_is_refused_before_the_search(capsys, monkeypatch, words, message):
    solver.write(KINDS["square"], "shop.csv")
    monkeypatch.setattr(solve, "solve", lambda *_, **__: pytest.fail("the search began"))
    assert main(["solve", *words, *QUICK]) == 2
    out, err = capsys.readouterr()
    assert out == "" and message in err


def test_ctrl_c_reports_the_best_schedule_and_a_terminal_shows_progress(capsys, monkeypatch):
    describe = status._describe

    def interrupt(progress):
        if not progress.preparing and not sent:
            sent.append(True)
            signal.raise_signal(signal.SIGINT)
        return describe(progress)

    sent, handler = [], signal.getsignal(signal.SIGINT)
    monkeypatch.setattr(status, "_describe", interrupt)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    solver.write(tight_shop(1, 40), "shop.txt")
    assert main(["solve", "shop.txt", "--algorithm", "tabu", "--json"]) == 0
    out, err = capsys.readouterr()
    assert (json.loads(out)["ending"], len(json.loads(out)["operations"])) == ("stopped", 1600)
    assert "best" in err and err.endswith("\r") and "\n" not in err
    assert signal.getsignal(signal.SIGINT) is handler


def test_compiling_is_told_once_even_where_no_terminal_shows_progress(capsys):
    loading = solver.Progress(random_schedule(KINDS["square"], 1), 9, 5, 0.0, 0, preparing=True)
    with status.progress_line() as show:
        show(loading)
        assert capsys.readouterr().err == ""
        for _ in range(3):
            show(replace(loading, compiling=True))
    assert capsys.readouterr().err == f"{status.COMPILING}\n"


@pytest.mark.parametrize("output", ["plan.openshop", "other.openshop"])
def test_a_projects_better_schedule_is_named_and_never_overwritten(capsys, output):
    best = solver.solve(tight_shop(2, 6), "tabu", iterations=20_000)
    solver.write(best, "plan.openshop")
    assert main(["solve", "plan.openshop", *QUICK, "--json", "--output", output]) == 0
    out, err = capsys.readouterr()
    assert f"own schedule is better: Makespan {best.value}." in err
    assert load_project("plan.openshop").schedule == best.schedule
    assert load_project(output).results[-1].value == json.loads(out)["value"] > best.value


def test_reading_a_table_imports_nothing_heavy():
    solver.write(KINDS["square"], "shop.csv")
    script = (
        "import sys, solver.cli.commands.solve; solver.read('shop.csv');"
        "print(*{'numba', 'scipy', 'openpyxl', 'rich', 'charset_normalizer', 'defusedxml'} & {*sys.modules})"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True, env=ENV)
    assert done.stdout.strip() == ""
