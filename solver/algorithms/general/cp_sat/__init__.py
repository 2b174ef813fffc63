"""OR-Tools' CP-SAT, for every shop and goal."""

import importlib.util
from dataclasses import dataclass

from solver.algorithms.general import dispatch
from solver.model.shop.features import WITH_RULES
from solver.search.entry import Algorithm
from solver.search.params import param


@dataclass(frozen=True)
class CpSatParams:
    settings: str = param(
        "by-shop",
        "Settings",
        "tuned: no linear relaxation, which is far quicker on small, hard shops. default: OR-Tools' own. "
        "by-shop: tuned for makespan and maximum lateness on small shops.",
        choices=("by-shop", "tuned", "default"),
    )


def why_missing() -> str | None:
    if importlib.util.find_spec("ortools"):
        return None
    return "needs OR-Tools, which is not installed (it has no build for Windows on ARM)"


ALGORITHM = Algorithm(
    name="cp-sat",
    title="Constraint solver (CP-SAT)",
    summary="Hands the shop and a first schedule to a general constraint solver, which looks for better "
    "schedules and raises the lower bound until the two meet. Good for proofs on small shops; slow on large "
    "ones. It works on while the search is paused.",
    citation="CP-SAT is part of Google's OR-Tools.",
    engine="solver.algorithms.general.cp_sat.search",
    position=30,
    handles=WITH_RULES,
    params=CpSatParams,
    needs=(lambda shop, objective: why_missing(),),
    endless=True,
    also_loads=lambda shop, objective: [
        "solver.algorithms.general.cp_sat.model",
        *dispatch.modules_for(shop, objective),
    ],
)
