"""The one change that every neighbourhood is made of: shifting an operation in a sequence graph."""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import copy
from solver.kernels.graph import JOB, Graph, link, new_graph, update_heads
from solver.kernels.jit import kernel, routine, signed, step, unsigned
from solver.model.base.ticks import IndexMatrix, Indices, Ints, Ticks

# The entries of `SequenceGraph.counters`. Ends are out of date from place STALE of the order onwards.
STALE, STAMP = range(2)


class SequenceGraph(NamedTuple):
    """A sequence graph that is being changed. Its tails are not kept."""

    graph: Graph
    counters: Ints
    # An operation's mates, itself among them, are those of its machine or of its job.
    mates: IndexMatrix  # [MACHINE or JOB, k]: all operations, mates next to each other
    first_mate: IndexMatrix  # [MACHINE or JOB, operation]: where its mates begin, which also names the group
    mate_count: IndexMatrix
    job_last: Indices  # per job that has work: one of its operations, and after `evaluate` the last
    dragged: Ints  # per operation: the stamp of the latest shift that took it along
    dragged_ops: Indices  # scratch


def new_sequence(ticks: Ticks, start: Ints) -> SequenceGraph:
    graph = new_graph(ticks)
    graph.order[:-1] = np.argsort(start, kind="stable")
    _link(ticks, graph)
    owners = (ticks.center, ticks.job)
    return SequenceGraph(
        graph=graph,
        counters=np.zeros(STAMP + 1, np.int64),
        mates=np.array([np.argsort(owner, kind="stable") for owner in owners], np.uint32),
        first_mate=np.array([np.searchsorted(np.sort(owner), owner) for owner in owners], np.uint32),
        mate_count=np.array([np.bincount(owner)[owner] for owner in owners], np.uint32),
        job_last=np.unique(ticks.job, return_index=True)[1].astype(np.uint32),
        dragged=np.zeros(len(graph.order), np.int64),
        dragged_ops=np.zeros(len(graph.order), np.uint32),
    )


@kernel
def _link(ticks: Ticks, graph: Graph) -> None:
    link(graph, ticks.job, ticks.center)


@routine
def copy_graph(source: Graph, target: Graph) -> None:
    nodes = len(source.order)
    for kind in range(2):
        copy(source.pred[kind], target.pred[kind], nodes)
        copy(source.succ[kind], target.succ[kind], nodes)
    copy(source.order, target.order, nodes)
    copy(source.position, target.position, nodes)
    copy(source.end, target.end, nodes)


@routine
def shift(sequence: SequenceGraph, kind: int, op: int, other: int) -> bool:
    """Move `op` just past its mate `other`. Where that would close a cycle, change nothing and say False."""
    graph, dragged, dragged_ops = sequence.graph, sequence.dragged, sequence.dragged_ops
    order, position, group = graph.order, graph.position, sequence.first_mate[kind]
    source, target = signed(position[op]), signed(position[other])
    way = 1 if source < target else -1
    behind, ahead = (graph.pred, graph.succ) if way > 0 else (graph.succ, graph.pred)
    along, across = behind[kind], behind[1 - kind]

    # Whatever depends on `op` by another route has to come along, and a mate that it passes cannot.
    stamp = sequence.counters[STAMP] = sequence.counters[STAMP] + 1
    dragged[op] = stamp
    for place in range(source + way, target + way, way):
        node = order[unsigned(place)]
        if dragged[across[node]] == stamp or (dragged[along[node]] == stamp and along[node] != op):
            if group[node] == group[op]:
                return False
            dragged[node] = stamp

    free, length = source, 0
    for place in range(source, target + way, way):
        node = order[unsigned(place)]
        if dragged[node] == stamp:
            dragged_ops[length] = node
            length += 1
        else:
            order[unsigned(free)], position[node] = node, free
            free += way
    for index in range(length):
        order[unsigned(free)], position[dragged_ops[index]] = dragged_ops[index], free
        free += way

    _relink(along, ahead[kind], op, other)
    sequence.counters[STALE] = min(sequence.counters[STALE], source, target)
    return True


@step
def _relink(behind: Indices, ahead: Indices, op: int, other: int) -> None:
    none = len(behind) - 1
    ahead[behind[op]], behind[ahead[op]] = ahead[op], behind[op]
    beyond = ahead[other]
    ahead[other], behind[op], ahead[op], behind[beyond] = op, other, beyond, op
    ahead[none] = behind[none] = none


@routine
def evaluate(sequence: SequenceGraph, is_sum: bool) -> int:
    """Bring the ends up to date. Gives the total completion time, or else the makespan."""
    graph, job_last = sequence.graph, sequence.job_last
    job_succ, none = graph.succ[JOB], len(graph.order) - 1
    update_heads(graph, sequence.counters[STALE])
    sequence.counters[STALE] = none
    total, latest = 0, 0
    for job in range(len(job_last)):
        while job_succ[job_last[job]] != none:
            job_last[job] = job_succ[job_last[job]]
        total += graph.end[job_last[job]]
        latest = max(latest, graph.end[job_last[job]])
    return total if is_sum else latest


@step
def swap_arc(sequence: SequenceGraph, kind: int, op: int, later: bool) -> bool:
    """Move `op` one place, on its machine or in its job. False at the end, or where a cycle forbids it."""
    graph = sequence.graph
    other = signed(graph.succ[kind, op] if later else graph.pred[kind, op])
    return other != len(graph.order) - 1 and shift(sequence, kind, op, other)
