"""From one generation to the next: elitism and 2/4 selection."""

from typing import NamedTuple

import numpy as np

from solver.algorithms.papers.andresen.genetic import GeneticParams
from solver.algorithms.papers.andresen.genetic.operators import (
    Workspace,
    cross,
    draw_crossover,
    draw_mutation,
    mutate,
    new_workspace,
    ranks_from_order,
)
from solver.kernels.arrays import copy
from solver.kernels.jit import kernel, step
from solver.kernels.random import Rng, random_below, random_unit
from solver.model.base.ticks import IndexMatrix, Ints, Log, Ticks

# The entries of `Population.counters`: the first row of this generation, and how full the next one is.
_FIRST, _FILLED = range(2)


class Population(NamedTuple):
    size: int
    mutation: float
    crossover: float
    is_sum: bool
    counters: Ints
    # A row per individual: two generations, which take turns at being the current one, then two offspring.
    ranks: IndexMatrix
    values: Ints
    space: Workspace


def new_population(ticks: Ticks, is_sum: bool, params: GeneticParams) -> Population:
    """Call `set_individual` for each of its rows before use."""
    rows = 2 * params.population + 2
    return Population(
        size=params.population,
        mutation=params.mutation,
        crossover=params.crossover,
        is_sum=is_sum,
        counters=np.zeros(_FILLED + 1, np.int64),
        ranks=np.zeros((rows, len(ticks.job)), np.uint32),
        values=np.zeros(rows, np.int64),
        space=new_workspace(ticks),
    )


def set_individual(ticks: Ticks, population: Population, row: int, start: Ints) -> None:
    population.space.order[:] = np.argsort(start, kind="stable")
    _adopt_order(ticks, population, row)


@kernel
def _adopt_order(ticks: Ticks, population: Population, row: int) -> None:
    population.values[row] = ranks_from_order(
        ticks, population.space, population.ranks[row], population.is_sum
    )


@step
def fittest(population: Population) -> int:
    """The row of the current generation's best individual."""
    first, values = population.counters[_FIRST], population.values
    best = first
    for row in range(first, first + population.size):
        if values[row] < values[best]:
            best = row
    return best


@step
def mean_value(population: Population) -> float:
    total = 0.0
    for index in range(population.size):
        total += population.values[population.counters[_FIRST] + index]
    return total / population.size


@step
def _clone(population: Population, source: int, target: int) -> None:
    copy(population.ranks[source], population.ranks[target], population.ranks.shape[1])
    population.values[target] = population.values[source]


@step
def _survive(population: Population, row: int) -> None:
    """Put an individual into the next generation, if there is room."""
    counters = population.counters
    if counters[_FILLED] < population.size:
        _clone(population, row, population.size - counters[_FIRST] + counters[_FILLED])
        counters[_FILLED] += 1


@step
def breed(ticks: Ticks, population: Population, rng: Rng) -> tuple[int, int, int, int]:
    """Two offspring of two random parents. Gives the rows of all four, the offspring first."""
    size, ranks, values, space = population.size, population.ranks, population.values, population.space
    one = random_below(rng, size)
    other = (one + 1 + random_below(rng, size - 1)) % size
    mother, father = population.counters[_FIRST] + one, population.counters[_FIRST] + other
    daughter, son = 2 * size, 2 * size + 1
    _clone(population, mother, daughter)
    _clone(population, father, son)
    if random_unit(rng) < population.crossover:
        draw_crossover(space, rng)
        values[daughter], values[son] = cross(ticks, space, ranks[daughter], ranks[son], population.is_sum)
    for child in range(daughter, son + 1):
        if random_unit(rng) < population.mutation:
            op, rank = draw_mutation(ticks, ranks[child], rng)
            values[child] = mutate(ticks, space, ranks[child], op, rank, population.is_sum)
    return daughter, son, mother, father


@step
def select_two_of_four(values: Ints, family: tuple[int, int, int, int]) -> tuple[int, int]:
    """The best and the second best. Among equals, the one named first."""
    best, second = family[0], -1
    for member in range(1, 4):
        row = family[member]
        if values[row] < values[best]:
            best, second = row, best
        elif second < 0 or values[row] < values[second]:
            second = row
    return best, second


@kernel
def evolve(
    ticks: Ticks, population: Population, rng: Rng, bound: int, log: Log, most: int, most_matings: int
) -> tuple[int, int]:
    """Gives the generations completed, and the matings that took place."""
    counters, count = population.counters, 0
    for mating in range(most_matings):
        if counters[_FILLED] == 0:
            elite = fittest(population)
            if count == most or population.values[elite] <= bound:
                return count, mating
            _survive(population, elite)
        for row in select_two_of_four(population.values, breed(ticks, population, rng)):
            _survive(population, row)
        if counters[_FILLED] == population.size:
            counters[_FIRST], counters[_FILLED] = population.size - counters[_FIRST], 0
            log.value[count], log.extra[count] = (
                population.values[fittest(population)],
                mean_value(population),
            )
            count += 1
    return count, most_matings
