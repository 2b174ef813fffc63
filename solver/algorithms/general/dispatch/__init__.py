"""Dispatching rules: one pass, one dense schedule."""

from dataclasses import dataclass

from solver.model.shop.features import WITH_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm
from solver.search.params import param

RULES = ("ltrp", "random", "fcfs", "spt", "wspt", "lpt", "ect", "wect", "edd")


@dataclass(frozen=True)
class DispatchParams:
    rule: str = param(
        "by-goal",
        "Rule",
        "Which waiting job an idle machine takes. ltrp: most work left elsewhere. random: any. fcfs: waited "
        "longest. spt, lpt: shortest or longest operation. ect: could be complete soonest. wspt, wect: spt "
        "and ect per unit of weight. edd: due first. by-goal: the rule that suits the goal.",
        choices=("by-goal", *RULES),
    )


def modules_for(shop: Instance, objective: Objective) -> list[str]:
    return ["solver.kernels.ruled_dense"] if shop.has_rules else []


ALGORITHM = Algorithm(
    name="dispatch",
    title="Dispatching rule",
    summary="Lets time run forward and, whenever a machine is idle, starts a waiting job chosen by a simple "
    "rule. It answers at once and suits any shop, but never revises a choice.",
    citation="C.-F. Liaw, A tabu search algorithm for the open shop scheduling problem (1999), section 4; "
    "M. Andresen et al., Metaheuristic algorithms for open shop scheduling to minimize mean flow time.",
    engine="solver.algorithms.general.dispatch.search",
    position=100,
    handles=WITH_RULES,
    params=DispatchParams,
    iterative=False,
    also_loads=modules_for,
)
