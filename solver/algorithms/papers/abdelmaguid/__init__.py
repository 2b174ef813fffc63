"""The tabu search of Abdelmaguid, Shalaby and Awwad for centers with parallel machines."""

from dataclasses import dataclass

from solver.model.shop.features import VALUES
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param


@dataclass(frozen=True)
class TabuCentersParams:
    runs: int = param(
        10, "Runs", "How many independent runs to make, each with its own choice of machines.", low=1
    )
    tabu_length: int = param(
        15, "Tabu list length", "How many of the latest moves may not be undone (ts max).", low=1, high=1000
    )
    patience: int = param(
        1000, "Patience", "Iterations without a gain before a run ends (itr imp max).", low=1
    )
    run_length: int = param(50_000, "Run length", "The iteration after which a run ends (itr max).", low=1)
    time_factor: float = param(
        0.1,
        "Time factor",
        "A run ends after this many seconds, times jobs, times centers (rt max).",
        high=10**6,
    )


ALGORITHM = Algorithm(
    name="tabu-centers",
    title="Tabu search for parallel machines (Abdelmaguid)",
    summary="Starts from a random dense schedule and swaps neighbouring operations at the ends of the blocks "
    "of a critical path, always making the best swap that is not tabu. No operation ever changes its "
    "machine, so the search is run several times from different starts.",
    citation="T. F. Abdelmaguid, M. A. Shalaby and M. A. Awwad, A tabu search approach for proportionate "
    "multiprocessor open shop scheduling (2014).",
    engine="solver.algorithms.papers.abdelmaguid.search",
    also_loads=lambda shop, objective: [f"{__name__}.procedure"],  # compiled on another core meanwhile
    position=210,
    params=TabuCentersParams,
    handles=VALUES | {Instance.machines},
    needs=(only_for(Objective.MAKESPAN),),
    paper_goal=Objective.MAKESPAN,
)
