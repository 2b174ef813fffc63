"""A bound on any sum over jobs, from the queue at one center.

Let the center be one machine, as fast as all of its own together, that may interrupt. Serving the highest
weight per time first gives the least weighted sum of mean busy times, and a job cannot end sooner
than half its operation after its mean busy time. Jobs that this would flatter are left out of the queue and
counted at their own earliest end instead.
"""

import heapq

import numpy as np

from solver.bounds.load import center_loads, earliest_completions
from solver.model.base.ticks import Goal, Ticks

_ROUNDS = 3
# How many jobs may pass through all the queues together.
_EFFORT = 2000


def queue_bound(ticks: Ticks, goal: Goal) -> int:
    alone = (goal.weight * np.maximum(earliest_completions(ticks) - goal.due, 0)).tolist()
    gain = 0
    for center in np.argsort(-center_loads(ticks))[: 1 + _EFFORT // len(alone)].tolist():
        queued = np.flatnonzero((ticks.time[:, center] > 0) & (goal.weight > 0)).tolist()
        for _ in range(_ROUNDS):
            costs = _queue_costs(ticks, goal, center, queued)
            gain = max(gain, sum(cost - alone[job] for job, cost in costs.items()))
            queued = [job for job, cost in costs.items() if cost > alone[job]]
    return sum(alone) + gain


def _queue_costs(ticks: Ticks, goal: Goal, center: int, jobs: list[int]) -> dict[int, int]:
    """weight * (end - due) per job, rounded down. Only their sum is a bound, not each of them."""
    speed, time, weight = int(ticks.machines[center]), ticks.time[:, center].tolist(), goal.weight.tolist()
    release, due = ticks.release.tolist(), goal.due.tolist()
    # The clock runs in units of work, `speed` to the tick.
    arriving = sorted(((release[job] * speed, job) for job in jobs), reverse=True)
    left = {job: time[job] for job in jobs}
    busy = dict.fromkeys(jobs, 0)  # twice the integral of the clock over the job's work
    waiting: list[tuple[int, int]] = []
    clock = 0
    while arriving or waiting:
        clock = clock if waiting else max(clock, arriving[-1][0])
        while arriving and arriving[-1][0] <= clock:
            job = arriving.pop()[1]
            # Shifted this far, the quotients compare exactly as the ratios do.
            heapq.heappush(waiting, (-((weight[job] << 100) // time[job]), job))
        job = waiting[0][1]
        work = min(left[job], arriving[-1][0] - clock) if arriving else left[job]
        busy[job] += work * (2 * clock + work)
        left[job] -= work
        clock += work
        if left[job] == 0:
            heapq.heappop(waiting)
    return {
        job: weight[job] * (busy[job] + speed * time[job] ** 2) // (2 * speed * time[job])
        - weight[job] * due[job]
        for job in jobs
    }
