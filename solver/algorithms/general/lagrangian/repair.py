"""Times routes that still crowd each other, in order of start, which gives a feasible schedule."""

from typing import NamedTuple

import numpy as np

from solver.bounds.lagrangian.network import Network, TollShop
from solver.bounds.lagrangian.routes import Routes
from solver.kernels.arrays import copy, fill
from solver.kernels.fitting import earliest_fit, job_ready, occupy, work_on
from solver.kernels.jit import routine, step
from solver.model.base.ticks import NEVER, Goal, IntMatrix, Ints, Placement, Ticks
from solver.model.rules.fitting import Usage, new_usage
from solver.model.rules.tables import Rules
from solver.model.schedule.timing import in_allowed_order
from solver.model.shop.instance import Instance

# The rows of `Repair.machines`. An operation that is put off leaves a hole, which later ones may fill.
_FREE, _HOLE_START, _HOLE_END = range(3)
# Those of `Repair.tried` and `Repair.best`.
_START, _MACHINE = range(2)


class Repair(NamedTuple):
    ticks: Ticks
    rules: Rules
    goal: Goal
    group: Ints  # per machine
    allowed: Ints  # the free operations, in an order that keeps the order rules
    usage: Usage
    cell: Ints  # per operation: where its route starts it
    wanted: Ints  # and in which group, or -1
    places: Ints  # scratch, per cell
    order: Ints
    machines: IntMatrix
    tried: IntMatrix
    best: IntMatrix


def new_repair(shop: Instance, goal: Goal, toll_shop: TollShop) -> Repair:
    rules, ticks, cells = shop.rules, shop.ticks, toll_shop.network.cells
    group = np.zeros(ticks.machine_count, np.int64)
    for number, machines in enumerate(toll_shop.groups):
        group[machines] = number
    order = in_allowed_order(shop, np.arange(shop.operation_count))
    allowed, pins = (
        order[rules.is_free[order]],
        np.array([rules.record.start, rules.record.machine_id]),
    )
    return Repair(
        ticks,
        rules,
        goal,
        group,
        allowed,
        new_usage(rules),
        # Jobs that do not count go last, unless they must be in time for a pin.
        cell=np.where(rules.deadline < NEVER, 0, cells),
        wanted=np.full(len(order), -1),
        places=np.zeros(cells + 2, np.int64),
        order=allowed.copy(),
        machines=np.zeros((3, ticks.machine_count), np.int64),
        tried=pins,
        best=pins.copy(),
    )


def best_placement(repair: Repair) -> Placement:
    return Placement(
        repair.best[_START].copy(), repair.best[_MACHINE] - repair.ticks.first_machine[repair.ticks.center]
    )


@step
def _sort_by_start(network: Network, routes: Routes, repair: Repair) -> None:
    """By counting, which keeps the allowed order within a cell."""
    for slot in range(len(network.op)):
        op, mode = network.op[slot], routes.mode[slot]
        repair.cell[op] = routes.start[slot] if mode >= 0 else network.cells
        repair.wanted[op] = network.modes[mode, 0] if mode >= 0 else -1
    fill(repair.places, 0)
    for op in repair.allowed:
        repair.places[repair.cell[op] + 1] += 1
    for cell in range(1, len(repair.places)):
        repair.places[cell] += repair.places[cell - 1]
    for op in repair.allowed:
        repair.order[repair.places[repair.cell[op]]] = op
        repair.places[repair.cell[op]] += 1


@step
def _place(repair: Repair, op: int, ready: int, planned: int) -> int:
    """It keeps to its group if it can start there as planned, and else goes wherever it ends first."""
    ticks, rules, machines, center = repair.ticks, repair.rules, repair.machines, repair.ticks.center[op]
    best, start, end, idle = -1, NEVER, NEVER, NEVER
    cleaning = rules.resources.least_transition[ticks.first_machine[center]]
    for elsewhere in range(2):
        for other in range(ticks.first_machine[center], ticks.first_machine[center + 1] * (start > planned)):
            work = work_on(rules, op, other)
            if (repair.group[other] != repair.wanted[op]) != elsewhere or work == 0:
                continue
            for row in range(_HOLE_START, _FREE - 1, -1):
                begin = max(ready, machines[row, other])
                by = min(end, NEVER if row == _FREE else machines[_HOLE_END, other] - cleaning)
                if begin + work <= by:
                    begin, finish, _ = earliest_fit(rules, op, other, begin)
                    if finish <= by and (finish < end or begin - machines[row, other] < idle):
                        best, start, end, idle = other, begin, finish, begin - machines[row, other]
    if start < machines[_FREE, best]:
        machines[_HOLE_START, best] = end + cleaning
    else:
        if start > planned and idle > 0:
            machines[_HOLE_START, best], machines[_HOLE_END, best] = machines[_FREE, best], start
        machines[_FREE, best] = end + cleaning
    repair.tried[_START, op], repair.tried[_MACHINE, op] = start, best
    return end


@routine
def keep_if_better(network: Network, routes: Routes, repair: Repair, to_beat: int) -> int:
    """Returns the lower of the routes' value and `to_beat`."""
    ticks, rules, goal, usage = repair.ticks, repair.rules, repair.goal, repair.usage
    _sort_by_start(network, routes, repair)
    fill(usage.end, 0)
    fill(usage.last, -1)
    for row in range(3):
        fill(repair.machines[row], 0)
    for op in repair.order:
        end = _place(repair, op, job_ready(rules, usage, op), network.when[repair.cell[op]])
        if end > rules.deadline[op]:
            return to_beat
        occupy(rules, usage, op, repair.tried[_MACHINE, op], end)
    value = 0
    for job in range(ticks.job_count):
        completion = max(usage.end[rules.resources.first_job + job], rules.recorded_end[job])
        value += goal.weight[job] * max(completion - goal.due[job], 0)
    for row in range(2 if value < to_beat else 0):
        copy(repair.tried[row], repair.best[row], len(ticks.job))
    return min(value, to_beat)
