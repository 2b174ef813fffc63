"""Dispatching rules: one pass, one dense schedule."""

from dataclasses import dataclass

from solver.algorithms.entry import Algorithm
from solver.algorithms.params import param


@dataclass(frozen=True)
class DispatchParams:
    rule: str = param(
        "ltrp",
        "Rule",
        "Which waiting job an idle machine takes. ltrp: the one with the most work left elsewhere. "
        "random: any of them.",
        choices=("ltrp", "random"),
    )


ALGORITHM = Algorithm(
    name="dispatch",
    title="Dispatching rule",
    summary="Lets time run forward and, whenever a machine is idle, starts a waiting job chosen by a simple "
    "rule. It answers at once and suits any shop, but never revises a choice.",
    citation="C.-F. Liaw, A tabu search algorithm for the open shop scheduling problem (1999), section 4.",
    engine="solver.algorithms.dispatch.search",
    position=100,
    params=DispatchParams,
    iterative=False,
)
