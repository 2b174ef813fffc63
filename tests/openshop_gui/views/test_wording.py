import solver
from openshop_gui.views.wording import value_text
from solver.model.shop.objective import Objective


def test_a_value_carries_the_shops_unit():
    schedule = solver.solve(solver.Instance([[10, 5]], time_unit="minutes"), algorithm="dispatch").schedule
    assert value_text(schedule, Objective.MAKESPAN) == "Makespan 15 min"
