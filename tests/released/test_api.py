"""A program that was written against an earlier release keeps working."""

import pickle
import runpy

import pytest

import solver
from solver.algorithms.registry import algorithm_named
from solver.bench.batch import plan, run_task
from solver.bench.methods import Method
from solver.bench.suites import cases_named
from solver.search.params import parse
from tests.released import surface
from tests.released.recorded import FIXTURES, entries, recorded
from tests.released.shops import SHOPS

NAMES = (
    "Control Infeasible InputError Instance Operation Progress Result Schedule chart load read solve write"
)
SHARED = "schedule value lower_bound optimal seconds iterations"


def test_every_name_is_exported():
    exported = {}
    exec("from solver import *", exported)
    assert set(NAMES.split()) <= exported.keys() & set(dir(solver))
    assert issubclass(solver.InputError, ValueError) and issubclass(solver.Infeasible, solver.InputError)
    assert isinstance(solver.__version__, str)


@pytest.mark.parametrize(("call", "released"), entries("calls"))
def test_every_released_way_to_call_still_binds(call, released):
    now = surface.arguments(call)
    named = [one for one in released if not one["kind"].startswith("VAR")]
    positional = [one for one in named if one["kind"] == "POSITIONAL_OR_KEYWORD"]
    assert now[: len(positional)] == positional
    surface.signature(call).bind(**{one["name"]: None for one in named})
    surface.signature(call).bind(**{one["name"]: None for one in named if one["default"] is None})
    defaults = {one["name"]: one["default"] for one in now}
    assert all(defaults.get(one["name"], one["default"]) == one["default"] for one in named)


def test_a_shop_has_its_arguments_as_attributes():
    given = SHOPS["clock"]
    shop = solver.Instance(**{**given, "releases": [None, "8:20", "8:45"], "dues": ["9:00", None, "13:30"]})
    assert (shop.job_count, shop.center_count, shop.operation_count) == (3, 3, 7)
    assert shop.times.tolist() == given["times"]
    for name, value in given.items():
        if name != "times":
            assert getattr(shop, name) == (value if isinstance(value, str) else tuple(value)), name
    assert shop.replace(weights=None).weights == (1, 1, 1)
    assert shop.transposed().job_names == shop.center_names


@pytest.mark.parametrize(("name", "released"), recorded("0.2", "shops").items())
def test_rules_are_attributes_in_their_released_form(name, released):
    shop = solver.Instance(**SHOPS[name])
    assert surface.attributes(shop) == released
    for rule in ("order", "job_order", "closed", "hours", "away", "pins", "past_hours"):
        assert getattr(shop, rule) == tuple(map(tuple, released[rule])), rule
    assert pickle.loads(pickle.dumps(shop)) == shop.replace() == shop


@pytest.mark.parametrize(("name", "released"), recorded("0.2", "rows").items())
def test_a_schedule_gives_its_released_rows(name, released):
    schedule = solver.Schedule(solver.Instance(**SHOPS[name]), recorded("0.2", "operations")[name])
    for row, was in zip(surface.as_json(schedule.rows()), released, strict=True):
        assert {key: row[key] for key in was} == was


def test_a_pin_that_cannot_be_reached_is_proved_infeasible():
    shop = solver.Instance([[3, 1], [3, 1]], order=[(0, 1)], pins=[(0, 1, None, 3), (1, 1, None, 4)])
    with pytest.raises(solver.Infeasible) as caught:
        solver.solve(shop, "cp-sat", threads=1)
    assert caught.value.proved


def test_the_defaults_of_a_shop():
    shop = solver.Instance([[3, None], [0, 4.5]])
    assert (shop.job_names, shop.center_names) == (("Job 1", "Job 2"), ("Center 1", "Center 2"))
    assert (shop.machines, shop.releases, shop.dues, shop.weights) == ((1, 1), (0, 0), (None, None), (1, 1))
    assert (shop.time_unit, shop.start_time, shop.operation_count) == (None, None, 2)


def test_the_built_in_shops_keep_their_names():
    sizes = [f"tai{size}x{size}-{number}" for size in (4, 5, 7, 10, 15, 20) for number in range(1, 11)]
    examples = ["check-up-day", "workshop-week", "clinic", "repair-shop", "inspection-line"]
    assert all(solver.load(name).operation_count for name in examples + sizes)


def test_results_and_progress_have_their_attributes():
    shop, seen = solver.Instance([[3, 2], [2, 4.5]], machines=[1, 2]), []
    result = solver.solve(
        shop, "dispatch", "total-completion", 5, 7, params={"rule": "spt"}, on_progress=seen.append
    )
    for name in SHARED.split():
        assert hasattr(result, name) and hasattr(seen[-1], name), name
    assert (result.algorithm, result.objective, result.seed) == ("dispatch", "total-completion", 7)
    assert result.params["rule"] == "spt" and seen[-1].preparing is False
    assert result.ending in ("optimal", "finished")
    assert result.gap == pytest.approx(100 * (result.value - result.lower_bound) / result.lower_bound)
    schedule = result.schedule
    assert (schedule.instance, schedule.value("total-completion")) == (shop, result.value)
    assert schedule.makespan == schedule.value() == max(op.end for op in schedule.operations)
    assert solver.Operation._fields == ("job", "center", "machine", "start", "end")
    assert solver.Schedule(shop, [tuple(op) for op in schedule.operations]) == schedule
    for thing, name in ((shop, "machines"), (schedule, "instance"), (result, "value")):
        with pytest.raises(AttributeError):
            setattr(thing, name, None)


def test_a_result_can_be_pickled_and_its_parameters_given_again():
    shop = solver.Instance([[3, 2], [2, 4.5]])
    result = pickle.loads(pickle.dumps(solver.solve(shop, "dispatch", params={"rule": "spt"})))
    assert solver.solve(shop, "dispatch", params=result.params).schedule == result.schedule


def test_tasks_and_outcomes_of_a_batch_can_be_pickled():
    tasks, _ = plan(cases_named(["tai4x4-1"]), [Method.parse("dispatch")])
    outcome = run_task(pickle.loads(pickle.dumps(tasks[0])))
    assert pickle.loads(pickle.dumps(outcome)) == outcome


@pytest.mark.parametrize(("name", "released"), entries("methods"))
def test_a_method_takes_every_released_value_of_every_parameter(name, released):
    method = algorithm_named(name)
    assert method.iterative or not released["takes_start"]
    for key, values in released["parameters"].items():
        for value in values:
            assert getattr(parse(method.params, {key: value}, name), key) == value
        if isinstance(values[0], float):
            between = (values[1] + values[2]) / 2 + 0.001
            assert getattr(parse(method.params, {key: between}, name), key) == between


def test_every_method_suits_what_it_suited():
    now = surface.methods()
    for name, method in (entry.values for entry in entries("methods")):
        for shop, objectives in method["suits"].items():
            assert set(objectives.split()) <= set(now[name]["suits"][shop].split()), (name, shop)


@pytest.fixture
def sample(tmp_path, monkeypatch):
    """Runs a sample of the released manual, and gives its variables."""
    monkeypatch.chdir(tmp_path)
    return lambda name: runpy.run_path(str(FIXTURES / f"{name}.sample"), run_name="__main__")


def test_the_first_sample_prints_an_optimal_schedule(sample, capsys):
    sample("0.1/python-api-1")
    first, *operations = capsys.readouterr().out.splitlines()
    assert (first, len(operations)) == ("6.5 6.5 True", 4)


def test_the_sample_that_stops_a_search_improves_its_start(sample):
    made = sample("0.1/python-api-2")
    assert made["result"].value <= made["first"].value


def test_the_batch_sample_reports_both_methods(sample, capsys):
    made = sample("0.1/command-line-1")
    assert (len(made["results"]), made["refused"]) == (40, {})
    assert "tabu:initial=random" in capsys.readouterr().out


def test_the_file_sample_writes_its_files(sample, tmp_path):
    solver.write(solver.load("clinic"), "clinic.xlsx")
    assert sample("0.1/file-formats-1")["shop"] == solver.read("clinic.csv") == solver.load("clinic")
    assert (tmp_path / "plan.xlsx").is_file()


def test_the_pandas_sample_takes_its_names_from_the_frame_and_draws_a_chart(sample, tmp_path):
    pytest.importorskip("pandas")
    shop = sample("0.2/python-api-2")["shop"]
    assert (shop.job_names, shop.center_names, shop.dues) == (("Ann", "Ben"), ("Lab", "Scan"), (45, 20))
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")


def test_the_rules_sample_plans_the_day_again(sample, capsys):
    sample("0.2/rules-1")
    assert capsys.readouterr().out.split() == ["84", "102"]


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_the_sample_that_gives_roles_reads_its_table(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "zlecenia.csv").write_text("Job,Wiek,Piła,Termin\nMaszyny,,2,\nA,40,3,9\n", encoding="utf-8")
    shops, read = [], solver.read
    monkeypatch.setattr(solver, "read", lambda *path, **roles: shops.append(read(*path, **roles)))
    runpy.run_path(str(FIXTURES / "0.2/file-formats-2.sample"), {"solver": solver})
    assert shops == [solver.Instance([[3]], [2], job_names=["A"], center_names=["Piła"], dues=[9])]
