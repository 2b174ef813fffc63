"""What the three metaheuristics of Andresen et al. share: their first schedules and their budget."""

from collections.abc import Mapping
from functools import partial

from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import Value, param

metaheuristic = partial(
    Algorithm,
    citation="M. Andresen, H. Bräsel, M. Mörig, J. Tusch, F. Werner and P. Willenius, Metaheuristic "
    "algorithms for open shop scheduling to minimize mean flow time.",
    needs=(only_for(Objective.MAKESPAN, Objective.TOTAL_COMPLETION),),
    paper_goal=Objective.TOTAL_COMPLETION,
)
_MOST_OPERATIONS_OF_SMALL = 40


def solutions_for_makespan(shop: Instance, most: int = 1_000_000) -> int:
    """No more than take a few seconds."""
    return min(most, 10**8 // max(shop.operation_count, 1))


def walk_for_makespan(
    shop: Instance, small: Mapping[str, Value], large: Mapping[str, Value]
) -> dict[str, Value]:
    """Our settings for `annealing` and `tabu-sampled`, which with the paper's seldom improve a makespan.

    Swaps on a critical path can search a small shop afresh. In a larger one they never find their way back
    to a schedule as good as the constructed one, and it pays to stay near that with wider moves.
    """
    solutions = solutions_for_makespan(shop)
    if shop.operation_count <= _MOST_OPERATIONS_OF_SMALL:
        return {"neighbourhood": "crit-api", "solutions": solutions, **small}
    return {"neighbourhood": "shift-both", "solutions": solutions, **large}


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
