"""Which searches fit a shop. Decided by its size and structure alone, with no kernel imported."""

from typing import NamedTuple

from solver.algorithms import cp_sat, prover, rebuild, relink, reroute
from solver.bounds.load import load_bound
from solver.model.features import VALUES, WITHOUT_RULES
from solver.model.instance import Instance
from solver.model.objective import Objective

# Rerouting takes time in step with the horizon, and beyond this falls behind ruin and recreate.
_MAX_REROUTE_TICKS = 1000
# The most operations at which CP-SAT still proves or finds anything within seconds.
_MAX_CP_SAT_FOR_SUMS = 80
_MAX_CP_SAT = 600
_MAX_SQUEEZE = 5000


class Plan(NamedTuple):
    prover: bool
    squeeze: bool
    reroute: bool
    route_bound: bool
    relink: bool
    cp_sat: bool


def plan_for(shop: Instance, objective: Objective) -> Plan:
    proves = prover.suits(shop, objective)
    congested = shop.has_parallel_machines and not reroute.ALGORITHM.why_not(shop, objective)
    congested = congested and load_bound(shop.ticks) <= _MAX_REROUTE_TICKS
    return Plan(
        prover=proves,
        squeeze=not shop.beyond(WITHOUT_RULES) and shop.operation_count <= _MAX_SQUEEZE,
        reroute=congested,
        relink=relink.suits(shop, objective),
        route_bound=congested and shop.is_proportionate and not shop.beyond(VALUES | {Instance.machines}),
        cp_sat=not proves
        and not cp_sat.ALGORITHM.why_not(shop, objective)
        and shop.operation_count <= (_MAX_CP_SAT_FOR_SUMS if objective.is_sum else _MAX_CP_SAT),
    )


def modules_for(shop: Instance, objective: Objective) -> list[str]:
    """OR-Tools is left out: it is slow to import and seldom needed, so that happens in the background."""
    plan = plan_for(shop, objective)
    parts = {
        "prover.search": plan.prover,
        "rebuild.squeeze": plan.squeeze,
        "relink.search": plan.relink,
        "reroute.search": plan.reroute,
        "auto.route_bound": plan.route_bound,
        "cp_sat.search": plan.cp_sat,
    }
    return [
        *rebuild.modules_for(shop, objective),
        *(f"solver.algorithms.{name}" for name, used in parts.items() if used),
    ]
