"""The model's timing of a schedule, compiled."""

import numpy as np

from solver.kernels.fitting import time_operations
from solver.kernels.jit import kernel
from solver.model.base.ticks import Ints
from solver.model.rules.fitting import Timed, Usage, new_usage, untimed
from solver.model.rules.tables import Rules


def time_in_order(rules: Rules, order: Ints, machine_id: Ints) -> Timed:
    """`order` must keep the order rules. In the result it is sorted by start."""
    timed = untimed(rules, order, machine_id)
    _time_operations(rules, timed, new_usage(rules))
    return timed._replace(order=order[np.argsort(timed.start[order], kind="stable")])


@kernel
def _time_operations(rules: Rules, timed: Timed, usage: Usage) -> None:
    time_operations(rules, timed, usage)
