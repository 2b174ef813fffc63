"""Keeps what a tabu search on a critical path knew before the last move of a slice.

The candidate moves are worked out again from that, in Python, and only for someone who is watching. It is
kept in every slice, since the search may be paused while its kernel is at work.
"""

from collections.abc import Callable
from typing import NamedTuple

from solver.kernels.graph import Graph
from solver.model.base.ticks import Indices, Ints, Log
from solver.search.run import Run


class Before(NamedTuple):
    graph: Graph  # its arcs, heads and tails, but not its order
    tabu: Ints
    counters: Ints

    def arcs_of(self, path: Indices) -> int:
        """How many arcs the critical path at the front of `path` has."""
        return int((self.graph.reach[path] == self.graph.duration[path]).argmax())


def iterate_slice(
    run: Run, iterate: Callable[[int, Log, int], int], graph: Graph, tabu: Ints, counters: Ints
) -> tuple[int, Before | None]:
    """Gives how many iterations `iterate(bound, log, most)` made, and None if it ended before the last."""
    steps = run.steps()
    count = iterate(run.bound, run.log, steps - 1) if steps > 1 else 0
    if count != steps - 1:
        return count, None
    copied = {name: getattr(graph, name).copy() for name in ("pred", "succ", "end", "reach")}
    before = Before(graph._replace(**copied), tabu.copy(), counters.copy())
    if iterate(run.bound, Log._make(column[count:] for column in run.log), 1):
        return steps, before
    return count, None
