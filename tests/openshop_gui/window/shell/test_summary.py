import solver
from solver import Instance
from solver.model.shop.objective import Objective


def test_the_summary_speaks_a_planners_language(user, window):
    shop = Instance([[30], [20]], releases=[0, 10], dues=[60, 45], start_time="8:00")
    user.load(shop, solver.Schedule.from_order(shop, [0, 1]))
    shown = user.figures()
    wanted = {"Late jobs": "1", "Mean wait": "10 min", "Longest wait": "20 min", "All done at": "8:50"}
    assert wanted.items() <= shown.items()
    assert shown["Utilisation"] == "100%"


def test_the_goal_of_short_stays_shows_the_mean_stay_and_a_bound_with_its_unit(user, window):
    user.load(solver.Instance([[10], [20]], releases=[0, 5], time_unit="minutes"))
    user.settings(algorithm="dispatch", objective=Objective.TOTAL_COMPLETION)
    user.solve()
    shown = user.figures()
    assert (shown["Total completion time"], shown["Mean stay"]) == ("40 min", "17.5 min")
    assert shown["Lower bound"].endswith(" min")
