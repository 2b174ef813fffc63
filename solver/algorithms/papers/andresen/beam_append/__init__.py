"""Beam-Append: a beam search over dense schedules, built from the front."""

from dataclasses import dataclass

from solver.model.shop.features import VALUES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param

BRANCHINGS = ("machine", "job")
SELECTIONS = ("overall", "per-parent")


@dataclass(frozen=True)
class BeamAppendParams:
    width: int = param(5, "Beam width", "How many partial schedules are kept (k).", low=1, high=100)
    branching: str = param(
        "job",
        "Branch on",
        "Given the operation that can start first, try every job that its machine could take then, or every "
        "machine that its job could visit.",
        choices=BRANCHINGS,
    )
    selection: str = param(
        "overall",
        "Keep",
        "The best children overall, or the best child of each parent.",
        choices=SELECTIONS,
    )


ALGORITHM = Algorithm(
    name="beam-append",
    title="Beam-Append (Bräsel et al.)",
    summary="Builds a few schedules side by side, from the start of the day onwards. At each step it tries "
    "the operations that could come next, and keeps the partial schedules in which jobs have waited least. "
    "It does best where jobs outnumber machines.",
    citation="H. Bräsel, A. Herms, M. Mörig, T. Tautenhahn, J. Tusch and F. Werner, Heuristic algorithms for "
    "open shop scheduling to minimize mean flow time, part I: constructive algorithms, preprint 30/05, "
    "Magdeburg (2005), as named by Andresen et al.",
    engine="solver.algorithms.papers.andresen.beam_append.search",
    position=140,
    params=BeamAppendParams,
    handles=VALUES | {Instance.releases},
    needs=(only_for(Objective.MAKESPAN, Objective.TOTAL_COMPLETION),),
    iterative=False,
    builds_in_steps=True,
    paper_goal=Objective.TOTAL_COMPLETION,
)
