"""Finds a schedule in which no job is late for a pin, or says why there is none.

Only the operations that must precede a pin can be late. All others fit somewhere, so they go last.
"""

import importlib
import time
from collections.abc import Iterator

import numpy as np

from solver.algorithms.general.cp_sat import why_missing
from solver.bounds.heads import alone
from solver.model.base.errors import PINS, Infeasible
from solver.model.base.ticks import NEVER
from solver.model.rules.timetable import Timetable
from solver.model.schedule.lateness import late_for_pin, pin_delay
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.timing import timed
from solver.model.shop.instance import Instance
from solver.search.control import Control

# How many operations the tries at random may time in all.
_EFFORT = 5000


def in_time_for_pins(shop: Instance, control: Control, seconds: float) -> Schedule | None:
    """None where nothing has a deadline. Raises `Infeasible`."""
    if not shop.pins or not (shop.rules.deadline < NEVER).any():
        return None
    end = time.perf_counter() + seconds
    best = next(tries := _tries(shop))
    while pin_delay(best) > 0 and (other := next(tries, None)):
        best = min(best, other, key=pin_delay)
    proved = 0
    if pin_delay(best) > 0 and not why_missing():
        exact = importlib.import_module("solver.algorithms.general.cp_sat.in_time")
        best, proved = exact.least_late(shop, best, lambda: control.stopped or time.perf_counter() > end)
    if (late := late_for_pin(best)) is None:
        return Schedule.from_order(shop, best.order, best.machine)
    if proved >= pin_delay(best):
        verdict = "That is proved: no schedule does better."
    elif proved > 0:
        verdict = "It is proved that some job must be late, though it may be by less."
    else:
        verdict = "That is only the best that was found: with more time, a schedule may turn up."
    raise Infeasible(f"{late} {verdict}", proved > 0, late.cells, PINS)


def _tries(shop: Instance) -> Iterator[Timetable]:
    """By deadline, by earliest start, then by random mixes of the two."""
    rules, head, rng = shop.rules, alone(shop).head, np.random.default_rng(0)
    urgent, spread = rules.deadline < NEVER, float(rules.operations.duration.mean())
    turn, deadline = ~urgent + (rules.record.start >= 0).astype(int), np.where(urgent, rules.deadline, head)
    for number in range(2 + min(20, _EFFORT // shop.operation_count)):
        share, noise = (number, 0) if number < 2 else (rng.random(), spread * rng.random(len(head)))
        yield timed(
            shop, np.lexsort((share * head + (1 - share) * deadline + noise, turn)), np.full(len(head), -1)
        )
