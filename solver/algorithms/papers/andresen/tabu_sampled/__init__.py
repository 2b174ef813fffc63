"""The tabu search of Andresen et al. (section 3.2), which looks at a sample of each neighbourhood."""

from dataclasses import dataclass

from solver.algorithms.papers.andresen import starts
from solver.algorithms.papers.andresen.neighbourhoods import depth_param, neighbourhood_param
from solver.model.shop.instance import Instance
from solver.search.params import Value, param


@dataclass(frozen=True)
class TabuSampledParams:
    initial: str = starts.initial_param()
    solutions: int = starts.solutions_param()
    neighbourhood: str = neighbourhood_param("api")
    depth: int = depth_param()
    tabu_length: int = param(
        10, "Tabu list length", "How many of the latest moves may not be undone (LS).", low=1, high=1000
    )
    sample_size: int = param(
        50, "Sample size", "How many neighbours that are not tabu are compared for each move (NN).", low=1
    )


def _for_makespan(shop: Instance) -> dict[str, Value]:
    """Most wide moves lengthen a good schedule, so the sample is large and few moves are barred."""
    large = {
        "sample_size": min(6 * shop.operation_count, 1000),
        "tabu_length": 3,
        "solutions": starts.solutions_for_makespan(shop, most=2_000_000),
    }
    return starts.walk_for_makespan(shop, small={"sample_size": 30}, large=large)


ALGORITHM = starts.metaheuristic(
    name="tabu-sampled",
    title="Sampled tabu search (Andresen)",
    summary="Draws a sample of small random changes and makes the best of them, even when it is a step back. "
    "Undoing a recent change is tabu, so that it cannot circle.",
    engine="solver.algorithms.papers.andresen.tabu_sampled.search",
    position=230,
    params=TabuSampledParams,
    other_goals=_for_makespan,
)
