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

_RULES = ("ect", "ltrp", "spt", "lpt", "fcfs", "random")
_APPENDS = tuple(BeamAppendParams(*choice) for choice in product((2, 5, 10), BRANCHINGS, SELECTIONS))
_INSERTS = (
    BeamInsertParams(1),
    *(BeamInsertParams(*choice) for choice in product((2, 3), ("insert1", "insert2"))),
)
# Where the beam searches would take longer than the search that they start, they are left out.
_APPEND_EFFORT, _INSERT_EFFORT = 10**7, 10**9


def ranked_starts(run: Run, initial: str, rng: Rng) -> Generator[None, None, list[Ints]]:
    """The starts of each schedule that `initial` stands for, best first; or of the given one alone."""
    if run.start is not None:
        return [run.start.placement.start.copy()]
    starts = []
    for builder in _builders(run, initial, rng):
        starts.append((yield from builder))
        run.offer(starts[-1])
        yield
    return sorted(starts, key=run.value_of)


def _builders(run: Run, initial: str, rng: Rng) -> Iterator[Generator[None, None, Ints]]:
    shop, is_sum = run.shop, run.goal.is_sum
    if initial != "constructed":
        yield {
            "random": _dispatch(run, "random", rng),
            "dispatch": _dispatch(run, RULE_FOR_GOAL[run.objective], rng),
            "beam-append": append_starts(shop.ticks, is_sum, BeamAppendParams()),
            "beam-insert": beam_insert(run, BeamInsertParams()),
            "matching": matching(run, MatchingParams()),
        }[initial]
        return
    jobs, machines, operations = shop.job_count, shop.center_count, shop.operation_count
    yield from (_dispatch(run, rule, rng) for rule in _RULES)
    if jobs >= machines and operations * (jobs + machines) <= _APPEND_EFFORT:
        yield from (append_starts(shop.ticks, is_sum, params) for params in _APPENDS)
    if jobs <= machines and operations**2 * (jobs + machines) <= _INSERT_EFFORT:
        yield from (beam_insert(run, params) for params in _INSERTS)


def _dispatch(run: Run, rule: str, rng: Rng) -> Generator[None, None, Ints]:
    return (yield from rule_placement(run.shop, rule, rng)).start
