"""The moves of a walk in words, for someone who is watching."""

from collections.abc import Iterator

import numpy as np

from solver.algorithms.papers.andresen.neighbourhoods.journal import moved_in, steps_in
from solver.algorithms.papers.andresen.neighbourhoods.walk import H_REINSERTION, SWAPS, Walk, uses_path
from solver.algorithms.papers.wording import arcs_text, listed, placing
from solver.kernels.graph import heads
from solver.model.base.ticks import IntMatrix, Ints
from solver.model.shop.instance import Instance
from solver.search.moment import Candidate
from solver.search.run import Run


def move_text(run: Run, walk: Walk, journal: IntMatrix) -> str:
    steps = steps_in(journal)
    if walk.neighbourhood == H_REINSERTION:
        wording = "reinsert {0}"
    elif walk.neighbourhood in SWAPS:
        wording = "swap {0} and {1}"
    else:
        in_both = any(op == other for op, other in steps)
        wording = "shift {0} in its job and on its machine" if in_both else "shift {0} past {1}"
    return ", then ".join(wording.format(*map(run.op_name, pair)) for pair in steps)


def candidate(
    run: Run, walk: Walk, journal: IntMatrix, value: int, tabu_for: int = 0, taken: bool = False
) -> Candidate:
    words, steps = move_text(run, walk, journal), steps_in(journal)
    words = words[0].upper() + words[1:]
    text = arcs_text(run.shop, steps) if walk.neighbourhood in SWAPS else words
    shown = run.objective.to_user(run.shop, value)
    return Candidate(text, steps, shown, tabu_for=tabu_for, taken=taken, remark=f"{words}.")


def path_of(walk: Walk, backwards: Ints) -> tuple[int, ...]:
    """The critical path of the current schedule that `critical_blocks` traced, if the walk uses one."""
    if not uses_path(walk):
        return ()
    return tuple(backwards[(heads(walk.current)[backwards] == 0).argmax() :: -1].tolist())


def change_text(shop: Instance, journal: IntMatrix, old_end: Ints, new_end: Ints) -> str:
    clauses = list(_placings(shop, moved_in(journal), old_end[:-1], new_end[:-1]))
    return f"put {listed(clauses)}" if clauses else "left every order as it was"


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
