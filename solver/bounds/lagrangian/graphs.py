"""The ways through one job: a node for each set of operations that can be done first."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from solver.model.base.ticks import IntMatrix, Ints


class Graph(NamedTuple):
    """Nodes are in an order of progress, from nothing done to all done. Arcs are sorted by their heads."""

    first_arc: Ints  # per node
    arcs: IntMatrix  # rows: tail, the operation's place in the job, the walk before it


@lru_cache(maxsize=4096)
def job_graph(before: tuple[int, ...], walk: tuple[tuple[int, ...], ...], most: int) -> Graph | None:
    """`before` has each operation's predecessors as bits. None if that takes more than `most` arcs.

    Where walks differ, a node also knows where the job was last. If that takes too many arcs, a walk is the
    shortest from anywhere that the job has been.
    """
    differ = len({time for one, row in enumerate(walk) for other, time in enumerate(row) if one != other}) > 1
    exact = _graph(before, walk, most, remembers=True) if differ else None
    return exact or _graph(before, walk, most, remembers=False)


def _graph(
    before: tuple[int, ...], walk: tuple[tuple[int, ...], ...], most: int, *, remembers: bool
) -> Graph | None:
    places, everything = range(len(before)), (1 << len(before)) - 1
    nodes, number, arcs = [(0, -1)], {(0, -1): 0}, []
    for tail, (done, last) in enumerate(nodes):
        origins = [last] if last >= 0 else [place for place in places if done >> place & 1]
        for place in places:
            if not done >> place & 1 and not before[place] & ~done:
                further = done | 1 << place
                head = (further, place if remembers and further != everything else -1)
                if number.setdefault(head, len(nodes)) == len(nodes):
                    nodes.append(head)
                arcs.append((number[head], tail, place, min((walk[at][place] for at in origins), default=0)))
        if len(arcs) > most:
            return None
    table = np.array(sorted(arcs), np.int64)
    return Graph(table[:, 0].searchsorted(np.arange(len(nodes) + 1)), table[:, 1:])
