import threading

from openshop_gui.solving import warmup
from solver.algorithms.registry import algorithm_named, algorithms
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import SMALL


def test_the_first_start_compiles_what_solve_needs_first_and_says_so(user, window, monkeypatch):
    asked, go_on = [], threading.Event()
    monkeypatch.setattr(warmup, "is_compiled", lambda module: False)
    monkeypatch.setattr(
        warmup, "compile_modules", lambda modules, cancelled, urgent: asked.extend(modules) or go_on.wait(60)
    )
    user.load(SMALL)
    window.warm_up()
    user.wait_until(lambda: "only once" in window.status.activity.text())
    go_on.set()
    user.wait_until(lambda: not window.status.activity.text())
    needed = algorithm_named("auto").modules(SMALL, Objective.MAKESPAN)
    assert asked[0] == "solver.algorithms.general.rebuild.sampling"
    assert max(map(asked.index, needed)) < asked.index(algorithm_named("tabu").engine)
    assert {method.engine for method in algorithms()} <= set(asked)


def test_behind_the_start_page_what_its_cards_need_is_compiled_first(user, window, monkeypatch):
    asked = []
    monkeypatch.setattr(warmup, "is_compiled", lambda module: False)
    monkeypatch.setattr(warmup, "compile_modules", lambda modules, cancelled, urgent: asked.append(modules))
    window.start(None)
    user.wait_until(lambda: asked)
    assert asked[0][0] == algorithm_named("tabu").engine
    assert {algorithm_named("tabu-centers").engine, "solver.kernels.ruled_dense"} < set(asked[0])
