import gc
import os
from concurrent.futures import ProcessPoolExecutor
from itertools import product
from multiprocessing import get_context
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from solver import Instance, load
from solver.algorithms.registry import algorithms
from solver.kernels.compiler import compile_here, is_compiled
from solver.kernels.cores import core_count
from solver.model.shop.objective import Objective

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=60,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared():
    """The folder of public benchmarks and sample files that may lie beside the checkout."""
    folder = Path(__file__).resolve().parents[2] / "shared"
    if not (folder / "benchmarks").is_dir():
        pytest.skip("the public benchmark files are not in ../shared")
    return folder


def pytest_sessionstart(session):
    """Compile each kernel once before parallel workers start, or every one of them would do it again."""
    if session.config.getoption("numprocesses", None) and not hasattr(session.config, "workerinput"):
        shops = [load(name) for name in ("tai4x4-1", "inspection-line")]
        shops += [shops[0].replace(order=[(0, 1)]), Instance([[(1, 2)]], [2])]
        cases = list(product(algorithms(), shops, (Objective.MAKESPAN, Objective.TOTAL_COMPLETION)))
        families = {}
        for module in {module for method, shop, goal in cases for module in method.modules(shop, goal)}:
            if not is_compiled(module):
                families.setdefault(module.split(".")[3 if module.count(".") > 3 else 2], []).append(module)
        # One process compiles the steps that a family shares only once, where a child per module would not.
        with ProcessPoolExecutor(core_count(), get_context("spawn"), gc.disable) as pool:
            list(pool.map(compile_all, sorted(families.values(), key=len, reverse=True)))


def compile_all(modules):
    for module in sorted(modules):
        compile_here(module)
