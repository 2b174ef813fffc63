"""The matching heuristics of Bräsel, Tautenhahn and Werner."""

from dataclasses import dataclass

from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param


@dataclass(frozen=True)
class MatchingParams:
    rule: str = param(
        "best",
        "Rule",
        "Which operations share a rank. summin, summax: those with the least or greatest total time. "
        "botmin: those whose longest is shortest. botmax: those whose shortest is longest. mbotmin, mbotmax: "
        "the same by earliest end. random: any. best: try all seven.",
        choices=("best", "summin", "summax", "botmin", "botmax", "mbotmin", "mbotmax", "random"),
    )


ALGORITHM = Algorithm(
    name="matching",
    title="Matchings (Bräsel)",
    summary="Fills the schedule in rounds. Each round pairs jobs with machines, so that operations of "
    "similar length run side by side, and there are as few rounds as the larger of the two counts. It is "
    "quick, but on a square shop it seldom reaches the lower bound.",
    citation="H. Bräsel, T. Tautenhahn and F. Werner, Constructive heuristic algorithms for the open shop "
    "problem (1993), section 3.",
    engine="solver.algorithms.papers.braesel.matching.search",
    position=120,
    params=MatchingParams,
    needs=(only_for(Objective.MAKESPAN, Objective.TOTAL_COMPLETION),),
    iterative=False,
    builds_in_steps=True,
    paper_goal=Objective.MAKESPAN,
)
