"""The block neighbourhood (section 2.2), and the exact makespan after each of its moves.

Reversing a critical arc (u, v) changes only the paths through u or v, and heads and tails give the longest
of those. Any other path passes the moment at which u ends along an arc of some job or machine. Nothing
before that moment depends on u or v and nothing after it leads to them, so heads and tails give these too.
"""

from typing import NamedTuple

from solver.kernels.arrays import copy, fill
from solver.kernels.graph import JOB, MACHINE, Graph
from solver.kernels.jit import step
from solver.model.base.ticks import Indices


class Chains(NamedTuple):
    """The machines followed by the jobs. Each has one arc, `before` to `after`, across a given moment."""

    machine_count: int
    first: Indices
    before: Indices
    after: Indices


@step
def is_move(kinds: Indices, arcs: int, arc: int) -> bool:
    """Rules 1 to 3: whether the arc ends a block other than the last, or begins one after the first."""
    if arc == 0 or arc == arcs - 1:
        # An outer arc counts only where it is a whole block, or where its block is the whole path.
        inner = 1 if arc == 0 else arc - 1
        return arcs == 1 or kinds[inner] != kinds[arc] or _is_one_block(kinds, arcs)
    return kinds[arc - 1] != kinds[arc] or kinds[arc + 1] != kinds[arc]


@step
def _is_one_block(kinds: Indices, arcs: int) -> bool:
    arc = 1
    while arc < arcs and kinds[arc] == kinds[0]:
        arc += 1
    return arc == arcs


@step
def rewind(graph: Graph, chains: Chains) -> None:
    """Call before the first `makespan_after` on a path. The calls must then follow the path's order."""
    fill(chains.before, len(graph.end) - 1)
    copy(chains.first, chains.after, len(chains.first))


@step
def _longest_through(graph: Graph, along: int, u: int, v: int) -> int:
    """The longest path through u or v once the arc is reversed."""
    end, reach, across = graph.end, graph.reach, 1 - along
    end_v = max(end[graph.pred[along, u]], end[graph.pred[across, v]]) + graph.duration[v]
    reach_u = max(reach[graph.succ[along, v]], reach[graph.succ[across, u]]) + graph.duration[u]
    return max(end_v + reach[graph.succ[across, v]], max(end_v, end[graph.pred[across, u]]) + reach_u)


@step
def makespan_after(graph: Graph, chains: Chains, along: int, u: int, v: int, enough: int) -> int:
    """The makespan once the arc is reversed. It stops looking at the first path longer than `enough`."""
    end, reach, duration = graph.end, graph.reach, graph.duration
    none, moment, current = len(end) - 1, end[u], end[u] + reach[v]
    longest = _longest_through(graph, along, u, v)
    for chain in range(len(chains.first)):
        if longest > enough or longest >= current:
            break
        succ = graph.succ[MACHINE if chain < chains.machine_count else JOB]
        before, after = chains.before[chain], chains.after[chain]
        while after != none and end[after] - duration[after] < moment:
            before, after = after, succ[after]
        chains.before[chain], chains.after[chain] = before, after
        if before != u and after != v:
            longest = max(longest, end[before] + reach[after])
    return longest
