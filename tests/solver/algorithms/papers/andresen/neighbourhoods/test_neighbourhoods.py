"""Each neighbourhood, against its definition on plain lists of job and machine orders."""

from itertools import product

import pytest

from solver import Instance, solve
from solver.algorithms.papers.andresen.neighbourhoods import NEIGHBOURHOODS
from solver.algorithms.papers.andresen.neighbourhoods.journal import steps_in
from solver.algorithms.papers.andresen.neighbourhoods.walk import (
    UNFINISHED,
    accept,
    next_neighbour,
    reject,
)
from solver.kernels.random import new_rng
from solver.model.schedule.critical import critical_blocks, critical_path
from tests.oracles.reference import assert_feasible
from tests.shops import KINDS, random_schedule, random_shop
from tests.solver.algorithms.papers.andresen.neighbourhoods.reference import (
    adjacent,
    naive_neighbours,
    naive_value,
    orders_of,
    shifted,
    walk_from,
)

SMALL = [random_shop(1, 3, 3), random_shop(2, 4, 3, skipped=0.25), random_shop(3, 2, 4), KINDS["one machine"]]


def interchanged(chain, one, other):
    return tuple(chain[{one: other, other: one}.get(place, place)] for place in range(len(chain)))


def placements(orders, op):
    """The orders with one operation at each pair of places, feasible or not."""
    own = {entry for entry in orders if op in entry[1]}
    places = [
        [(kind, shifted(chain, chain.index(op), place)) for place in range(len(chain))] for kind, chain in own
    ]
    return [orders - own | set(pair) for pair in product(*places)]


def draw(walk, rng):
    while (value := next_neighbour(walk, rng)) == UNFINISHED:
        pass
    return value


def drawn_neighbours(walk, draws):
    rng, seen = new_rng(1), set()
    for _ in range(draws):
        draw(walk, rng)
        seen.add(orders_of(walk.trial.graph))
        reject(walk)
    return seen


@pytest.mark.parametrize(
    ("neighbourhood", "definition"),
    [("api", (shifted, adjacent)), ("shift", (shifted,)), ("pi", (interchanged,))],
)
def test_the_draws_are_exactly_the_feasible_neighbours(neighbourhood, definition):
    for shop, seed in product(SMALL, range(2)):
        walk = walk_from(random_schedule(shop, seed), neighbourhood)
        assert drawn_neighbours(walk, 300) == naive_neighbours(shop, orders_of(walk.current), *definition)


def test_shift_both_reaches_every_other_feasible_place_of_every_operation():
    for shop, seed in product((*SMALL, KINDS["one job"]), range(2)):
        walk = walk_from(random_schedule(shop, seed), "shift-both")
        orders = orders_of(walk.current)
        changed = {other for op in range(shop.operation_count) for other in placements(orders, op)} - {orders}
        feasible = {other for other in changed if naive_value(shop, other) is not None}
        assert drawn_neighbours(walk, 600) == feasible


def test_k_api_reaches_what_up_to_k_interchanges_reach():
    shop = SMALL[0]
    walk = walk_from(random_schedule(shop, 1), "k-api", depth=2)
    near = naive_neighbours(shop, orders_of(walk.current), shifted, adjacent)
    far = set().union(*(naive_neighbours(shop, orders, shifted, adjacent) for orders in near))
    assert drawn_neighbours(walk, 1500) == near | far


@pytest.mark.parametrize("neighbourhood", ["crit-api", "crit-shift"])
def test_critical_neighbours_give_a_block_another_end(neighbourhood):
    for seed in range(5):
        # Times this varied leave one critical path.
        shop = random_shop(seed, 5, 3, longest=10**6)
        schedule = random_schedule(shop, seed)
        blocks = [block.ops for block in critical_blocks(schedule, critical_path(schedule))]

        def changes_an_end(chain, source, target, blocks=blocks):
            pair = {chain[source], chain[target]}
            near = neighbourhood == "crit-shift" or adjacent(chain, source, target)
            return near and any(pair <= set(ops) and pair & {ops[0], ops[-1]} for ops in blocks)

        walk = walk_from(schedule, neighbourhood)
        expected = naive_neighbours(shop, orders_of(walk.current), shifted, changes_an_end)
        assert drawn_neighbours(walk, 500) == expected


@pytest.mark.parametrize("is_sum", [True, False])
def test_reinsertion_finds_the_best_of_all_places(is_sum):
    for shop in (*SMALL, KINDS["square"], KINDS["skipped"]):
        rng = new_rng(2)
        for seed in range(12):
            walk = walk_from(random_schedule(shop, seed), "h-reinsertion", is_sum=is_sum)
            orders, value = orders_of(walk.current), draw(walk, rng)
            [(op, _)] = steps_in(walk.journal)
            values = (naive_value(shop, other, is_sum) for other in placements(orders, op))
            assert value == min(value for value in values if value is not None)


def test_reinsertion_takes_up_to_h_operations_of_one_job():
    shop, rng, counts = KINDS["wide"], new_rng(3), set()
    walk = walk_from(random_schedule(shop, 1), "h-reinsertion", depth=3)
    for _ in range(30):
        accept(walk, draw(walk, rng))
        ops = [op for op, _ in steps_in(walk.journal)]
        assert len(set(shop.ticks.job[ops])) == 1 and len(set(ops)) == len(ops)
        counts.add(len(ops))
    assert counts == {1, 2, 3}


@pytest.mark.parametrize("neighbourhood", NEIGHBOURHOODS)
def test_a_long_walk_stays_acyclic_and_its_values_true(neighbourhood):
    kinds = ("one job", "one machine", "square", "tall", "wide", "skipped", "empty job and center")
    for seed, kind in enumerate(kinds):
        shop, rng, is_sum = KINDS[kind], new_rng(seed), seed % 2 == 0
        walk = walk_from(random_schedule(shop, seed), neighbourhood, 3, is_sum)
        for turn in range(30):
            value = draw(walk, rng)
            assert value == naive_value(shop, orders_of(walk.trial.graph), is_sum)
            if turn % 3:
                accept(walk, value)
            else:
                reject(walk)


@pytest.mark.parametrize("method", ["annealing", "tabu-sampled"])
@pytest.mark.parametrize("neighbourhood", NEIGHBOURHOODS)
def test_both_searches_improve_a_schedule_in_every_neighbourhood(method, neighbourhood):
    shop = KINDS["skipped"]
    start, params = random_schedule(shop, 1), {"neighbourhood": neighbourhood, "solutions": 1000}
    for goal in ("makespan", "total-completion"):
        result = solve(shop, method, goal, params=params, start=start)
        assert_feasible(shop, result.schedule.operations)
        assert result.value == result.trace.envelope["low"].min() < start.value(goal)


@pytest.mark.parametrize("method", ["annealing", "tabu-sampled"])
def test_a_critical_path_of_one_operation_ends_the_search(method):
    shop = Instance([[50, 0], [0, 3], [0, 1]])
    start = solve(shop, "dispatch", params={"rule": "lpt"}).schedule
    result = solve(shop, method, "total-completion", params={"neighbourhood": "crit-api"}, start=start)
    assert (result.ending, result.iterations, result.value) == ("finished", 0, 57)
