"""The exact method for the makespan with two machines, or two jobs."""

from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for


def _two_of_either(shop: Instance, objective: Objective) -> str | None:
    in_use = min(shop.ticks.time.any(axis=axis).sum() for axis in (0, 1))
    return None if in_use <= 2 else "needs a shop with at most two centers, or at most two jobs"


ALGORITHM = Algorithm(
    name="two-machine",
    title="Two machines or two jobs (exact)",
    summary="With two machines, one well-chosen job visits them in the opposite order to all others, and "
    "the makespan then equals the lower bound. The same works for two jobs. The answer is immediate and "
    "always optimal.",
    citation="T. Gonzalez and S. Sahni, Open shop scheduling to minimize finish time (1976).",
    engine="solver.algorithms.papers.two_machine.search",
    position=110,
    needs=(only_for(Objective.MAKESPAN), _two_of_either),
    iterative=False,
)
