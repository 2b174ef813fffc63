"""Puts a move of the sampled tabu search on view, with the sample that it was the best of."""

from collections.abc import Iterator

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import moved_in, steps_in
from solver.algorithms.papers.andresen.neighbourhoods.walk import SWAPS, Walk, move_text
from solver.algorithms.papers.andresen.tabu_sampled.sample import Draw
from solver.algorithms.papers.andresen.tabu_sampled.tabu_list import arcs_in
from solver.algorithms.papers.wording import arcs_text, listed, placing
from solver.kernels.graph import heads
from solver.model.base.ticks import IntMatrix, Ints
from solver.model.shop.instance import Instance
from solver.search.moment import Candidate
from solver.search.run import Run


def show_sample(run: Run, walk: Walk, sample: list[Draw], tabu: IntMatrix, previous_end: Ints) -> None:
    journal = next(draw.journal for draw in sample if draw.taken)
    clauses = list(_placings(run.shop, moved_in(journal), previous_end[:-1], walk.current.end[:-1]))
    change = f"put {listed(clauses)}" if clauses else "left every order as it was"
    run.show(
        heads(walk.current),
        caption=f"The best move of the sample {change}.",
        moved=sorted(moved_in(journal)),
        tabu_arcs=arcs_in(tabu),
        candidates=[_candidate(run, walk, draw) for draw in sample],
    )


def _candidate(run: Run, walk: Walk, draw: Draw) -> Candidate:
    if walk.neighbourhood in SWAPS:
        text = arcs_text(run.shop, [step[:2] for step in steps_in(draw.journal)])
    else:
        text = move_text(run, walk, draw.journal)
        text = text[0].upper() + text[1:]
    value = run.objective.to_user(run.shop, draw.value)
    return Candidate(text, moved_in(draw.journal), value, tabu_for=draw.tabu_for, taken=draw.taken)


def _placings(shop: Instance, moved: tuple[int, ...], old_end: Ints, new_end: Ints) -> Iterator[str]:
    """Every pair of operations that has changed its order, once. One of the two is always in `moved`."""
    unnamed = np.ones(len(new_end), bool)
    for op in moved:
        unnamed[op] = False
        later = new_end > new_end[op]
        passed = unnamed & (later != (old_end > old_end[op]))
        for owner in (shop.ticks.center, shop.ticks.job):
            for side, on_side in (("before", later), ("after", ~later)):
                others = np.flatnonzero(passed & on_side & (owner == owner[op]))
                if len(others):
                    yield placing(shop, op, side, others[np.argsort(new_end[others])].tolist())
