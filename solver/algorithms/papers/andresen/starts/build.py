"""Builds first schedules with the constructive methods (section 4.2). Each is offered as it is made."""

from collections.abc import Generator, Iterator
from itertools import product

from solver.algorithms.general.dispatch.rules import RULE_FOR_GOAL, rule_placement
from solver.algorithms.papers.andresen.beam_append import BRANCHINGS, SELECTIONS, BeamAppendParams
from solver.algorithms.papers.andresen.beam_append.beam import append_starts
from solver.algorithms.papers.braesel.beam_insert import BeamInsertParams
from solver.algorithms.papers.braesel.beam_insert.search import beam_insert
from solver.algorithms.papers.braesel.matching import MatchingParams
from solver.algorithms.papers.braesel.matching.search import matching
from solver.kernels.random import Rng
from solver.model.base.ticks import Ints
from solver.search.run import Run

# A dispatching rule by its name, or another method by its parameters.
Recipe = str | BeamAppendParams | BeamInsertParams | MatchingParams

_RULES = ("ect", "ltrp", "spt", "lpt", "fcfs", "random")
_APPENDS = tuple(BeamAppendParams(*choice) for choice in product((2, 5, 10), BRANCHINGS, SELECTIONS))
_INSERTS = (
    BeamInsertParams(1),
    *(BeamInsertParams(*choice) for choice in product((2, 3), ("insert1", "insert2"))),
)
# Where the beam searches would take longer than the search that they start, they are left out.
_APPEND_EFFORT, _INSERT_EFFORT = 10**7, 10**9


def best_start(run: Run, initial: str, rng: Rng) -> Generator[None, None, Ints]:
    start = (yield from ranked_starts(run, initial, rng))[0]
    if run.watched:
        run.show(start, caption="The first schedule.")
    yield
    return start


def ranked_starts(run: Run, initial: str, rng: Rng) -> Generator[None, None, list[Ints]]:
    """The starts of each schedule that `initial` stands for, best first; or of the given one alone."""
    if run.start is not None:
        return [run.start.placement.start.copy()]
    starts = []
    for recipe in _recipes(run, initial):
        starts.append((yield from _build(run, recipe, rng)))
        run.offer(starts[-1])
        yield
    return sorted(starts, key=run.value_of)


def _recipes(run: Run, initial: str) -> Iterator[Recipe]:
    if initial != "constructed":
        alone: dict[str, Recipe] = {
            "random": "random",
            "dispatch": RULE_FOR_GOAL[run.objective],
            "beam-append": BeamAppendParams(),
            "beam-insert": BeamInsertParams(),
            "matching": MatchingParams(),
        }
        yield alone[initial]
        return
    jobs, machines, operations = run.shop.job_count, run.shop.center_count, run.shop.operation_count
    yield from _RULES
    if jobs >= machines and operations * (jobs + machines) <= _APPEND_EFFORT:
        yield from _APPENDS
    if jobs <= machines and operations**2 * (jobs + machines) <= _INSERT_EFFORT:
        yield from _INSERTS


def _build(run: Run, recipe: Recipe, rng: Rng) -> Generator[None, None, Ints]:
    if isinstance(recipe, str):
        return (yield from rule_placement(run.shop, recipe, rng)).start
    if isinstance(recipe, BeamAppendParams):
        return (yield from append_starts(run.shop.ticks, run.goal.is_sum, recipe))
    if isinstance(recipe, BeamInsertParams):
        return (yield from beam_insert(run, recipe)).start
    return (yield from matching(run, recipe)).start
