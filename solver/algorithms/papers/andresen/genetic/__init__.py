"""The genetic algorithm of Andresen et al. (section 3.3)."""

from dataclasses import dataclass

from solver.algorithms.papers.andresen import starts
from solver.model.shop.instance import Instance
from solver.search.params import Value, param


@dataclass(frozen=True)
class GeneticParams:
    initial: str = starts.initial_param(
        "First population", "Random dense schedules fill the population, so random alone is the paper's GA-R."
    )
    solutions: int = starts.solutions_param()
    population: int = param(
        50, "Population", "How many schedules make a generation (popsize).", low=2, high=500
    )
    mutation: float = param(0.8, "Mutation", "The chance that an offspring is mutated (pmuta).", high=1)
    crossover: float = param(0.2, "Crossover", "The chance that two parents are crossed (pcross).", high=1)


def _for_makespan(shop: Instance) -> dict[str, Value]:
    """A larger population finds better makespans, as long as there is time for a thousand generations."""
    solutions = starts.solutions_for_makespan(shop, most=2_000_000)
    return {"solutions": solutions, "population": min(max(solutions // 1000, 50), 500), "mutation": 1.0}


ALGORITHM = starts.metaheuristic(
    name="genetic",
    title="Genetic algorithm (Andresen)",
    summary="Keeps a population of schedules, written as rank matrices. Two parents exchange some ranks and "
    "have one changed at random, and the best two of parents and offspring live on. The best schedule of "
    "all always does.",
    engine="solver.algorithms.papers.andresen.genetic.search",
    position=240,
    params=GeneticParams,
    other_goals=_for_makespan,
    extra_curve="Population mean",
)
