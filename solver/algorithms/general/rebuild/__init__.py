"""Ruin and recreate: Bräsel's insertion, made iterative, for every shop and goal."""

from dataclasses import dataclass

from solver.algorithms.general import dispatch
from solver.model.shop.features import VALUES, WITH_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm
from solver.search.params import param

_MAX_BEAM_OPERATIONS = 10_000


@dataclass(frozen=True)
class RebuildParams:
    largest_ruin: int = param(
        30,
        "Largest ruin",
        "The most operations that a round takes out. It takes at least a fifth of this; for a sum over jobs, "
        "two thirds of both.",
        low=2,
        high=500,
    )
    heat: float = param(
        1.0,
        "Heat",
        "How readily a worse schedule is accepted, against the usual. At 0 it never is.",
        high=100,
    )


def beam_suits(shop: Instance, objective: Objective) -> bool:
    """The beam's guide holds where few jobs must queue: with about as many jobs as machines, or fewer."""
    return (
        objective in (Objective.TOTAL_COMPLETION, Objective.WEIGHTED_COMPLETION)
        and not shop.unsupported_features(VALUES | {Instance.releases})
        and shop.job_count <= 1.25 * shop.center_count
        and shop.times.size <= _MAX_BEAM_OPERATIONS
    )


def modules_for(shop: Instance, objective: Objective) -> list[str]:
    """The part of the method that this goal needs comes first."""
    if shop.has_rules:
        return ["solver.algorithms.general.rebuild.ruled.search", *dispatch.modules_for(shop, objective)]
    parts = ["for_sums" if objective.is_sum else "for_longest_path"]
    if beam_suits(shop, objective):
        parts.append("beam")
    return [f"solver.algorithms.general.rebuild.{part}" for part in parts]


_SAMPLING = Algorithm(
    name="sampling",
    title="Dispatching again and again",
    summary="Stands in while ruin and recreate is being compiled.",
    citation="",
    engine="solver.algorithms.general.rebuild.sampling",
    position=11,
    handles=WITH_RULES,
    also_loads=dispatch.modules_for,
)

ALGORITHM = Algorithm(
    name="rebuild",
    title="Ruin and recreate",
    summary="Takes a handful of related operations out of the schedule and puts each back where it does the "
    "least harm, longest first. It keeps the result if it is better, or only a little worse. It suits every "
    "shop and goal, and does most of the work in the automatic method.",
    citation="Open Shop's own, built on the insertion of Bräsel, Tautenhahn and Werner (1993).",
    engine="solver.algorithms.general.rebuild.search",
    position=10,
    handles=WITH_RULES,
    params=RebuildParams,
    endless=True,
    also_loads=modules_for,
    stand_in=_SAMPLING,
)
