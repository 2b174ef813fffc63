"""Opens a window on a schedule with rules, sums up what lies behind it, and times the whole again.

Behind a window, operations may move only as far as their lengths stay the same and no closed time comes in
their way. Within that limit their tails are plain sums, so the window may overrate a gain, but no loss and
no missed deadline escapes it.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.columns import NO_PATH, Ends, new_ends
from solver.algorithms.general.rebuild.ruled.times import WindowTimes
from solver.algorithms.general.rebuild.window import Surroundings, Window, new_window, reordered
from solver.kernels.fitting import transition
from solver.kernels.jit import kernel
from solver.kernels.random import Rng
from solver.kernels.timing import time_in_order
from solver.kernels.vectors import WIDTH, Singles, load, spread, store
from solver.model.base.ticks import Goal, IndexMatrix, Ints, Placement, Ticks, frozen
from solver.model.rules.fitting import FAR, Timed
from solver.model.rules.tables import JOB, MACHINE, Rules
from solver.model.shop.features import LAGS, OBSTACLES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import goal_value


class FirstAfterWindow(NamedTuple):
    """Per job and then per machine, about its first operation behind the window."""

    op: Ints  # or -1
    limit: Ints  # the latest start
    reach: Ints  # from its start to the goal, where that is one longest path


class RuledWindow(NamedTuple):
    window: Window
    around: Surroundings
    times: WindowTimes
    limit: Ints  # per chain of the window
    reach: Ints
    outside: int  # the longest path that touches none of the window's chains
    ends: Ends


class RuledShop:
    """A shop as its windows see it: the pins are gone, and only keep their jobs from ending sooner."""

    def __init__(self, shop: Instance, rules: Rules, goal: Goal) -> None:
        self.ticks, self.rules, self.goal = shop.ticks, rules, goal
        self.free = np.flatnonzero(rules.is_free)
        self._lagged = not LAGS.isdisjoint(shop.features)
        self._barred = not OBSTACLES.isdisjoint(shop.features)
        self._sum_goal = goal._replace(due=frozen(np.maximum(goal.due, self.rules.recorded_end)))

    def timed(self, placement: Placement) -> Timed:
        order = self.free[np.argsort(placement.start[self.free], kind="stable")]
        return time_in_order(
            self.rules, order, self.ticks.first_machine[self.ticks.center] + placement.machine
        )

    def closed(self, opened: RuledWindow, state: IndexMatrix) -> Timed:
        """The schedule with the window as in `state`."""
        return time_in_order(self.rules, *reordered(opened.window, opened.around, state))

    def placement(self, timed: Timed) -> Placement:
        return Placement(timed.start, timed.machine_id - self.ticks.first_machine[self.ticks.center])

    def completion(self, timed: Timed) -> Ints:
        completion = self.rules.recorded_end.copy()
        np.maximum.at(completion, self.ticks.job, timed.end)
        return completion

    def value(self, timed: Timed) -> int:
        return goal_value(self.goal, self.completion(timed))

    def opened(self, timed: Timed, size: int, rng: Rng) -> RuledWindow:
        ticks, rules, jobs = self.ticks, self.rules, self.ticks.job_count
        window, around = new_window(ticks, timed.order, timed.machine_id, timed.end, size, rng)
        before, ops = timed.order[: around.first], timed.order[around.first : around.past]
        came_from = np.full(len(around.free), -1)
        came_from[ticks.job[before]] = came_from[jobs + timed.machine_id[before]] = before
        role = np.repeat([JOB, MACHINE], [jobs, ticks.machine_count])

        reach = np.concatenate((-self.goal.due, np.full(ticks.machine_count, -FAR)))
        behind = FirstAfterWindow(np.full(len(reach), -1), np.full(len(reach), FAR), reach)
        outside = _sum_up(ticks, rules, timed, around.past, behind)
        # When a chain that has no operation in the window is ready for the first behind it.
        ready = around.free + transition(rules, role, came_from, behind.op)
        through = ready + behind.reach
        through[around.chain] = -FAR
        outside = max(outside, int(through.max()), int((self.rules.recorded_end - self.goal.due).max()))

        def tails_behind(tail: np.ndarray, origin: int) -> np.ndarray:
            held = np.full(tail.shape[1], NO_PATH, np.float32)
            _tails(ticks, rules, timed, around.past, np.full(len(reach), -1), origin, tail.ravel(), held)
            return held

        # A goal that is one longest path has no use for columns, and gets the fewest.
        goal = self._sum_goal if self.goal.is_sum else self.goal._replace(weight=0 * self.goal.weight)
        ends = new_ends(goal, window, around._replace(free=ready), self.completion(timed), tails_behind)
        nodes = len(window.end)
        stands_for = np.concatenate((ops, came_from[around.chain], behind.op[around.chain]))
        times = WindowTimes(
            lagged=self._lagged,
            barred=self._barred,
            op=ops,
            center=ticks.center[ops].astype(np.uint32),
            layer=rules.operations.order_of[ticks.job[ops]].astype(np.uint32),
            leaves=rules.resources.leaves[:, stands_for].astype(np.uint32, order="C"),
            enters=rules.resources.enters[:, stands_for].astype(np.uint32, order="C"),
            transitions=rules.resources.transitions,
            work=np.zeros(size, np.int64),
            ahead=np.zeros((size, 3), np.int64),
            back=np.zeros((size, 4), np.int64),
            latest=np.zeros(nodes, np.int64),
            late=np.zeros(1, np.int64),
        )
        return RuledWindow(
            window, around, times, behind.limit[around.chain], behind.reach[around.chain], outside, ends
        )


@kernel
def _sum_up(ticks: Ticks, rules: Rules, timed: Timed, past: int, behind: FirstAfterWindow) -> int:
    """Returns the longest path that begins behind the window."""
    longest = -FAR
    for place in range(len(timed.order) - 1, past - 1, -1):
        op = timed.order[place]
        job, machine = ticks.job[op], ticks.job_count + timed.machine_id[op]
        length = timed.end[op] - timed.start[op]
        walking = transition(rules, JOB, op, behind.op[job])
        setup = transition(rules, MACHINE, op, behind.op[machine])
        by = min(behind.limit[job] - walking, behind.limit[machine] - setup)
        reach = max(behind.reach[job] + walking, behind.reach[machine] + setup) + length
        behind.limit[job] = behind.limit[machine] = min(by - length, timed.start[op] + timed.room[op])
        behind.reach[job] = behind.reach[machine] = reach
        behind.op[job] = behind.op[machine] = op
        longest = max(longest, timed.held[op] + reach)
    return longest


@kernel
def _tails(
    ticks: Ticks,
    rules: Rules,
    timed: Timed,
    past: int,
    next_op: Ints,
    origin: int,
    tail: Singles,
    held: Singles,
) -> None:
    """As `_sum_up` does for one longest path, but for every column of a sum."""
    columns = len(held)
    for place in range(len(timed.order) - 1, past - 1, -1):
        op = timed.order[place]
        job, machine = ticks.job[op], ticks.job_count + timed.machine_id[op]
        job_row, machine_row = job * columns, machine * columns
        length = timed.end[op] - timed.start[op]
        in_job = spread(length + transition(rules, JOB, op, next_op[job]))
        on_machine = spread(length + transition(rules, MACHINE, op, next_op[machine]))
        for block in range(0, columns, WIDTH):
            reach = max(load(tail, job_row + block) + in_job, load(tail, machine_row + block) + on_machine)
            store(tail, job_row + block, reach)
            store(tail, machine_row + block, reach)
            store(held, block, max(load(held, block), reach + (timed.held[op] - origin)))
        next_op[job] = next_op[machine] = op
