"""Quick bounds that use the rules: each job by itself, and each center with its closed time and speeds."""

from functools import cache

import numpy as np

from solver.bounds.capacity import Capacity, closures, nights
from solver.bounds.heads import Alone, alone
from solver.model.base.ticks import NEVER, Goal, Int64s, Ticks
from solver.model.rules.remaining import absences
from solver.model.shop.instance import Instance, ticks_of

_SPEED = 256  # of a center's fastest machine
# From how many different heads on a center's operations are counted, in all centers together.
_OPENINGS = 400


def without_rules(shop: Instance) -> Ticks:
    """What is left to do, with no rule but the releases. Every schedule of the shop holds one of this."""
    ticks, rules = shop.ticks, shop.rules
    history = rules.has_begun
    time, release = ticks.time.copy(), np.maximum(ticks.release, rules.now)
    time[ticks.job[history], ticks.center[history]] = 0
    np.maximum.at(release, ticks.job[history], rules.record.end[history])
    return ticks_of(time, shop.machines, release)


class RuledBounds:
    def __init__(self, shop: Instance) -> None:
        self._shop, self._free = shop, shop.rules.is_free
        self._closures = cache(lambda calendar: closures(shop.rules, calendar, shop.horizon))
        self.alone: Alone = self._through_closed_time(alone(shop))

    def of_centers(self, goal: Goal) -> int:
        """A center must serve the operations that cannot start before some time and must end by another."""
        shop, (head, tail, _) = self._shop, self.alone
        due, bound = goal.due[shop.ticks.job] - tail, -NEVER
        for center in range(shop.center_count):
            ops = np.flatnonzero((shop.ticks.center == center) & self._free)
            if len(ops) == 0:
                continue
            ops = ops[np.argsort(due[ops], kind="stable")]
            capacity, work, grace = self._capacity(center, ops)
            openings = np.unique(head[ops])
            openings = openings[:: 1 + len(openings) * shop.center_count // _OPENINGS]
            counted = head[ops] >= openings[:, None]
            needed = capacity.until(openings)[:, None] + np.cumsum(work * counted, axis=1)
            bound = max(bound, int((capacity.reached(needed) - grace - due[ops])[counted].max()))
        return bound

    def _capacity(self, center: int, ops: Int64s) -> tuple[Capacity, Int64s, int]:
        """With each operation's work in its terms, and by how much the last work may outlast an operation."""
        shop, rules = self._shop, self._shop.rules
        machines = np.array(shop.machines_of(center))
        cleaning = int(rules.resources.least_transition[machines[0]])
        speeds = np.ones(len(machines), np.int64)
        work = shop.ticks.duration[ops] + cleaning
        unequal = rules.operations.has_times[ops] > 0
        if unequal.any() and shop.horizon * len(machines) < NEVER // _SPEED // 2:
            times = rules.operations.times[rules.operations.first_time[ops[unequal], None] + machines]
            able = times > 0
            ratio = np.where(able, work[unequal, None] / (times + cleaning + ~able), 0).sum(axis=0)
            ratio = (ratio + (~unequal).sum()) / np.maximum(able.sum(axis=0) + (~unequal).sum(), 1)
            # Any speeds give a bound. These make an operation cost about the same on every machine.
            speeds = np.maximum(1, ratio * _SPEED).astype(np.int64)
            work = work * speeds.min()
            work[unequal] = np.where(able, (times + cleaning) * speeds, NEVER).min(axis=1)
        down = []
        for machine_id in machines.tolist():
            pins = range(*rules.barred.first[machine_id : machine_id + 2])
            barred = [(int(rules.barred.start[pin]), int(rules.barred.end[pin])) for pin in pins]
            # Cleaning may run into closed time, and the span that a pin bars begins with one.
            spans = (*self._closures(rules.resources.calendar[machine_id]), *barred)
            down.append([(start + cleaning, end) for start, end in spans if start + cleaning < end])
        return Capacity(down, speeds.tolist()), work, cleaning

    def _through_closed_time(self, jobs: Alone) -> Alone:
        """No job is served while all machines are closed, or while it is away."""
        shop, ticks = self._shop, self._shop.ticks
        away, night = absences(shop), nights(shop.rules, shop.horizon)
        if not (away or night) or not self._free.any():
            return jobs
        left, begins = np.unique(ticks.job[self._free], return_index=True)
        work = np.add.reduceat(ticks.duration[self._free], begins)
        start = np.minimum.reduceat(jobs.head[self._free], begins)
        whole = Capacity([night], [1])
        end = whole.reached(whole.until(start) + work)
        for at in np.flatnonzero(np.isin(left, list(away)))[:_OPENINGS].tolist():
            own = Capacity([[*night, *away[left[at]]]], [1])
            end[at] = own.reached(own.until(start[at]) + work[at])
        jobs.completion[left] = np.maximum(jobs.completion[left], end)
        return jobs
