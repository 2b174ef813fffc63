"""The three cooling schemes, each set to reach the final temperature in a cycle's last epoch."""

from typing import NamedTuple

from solver.algorithms.papers.andresen.annealing import COOLINGS, AnnealingParams
from solver.kernels.jit import step

GEOMETRIC, LUNDY_MEES, LINEAR = range(len(COOLINGS))


class Cooling(NamedTuple):
    scheme: int
    initial: float  # in ticks
    rate: float  # the paper's alpha, beta or gamma
    epoch_length: int
    cycle_length: int


def new_cooling(params: AnnealingParams, tick: float) -> Cooling:
    scheme, initial, share = COOLINGS.index(params.cooling), params.temperature / tick, params.final_share
    cycle_length = -(-params.solutions // params.cycles)
    reductions = max(1, (cycle_length - 1) // params.epoch_length)
    rates = {
        GEOMETRIC: share ** (1 / reductions),
        LUNDY_MEES: (1 / share - 1) / (initial * reductions),
        LINEAR: (1 - share) / reductions,
    }
    return Cooling(scheme, initial, rates[scheme], params.epoch_length, cycle_length)


@step
def cool(cooling: Cooling, temperature: float) -> float:
    """The temperature of the next epoch."""
    if cooling.scheme == GEOMETRIC:
        return cooling.rate * temperature
    if cooling.scheme == LUNDY_MEES:
        return temperature / (1 + cooling.rate * temperature)
    return temperature - cooling.rate * cooling.initial
