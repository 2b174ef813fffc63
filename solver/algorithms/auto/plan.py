"""Which searches fit a shop. Decided by its size and structure alone, with no kernel imported."""

from itertools import chain, islice, repeat
from typing import NamedTuple

from solver.algorithms.auto import parts
from solver.algorithms.auto.parts import Part
from solver.algorithms.classic import prover, reroute
from solver.algorithms.general import assign, cp_sat, lagrangian, rebuild, relink, tidy
from solver.bounds.load import load_bound
from solver.model.shop.features import VALUES, WITHOUT_RULES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective

# Rerouting takes time in step with the horizon, and beyond this falls behind ruin and recreate.
_MAX_REROUTE_TICKS = 1000
_MAX_SQUEEZE = 5000
# With fewer operations CP-SAT settles the shop, and with more the multipliers take too long to settle.
_OVERRUN_SIZES = range(100, 600)
# The most operations at which CP-SAT still adds anything within seconds.
_MAX_CP_SAT, _MAX_CP_SAT_WITH_RULES, _MAX_CP_SAT_FOR_SUMS, _MAX_CP_SAT_BESIDE_LAGRANGIAN = 600, 200, 80, 25


class Plan(NamedTuple):
    wanted: list[list[Part]]  # for each thread, the parts that take turns on it
    cp_sat: bool  # joins in when they stall

    def on(self, threads: int) -> list[list[Part]]:
        if threads == 1:
            distinct = dict.fromkeys(chain(*self.wanted))
            return [[part for part in distinct if part != parts.LATER_LAGRANGIAN_SEARCH]]
        return list(islice(chain(self.wanted, repeat(self.wanted[0][:1])), threads))


def plan_for(shop: Instance, objective: Objective) -> Plan:
    squeezes = not shop.unsupported_features(WITHOUT_RULES) and shop.operation_count <= _MAX_SQUEEZE
    if objective.is_sum:
        wanted = _for_sums(shop, objective, squeezes)
        most = _MAX_CP_SAT_BESIDE_LAGRANGIAN if parts.LAGRANGIAN_SEARCH in wanted[0] else _MAX_CP_SAT_FOR_SUMS
    else:
        wanted = _for_longest_path(shop, objective, squeezes)
        most = _MAX_CP_SAT_WITH_RULES if shop.has_rules else _MAX_CP_SAT
    needed = parts.PROVER not in chain(*wanted) and shop.operation_count <= most
    return Plan(wanted, needed and not cp_sat.ALGORITHM.why_not(shop, objective))


def _for_sums(shop: Instance, objective: Objective, squeezes: bool) -> list[list[Part]]:
    relaxes = lagrangian.suits(shop)
    if relaxes and not rebuild.beam_suits(shop, objective):
        return [[parts.LAGRANGIAN_SEARCH], [parts.LAGRANGIAN_BOUND, parts.LATER_LAGRANGIAN_SEARCH]]
    second = [parts.LAGRANGIAN_BOUND, parts.REBUILD] if relaxes else [parts.REBUILD]
    return [[parts.REBUILD], [parts.NO_WAITING, *second] if squeezes else second]


def _for_longest_path(shop: Instance, objective: Objective, squeezes: bool) -> list[list[Part]]:
    local = [parts.REBUILD, parts.SQUEEZE] if squeezes else [parts.REBUILD]
    proves = prover.suits(shop, objective)
    if assign.suits(shop, objective):
        return [[parts.REBUILD, parts.LOAD_BOUND], [parts.ASSIGN]]
    if relink.suits(shop, objective):
        second = [parts.PROVER, parts.PROBE] if proves else [parts.RELINK]
        return [[parts.RELINK, parts.REBUILD], second, [parts.RELINK]]
    if proves:
        return [[*local, parts.PROBE], [parts.PROVER], local[-1:], [parts.PROBE]]
    if shop.has_rules and shop.operation_count in _OVERRUN_SIZES and lagrangian.suits(shop):
        return [[parts.REBUILD, parts.OVERRUN], [parts.OVERRUN]]
    congested = shop.has_parallel_machines and not reroute.ALGORITHM.why_not(shop, objective)
    if not congested or load_bound(shop.ticks) > _MAX_REROUTE_TICKS:
        return [local, local[-1:]]
    if shop.is_proportionate and not shop.unsupported_features(VALUES | {Instance.machines}):
        return [[parts.REROUTE, parts.ROUTE_BOUND], [parts.REROUTE, parts.REBUILD], [parts.REROUTE]]
    return [local, [parts.REROUTE]]


def modules_for(shop: Instance, objective: Objective) -> list[str]:
    """OR-Tools is left out: it is slow to import and seldom needed, so that happens in the background."""
    plan = plan_for(shop, objective)
    names = [part.module for part in chain(*plan.wanted)]
    if plan.cp_sat:
        names.append("general.cp_sat.search")
    if parts.LAGRANGIAN_BOUND.module in names and lagrangian.branches(shop):
        names.append("general.lagrangian.branching")
    own = (f"solver.algorithms.{name}" for name in dict.fromkeys(names))
    return [*rebuild.modules_for(shop, objective), *own, tidy.GAP_FILLER]
