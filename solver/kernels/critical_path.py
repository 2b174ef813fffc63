"""Draws one of a graph's critical paths at random."""

from solver.kernels.graph import JOB, MACHINE, Graph
from solver.kernels.jit import step
from solver.kernels.random import Rng, random_below, random_bits
from solver.model.base.ticks import Indices


@step
def critical_path(graph: Graph, first: int, rng: Rng, path: Indices, kinds: Indices) -> int:
    """Follow a random critical path from `first`. `kinds[k]` is the kind of the arc that leaves `path[k]`."""
    reach, machine_succ, job_succ = graph.reach, graph.succ[MACHINE], graph.succ[JOB]
    coins = random_bits(rng)
    op, arcs = graph.order[graph.position[first]], 0
    while True:
        path[arcs] = op
        on_machine, in_job = machine_succ[op], job_succ[op]
        if reach[on_machine] + reach[in_job] == 0:
            return arcs
        to_job = reach[in_job] + ((coins >> (arcs & 31)) & 1) > reach[on_machine]
        kinds[arcs] = JOB if to_job else MACHINE
        op = in_job if to_job else on_machine
        arcs += 1


@step
def critical_start(graph: Graph, sources: Indices, rng: Rng) -> int:
    """A random operation that begins a critical path. `sources` holds the first one on each machine."""
    chosen, longest, ties = sources[0], 0, 0
    for op in sources:
        if graph.reach[op] > longest:
            chosen, longest, ties = op, graph.reach[op], 1
        elif graph.reach[op] == longest:
            ties += 1
            if random_below(rng, ties) == 0:
                chosen = op
    return chosen
