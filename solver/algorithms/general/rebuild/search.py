"""Hands the search to the part that fits the goal, so that only that part has to be compiled."""

import importlib

from solver.algorithms.general.rebuild import RebuildParams, modules_for
from solver.search.run import Run, Slices


def search(run: Run, params: RebuildParams) -> Slices:
    yield from importlib.import_module(modules_for(run.shop, run.objective)[0]).search(run, params)
