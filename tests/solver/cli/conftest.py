from concurrent.futures import ThreadPoolExecutor

import pytest

from solver.cli.commands import bench


@pytest.fixture(autouse=True)
def in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.fixture
def bench_on_threads(monkeypatch):
    """Spares `openshop bench` the start of its processes."""
    monkeypatch.setattr(bench, "worker_pool", ThreadPoolExecutor)
