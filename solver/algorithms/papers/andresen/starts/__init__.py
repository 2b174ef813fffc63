"""What the three metaheuristics of Andresen et al. share: their first schedules and their budget."""

from solver.model.shop.objective import Objective
from solver.search.entry import only_for
from solver.search.params import param

CITATION = (
    "M. Andresen, H. Bräsel, M. Mörig, J. Tusch, F. Werner and P. Willenius, Metaheuristic algorithms for "
    "open shop scheduling to minimize mean flow time."
)
NEEDS = (only_for(Objective.MAKESPAN, Objective.TOTAL_COMPLETION),)


def initial_param(label: str = "First schedule", remark: str = "") -> str:
    return param(
        "constructed",
        label,
        "constructed: the best of the rules and beam searches that suit the shop's shape, as in the paper. "
        f"Or one method alone, with its defaults; random is a random dense schedule. {remark}".rstrip(),
        choices=("constructed", "random", "dispatch", "beam-append", "beam-insert", "matching"),
    )


def solutions_param() -> int:
    return param(30_000, "Solutions", "The search ends when it has generated this many schedules.")
