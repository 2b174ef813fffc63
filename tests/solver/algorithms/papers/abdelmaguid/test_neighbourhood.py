from itertools import groupby, pairwise, product

import numpy as np
import pytest

from solver import Instance, Schedule
from solver.algorithms.papers.abdelmaguid.neighbourhood import is_move, makespan_after, rewind
from solver.algorithms.papers.abdelmaguid.procedure import BEST, begin, make_move, select_move
from solver.kernels.critical_path import critical_path, critical_start
from solver.kernels.graph import JOB, MACHINE, heads
from solver.kernels.random import new_rng
from solver.model.base.ticks import NEVER
from tests.shops import random_schedule, random_shop


def random_path(graph, state, rng):
    first = critical_start(graph, state.chains.first[: state.chains.machine_count], rng)
    arcs = critical_path(graph, first, rng, state.path, state.kinds)
    return state.path[: arcs + 1].tolist()


def after_swap(schedule, u, v):
    """From the sequences alone. A cycle never empties `left`, and fails."""
    links, preds = schedule.links, []
    for pred in (links.job_pred.copy(), links.machine_pred.copy()):
        if pred[v] == u:
            pred[pred == v], pred[v], pred[u] = u, pred[u], v
        preds.append(pred)
    order, left = [], set(range(len(schedule.end)))
    while left:
        ready = [op for op in left if not any(pred[op] in left for pred in preds)]
        assert ready, "the move made a cycle"
        order += ready
        left -= set(ready)
    return Schedule.from_order(schedule.instance, order, schedule.placement.machine)


def test_the_example_of_section_2_1():
    shop = Instance([[2, 6, 4]] * 4, [1, 2, 2])
    order = [33, 31, 21, 11, 43, 41, 23, 13, 32, 22, 12, 42]
    names = [10 * job + center for job in range(1, 5) for center in range(1, 4)]
    schedule = Schedule.from_order(
        shop, [names.index(name) for name in order], [name in (42, 43) for name in names]
    )
    graph, state = begin(shop.ticks, schedule.placement, 15)
    assert shop.to_user(state.counters[BEST]) == 24
    rng, moves = new_rng(1), {}
    for _ in range(30):
        path = tuple(names[op] for op in random_path(graph, state, rng))
        arcs = enumerate(pairwise(path))
        moves[path] = [pair for arc, pair in arcs if is_move(state.kinds, len(path) - 1, arc)]
    assert moves == {
        (33, 31, 32, 22, 12): [(31, 32), (32, 22)],
        (33, 31, 21, 23, 22, 12): [(33, 31), (31, 21), (21, 23), (23, 22), (22, 12)],
    }


def test_moves_are_those_of_the_three_rules_on_every_short_path():
    for arcs in range(1, 8):
        for kinds in product((MACHINE, JOB), repeat=arcs):
            expected = set()
            for kind in (MACHINE, JOB):
                # As in the paper, each kind divides the whole path, with blocks of one operation.
                labels = np.cumsum([0, *(other != kind for other in kinds)])
                blocks = [list(block) for _, block in groupby(range(arcs + 1), key=labels.__getitem__)]
                for block in (block for block in blocks if len(block) > 1):
                    if block is blocks[0] or block is not blocks[-1]:
                        expected.add(block[-2])
                    if block is blocks[-1] or block is not blocks[0]:
                        expected.add(block[0])
            assert {arc for arc in range(arcs) if is_move(kinds, arcs, arc)} == expected


@pytest.mark.parametrize("seed", range(24))
def test_along_a_search_every_move_is_feasible_and_valued_exactly_and_the_best_allowed_is_made(seed):
    shop = random_shop(
        seed,
        3 + seed % 5,
        2 + seed % 4,
        longest=(3, 50)[seed % 2],
        skipped=0.1 * (seed % 3),
        parallel=1 + seed // 8,
    )
    schedule, rng, tabu = random_schedule(shop, seed), new_rng(seed), []
    graph, state = begin(shop.ticks, schedule.placement, 3)
    best = schedule.completion.max()
    for _ in range(25):
        path = random_path(graph, state, rng)
        rewind(graph, state.chains)
        allowed = {}
        for arc, (u, v) in enumerate(pairwise(path)):
            makespan = after_swap(schedule, u, v).completion.max()
            assert makespan_after(graph, state.chains, state.kinds[arc], u, v, NEVER) == makespan
            if is_move(state.kinds, len(path) - 1, arc) and ((u, v) not in tabu[-3:] or makespan < best):
                allowed[arc] = makespan
        arc, makespan = select_move(graph, state, len(path) - 1, rng)
        if not allowed:
            assert arc == -1
            return
        assert allowed[arc] == makespan == min(allowed.values())
        make_move(shop.ticks, graph, state, arc)
        schedule = after_swap(schedule, path[arc], path[arc + 1])
        assert (heads(graph) == schedule.placement.start).all()
        tabu.append((path[arc + 1], path[arc]))
        best = state.counters[BEST] = min(best, makespan)
