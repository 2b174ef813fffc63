"""The simulated annealing of Andresen et al. (section 3.1)."""

from dataclasses import dataclass

from solver.algorithms.papers.andresen import starts
from solver.algorithms.papers.andresen.neighbourhoods import depth_param, neighbourhood_param
from solver.model.shop.instance import Instance
from solver.search.params import Value, param

COOLINGS = ("geometric", "lundy-mees", "linear")


@dataclass(frozen=True)
class AnnealingParams:
    initial: str = starts.initial_param()
    solutions: int = starts.solutions_param()
    neighbourhood: str = neighbourhood_param("shift")
    depth: int = depth_param()
    temperature: float = param(
        2.0,
        "Initial temperature",
        "In the shop's time unit (T0). The paper recommends 2 to 10 for times from 1 to 100.",
        low=0.001,
    )
    final_share: float = param(
        0.01,
        "Final / initial",
        "The temperature of a cycle's last epoch, as a share of the initial one.",
        low=0.000001,
        high=1,
    )
    cooling: str = param(
        "geometric",
        "Cooling",
        "How the temperature falls. geometric: by a fixed factor. lundy-mees: fast at first, then slowly. "
        "linear: by a fixed amount.",
        choices=COOLINGS,
    )
    epoch_length: int = param(100, "Epoch length", "Solutions generated at each temperature (NT).", low=1)
    cycles: int = param(
        1, "Cooling cycles", "How often it cools down from the initial temperature (NCC).", low=1, high=10**6
    )


def _for_makespan(shop: Instance) -> dict[str, Value]:
    def cooling(share_of_mean_time: float) -> dict[str, Value]:
        temperature = float(f"{share_of_mean_time * shop.times.sum() / max(shop.operation_count, 1):.2g}")
        return {"temperature": min(max(temperature, 0.001), 1e9), "final_share": 0.5}

    return starts.walk_for_makespan(shop, small=cooling(0.45), large=cooling(0.04))


ALGORITHM = starts.metaheuristic(
    name="annealing",
    title="Simulated annealing (Andresen)",
    summary="Tries one small random change after another. It keeps every change for the better, and one for "
    "the worse with a chance that shrinks as the temperature falls.",
    engine="solver.algorithms.papers.andresen.annealing.search",
    position=220,
    params=AnnealingParams,
    other_goals=_for_makespan,
    extra_curve="Temperature",
)
