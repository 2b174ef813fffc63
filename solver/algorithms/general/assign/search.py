"""Looks for a better assignment and builds schedules on it, or raises the bound on all assignments."""

from itertools import count

import numpy as np

from solver.algorithms.general.assign.loads import CAP, Loads, anneal_assignment
from solver.algorithms.general.dispatch.dense import dense_placement
from solver.algorithms.general.rebuild import RebuildParams
from solver.algorithms.general.rebuild.ruled.search import Annealer
from solver.bounds.heads import alone
from solver.bounds.knapsacks import KnapsackBound
from solver.kernels.priority import LTRP
from solver.kernels.random import Rng, new_rng
from solver.model.base.ticks import NEVER, IntMatrix, Ints
from solver.model.rules.lengths import own_times, works
from solver.model.shop.instance import Instance
from solver.model.time.spans import fixed
from solver.search.run import Run, Slices

# Temperatures in mean times, and a cycle's length in steps of temperature.
_HOT, _COLD, _STEPS = 0.06, 0.01, 20
_WORK_PRICE = 0.3
_FIRST_ITERATIONS, _MOST_ITERATIONS = 10, 500
# Rounds per operation that an assignment is given to become a schedule.
_ROUNDS, _BUILDING_HEAT = 3, 0.1
# Steps without a gain, after which a center's bound is left as it is.
_PATIENCE = 300


def search(run: Run) -> Slices:
    """Needs a best schedule to begin with."""
    rng, ticks = new_rng(run.seed), run.shop.ticks
    loads, mean = _loads(run.shop, run.best.machine.copy()), float(ticks.duration.mean())
    for cycle in count():
        cap = loads.counters[CAP] = run.best_value - 1
        for step in range(_STEPS):
            temperature = mean * _HOT * (_COLD / _HOT) ** (step / _STEPS)
            left = min(_FIRST_ITERATIONS * (1 + cycle), _MOST_ITERATIONS)
            while left and loads.counters[CAP] >= run.bound:
                done = anneal_assignment(
                    ticks, loads, temperature, _WORK_PRICE, run.bound, rng, min(left, run.steps())
                )
                run.count(done)
                left -= done
                yield
        if loads.counters[CAP] < min(cap, run.best_value - 1):
            yield from _build(run, loads, _ROUNDS * (1 + cycle), rng)
        yield


def raise_bound(run: Run) -> Slices:
    """Center by center, the busiest first, and again whenever a better schedule rules more machines out."""
    shop, time, value = run.shop, _times(run.shop), NEVER
    (margin, cleaning), ticks = _margins(shop), shop.ticks
    job_end = (alone(shop).completion[ticks.job] - ticks.duration)[:, None] + time
    while True:
        if value == (value := run.best_value):
            run.pass_turn()
            yield
            continue
        # What follows holds for the schedules that are better than the best.
        allowed = np.where((time > 0) & (job_end < value), time + cleaning[ticks.center, None], 0)
        for center in np.argsort(-ticks.time.sum(axis=0) / shop.machines, kind="stable").tolist():
            own, offset = allowed[ticks.center == center, : shop.machines[center]], int(margin[center])
            if not own.any(axis=1).all() or offset + _greedy_load(own) <= run.bound:
                continue
            bound = KnapsackBound(own, max(run.bound - offset, 0), value - offset)
            while bound.idle < _PATIENCE:
                bound.step()
                run.count(min(1, run.allowance()))
                run.raise_bound(min(offset + bound.load, value))
                yield


def _greedy_load(time: IntMatrix) -> int:
    load = np.zeros(time.shape[1], np.int64)
    for row in time[np.argsort(-time.max(axis=1))]:
        machine = np.argmin(np.where(row > 0, load + row, NEVER))
        load[machine] += row[machine]
    return int(load.max())


def _times(shop: Instance) -> IntMatrix:
    ticks, machine = shop.ticks, np.arange(max(shop.machines))
    exists = machine < ticks.machines[ticks.center, None]
    machine_id = ticks.first_machine[ticks.center, None] + np.where(exists, machine, 0)
    return np.where(exists, own_times(shop.rules, np.arange(shop.operation_count)[:, None], machine_id), 0)


def _margins(shop: Instance) -> tuple[Ints, Ints]:
    """Per center: what adds to the load of each machine in use, and what to each operation: its cleaning."""
    ticks, (head, tail, _) = shop.ticks, alone(shop)
    before, after = np.full((2, shop.center_count), shop.horizon)
    np.minimum.at(before, ticks.center, head)
    np.minimum.at(after, ticks.center, tail)
    cleaning = shop.rules.resources.least_transition[ticks.first_machine[:-1]]
    return (before + after - cleaning) * ticks.time.any(axis=0), cleaning


def _loads(shop: Instance, machine: Ints) -> Loads:
    ticks, (margin, cleaning) = shop.ticks, _margins(shop)
    machine_id = ticks.first_machine[ticks.center] + machine
    work = works(shop.rules, np.arange(len(machine)), machine_id)
    load = np.concatenate((alone(shop).completion, np.repeat(margin, shop.machines)))
    np.add.at(load, ticks.job, work - ticks.duration)
    np.add.at(load, ticks.job_count + machine_id, work + cleaning[ticks.center])
    by_center = -np.sort(-ticks.op_at.T, axis=1)
    return Loads(
        counters=np.zeros(2, np.int64),
        time=_times(shop),
        cleaning=cleaning,
        by_center=np.ascontiguousarray(by_center),
        sizes=np.count_nonzero(ticks.time, axis=0),
        machine=machine,
        best=machine.copy(),
        load=load,
    )


def _build(run: Run, loads: Loads, rounds: float, rng: Rng) -> Slices:
    """A schedule with the machines of the best assignment, and if possible as short as that allows."""
    shop, ticks, value = run.shop, run.shop.ticks, int(loads.counters[CAP]) + 1
    chosen = np.arange(loads.time.shape[1]) == loads.best[:, None]
    first_time = np.arange(len(chosen)) * chosen.shape[1] - ticks.first_machine[ticks.center]
    operations = shop.operation_table._replace(
        has_times=fixed(np.ones(len(chosen))),
        first_time=fixed(first_time),
        times=fixed((loads.time * chosen).ravel()),
    )
    rules = shop.rules._replace(operations=operations)
    placement = yield from dense_placement(run, LTRP, rng, rules=rules)
    run.offer(*placement)
    annealer = Annealer(run, RebuildParams(heat=_BUILDING_HEAT), rules, rng)
    for _ in annealer.cycle(placement, rounds):
        yield
        if run.best_value <= value:
            return
