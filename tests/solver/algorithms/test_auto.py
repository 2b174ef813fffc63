import threading

import pytest

from solver import Control, Instance, solve
from solver.algorithms.auto.plan import plan_for
from solver.algorithms.classic import prover
from solver.algorithms.general.rebuild import search as rebuild
from solver.model.shop.objective import Objective
from tests.oracles.reference import OBJECTIVES, all_job_ends, assert_feasible, value_from_ends
from tests.shops import random_shop, tight_shop


@pytest.mark.parametrize("seed", range(24))
def test_all_five_goals_are_solved_and_proved_as_by_brute_force(seed):
    jobs, centers = ((3, 3), (4, 2), (2, 4))[seed % 3]
    shop = random_shop(
        seed, jobs, centers, skipped=0.15, parallel=1 + seed % 2, dated=seed > 3, decimals=seed % 4 == 0
    )
    ends = all_job_ends(shop)
    for objective in OBJECTIVES if shop.has_dues else OBJECTIVES[:3]:
        best = float(min(value_from_ends(shop, each, objective) for each in ends))
        result = solve(shop, objective=objective, time_limit=60, threads=1 + seed % 3)
        assert_feasible(shop, result.schedule.operations)
        assert (result.value, result.lower_bound, result.optimal) == (best, best, True)
        assert result.trace.bounds["value"].max() == pytest.approx(best)


def test_the_plan_follows_the_structure_of_the_shop():
    classic, pmosp = tight_shop(1, 6), Instance([[2, 3, 5]] * 7, [1, 2, 4])

    def parts(shop, objective):
        plan = plan_for(shop, objective)
        return {part.label for own in plan.wanted for part in own} | ({"cp-sat"} if plan.cp_sat else set())

    assert parts(classic, Objective.MAKESPAN) == {"rebuild", "prover", "squeeze"}
    assert parts(classic.replace(order=[(0, 1)]), Objective.MAKESPAN) == {"rebuild", "prover", "relink"}
    assert parts(pmosp, Objective.MAKESPAN) == {"rebuild", "reroute", "route bound", "cp-sat"}
    assert parts(classic, Objective.TOTAL_COMPLETION) == {"rebuild", "squeeze", "dual bound", "cp-sat"}
    assert parts(random_shop(1, 30, 5), Objective.TOTAL_COMPLETION) == {
        "Lagrangian",
        "dual bound",
    }
    assert parts(random_shop(1, 40, 6, parallel=2).replace(walking=2), Objective.MAKESPAN) == {
        "rebuild",
        "Lagrangian",
    }
    assert parts(random_shop(1, 80, 80), Objective.MAKESPAN) == {"rebuild"}


def test_times_too_large_for_the_prover_are_still_proved():
    small = tight_shop(2, 4)
    huge = Instance(small.times * 2_000_003 + 1)
    assert not prover.suits(huge, Objective.MAKESPAN)
    result = solve(huge, time_limit=60)
    assert result.optimal
    assert result.value // 2_000_003 == solve(small).value


def test_improvements_name_the_method_that_found_them():
    improvements = solve(tight_shop(3, 7), iterations=2000).trace.improvements
    assert improvements["label"][0] == "dispatch"
    assert "rebuild" in improvements["label"]


def test_a_stop_ends_every_thread():
    control, before = Control(), threading.active_count()

    def stop_once_another_thread_works(progress):
        if threading.active_count() > before:
            control.stop()

    result = solve(
        tight_shop(1, 14),
        time_limit=60,
        threads=3,
        control=control,
        on_progress=stop_once_another_thread_works,
    )
    assert result.ending == "stopped"
    assert threading.active_count() == before


def test_a_failure_on_another_thread_reaches_the_caller(monkeypatch):
    working = rebuild.search

    def failing(run, params):
        if not run.leading:
            raise MemoryError("no room")
        yield from working(run, params)

    monkeypatch.setattr(rebuild, "search", failing)
    with pytest.raises(MemoryError, match="no room"):
        solve(random_shop(1, 30, 10), objective="total-completion", time_limit=60, threads=2)
