"""Runs the genetic algorithm. An iteration is one generation."""

import numpy as np

from solver.algorithms.general.dispatch.rules import rule_placement
from solver.algorithms.papers.andresen.genetic import GeneticParams
from solver.algorithms.papers.andresen.genetic.population import (
    Population,
    evolve,
    fittest,
    mean_value,
    new_population,
    set_individual,
)
from solver.algorithms.papers.andresen.starts.build import ranked_starts
from solver.kernels.decode import decode
from solver.kernels.jit import kernel
from solver.kernels.pacer import Pacer
from solver.kernels.random import Rng, new_rng
from solver.model.base.ticks import Ints, Ticks
from solver.search.run import Run, Slices


def search(run: Run, params: GeneticParams) -> Slices:
    ticks, rng = run.shop.ticks, new_rng(run.seed)
    population = new_population(ticks, run.goal.is_sum, params)
    yield from _first_generation(run, population, params.initial, rng)
    generations, done, pacer = -(-params.solutions // params.population), 0, Pacer()
    while done < generations:
        most = min(run.allowance(), generations - done)
        count, matings = evolve(ticks, population, rng, run.bound, run.log, most, pacer.grant())
        pacer.done(matings)
        done += count
        if count and run.watched:
            mean = mean_value(population) * float(run.shop.tick)
            caption = f"The best of generation {done}, whose mean is {mean:.1f}."
            run.show(_fittest_start(ticks, population), caption=caption)
        run.record(count)
        if population.values[fittest(population)] < run.best_value:
            run.offer(_fittest_start(ticks, population))
        yield


def _first_generation(run: Run, population: Population, initial: str, rng: Rng) -> Slices:
    """The best of the constructed schedules, filled up with random dense ones."""
    constructed = yield from ranked_starts(run, initial, rng)
    for row in range(population.size):
        if row < len(constructed):
            start = constructed[row]
        else:
            start = (yield from rule_placement(run.shop, "random", rng)).start
            run.offer(start)
        set_individual(run.shop.ticks, population, row, start)
        yield


def _fittest_start(ticks: Ticks, population: Population) -> Ints:
    order = np.argsort(population.ranks[fittest(population)], kind="stable")
    start = np.zeros_like(order)
    _decode(ticks, order, start, np.zeros_like(ticks.release), np.zeros_like(ticks.machines))
    return start


@kernel
def _decode(ticks: Ticks, order: Ints, start: Ints, completion: Ints, machine_free: Ints) -> None:
    decode(ticks, order, ticks.center, start, completion, machine_free)
