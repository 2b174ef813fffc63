"""Bounds on makespan and maximum lateness from one center at a time."""

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import NEVER, Goal, Ticks

# How many cells the search over release times may look at.
_EFFORT = 1_000_000


def packing_bound(ticks: Ticks) -> int:
    """On the makespan: operations cannot be split between the machines of a center."""
    bound = 0
    for center in np.flatnonzero(ticks.machines > 1).tolist():
        times, machines = ticks.time[:, center], int(ticks.machines[center])
        longest = np.sort(times[times > 0])[::-1]
        if len(longest) == 0:
            continue
        # Of the k * machines + 1 longest operations, some machine has k + 1.
        k = np.arange((len(longest) - 1) // machines + 1)
        work = np.concatenate(([0], np.cumsum(longest)))
        crowded = int((work[k * machines + 1] - work[k * machines - k]).max())
        # A machine's load is a multiple of what divides all the times.
        unit = int(np.gcd.reduce(longest))
        even = -(-int(work[-1]) // (unit * machines)) * unit
        bound = max(bound, int(ticks.release[times > 0].min()) + max(crowded, even))
    return bound


def window_bound(ticks: Ticks, goal: Goal) -> int:
    """A center must serve the jobs that are released from some time on and due by another."""
    by_due = np.argsort(goal.due, kind="stable")
    time, release, due = ticks.time[by_due], ticks.release[by_due], goal.due[by_due]
    openings = np.unique(release)
    bound = -NEVER
    for opening in openings[:: 1 + len(openings) * time.size // _EFFORT].tolist():
        later = release >= opening
        work = np.cumsum(time[later], axis=0)
        lateness = opening - (-work // ticks.machines) - due[later, None]
        bound = max(bound, int(lateness[work > 0].max(initial=-NEVER)))
    return bound


def staggered_bound(ticks: Ticks, goal: Goal) -> int:
    """Each machine of a center begins with a job of its own and ends with one.

    Some best way to serve a center alone uses all its machines, if there are jobs enough.
    """
    bound = -NEVER
    for center in np.flatnonzero(ticks.machines > 1).tolist():
        visits, machines = ticks.time[:, center] > 0, int(ticks.machines[center])
        if visits.sum() >= machines:
            releases, dues = np.sort(ticks.release[visits])[:machines], np.sort(goal.due[visits])[-machines:]
            busy = sum(releases.tolist()) + int(ticks.time[:, center].sum()) - sum(dues.tolist())
            bound = max(bound, -(-busy // machines))
    return bound


def wasteful_starts(ticks: Ticks, horizon: int) -> NDArray[np.bool_]:
    """Centers x horizon: starts after which a center's equal operations can no longer all fit."""
    wasteful = np.zeros((len(ticks.machines), horizon), bool)
    start = np.arange(horizon)
    for center, machines in enumerate(ticks.machines.tolist()):
        times = ticks.time[:, center][ticks.time[:, center] > 0]
        if len(times) and (times == times[0]).all():
            length = times[0]
            on_own_machine = start // length + (horizon - start) // length
            wasteful[center] = on_own_machine + (machines - 1) * (horizon // length) < len(times)
    return wasteful
