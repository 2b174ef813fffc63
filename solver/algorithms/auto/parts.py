"""The searches that `auto` is made of. Each is named here once, and imported only where a plan has it."""

from typing import NamedTuple

from solver.algorithms.classic.prover.exchange import Exchange
from solver.algorithms.classic.reroute import RerouteParams
from solver.algorithms.general.lagrangian.shared import SharedMultipliers
from solver.algorithms.general.rebuild import RebuildParams


class Part(NamedTuple):
    label: str  # under which its improvements are plotted
    module: str  # in `solver.algorithms`
    function: str  # takes the run and, if `takes` names a class, the run's one instance of that
    takes: type | None
    turn: int  # iterations that last some hundredths of a second on the shops that it is given
    growth: float = 1.0  # of each turn over the one before


REBUILD = Part("rebuild", "general.rebuild.search", "search", RebuildParams, 3000)
SQUEEZE = Part("squeeze", "general.rebuild.squeeze", "search", None, 15_000)
NO_WAITING = Part("squeeze", "general.rebuild.squeeze", "search_without_waiting", None, 15_000)
REROUTE = Part("reroute", "classic.reroute.search", "search", RerouteParams, 20_000)
ROUTE_BOUND = Part("route bound", "auto.route_bound", "search", None, 1)
PROVER = Part("prover", "classic.prover.search", "descend", Exchange, 1000)
# The longer the local searches beside it find nothing, the likelier it is that only the proof is left.
PROBE = Part("prover", "classic.prover.search", "probe", Exchange, 1500, growth=1.01)
RELINK = Part("relink", "general.relink.search", "search", None, 20_000)
ASSIGN = Part("assign", "general.assign.search", "search", None, 3000)
LOAD_BOUND = Part("load bound", "general.assign.search", "raise_bound", None, 100)
LAGRANGIAN_BOUND = Part("dual bound", "general.lagrangian.bound", "search", SharedMultipliers, 3000)
LAGRANGIAN_SEARCH = Part("Lagrangian", "general.lagrangian.search", "search", SharedMultipliers, 3000)
LATER_LAGRANGIAN_SEARCH = Part(
    "Lagrangian", "general.lagrangian.search", "search_later", SharedMultipliers, 3000
)
OVERRUN = Part("Lagrangian", "general.lagrangian.overrun", "search", None, 3000)
