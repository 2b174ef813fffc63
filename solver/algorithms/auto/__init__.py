"""The default: picks and combines the methods that fit the shop."""

from solver.algorithms.auto.plan import modules_for
from solver.algorithms.general import rebuild
from solver.algorithms.general.tidy import waiting_seconds
from solver.model.shop.features import WITH_RULES
from solver.search.entry import Algorithm

ALGORITHM = Algorithm(
    name="auto",
    title="Automatic",
    summary="Answers at once with a dispatching rule, then runs the searches that fit the shop on all cores, "
    "sharing the best schedule. It stops as soon as it has proved that schedule optimal.",
    citation="Open Shop's own combination.",
    engine="solver.algorithms.auto.search",
    position=0,
    handles=WITH_RULES,
    endless=True,
    also_loads=modules_for,
    stand_in=rebuild.ALGORITHM,
    finisher="solver.algorithms.auto.finish",
    finishing_time=waiting_seconds,
)
