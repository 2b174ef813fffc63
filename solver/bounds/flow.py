"""Lower bounds on the total completion time. Each holds with preemption at whole ticks too."""

import numpy as np
from numpy.typing import NDArray

from solver.bounds.load import earliest_completions
from solver.model.ticks import Ticks


def total_completion_bound(shop: Ticks) -> int:
    if len(shop.job) == 0:
        return 0
    return max(preemptive_bound(shop), pooled_machines_bound(shop), finishing_order_bound(shop))


def preemptive_bound(shop: Ticks) -> int:
    """The best over k of the k largest machine loads plus the n - k smallest job totals.

    A closed form of the idea of Bräsel and Hennes: k machines can only be as busy as k jobs keep them, so
    the k jobs that end last take at least those loads between them.
    """
    ends = _earliest_ends(shop)
    loads = np.sort(_even_loads(shop))[::-1][: len(ends)] + _opening(shop)
    return int(ends.sum() + np.cumsum(loads - ends[::-1][: len(loads)]).max(initial=0))


def pooled_machines_bound(shop: Ticks) -> int:
    """The optimum if any machine could do all of any job's work, which is to take the shortest job first."""
    totals = np.sort(_working_times(shop).sum(axis=1))[::-1]
    # The longest jobs come last on their machines and delay only themselves, the next longest two jobs.
    delayed = np.arange(len(totals)) // _usable_machines(shop).sum() + 1
    return int(totals @ delayed) + len(totals) * _opening(shop)


def finishing_order_bound(shop: Ticks) -> int:
    """The i-th job to end waits for the i-th smallest job total, and for the i shortest times of each center.

    A job that skips a center counts there with a time of zero, since it may be among the first i.
    """
    work = np.cumsum(np.sort(_working_times(shop), axis=0), axis=0)
    busiest = (-(-work // shop.machines)).max(axis=1)
    return int(np.maximum(_earliest_ends(shop), _opening(shop) + busiest).sum())


def _has_work(shop: Ticks) -> NDArray[np.bool_]:
    return np.diff(shop.first_op) > 0


def _working_times(shop: Ticks) -> NDArray[np.int64]:
    return shop.time[_has_work(shop)]


def _earliest_ends(shop: Ticks) -> NDArray[np.int64]:
    """In rising order."""
    return np.sort(earliest_completions(shop)[_has_work(shop)])


def _opening(shop: Ticks) -> int:
    """Nothing starts sooner."""
    return int(shop.release[_has_work(shop)].min())


def _usable_machines(shop: Ticks) -> NDArray[np.int64]:
    return np.minimum(shop.machines, np.count_nonzero(shop.time, axis=0))


def _even_loads(shop: Ticks) -> NDArray[np.int64]:
    """Each machine's load if its center shared the work evenly. No split makes the k largest smaller."""
    usable = _usable_machines(shop)
    center = np.repeat(np.arange(len(usable)), usable)
    machine = np.arange(len(center)) - (np.cumsum(usable) - usable)[center]
    share, extra = np.divmod(shop.time.sum(axis=0)[center], usable[center])
    return share + (machine < extra)
