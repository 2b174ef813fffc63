"""A batch gives what `solve` gives, on any executor, and resumes from its file."""

import csv
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from dataclasses import replace

import pytest

from solver import InputError, solve
from solver.bench.batch import Limits, plan, run_batch
from solver.bench.methods import Method
from solver.bench.results import ResultFile
from solver.bench.suites import Case, cases_named
from solver.bench.workers import worker_pool
from solver.model.shop.objective import Objective
from tests.shops import KINDS

METHODS = [Method.parse("tabu:initial=random"), Method.parse("dispatch")]
TASKS, _ = plan(cases_named(["tai5x5-[12]"]), METHODS, seeds=[3, 4], limits=Limits(iterations=50))


class Immediate(Executor):
    def __init__(self):
        self.submitted = []

    def submit(self, function, task):
        self.submitted.append(task)
        future = Future()
        future.set_result(function(task))
        return future


def rerun(tasks, path, **keywords):
    """The tasks that were really run."""
    executor = Immediate()
    run_batch(tasks, executor, ResultFile(path, **keywords))
    return executor.submitted


def values(results):
    return [(outcome.value, outcome.lower_bound, outcome.iterations) for _, outcome in results]


@pytest.mark.parametrize("pool", [ThreadPoolExecutor, worker_pool])
def test_threads_and_processes_give_what_solve_gives(pool):
    with pool(2) as executor:
        results = run_batch(TASKS, executor)
    assert [task for task, _ in results] == TASKS and len(TASKS) == 8
    assert values(results) == values(
        (task, solve(task.case.shop, name, seed=task.seed, iterations=50, params=params))
        for task in TASKS
        for name, params in [(task.method.algorithm, dict(task.method.settings))]
    )


def test_an_interrupted_batch_has_its_results_on_disk_and_goes_on_from_there(tmp_path):
    path, seen = tmp_path / "results.csv", []

    def interrupt(done, total):
        seen.append((done, total, len(path.read_bytes().splitlines()) - 1))
        if done == 3:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        run_batch(TASKS, Immediate(), ResultFile(path), interrupt)
    assert seen == [(done, 8, done) for done in range(4)]
    assert len(rerun(TASKS, path)) == 5
    assert rerun(TASKS, path) == []
    assert values(run_batch(TASKS, Immediate(), ResultFile(path))) == values(run_batch(TASKS, Immediate()))
    assert rerun(TASKS, path, fresh=True) == TASKS


def test_a_line_cut_short_is_run_again(tmp_path):
    path = tmp_path / "results.csv"
    rerun(TASKS, path)
    path.write_bytes(path.read_bytes()[:-4])
    assert len(rerun(TASKS, path)) == 1
    assert len(ResultFile(path).results) == len(path.read_bytes().splitlines()) - 1 == 8


def test_any_change_but_the_label_makes_a_new_run(tmp_path):
    task, path = TASKS[2], tmp_path / "results.csv"
    edited = task.case.shop.replace(times=task.case.shop.times + 1)
    changed = [
        replace(task, case=replace(task.case, shop=edited)),
        replace(task, method=Method.parse("dispatch:rule=random")),
        replace(task, objective=Objective.TOTAL_COMPLETION),
        replace(task, seed=9),
        *(replace(task, limits=limits) for limits in (Limits(5, 50), Limits(None, 51), Limits(None, 50, 2))),
    ]
    rerun([task], path)
    assert rerun([replace(task, method=Method.parse("rule=dispatch")), *changed, *changed], path) == changed


@pytest.mark.parametrize("name", ["=1+1", "-A1", "'quoted", 'a,"b"', "診療"])
def test_names_stay_text_and_come_back(tmp_path, name):
    path = tmp_path / "results.csv"
    tasks, _ = plan([Case(name, KINDS["decimals"])], METHODS[1:])
    assert (rerun(tasks, path), rerun(tasks, path)) == (tasks, [])
    (row,) = csv.DictReader(path.read_text(encoding="utf-8-sig").splitlines())
    assert row["shop"].endswith(name) and row["shop"][0] not in "=-"


def test_another_file_or_a_damaged_one_is_left_as_it_is(tmp_path):
    other, damaged = tmp_path / "shop.csv", tmp_path / "results.csv"
    other.write_bytes(b"3,2\n2,4")
    with pytest.raises(InputError, match="no table of benchmark results"):
        ResultFile(other, fresh=True)
    rerun(TASKS[:1], damaged)
    damaged.write_bytes(content := damaged.read_bytes() + b"a note\nhalf")
    with pytest.raises(InputError, match=r"results\.csv: Line 3 is no result"):
        ResultFile(damaged)
    assert (other.read_bytes(), damaged.read_bytes()) == (b"3,2\n2,4", content)


def test_runs_that_a_method_does_not_suit_are_counted_by_reason():
    tasks, refused = plan([Case("pmosp", KINDS["pmosp"])], METHODS, seeds=[1, 2])
    assert [str(task.method) for task in tasks] == ["dispatch"] * 2
    assert refused == {"tabu cannot handle this shop's parallel machines.": 2}
