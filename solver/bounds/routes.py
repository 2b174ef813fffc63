"""The route bound for shops whose jobs are all alike (PMOSP).

A job's route is a path through the states (centers visited, idle time used), where centers with the same
time and machines are counted rather than told apart. A linear program sends as many routes as it can
through the capacity of each center at each tick. If not all jobs fit, the makespan is too short.
"""

import itertools
import math
from collections import Counter
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import linprog
from scipy.sparse import coo_array

from solver.bounds.centers import wasteful_starts
from solver.model.base.ticks import Ticks

_PRICE_SCALE = 10**7


class _Kind(NamedTuple):
    """Centers that are alike."""

    time: int
    capacity: int
    centers: int
    wasteful: NDArray[np.bool_]


class _Arcs(NamedTuple):
    """In an order in which every arc into a state comes before every arc out of it."""

    tail: NDArray[np.int64]
    head: NDArray[np.int64]
    first_cell: NDArray[np.int64]  # kind * horizon + start
    length: NDArray[np.int64]  # 0 for a tick of waiting


def network_size(ticks: Ticks, horizon: int) -> int:
    """About how many entries the linear program has."""
    alike = Counter(
        pair for pair in zip(ticks.time[0].tolist(), ticks.machines.tolist(), strict=True) if pair[0]
    )
    states = math.prod(count + 1 for count in alike.values()) * (horizon - int(ticks.time[0].sum()) + 1)
    return states * sum(time + 2 for time, _ in alike) // 2


def routes_cannot_fit(ticks: Ticks, horizon: int, seconds: float = math.inf) -> bool | None:
    """True is a proof that no schedule ends by `horizon`; None means that the time ran out."""
    spare = horizon - int(ticks.time[0].sum())
    if spare < 0:
        return True
    kinds = _kinds(ticks, horizon)
    arcs, states = _network(kinds, spare, horizon)
    capacity = np.repeat([kind.capacity for kind in kinds], horizon)
    prices = _cell_prices(arcs, states, capacity, seconds)
    if prices is None:
        return None
    # The solver's floats only suggest the prices. The proof is in integers: whatever the prices, all jobs
    # together cannot pay more than all capacity is worth.
    worth = sum(price * room for price, room in zip(prices.tolist(), capacity.tolist(), strict=True))
    return ticks.job_count * _cheapest_route(arcs, states, prices) > worth


def _kinds(ticks: Ticks, horizon: int) -> list[_Kind]:
    wasteful = wasteful_starts(ticks, horizon)
    pairs = list(zip(ticks.time[0].tolist(), ticks.machines.tolist(), strict=True))
    return [
        _Kind(time, machines * count, count, wasteful[pairs.index((time, machines))])
        for (time, machines), count in Counter(pairs).items()
        if time
    ]


def _network(kinds: list[_Kind], spare: int, horizon: int) -> tuple[_Arcs, int]:
    shape = [kind.centers + 1 for kind in kinds]
    idle, parts = np.arange(spare + 1), []
    for number, visited in enumerate(itertools.product(*map(range, shape))):
        here = number * (spare + 1) + idle
        parts.append(np.stack((here[:-1], here[1:], 0 * idle[1:], 0 * idle[1:])))
        start = sum(count * kind.time for count, kind in zip(visited, kinds, strict=True)) + idle
        for index, kind in enumerate(kinds):
            if visited[index] < kind.centers:
                there = here + math.prod(shape[index + 1 :]) * (spare + 1)
                visits = np.stack((here, there, index * horizon + start, 0 * idle + kind.time))
                parts.append(visits[:, ~kind.wasteful[start]])
    return _Arcs(*np.concatenate(parts, axis=1)), math.prod(shape) * (spare + 1)


def _cell_prices(
    arcs: _Arcs, states: int, capacity: NDArray[np.int64], seconds: float
) -> NDArray[np.int64] | None:
    count = len(arcs.tail)
    if count == 0:
        return 0 * capacity
    arc = np.arange(count)
    balance = coo_array(
        (np.repeat([1.0, -1.0], count), (np.concatenate((arcs.head, arcs.tail)), np.tile(arc, 2))),
        (states, count),
    ).tocsr()
    covering = np.repeat(arc, arcs.length)
    cell = np.arange(len(covering)) + (arcs.first_cell - np.cumsum(arcs.length) + arcs.length)[covering]
    answer = linprog(
        -1.0 * (arcs.tail == 0),
        A_ub=coo_array((np.ones(len(cell)), (cell, covering)), (len(capacity), count)),
        b_ub=capacity,
        A_eq=balance[1:-1],
        b_eq=np.zeros(states - 2),
        method="highs-ipm",
        options={"time_limit": seconds},
    )
    if answer.status != 0:
        return None
    return np.rint(np.clip(-answer.ineqlin.marginals, 0, 1) * _PRICE_SCALE).astype(np.int64)


def _cheapest_route(arcs: _Arcs, states: int, prices: NDArray[np.int64]) -> float:
    paid = np.concatenate(([0], np.cumsum(prices)))
    costs = paid[arcs.first_cell + arcs.length] - paid[arcs.first_cell]
    cheapest = [0] + [math.inf] * (states - 1)
    for tail, head, cost in zip(arcs.tail.tolist(), arcs.head.tolist(), costs.tolist(), strict=True):
        cheapest[head] = min(cheapest[head], cheapest[tail] + cost)
    return cheapest[-1]
