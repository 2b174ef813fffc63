"""The search for the place at which an operation goes back into a window without rules."""

from collections.abc import Callable
from typing import TypeVar

from solver.algorithms.general.rebuild.window import JOB_SUCC, MACHINE_SUCC, Window
from solver.kernels.jit import signed, step, unsigned
from solver.model.base.ticks import NEVER

_Guide = TypeVar("_Guide")
_Cost = TypeVar("_Cost", int, float)


@step
def cheapest_cut(
    window: Window,
    op: int,
    price: Callable[[_Guide, int, int, int, _Cost], tuple[_Cost, _Cost]],
    guide: _Guide,
    dearest: _Cost,
) -> tuple[_Cost, int, int, int]:
    """The lowest cost, and its machine, job predecessor and machine predecessor.

    Walk the job and a machine together, by rising end. A cut between what ends by some time and what ends
    later cannot close a cycle, and no other cut is cheaper than the best of these.

    The step `price(guide, start, job successor, machine successor, lowest cost so far)` gives a cut's cost,
    which is below `dearest`, and a number that breaks ties. That is not read for a cost above the lowest.
    """
    end, job_succ, machine_succ = window.end, window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    best, lowest, lowest_tie = (0, 0, 0), dearest, dearest
    for machine_id in range(signed(window.first_machine[op]), signed(window.past_machine[op])):
        in_job, on_machine = unsigned(window.job[op]), unsigned(machine_id)
        while True:
            next_in_job, next_on_machine = unsigned(job_succ[in_job]), unsigned(machine_succ[on_machine])
            head = max(end[in_job], end[on_machine])
            following = min(end[next_in_job], end[next_on_machine])
            if following > head:
                cost, tie = price(guide, head, next_in_job, next_on_machine, lowest)
                if cost <= lowest and (cost < lowest or tie < lowest_tie):
                    best, lowest, lowest_tie = (machine_id, signed(in_job), signed(on_machine)), cost, tie
            if following == NEVER:
                break
            job_first = end[next_in_job] == following
            in_job = next_in_job if job_first else in_job
            on_machine = on_machine if job_first else next_on_machine
    return lowest, best[0], best[1], best[2]
