"""Where the arrow keys lead: the selection from bar to bar, or the selected bar to another place."""

import numpy as np

from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.widget.drag import move_into, open_lanes
from solver.model.schedule.schedule import Schedule
from solver.planning.moves import apply_move


def beside(chart: Chart, op: int, step: int) -> int:
    """The bar before (-1) or after (+1) this one in its lane; -1 where there is none."""
    return int((chart.following if step > 0 else chart.preceding)[op])


def across(chart: Chart, op: int, step: int) -> int:
    """The bar nearest in time in the next lane above (-1) or below (+1) that has one."""
    distance = (chart.lane - chart.lane[op]) * step * (chart.lane >= 0)
    if not (distance > 0).any():
        return -1
    ops = np.flatnonzero(distance == distance[distance > 0].min())
    start, end = chart.schedule.start, chart.schedule.end
    middle = (start[op] + end[op]) / 2
    return int(ops[np.maximum(start[ops] - middle, middle - end[ops]).argmin()])


def along_path(chart: Chart, op: int, step: int) -> int:
    """The next or previous bar of the critical path; from elsewhere, the end at which that walk begins."""
    path = chart.path.tolist()[::step]
    return path[min(path.index(op) + 1, len(path) - 1)] if op in path else path[0]


def nudged(chart: Chart, op: int, right: int, down: int) -> Schedule:
    """The schedule with `op` past its neighbour in the lane, or on the next sister machine.

    Raises InputError where a rule of the shop forbids that.
    """
    schedule, lane = chart.schedule, int(chart.lane[op]) + down
    passed = beside(chart, op, right) if right else op
    if passed < 0 or lane not in open_lanes(chart, op):
        return schedule
    # A quarter of a tick past the neighbour's midpoint, so that as little else as possible changes places.
    time = (schedule.start[passed] + schedule.end[passed]) / 2 + right / 4
    return apply_move(schedule, move_into(chart, op, time, lane))
