"""A schedule as a graph, with heads and tails from longest paths.

Every array has one entry more than there are operations. That last node stands for "none": it lasts no
time and its end and reach stay 0, so a missing neighbour needs no test.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import fill
from solver.kernels.jit import routine, step, unsigned
from solver.model.base.ticks import FixedInts, IndexMatrix, Indices, Ints, Ticks

MACHINE, JOB = 0, 1


class Graph(NamedTuple):
    duration: Ints
    pred: IndexMatrix  # [MACHINE or JOB, operation]
    succ: IndexMatrix
    order: Indices  # topological
    position: Indices  # of each operation in `order`
    end: Ints  # head + duration
    reach: Ints  # duration + tail
    last: Indices  # scratch, per job or machine


def new_graph(ticks: Ticks) -> Graph:
    """Fill `order` and call `link` before use."""
    nodes = len(ticks.job) + 1
    return Graph(
        duration=np.append(ticks.duration, 0),
        pred=np.full((2, nodes), nodes - 1, np.uint32),
        succ=np.full((2, nodes), nodes - 1, np.uint32),
        order=np.arange(nodes, dtype=np.uint32),
        position=np.arange(nodes, dtype=np.uint32),
        end=np.zeros(nodes, np.int64),
        reach=np.zeros(nodes, np.int64),
        last=np.zeros(max(ticks.job_count, ticks.machine_count), np.uint32),
    )


def heads(graph: Graph) -> Ints:
    return (graph.end - graph.duration)[:-1]


@step
def update_heads(graph: Graph, first: int) -> None:
    """Compute the ends again from place `first` of the order onwards."""
    order, end, duration = graph.order, graph.end, graph.duration
    machine_pred, job_pred = graph.pred[MACHINE], graph.pred[JOB]
    for place in range(first, len(order) - 1):
        op = order[unsigned(place)]
        end[op] = max(end[machine_pred[op]], end[job_pred[op]]) + duration[op]


@step
def update_tails(graph: Graph, last: int) -> None:
    """Compute the reaches again from place `last` of the order backwards."""
    order, reach, duration = graph.order, graph.reach, graph.duration
    machine_succ, job_succ = graph.succ[MACHINE], graph.succ[JOB]
    for place in range(last, -1, -1):
        op = order[unsigned(place)]
        reach[op] = max(reach[machine_succ[op]], reach[job_succ[op]]) + duration[op]


@step
def _chain(graph: Graph, kind: int, owner: np.ndarray) -> None:
    none = len(graph.order) - 1
    fill(graph.last, none)
    for place in range(none):
        op = graph.order[place]
        before = graph.last[owner[op]]
        graph.pred[kind, op], graph.succ[kind, op] = before, none
        graph.succ[kind, before] = op
        graph.last[owner[op]] = op
        graph.position[op] = place
    graph.succ[kind, none] = none


@routine
def link(graph: Graph, job: FixedInts, machine_id: np.ndarray) -> None:
    """Make the arcs, heads and tails agree with `order`."""
    _chain(graph, MACHINE, machine_id)
    _chain(graph, JOB, job)
    update_heads(graph, 0)
    update_tails(graph, len(job) - 1)


@step
def swap_with_successor(graph: Graph, kind: int, op: int) -> None:
    """Reverse the arc that leaves `op` on its machine or in its job. Leaves order and times stale."""
    pred, succ = graph.pred[kind], graph.succ[kind]
    none = len(pred) - 1
    before, other = pred[op], succ[op]
    after = succ[other]
    succ[before], succ[other], succ[op] = other, op, after
    pred[after], pred[op], pred[other] = op, other, before
    pred[none] = succ[none] = none
