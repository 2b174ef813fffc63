"""Brings a graph's order, heads and tails up to date after some of its arcs have been reversed."""

from solver.kernels.graph import JOB, MACHINE, Graph, update_heads, update_tails
from solver.kernels.jit import step, unsigned
from solver.model.base.ticks import Indices

_PLACED, _UNSEEN, _DEFERRED = range(3)


@step
def reorder(graph: Graph, first: int, last: int, marks: Indices, stack: Indices) -> None:
    """The reversed arcs lie between places `first` and `last` of the order. `marks` stays all 0."""
    _sort_window(graph, first, last, marks, stack)
    update_heads(graph, first)
    update_tails(graph, last)


@step
def _sort_window(graph: Graph, first: int, last: int, marks: Indices, stack: Indices) -> None:
    """Make the order topological again between two places, delaying only what has to wait."""
    order, position = graph.order, graph.position
    machine_pred, job_pred = graph.pred[MACHINE], graph.pred[JOB]
    for place in range(first, last + 1):
        marks[order[unsigned(place)]] = _UNSEEN
    free = unsigned(first)
    for place in range(first, last + 1):
        op = order[unsigned(place)]
        if marks[machine_pred[op]] | marks[job_pred[op]]:
            marks[op] = _DEFERRED
            continue
        depth = 0
        while True:
            order[free], position[op], marks[op] = op, free, _PLACED
            free += unsigned(1)
            for kind in (MACHINE, JOB):
                freed = graph.succ[kind, op]
                if marks[freed] == _DEFERRED and not marks[machine_pred[freed]] | marks[job_pred[freed]]:
                    stack[depth] = freed
                    depth += 1
            if depth == 0:
                break
            depth -= 1
            op = stack[depth]
