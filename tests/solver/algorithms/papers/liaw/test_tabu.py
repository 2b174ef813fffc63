from collections import Counter
from copy import deepcopy
from functools import cache
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np
import pytest

from solver import Instance, solve
from solver.algorithms.papers.liaw import TabuParams
from solver.algorithms.papers.liaw.moves import apply_move, estimate_moves
from solver.algorithms.papers.liaw.search import prepare
from solver.algorithms.papers.liaw.strategy import BEST, FINISHED, iterate
from solver.kernels.critical_path import critical_path, critical_start
from solver.kernels.graph import JOB, MACHINE, Graph
from solver.kernels.random import new_rng
from solver.kernels.tabu_list import EMPTY
from solver.model.base.ticks import BACK_JUMP, NEVER, RESTART, Log
from tests.shops import random_schedule, random_shop, tight_shop
from tests.solver.algorithms.papers.liaw.reference import Network

CASES = (1, 2, 3, 4)
EVERY_MOVE = set(product((MACHINE, JOB), CASES))
# Jobs, machines, the share of skipped operations, and the kinds of move that must come up.
SHAPES = {
    "2x2": (2, 2, 0, set(product((MACHINE, JOB), (1, 2, 3)))),
    "square": (5, 5, 0, EVERY_MOVE),
    "tall": (7, 3, 0, EVERY_MOVE),
    "wide": (3, 7, 0, EVERY_MOVE),
    "skipped": (6, 6, 0.35, EVERY_MOVE),
    "one job": (1, 5, 0, {(JOB, 1)}),
    "one machine": (5, 1, 0, {(MACHINE, 1)}),
}


def network_of(shop, graph):
    return Network.from_order(shop.ticks, graph.order[:-1].tolist())


def prepared(shop, seed, **params):
    return prepare(shop.ticks, TabuParams(**params), random_schedule(shop, seed).placement.start)


@cache
def moves_on(shape):
    """Each case on each critical arc of some schedules. Short times give ties, and long ones do not."""
    jobs, centers, skipped, _ = SHAPES[shape]
    moves = []
    for seed in range(40):
        shop = random_shop(seed, jobs, centers, longest=99 if seed % 2 else 3, skipped=skipped)
        graph = prepared(shop, seed)[0]
        network = network_of(shop, graph)
        for arc in network.critical_arcs():
            for case, estimate in zip(CASES, estimate_moves(graph, *arc), strict=True):
                moves.append((graph, network, (*arc, case), estimate))
    return moves


def allowed_moves_on(shape):
    return [move for move in moves_on(shape) if move[-1] != NEVER]


def assert_agrees(graph, network):
    none = len(network.duration)
    nodes = [*range(none), None]
    assert graph.end.tolist() == [network.end[op] for op in nodes]
    assert graph.reach.tolist() == [network.reach[op] for op in nodes]
    assert graph.order[graph.position].tolist() == list(range(none + 1))
    for kind in (MACHINE, JOB):
        assert graph.pred[kind].tolist() == [network.pred[kind].get(op, none) for op in nodes]
        assert graph.succ[kind].tolist() == [network.succ[kind].get(op, none) for op in nodes]
        assert all(graph.position[i] < graph.position[j] for i, j in network.succ[kind].items())


@pytest.mark.parametrize("shape", SHAPES)
def test_the_moves_allowed_are_those_that_pass_the_papers_cycle_tests(shape):
    for _, network, move, estimate in moves_on(shape):
        assert (estimate != NEVER) == network.is_allowed(*move)
    assert {(along, case) for _, _, (along, _, _, case), _ in allowed_moves_on(shape)} >= SHAPES[shape][-1]


@pytest.mark.parametrize("shape", SHAPES)
def test_an_allowed_move_makes_no_cycle_and_its_estimate_is_a_lower_bound(shape):
    for _, network, move, estimate in allowed_moves_on(shape):
        assert estimate <= network.after(*move).makespan


@pytest.mark.parametrize("shape", SHAPES)
def test_estimates_are_as_printed_unless_the_correction_lowers_them(shape):
    for _, network, move, estimate in allowed_moves_on(shape):
        printed = network.printed_estimate(*move)
        assert estimate <= printed if network.needs_correction(*move) else estimate == printed


@pytest.mark.parametrize("case", [2, 3])
def test_the_printed_estimate_is_no_lower_bound_on_a_2x2_shop(case):
    shop = Instance([[1, 1], [1, 1]])
    # The four operations run one after another, before the move and after it.
    start, arc = ([2, 1, 3, 0], (MACHINE, 0, 2)) if case == 2 else ([1, 2, 0, 3], (MACHINE, 2, 0))
    graph = prepare(shop.ticks, TabuParams(), np.array(start))[0]
    network = network_of(shop, graph)
    assert network.printed_estimate(*arc, case) == 5
    assert estimate_moves(graph, *arc)[case - 1] == network.after(*arc, case).makespan == 4


@pytest.mark.parametrize("shape", SHAPES)
def test_a_move_leaves_arcs_order_heads_and_tails_right(shape):
    for graph, network, (along, i, j, case), _ in allowed_moves_on(shape):
        moved = deepcopy(graph)
        marks, stack = np.zeros((2, len(graph.order)), np.uint32)
        apply_move(moved, along, i, case - 1, marks, stack)
        assert_agrees(moved, network.after(along, i, j, case))
        assert not marks.any()


def test_any_critical_path_may_be_drawn():
    shop = Instance([[1, 1], [1, 1]])
    graph, state, _ = prepare(shop.ticks, TabuParams(), np.array([0, 1, 1, 0]))
    rng, paths = new_rng(1), set()
    for _ in range(60):
        arcs = critical_path(graph, critical_start(graph, state.sources, rng), rng, state.path, state.kinds)
        paths.add(tuple(state.path[: arcs + 1].tolist()))
    assert paths == {(0, 1), (0, 2), (3, 1), (3, 2)}


class Snapshot(NamedTuple):
    """The compiled search after one iteration."""

    event: int
    graph: Graph
    network: Network
    best: int
    tabu: list[set[int]]
    path: list[int]
    move: tuple[int, int, int, int]


def history(shop, seed, bound=0, **params):
    """The first schedule and every iteration of a search."""
    graph, state, settings = prepared(shop, seed, **params)
    rng, snapshots = new_rng(seed), []
    log = Log(np.zeros(1, np.int64), np.zeros(1), np.zeros(1, np.int64))
    while not state.counters[FINISHED]:
        i, j, lead, follow, _ = state.last_move.tolist()
        along = int(shop.ticks.job[i] == shop.ticks.job[j])
        snapshots.append(
            Snapshot(
                int(log.event[0]),
                deepcopy(graph),
                network_of(shop, graph),
                int(state.counters[BEST]),
                [set(divmod(code, 1 << 32)) for code in state.tabu.tolist() if code != EMPTY],
                state.path.tolist(),
                (along, i, j, 1 + (lead >= 0) + 2 * (follow >= 0)),
            )
        )
        log.event[0] = 0
        iterate(shop.ticks, graph, state, settings, rng, bound, log, 1)
    return snapshots


def pairs_of(network, move):
    return [{first, second} for _, first, second in network.arcs_of(*move)]


def neighbourhood(before, after):
    """The estimate of each move on the critical path that the iteration drew."""
    network = before.network
    last = next(place for place, op in enumerate(after.path) if network.reach[op] == network.duration[op])
    path = after.path[: last + 1]
    assert sum(network.duration[op] for op in path) == network.makespan
    return {
        (*arc, case): estimate
        for arc in network.candidate_arcs(path)
        for case, estimate in zip(CASES, estimate_moves(before.graph, *arc), strict=True)
        if estimate != NEVER
    }


def shifted_until_free(tabu, length, pairs):
    """The tabu list once its youngest arc has been repeated until none of `pairs` is left, and how often."""
    shifts = 0
    while any(pair in tabu for pair in pairs) and shifts < length:
        tabu, shifts = [*tabu, tabu[-1]][-length:], shifts + 1
    return tabu, shifts


@pytest.mark.parametrize("length", [5, 15])
def test_each_iteration_follows_the_tabu_list_aspiration_and_the_all_tabu_rule(length):
    seen = Counter()
    for seed, shape in product(range(4), ("square", "tall", "wide", "skipped", "one job", "one machine")):
        jobs, centers, skipped, _ = SHAPES[shape]
        shop = random_shop(seed, jobs, centers, longest=99, skipped=skipped)
        for before, after in pairwise(history(shop, seed, tabu_length=length, patience=40, back_jumps=0)):
            estimates, tabu = neighbourhood(before, after), before.tabu
            pairs = {move: pairs_of(before.network, move) for move in estimates}
            free = [move for move in estimates if not any(pair in tabu for pair in pairs[move])]
            allowed = [move for move in estimates if move in free or estimates[move] < before.best]
            if allowed:
                assert after.move in allowed
                assert estimates[after.move] == min(estimates[move] for move in allowed)
                seen["free" if after.move in free else "aspiration"] += 1
            else:
                waits = {
                    move: (shifted_until_free(tabu, length, pairs[move])[1], estimates[move])
                    for move in pairs
                }
                assert waits[after.move] == min(waits.values())
                tabu = shifted_until_free(tabu, length, pairs[after.move])[0]
                seen["all tabu"] += 1
            assert after.tabu == (tabu + pairs[after.move])[-length:]
            assert_agrees(after.graph, before.network.after(*after.move))
            assert after.best == min(before.best, after.network.makespan)
    assert set(seen) == {"free", "aspiration", "all tabu"}


@pytest.mark.parametrize(("restarts", "in_last_stall"), [("repeated", 3), ("once", 1)])
@pytest.mark.parametrize("seed", range(3))
def test_a_restart_returns_to_the_best_schedule_and_keeps_the_tabu_list(seed, restarts, in_last_stall):
    params = {"restart_factor": 2, "restarts": restarts, "patience": 100, "back_jumps": 0}
    snapshots = history(tight_shop(seed, 4), seed, **params)
    best, stalled = snapshots[0], 0
    for before, after in pairwise(snapshots):
        assert (after.event == RESTART) == (stalled == 2 * 4 * 4)
        if after.event == RESTART:
            assert_agrees(after.graph, best.network)
            assert after.tabu == before.tabu
        if after.best < before.best:
            best = after
        stalled = 0 if after is best or (after.event and restarts == "repeated") else stalled + 1
    last_stall = snapshots[-101 - in_last_stall :]
    assert [snapshot.event for snapshot in last_stall].count(RESTART) == in_last_stall


@pytest.mark.parametrize("room", [0, 1, 3])
def test_back_jumps_use_up_the_latest_best_schedules_with_ever_less_patience(room):
    jumps = late_gains = 0
    for seed in range(6):
        params = {"restart_factor": 1, "patience": 30, "patience_step": 8, "back_jumps": room}
        snapshots = history(tight_shop(seed, 5), seed, **params)
        stored, best, idle, patience = [], snapshots[0], 0, 30
        for before, after in pairwise(snapshots):
            assert (after.event == BACK_JUMP) == (idle > patience)
            if after.event == BACK_JUMP:
                patience, idle, jumps = 30 - 8 * (room - len(stored)), 0, jumps + 1
                network, tabu = stored.pop()
                assert_agrees(after.graph, network)
                assert after.tabu == tabu
            elif after.event == RESTART:
                assert_agrees(after.graph, best.network)
            else:
                idle += 1
            if before is best and room:
                stored = [*stored, (best.network, after.tabu)][-room:]
            if after.best < before.best:
                best, idle, late_gains = after, 0, late_gains + (patience < 30)
        assert (idle, stored) == (patience + 1, [])
    assert jumps >= 6 * room
    assert late_gains or room < 2


def test_the_search_ends_on_reaching_the_bound():
    shop = tight_shop(1, 5)
    bests = [snapshot.best for snapshot in history(shop, 1, patience=20, back_jumps=0)]
    assert len(history(shop, 1, bound=bests[-1])) == bests.index(bests[-1]) + 1


@pytest.mark.parametrize(("restarts", "per_stall"), [("repeated", 400 // 9), ("once", 1)])
def test_restarts_and_back_jumps_count_as_iterations(restarts, per_stall):
    params = {"restart_factor": 1, "restarts": restarts, "patience": 400, "patience_step": 0, "back_jumps": 1}
    shop = Instance([[9, 8, 1], [2, 9, 7], [7, 1, 10]])
    start = solve(shop, "tabu").schedule
    result = solve(shop, "tabu", params=params, start=start)
    labels = Counter(result.trace.events["label"].tolist())
    assert result.iterations == 2 * 401 + labels.total()
    assert labels.total() == 2 * per_stall + 1


def test_the_defaults_are_the_papers():
    assert TabuParams() == TabuParams(
        initial="ltrp", tabu_length=15, restart_factor=10, back_jumps=5, patience=50_000, patience_step=10_000
    )
