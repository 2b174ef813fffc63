"""Compiling is reported as such, and is never part of a search's time, iterations or trace."""

import importlib
import sys
import threading
from types import ModuleType, SimpleNamespace

import pytest

from solver import Control, load, solve
from solver.algorithms.registry import algorithms
from solver.kernels.cache import kernel_modules
from solver.model.shop.objective import Objective
from solver.search import control, driver, run
from solver.search.entry import Algorithm
from tests.shops import random_schedule, tight_shop

SHOP = tight_shop(1, 5)
WORSE, BETTER = sorted((random_schedule(SHOP, seed) for seed in (1, 2)), key=lambda one: -one.makespan)
SLICE_SECONDS, COMPILE_SECONDS = 0.25, 100


def toy(name, **more):
    return Algorithm(name, name, "", "", f"toy_{name}", 0, **more)


@pytest.fixture
def toys(monkeypatch):
    """Toy modules, a compiler for them, and a clock that only they move."""
    state = SimpleNamespace(now=1.0, stood_in=threading.Event(), compiled={"toy_stand_in"})
    clock = SimpleNamespace(perf_counter=lambda: state.now)

    def searching(schedule):
        def search(run, params):
            while True:
                state.now += SLICE_SECONDS
                run.record_last(1, schedule.makespan)
                run.offer(*schedule.placement)
                yield
                if run.iterations > 20:
                    state.stood_in.set()

        return search

    def finish(run):
        assert run.load(["toy_part"])
        return run.best

    contents = {
        "toy_stand_in": {"search": searching(BETTER)},
        "toy_engine": {"search": searching(WORSE)},
        "toy_finisher": {"finish": finish},
        "toy_part": {},
    }

    def import_module(name):
        vars(module := ModuleType(name)).update(contents[name])
        monkeypatch.setitem(sys.modules, name, module)
        return module

    def compile_modules(modules, cancelled, urgent=True):
        if urgent:
            state.now += COMPILE_SECONDS
        else:
            while not (state.stood_in.wait(0.001) or cancelled()):
                pass
        state.compiled.update(modules)
        return True

    for module in (driver, run):
        monkeypatch.setattr(module, "compile_modules", compile_modules)
        monkeypatch.setattr(module, "is_compiled", state.compiled.__contains__)
    for module in (driver, control):
        monkeypatch.setattr(module, "time", clock)
    monkeypatch.setattr(run, "importlib", SimpleNamespace(import_module=import_module))

    def solve_with(method):
        reports = []
        monkeypatch.setattr(sys.modules[solve.__module__], "algorithm_named", lambda name: method)
        return solve(SHOP, time_limit=1, on_progress=reports.append), reports

    return solve_with


@pytest.mark.parametrize("stand_in", [None, toy("stand_in")])
@pytest.mark.parametrize("finisher", ["", "toy_finisher"])
def test_the_search_gets_its_limit_and_reports_no_more(toys, stand_in, finisher):
    result, reports = toys(toy("engine", stand_in=stand_in, finisher=finisher))
    assert (result.seconds, result.iterations, result.ending) == (1, 4, "time limit")
    assert result.trace.envelope["seconds"].tolist() == [0.25, 0.5, 0.75, 1]
    assert max(report.seconds for report in reports) == 1
    assert reports[0].compiling and not reports[-1].compiling
    for report in reports:
        if report.preparing:
            assert report.compiling
            assert (report.seconds, report.iterations, len(report.trace.improvements)) == (0, 0, 0)


def test_a_stand_ins_schedule_is_shown_at_once_and_is_where_the_search_begins(toys):
    result, reports = toys(toy("engine", stand_in=toy("stand_in")))
    assert BETTER.makespan in [report.value for report in reports if report.preparing]
    assert result.schedule == BETTER
    assert result.trace.improvements.tolist() == [(0, 0, BETTER.makespan, "stand_in")]


def test_a_stand_in_that_meets_the_bound_spares_the_wait_for_the_method(toys, monkeypatch):
    monkeypatch.setattr(sys.modules[solve.__module__], "quick_bound", lambda *_: BETTER.makespan)
    result, _ = toys(toy("engine", stand_in=toy("stand_in"), finisher="toy_finisher"))
    assert (result.ending, result.seconds, result.schedule) == ("optimal", 0, BETTER)
    assert "toy_engine" not in sys.modules and "toy_part" in sys.modules


def test_compiling_after_the_search_has_begun_is_reported_from_its_start_to_its_end(toys):
    _, reports = toys(toy("engine", finisher="toy_finisher"))
    late = [(report.compiling, report.seconds) for report in reports if not report.preparing]
    assert late[-3:] == [(True, 1), (False, 1), (False, 1)]


@pytest.mark.parametrize("name", ["check-up-day", "clinic"])
def test_the_dispatcher_alone_improves_a_plan_while_nothing_else_is_compiled(monkeypatch, name):
    shop, stopper, reports = load(name), Control(), []
    first = solve(shop, "dispatch", "total-completion").value

    def note(progress):
        reports.append(progress)
        if progress.value < first or len(reports) > 600:
            stopper.stop()

    def compile_for_ever(modules, cancelled, urgent):
        while not cancelled():
            threading.Event().wait(0.01)

    monkeypatch.setattr(driver, "is_compiled", lambda module: False)
    monkeypatch.setattr(driver, "compile_modules", compile_for_ever)
    result = solve(shop, objective="total-completion", on_progress=note, control=stopper)
    assert result.value < first and result.trace.improvements["label"][-1] == "sampling"


@pytest.mark.parametrize("name", ["tai4x4-1", "inspection-line", "clinic", "check-up-day"])
@pytest.mark.parametrize("goal", [Objective.MAKESPAN, Objective.TOTAL_COMPLETION])
def test_no_method_imports_a_kernel_that_the_driver_has_not_loaded(monkeypatch, name, goal):
    """On a first start it would be compiled on the clock, and could not be stopped."""
    shop, loaded, imported = load(name), set(), set()
    real_load, real_import = run.Run.load, importlib.import_module

    def noting_load(self, modules):
        loaded.update(modules)
        return real_load(self, modules)

    methods = [method for method in algorithms() if not method.why_not(shop, goal)]
    monkeypatch.setattr(run.Run, "load", noting_load)
    monkeypatch.setattr(
        importlib, "import_module", lambda name, *more: imported.add(name) or real_import(name, *more)
    )
    for method in methods:
        loaded.clear()
        imported.clear()
        start = random_schedule(shop, 1) if method.iterative else None
        solve(shop, method.name, goal, iterations=3, start=start)
        needed, ready = (
            {
                kernel
                for module in modules
                if module.startswith("solver.")
                for kernel in kernel_modules(module)
            }
            for modules in (imported, {*loaded, *method.modules(shop, goal)})
        )
        assert needed <= ready, method.name
