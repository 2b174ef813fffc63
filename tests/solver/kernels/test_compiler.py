"""Kernels are compiled once, in a child process, and again when any of their source changes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

import solver
from solver.kernels import cache, checksums, compiler

ENGINE = "solver.algorithms.toy.search"
SOURCES = {
    "model/base/ticks.py": "# code\n",
    "kernels/__init__.py": "# code\n",
    "kernels/jit.py": "# code\n",
    "kernels/deep.py": "from solver.kernels.jit import step\nfrom solver.model.hours import is_open\n"
    "from solver.model.shop.instance import Instance\nfrom solver.search.unused import Run\n",
    "model/hours.py": "from solver.model import limits\n",
    "model/limits.py": "# code\n",
    "model/instance.py": "from solver.model.unused import names\n",
    "model/unused.py": "# code\n",
    "model/__init__.py": "# code\n",
    "search/unused.py": "# code\n",
    "kernels/unused.py": "# code\n",
    "algorithms/toy/__init__.py": "# code\n",
    "algorithms/toy/moves.py": "from solver.kernels.deep import (\n    first,\n)\n",
    "algorithms/toy/search.py": "from solver.algorithms.toy import Params, moves\n"
    "from solver.model.unused import names\n",
}


def forget():
    for function in vars(cache).values():
        if hasattr(function, "cache_clear") and function is not cache._scratch:
            function.cache_clear()


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv(cache.CACHE_VARIABLE, str(tmp_path / "cache"))
    monkeypatch.setattr(compiler, "_children", {})
    forget()
    yield tmp_path / "cache"
    compiler._end_children()
    forget()


@pytest.fixture
def toy(empty_cache, tmp_path, monkeypatch):
    """The folder of a made-up `solver` package."""
    for name, text in SOURCES.items():
        (tmp_path / "solver" / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / "solver" / name).write_text(text, encoding="utf-8")
    monkeypatch.setattr(cache, "_PACKAGE_ROOT", tmp_path)
    return tmp_path / "solver"


def stand_in_children(monkeypatch, code):
    """Children run this code instead of compiling. Returns the list that they are added to."""
    children = []

    def spawn(module):
        children.append(subprocess.Popen([sys.executable, "-S", "-c", code]))
        return children[-1]

    monkeypatch.setattr(compiler, "_spawn", spawn)
    return children


@pytest.mark.parametrize("name", [name for name in SOURCES if "kernels/__init__" not in name])
def test_an_edit_to_any_source_of_an_engine_and_no_other_renews_its_folder(toy, name):
    before = cache.kernel_folder(ENGINE)
    (toy / name).write_text(SOURCES[name] + "# edited\n", encoding="utf-8")
    forget()
    assert (cache.kernel_folder(ENGINE) == before) == ("unused" in name or "instance" in name)


def test_only_modules_that_reach_the_compiler_have_kernels(toy):
    assert not compiler.is_compiled(ENGINE)
    assert compiler.is_compiled("solver.kernels.unused")


def test_only_old_folders_of_the_same_module_are_removed(toy):
    current = cache.kernel_folder(ENGINE)
    old, recent, other = (
        current.with_name(name)
        for name in ("algorithms.toy.search-0", "algorithms.toy.search-1", "toy.moves-0")
    )
    for folder in (current, old, recent, other):
        folder.mkdir(parents=True)
        if folder != recent:
            os.utime(folder, (0, 0))
    cache.remove_stale(ENGINE)
    assert set(current.parent.iterdir()) == {current, recent, other}


def test_a_cache_that_cannot_be_written_gives_way_to_a_temporary_one(empty_cache):
    empty_cache.write_text("a file in the folder's place", encoding="utf-8")
    assert cache.cache_root().is_dir()


def test_a_cancelled_wait_leaves_its_one_child_at_work(toy, monkeypatch):
    children = stand_in_children(monkeypatch, "import time; time.sleep(600)")
    assert [compiler.compile_modules([ENGINE], cancelled=lambda: True) for _ in range(2)] == [False, False]
    assert [child.poll() for child in children] == [None]


def test_a_child_that_fails_does_not_hold_the_search_up(toy, monkeypatch):
    children = stand_in_children(monkeypatch, "raise SystemExit(1)")
    assert compiler.compile_modules([ENGINE])
    assert [child.returncode for child in children] == [1]
    assert not compiler.is_compiled(ENGINE)


def test_a_child_that_was_killed_is_replaced_at_the_next_search(toy, monkeypatch):
    children = stand_in_children(monkeypatch, "raise SystemExit(1)")
    assert compiler.compile_modules([ENGINE]) and compiler.compile_modules([ENGINE])
    assert len(children) == 2


def test_no_more_children_work_at_once_than_this_process_has_cores(toy, monkeypatch):
    children = stand_in_children(monkeypatch, "import time; time.sleep(600)")
    monkeypatch.setattr(os, "sched_getaffinity", lambda process: {0}, raising=False)
    monkeypatch.setattr(os, "cpu_count", lambda: 64)
    compiler.compile_modules([ENGINE, "solver.kernels.deep"], cancelled=lambda: True)
    assert len(children) == 1


def test_a_search_takes_the_core_of_a_child_that_only_works_ahead(toy, monkeypatch):
    children = stand_in_children(monkeypatch, "import time; time.sleep(600)")
    monkeypatch.setattr(compiler, "core_count", lambda: 1)
    for module, urgent in ((ENGINE, False), ("solver.kernels.deep", False)):
        compiler.compile_modules([module], cancelled=lambda: True, urgent=urgent)
    assert [child.poll() for child in children] == [None]
    compiler.compile_modules(["solver.kernels.deep"], cancelled=lambda: True)
    assert [child.poll() is None for child in children] == [False, True]


@pytest.mark.parametrize("query", ["get_host_cpu_name", "get_host_cpu_features"])
def test_what_is_ready_on_one_processor_is_not_on_another(toy, monkeypatch, query):
    from llvmlite import binding

    checksums.mark_ready(ENGINE)
    assert compiler.is_compiled(ENGINE)
    other = "another" if query.endswith("name") else binding.FeatureMap(another=True)
    with monkeypatch.context() as patch:
        patch.setattr(binding, query, lambda: other)
        forget()
        assert not compiler.is_compiled(ENGINE)
    forget()
    assert compiler.is_compiled(ENGINE)


def test_the_package_and_its_registry_import_nothing_heavy():
    code = "import sys, solver.algorithms.registry as registry; registry.algorithms(); print(*sys.modules)"
    root = Path(solver.__file__).parents[1]
    loaded = subprocess.run(
        [sys.executable, "-c", code], cwd=root, capture_output=True, text=True, check=True
    )
    heavy = {"numba", "scipy", "ortools", "openpyxl", "charset_normalizer", "rich", "PySide6"}
    assert not heavy & set(loaded.stdout.split())
