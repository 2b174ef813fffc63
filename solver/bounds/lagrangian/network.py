"""A shop as the routes that its jobs can take through cells of time.

Each step that makes it smaller only relaxes the shop, so the bound holds. Nights shrink to the longest walk
or cleaning. Cells may span several ticks, with times rounded down. A job with too many ways through its
operations keeps those at the busiest centers.
"""

from collections import defaultdict
from collections.abc import Generator
from itertools import islice
from typing import NamedTuple

import numpy as np

from solver.bounds.capacity import Capacity, nights
from solver.bounds.deciding import deciding_jobs
from solver.bounds.heads import alone
from solver.bounds.lagrangian.graphs import Graph, job_graph
from solver.kernels.pacer import Pacer
from solver.model.base.ticks import Goal, IntMatrix, Ints
from solver.model.rules.fitting import must_precede, readable, start_ranges, transition
from solver.model.rules.tables import JOB
from solver.model.shop.alike import alike_machines
from solver.model.shop.instance import Instance
from solver.model.shop.objective import goal_value

# Arcs times cells, for all jobs together: what one pass over the jobs may cost.
_EFFORT = 400_000_000
_MOST_ARCS, _FEWEST_ARCS = 2500, 32
_MOST_CELLS, _MOST_MULTIPLIERS = 4000, 200_000
# Each opening on the way to the last end is a range of starts. A shop with more of them goes without a bound.
_MOST_RANGES, _MOST_RANGES_PER_OPTION = 500_000, 2000
# Single floats hold whole numbers exactly up to twice this.
_COST_BITS = 23


class Network(NamedTuple):
    """A slot is an operation of a route. It has an option per length, and each option a mode per group."""

    cells: int
    up: int  # a cost is the goal's, shifted this many bits up and then this many down
    down: int
    when: Ints  # per cell: the earliest tick that it stands for
    capacity: Ints  # per group
    job: Ints  # per route, as are the next
    weight: Ints
    due: Ints  # no sooner than the job can end
    opening: Ints
    nodes: IntMatrix  # its first, and one past its last
    first_slot: Ints
    first_arc: Ints  # per node
    arcs: IntMatrix  # tail, slot within the route, walk
    op: Ints  # per slot
    first_option: Ints
    length: Ints  # per option, rising
    first_mode: Ints
    modes: IntMatrix  # group, cells paid for
    first_range: Ints  # per mode
    ranges: IntMatrix  # first and last start


class Relaxation(NamedTuple):
    network: Network
    groups: list[list[int]]
    floor: int  # the value if no job waited. Costs count from there
    unit: int  # ticks to a cell
    queue: float  # how long jobs wait, as a factor of at least 1
    complete: bool  # routes hold every free operation of every job that counts

    @property
    def price(self) -> float:
        """What it costs to delay an average job by a cell."""
        return float(self.network.weight.mean()) * self.unit * 2.0 ** (self.network.up - self.network.down)


def relax(shop: Instance, goal: Goal, completion: Ints) -> Generator[None, None, Relaxation | None]:
    """None where no job counts, or the ends lie too far ahead. `completion` is that of a good schedule."""
    ticks, rules, groups, own = shop.ticks, shop.rules, alike_machines(shop), alone(shop)
    free = np.bincount(ticks.job, rules.is_free, shop.job_count) > 0
    jobs = np.flatnonzero(free & deciding_jobs(shop, goal)).tolist()
    if not jobs:
        return None
    until = int(completion.max()) + int((own.completion - np.maximum(ticks.release, rules.now))[jobs].max())
    lag = int(rules.resources.transitions.max())
    shut = [(0, int(rules.earliest.min())), *((start + lag, end) for start, end in nights(rules, until))]
    axis = Capacity([[span for span in shut if span[0] < span[1]]], [1])
    length = int(axis.until(np.array(until)))
    unit = 1 + max(length // _MOST_CELLS, length * len(groups) // _MOST_MULTIPLIERS)
    most = min(max(_EFFORT * unit // length // len(jobs), _FEWEST_ARCS), _MOST_ARCS)
    builder, pacer = _Builder(shop, groups, axis, unit, most, until, own.head), Pacer()
    left = jobs[::-1]
    while left:
        count = min(pacer.grant(), len(left))
        if not all(builder.add_route(left.pop()) for _ in range(count)):
            return None
        pacer.done(count)
        yield
    cells = length // unit + 1
    bits = _COST_BITS - (int(goal.weight.max()) * (until - int(rules.earliest.min()))).bit_length()
    due = np.maximum(goal.due, own.completion)
    network = Network(
        cells,
        max(bits, 0),
        max(-bits, 0),
        axis.reached(np.arange(cells + 1) * unit),
        *(_array(column) for column in (list(map(len, groups)), jobs, goal.weight[jobs], due[jobs])),
        *builder.arrays(cells),
    )
    waits = axis.until(completion[jobs]) - axis.until(own.completion[jobs])
    queue = max(1.0, float(waits.mean() / ticks.duration.mean()) / 2)
    return Relaxation(network, groups, goal_value(goal, own.completion), unit, queue, builder.complete)


def _array(values: object) -> Ints:
    return np.array(values, np.int64, order="C")


class _Builder:
    def __init__(
        self,
        shop: Instance,
        groups: list[list[int]],
        axis: Capacity,
        unit: int,
        most: int,
        until: int,
        head: Ints,
    ) -> None:
        self._shop, self._rules, self._head = shop, readable(shop.rules), head.tolist()
        self._axis, self._unit, self._most, self._until = axis, unit, most, until
        self._groups_at = defaultdict(list)
        for number, group in enumerate(groups):
            self._groups_at[shop.machine_at(group[0])[0]].append((number, group[0]))
        self._load = shop.ticks.time.sum(axis=0) / shop.ticks.machines
        self.complete = True
        self._graphs: dict[int, tuple[Graph, tuple[int, int]]] = {}
        self._node_count = 0
        self._nodes: list[tuple[int, int]] = []
        self._first_slot, self._ops = [0], list[int]()
        # Per stretch of starts: slot, group, first start, last start, end of the first, cleaning.
        self._starts: list[tuple[int, ...]] = []

    def add_route(self, job: int) -> bool:
        """False where the job has too many ranges of starts."""
        shop, rules = self._shop, self._rules
        ops = [op for op in shop.ops_of(job) if rules.record.start[op] < 0]
        ops.sort(key=lambda op: -self._load[shop.ticks.center[op]])
        # Each operation takes an arc at least, and a graph that is too large says nothing of how much so.
        low, high, graph = 1, min(len(ops), self._most), None
        while graph is None or low <= high:
            size = high if graph is None and high == len(ops) else (low + high) // 2
            if (found := self._graph(sorted(ops[:size]))) is None:
                high = size - 1
            else:
                graph, kept, low = found, sorted(ops[:size]), size + 1
        self.complete &= len(kept) == len(ops)
        if id(graph) not in self._graphs:
            self._graphs[id(graph)] = graph, (self._node_count, self._node_count + len(graph.first_arc) - 1)
            self._node_count += len(graph.first_arc) - 1
        self._nodes.append(self._graphs[id(graph)][1])
        for op in kept:
            by = min(self._until, rules.deadline[op])
            for group, machine_id in self._groups_at[shop.ticks.center[op]]:
                ranges = start_ranges(rules, op, machine_id, self._head[op], by)
                cleaning = rules.resources.least_transition[machine_id]
                self._starts += (
                    (len(self._ops), group, first, last, first + length, cleaning)
                    for first, last, length in islice(ranges, _MOST_RANGES_PER_OPTION)
                )
                if next(ranges, None) or len(self._starts) > _MOST_RANGES:
                    return False
            self._ops.append(op)
        self._first_slot.append(len(self._ops))
        return True

    def _graph(self, ops: list[int]) -> Graph | None:
        rules, own = self._shop.rules, np.array(ops)
        precedes = must_precede(rules, own, own[:, None]).tolist()
        before = tuple(sum(bit << place for place, bit in enumerate(row)) for row in precedes)
        walk = transition(rules, JOB, own[:, None], own) // self._unit
        return job_graph(before, tuple(map(tuple, walk.tolist())), self._most)

    def arrays(self, cells: int) -> list[Ints]:
        """The fields of a `Network`, from `opening` on."""
        slot, group, first, last, end, cleaning = _array(self._starts).T
        first, last, end = (self._axis.until(time) for time in (first, last, end))
        length = (end - first) // self._unit
        # A cleaning may outlast the last cell, and nothing is paid beyond that.
        span = np.minimum((end - first + cleaning) // self._unit, cells)
        order = np.lexsort((span, group, length, slot))
        keys = np.column_stack((slot, length, group, span))[order]
        ranges = np.column_stack((first, last))[order] // self._unit
        slots, options, modes = (
            np.flatnonzero(np.diff(keys[:, :columns], axis=0, prepend=-1, append=-1).any(axis=1))
            for columns in (1, 2, 4)
        )
        opening = np.minimum.reduceat(ranges[:, 0], slots[self._first_slot[:-1]])
        graphs = [graph for graph, _ in self._graphs.values()]
        first_arc = np.cumsum([0, *np.concatenate([np.diff(graph.first_arc) for graph in graphs])])
        arcs = np.concatenate([graph.arcs for graph in graphs])
        routes = (opening, self._nodes, self._first_slot, first_arc, arcs, self._ops)
        lengths = (options.searchsorted(slots), keys[options[:-1], 1], modes.searchsorted(options))
        return list(map(_array, (*routes, *lengths, keys[modes[:-1], 2:], modes, ranges)))
