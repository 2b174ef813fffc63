"""Negotiated congestion: jobs reroute around overloaded centers until all fit under a horizon."""

from dataclasses import dataclass

from solver.bounds.load import load_bound
from solver.model.shop.features import WITHOUT_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param

_MAX_TICKS = 5000
_MAX_CELLS = 100_000


@dataclass(frozen=True)
class RerouteParams:
    free_operations: int = param(
        4,
        "Free operations",
        "How many of a job's operations may go anywhere in one step. The others keep their order.",
        low=1,
        high=6,
    )
    toll_rise: float = param(
        0.015,
        "Toll rise",
        "What each step adds to the toll of every overloaded moment. Tolls begin at 1.",
        low=0.0001,
        high=10,
    )
    toll_decay: float = param(
        0.995, "Toll decay", "The share of its rise that a toll keeps, every 64 steps.", low=0.5, high=1
    )


def _short_horizon(shop: Instance, objective: Objective) -> str | None:
    ticks = load_bound(shop.ticks)
    most = min(_MAX_TICKS, _MAX_CELLS // shop.center_count)
    if ticks <= most:
        return None
    return f"looks at every step of time, and this shop has over {ticks:,} of them where it can take {most:,}"


ALGORITHM = Algorithm(
    name="reroute",
    title="Negotiated congestion",
    summary="Fixes a makespan that all jobs keep to, and lets centers be overloaded for a while. Such "
    "moments charge a rising toll, and one job after another takes its cheapest route, until nothing is "
    "overloaded. Then it tries a shorter makespan. Made for parallel machines and short, whole times.",
    citation="Open Shop's own. The idea comes from the routing of wires on chips.",
    engine="solver.algorithms.classic.reroute.search",
    position=20,
    handles=WITHOUT_RULES,
    params=RerouteParams,
    needs=(only_for(Objective.MAKESPAN), _short_horizon),
    endless=True,
)
