"""Neighbours by their definition, on plain lists of job and machine orders."""

from graphlib import CycleError, TopologicalSorter
from itertools import pairwise, permutations, product

from solver.algorithms.papers.andresen.neighbourhoods.walk import new_walk
from solver.kernels.graph import JOB, MACHINE


def orders_of(graph):
    """The order of each machine and each job, read from the arcs."""
    none, orders = len(graph.order) - 1, set()
    for kind, first in product((MACHINE, JOB), range(none)):
        if graph.pred[kind, first] == none:
            chain = [first]
            while (following := int(graph.succ[kind, chain[-1]])) != none:
                assert graph.pred[kind, following] == chain[-1]
                chain.append(following)
            orders.add((kind, tuple(chain)))
    return frozenset(orders)


def naive_value(shop, orders, is_sum=True):
    """None where the orders hold a cycle."""
    before = {op: [] for op in range(shop.operation_count)}
    for _, chain in orders:
        for earlier, later in pairwise(chain):
            before[later].append(earlier)
    end = {}
    try:
        for op in TopologicalSorter(before).static_order():
            end[op] = shop.ticks.duration[op] + max((end[other] for other in before[op]), default=0)
    except CycleError:
        return None
    return (sum if is_sum else max)(end[chain[-1]] for kind, chain in orders if kind == JOB)


def shifted(chain, source, target):
    rest = [*chain[:source], *chain[source + 1 :]]
    return (*rest[:target], chain[source], *rest[target:])


def naive_neighbours(shop, orders, change, allowed=lambda chain, source, target: True):
    changed = {
        orders - {(kind, chain)} | {(kind, change(chain, source, target))}
        for kind, chain in orders
        for source, target in permutations(range(len(chain)), 2)
        if allowed(chain, source, target)
    }
    return {neighbour for neighbour in changed if naive_value(shop, neighbour) is not None}


def adjacent(chain, source, target):
    return abs(source - target) == 1


def walk_from(schedule, neighbourhood, depth=1, is_sum=True):
    return new_walk(schedule.instance.ticks, is_sum, schedule.placement.start, neighbourhood, depth)
