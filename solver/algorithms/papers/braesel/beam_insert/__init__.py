"""The insertion algorithm of Bräsel, Tautenhahn and Werner, with beam search."""

from dataclasses import dataclass

from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param


@dataclass(frozen=True)
class BeamInsertParams:
    width: int = param(
        3, "Beam width", "How many partial schedules are followed side by side (p).", low=1, high=10_000
    )
    variant: str = param(
        "insert1",
        "Variant",
        "Which partial schedules go on. insert1: the best of all. insert2: the best son of each father.",
        choices=("insert1", "insert2"),
    )


ALGORITHM = Algorithm(
    name="beam-insert",
    title="Insertion with beam search (Bräsel)",
    summary="Starts each job on a machine of its own, then inserts the other operations, longest first. Each "
    "is tried at every rank within its job and its machine, and a few of the best partial schedules are kept "
    "side by side. It makes no random choice, and on large square shops comes very close to the optimum.",
    citation="H. Bräsel, T. Tautenhahn and F. Werner, Constructive heuristic algorithms for the open shop "
    "problem (1993), section 4.",
    engine="solver.algorithms.papers.braesel.beam_insert.search",
    position=130,
    params=BeamInsertParams,
    needs=(only_for(Objective.MAKESPAN, Objective.TOTAL_COMPLETION),),
    iterative=False,
    builds_in_steps=True,
    paper_goal=Objective.MAKESPAN,
)
