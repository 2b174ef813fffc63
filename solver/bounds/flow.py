"""Lower bounds on the total completion time. Each holds with preemption at whole ticks too."""

import numpy as np
from numpy.typing import NDArray

from solver.bounds.load import earliest_completions
from solver.model.base.ticks import Ticks


def total_completion_bound(ticks: Ticks) -> int:
    if len(ticks.job) == 0:
        return 0
    return max(preemptive_bound(ticks), pooled_machines_bound(ticks), finishing_order_bound(ticks))


def preemptive_bound(ticks: Ticks) -> int:
    """The best over k of the k largest machine loads plus the n - k smallest job totals.

    A closed form of the idea of Bräsel and Hennes: k machines can only be as busy as k jobs keep them, so
    the k jobs that end last take at least those loads between them.
    """
    ticks = _without_empty_jobs(ticks)
    ends = np.sort(earliest_completions(ticks))
    loads = np.sort(_even_loads(ticks))[::-1][: len(ends)] + int(ticks.release.min())
    return int(ends.sum() + np.cumsum(loads - ends[::-1][: len(loads)]).max(initial=0))


def pooled_machines_bound(ticks: Ticks) -> int:
    """The optimum if any machine could do all of any job's work, which is to take the shortest job first."""
    ticks = _without_empty_jobs(ticks)
    totals = np.sort(ticks.time.sum(axis=1))[::-1]
    # The longest jobs come last on their machines and delay only themselves, the next longest two jobs.
    delayed = np.arange(len(totals)) // _usable_machines(ticks).sum() + 1
    return int(totals @ delayed) + len(totals) * int(ticks.release.min())


def finishing_order_bound(ticks: Ticks) -> int:
    """The i-th job to end waits for the i-th smallest job total, and for the i shortest times of each center.

    A job that skips a center counts there with a time of zero, since it may be among the first i.
    """
    ticks = _without_empty_jobs(ticks)
    work = np.cumsum(np.sort(ticks.time, axis=0), axis=0)
    busiest = (-(-work // ticks.machines)).max(axis=1)
    return int(np.maximum(np.sort(earliest_completions(ticks)), int(ticks.release.min()) + busiest).sum())


def _without_empty_jobs(ticks: Ticks) -> Ticks:
    """Only the times and the releases are cut down."""
    has_work = ticks.time.any(axis=1)
    return ticks._replace(time=ticks.time[has_work], release=ticks.release[has_work])


def _usable_machines(ticks: Ticks) -> NDArray[np.int64]:
    return np.minimum(ticks.machines, np.count_nonzero(ticks.time, axis=0))


def _even_loads(ticks: Ticks) -> NDArray[np.int64]:
    """Each machine's load if its center shared the work evenly. No split makes the k largest smaller."""
    usable = _usable_machines(ticks)
    center = np.repeat(np.arange(len(usable)), usable)
    machine = np.arange(len(center)) - (np.cumsum(usable) - usable)[center]
    share, extra = np.divmod(ticks.time.sum(axis=0)[center], usable[center])
    return share + (machine < extra)
