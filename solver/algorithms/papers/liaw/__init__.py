"""Liaw's tabu search for the makespan of a classic open shop."""

from dataclasses import dataclass

from solver.model.shop.objective import Objective
from solver.search.entry import Algorithm, only_for
from solver.search.params import param


@dataclass(frozen=True)
class TabuParams:
    initial: str = param(
        "ltrp",
        "First schedule",
        "The dispatching rule to start from: DS/LTRP or DS/RANDOM.",
        choices=("ltrp", "random"),
    )
    tabu_length: int = param(
        15,
        "Tabu list length",
        "How many of the arcs reversed last may not be reversed again (maxl).",
        low=1,
        high=1000,
    )
    restart_factor: int = param(
        10,
        "Restart factor",
        "Return to the best schedule after this x jobs x machines iterations without a gain (restrt).",
        low=1,
        high=10**6,
    )
    restarts: str = param(
        "once",
        "Restarts",
        "The paper can be read in two ways. once: one restart, and no other until a gain or a back jump; "
        "this fits its tables better. repeated: another each time that as many iterations have passed again.",
        choices=("once", "repeated"),
    )
    back_jumps: int = param(
        5, "Back jumps", "How many of the latest best schedules are kept to jump back to (maxb).", high=100
    )
    patience: int = param(
        50_000, "Patience", "Iterations without a gain before a back jump, or the end (maxiter).", low=1
    )
    patience_step: int = param(
        10_000, "Patience step", "How much less patience each older schedule on the back jump list gets."
    )


ALGORITHM = Algorithm(
    name="tabu",
    title="Tabu search (Liaw)",
    summary="Swaps neighbouring operations at the ends of the blocks of a critical path, always making the "
    "most promising swap even when it is a step back. Recent swaps are tabu, so that it cannot circle. When "
    "it stalls it restarts from its best schedule, and at last jumps back to earlier good ones.",
    citation="C.-F. Liaw, A tabu search algorithm for the open shop scheduling problem (1999).",
    engine="solver.algorithms.papers.liaw.search",
    also_loads=lambda shop, objective: ["solver.kernels.dense"],  # compiled on another core meanwhile
    position=200,
    params=TabuParams,
    needs=(only_for(Objective.MAKESPAN),),
    paper_goal=Objective.MAKESPAN,
)
