"""Times routes that still crowd each other, in order of start, which gives a feasible schedule."""

from typing import NamedTuple

import numpy as np

from solver.bounds.lagrangian.network import Network, Relaxation
from solver.bounds.lagrangian.routes import Routes
from solver.kernels.arrays import copy, fill
from solver.kernels.fitting import earliest_fit, job_ready, machine_ready, occupy, transition, work_on
from solver.kernels.jit import routine, step
from solver.model.base.ticks import NEVER, Goal, IntMatrix, Ints, Placement, Ticks
from solver.model.rules.fitting import Usage, new_usage
from solver.model.rules.tables import MACHINE, Rules
from solver.model.schedule.timing import in_allowed_order
from solver.model.shop.instance import Instance

# The rows of `Repair.tried` and `Repair.best`.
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
    # An operation that is put off leaves a hole on its machine, which later ones may fill.
    holes: Usage  # what lies before each machine's last hole
    closes_hole: Ints  # the operation behind that hole, or -1
    tried: IntMatrix
    best: IntMatrix


def new_repair(shop: Instance, goal: Goal, relaxation: Relaxation) -> Repair:
    rules, ticks, cells = shop.rules, shop.ticks, relaxation.network.cells
    group = np.zeros(ticks.machine_count, np.int64)
    for number, machines in enumerate(relaxation.groups):
        group[machines] = number
    order = in_allowed_order(shop, np.arange(shop.operation_count))
    allowed = order[rules.is_free[order]]
    pins = np.array([rules.record.start, rules.record.machine_id])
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
        holes=new_usage(rules),
        closes_hole=np.full(ticks.machine_count, -1),
        tried=pins,
        best=pins.copy(),
    )


def best_placement(repair: Repair) -> Placement:
    start, machine_id = repair.best.copy()
    return Placement(start, machine_id - repair.ticks.first_machine[repair.ticks.center])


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
def _place(repair: Repair, op: int, planned: int) -> int:
    """Returns the end. `op` keeps to its group if it can start there as planned, and else ends soonest."""
    rules, usage, holes = repair.rules, repair.usage, repair.holes
    ready, best, start, end, idle = job_ready(rules, usage, op), -1, NEVER, NEVER, NEVER
    for elsewhere in range(2):
        if start <= planned:
            break
        for machine_id in range(rules.operations.first_machine[op], rules.operations.past_machine[op]):
            work, closer = work_on(rules, op, machine_id), repair.closes_hole[machine_id]
            if (repair.group[machine_id] != repair.wanted[op]) != elsewhere or work == 0:
                continue
            for in_hole in range(closer >= 0, -1, -1):
                free, by = machine_ready(rules, holes if in_hole else usage, op, machine_id), end
                if in_hole:
                    by = min(by, repair.tried[_START, closer] - transition(rules, MACHINE, op, closer))
                if max(ready, free) + work <= by:
                    begin, finish, _ = earliest_fit(rules, op, machine_id, max(ready, free))
                    if finish <= by and (finish < end or begin - free < idle):
                        best, start, end, idle = machine_id, begin, finish, begin - free
    if start < usage.end[best]:
        holes.last[best], holes.end[best] = op, end
    elif start > planned and idle > 0:
        holes.last[best], holes.end[best], repair.closes_hole[best] = usage.last[best], usage.end[best], op
    repair.tried[_START, op], repair.tried[_MACHINE, op] = start, best
    occupy(rules, usage, op, best, end)
    return end


@routine
def keep_if_better(network: Network, routes: Routes, repair: Repair, to_beat: int) -> int:
    """Returns the lower of the routes' value and `to_beat`."""
    ticks, rules, goal, usage = repair.ticks, repair.rules, repair.goal, repair.usage
    _sort_by_start(network, routes, repair)
    fill(usage.end, 0)
    fill(usage.last, -1)
    fill(repair.closes_hole, -1)
    for op in repair.order:
        if _place(repair, op, network.when[repair.cell[op]]) > rules.deadline[op]:
            return to_beat
    value = 0
    for job in range(ticks.job_count):
        completion = max(usage.end[rules.resources.first_job + job], rules.recorded_end[job])
        value += goal.weight[job] * max(completion - goal.due[job], 0)
    if value < to_beat:
        for row in range(2):
            copy(repair.tried[row], repair.best[row], len(ticks.job))
    return min(value, to_beat)
