"""Asks CP-SAT how late for its pin the latest job must be. Only what has a deadline plays a part."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

import numpy as np
from ortools.sat.python import cp_model

from solver.algorithms.general.cp_sat.ruled import RuledOperations
from solver.algorithms.general.cp_sat.settings import new_solver
from solver.model.base.ticks import NEVER
from solver.model.rules.timetable import Timetable
from solver.model.schedule.lateness import pin_delay
from solver.model.shop.instance import Instance

_POLL_SECONDS = 0.02


def least_late(shop: Instance, hint: Timetable, give_up: Callable[[], bool]) -> tuple[Timetable, int]:
    """The best timetable that was found, and a delay that is proved not to be avoidable."""
    model, worst = cp_model.CpModel(), pin_delay(hint)
    deadline = shop.rules.deadline
    operations = RuledOperations(
        model, shop, np.where(deadline < NEVER, np.maximum(deadline + worst, 1), 0), hint, lambda: None
    )
    delay = model.new_int_var(0, worst, "")
    model.add_hint(delay, worst)
    for op, end in operations.ends.items():
        model.add(end <= int(deadline[op]) + delay)
    model.minimize(delay)
    solver = new_solver(1, 0, tuned=False, lean=False, work_limit=None)
    with ThreadPoolExecutor(1, thread_name_prefix="cp-sat") as executor:
        solving = executor.submit(solver.solve, model)
        try:
            while not wait([solving], _POLL_SECONDS).done and not give_up():
                pass
        finally:
            while not wait([solving], 0.001).done:
                solver.stop_search()
    if solving.result() not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return hint, 0
    optimal = solving.result() == cp_model.OPTIMAL
    proved = solver.value(delay) if optimal else int(solver.best_objective_bound > 0.5)
    return operations.timetable(solver.value), proved if operations.complete else 0
