"""The candidate moves and the sentences of the three tabu searches, as someone watching gets them."""

import re
from collections import Counter
from itertools import combinations, groupby, pairwise, product

import numpy as np
import pytest

from solver import Instance, solve
from solver.algorithms.papers.andresen.neighbourhoods import NEIGHBOURHOODS
from solver.algorithms.papers.andresen.tabu_sampled.sample import MOST_DRAWS
from solver.kernels.graph import JOB, MACHINE
from solver.kernels.pacer import Pacer
from solver.search.run import Run
from tests.shops import random_schedule, random_shop, tight_shop
from tests.solver.algorithms.papers.liaw.reference import Network
from tests.solver.algorithms.papers.watching import watch

SUM = "total-completion"
METHODS = [
    ("tabu", "makespan", {"restart_factor": 1, "restarts": "repeated", "patience": 40, "back_jumps": 1}),
    ("tabu-centers", "makespan", {"runs": 3, "patience": 40, "tabu_length": 3}),
    ("tabu-sampled", SUM, {"sample_size": 6, "solutions": 600, "neighbourhood": "k-api"}),
    ("tabu-sampled", SUM, {"sample_size": 3, "solutions": 300, "neighbourhood": "h-reinsertion"}),
]


def network_of(schedule):
    order = np.argsort(schedule.start, kind="stable").tolist()
    owners = {MACHINE: schedule.machine_id, JOB: schedule.job}
    sequences = [
        [[op for op in order if owners[kind][op] == owner] for owner in set(owners[kind])]
        for kind in sorted(owners)
    ]
    return Network(schedule.work.tolist(), sequences)


def moves_of(shop, method, goal="makespan", seed=1, count=60, **params):
    """For each move: the schedule before it, the best makespan until then, and the moments around it."""
    start = random_schedule(shop, seed)
    moments = watch(shop, method, goal, iterations=count, params=params, start=start, seed=seed)[1]
    best = start.makespan
    for before, after in pairwise(moments):
        best = min(best, before.schedule.makespan)
        yield network_of(before.schedule), best, before, after


def kind_of(network, first, second):
    return MACHINE if network.succ[MACHINE].get(first) == second else JOB


def wait(tabu, length, pairs):
    """How many entries must be added to a list that keeps its last `length` before `pairs` have left it."""
    return next(n for n in range(length + 1) if not any(p in [*tabu, *[None] * n][-length:] for p in pairs))


def the_taken(moment):
    (taken,) = (move for move in moment.candidates if move.taken)
    return taken


def pairs_in(text, shop):
    """The pairs of operations in `M2: J1 ↔ J3; J3: M1 ↔ M2`."""
    return [pair_named(shop, *names) for names in re.findall(r"([^;:.]+): (.+?) ↔ ([^;]+)", text)]


def pair_named(shop, shared, *names):
    jobs, centers, shared = list(shop.job_names), list(shop.center_names), shared.strip()
    if shared in jobs:
        return tuple(shop.op_at(jobs.index(shared), centers.index(name)) for name in names)
    return tuple(shop.op_at(jobs.index(name), centers.index(shared)) for name in names)


def test_liaws_candidates_are_every_case_on_a_critical_path_with_its_estimate_and_tabu_status():
    seen = Counter()
    for seed, length in product(range(4), (4, 15)):
        shop, tabu = tight_shop(seed, 4 + seed % 2), []
        for network, best, moment, after in moves_of(shop, "tabu", seed=seed, tabu_length=length):
            listed = {tuple(pairs_in(move.text, shop)): move for move in moment.candidates}
            assert list(moment.path) in map(list, network.critical_paths())
            moves = {
                tuple(arc[1:] for arc in network.arcs_of(*arc, case)): (*arc, case)
                for arc, case in product(network.candidate_arcs(list(moment.path)), (1, 2, 3, 4))
                if network.is_allowed(*arc, case)
            }
            assert moves.keys() == listed.keys()
            assert len(moves) == len(moment.candidates)
            for arcs, move in listed.items():
                assert move.text.startswith(f"Case {moves[arcs][-1]}. ")
                printed = network.printed_estimate(*moves[arcs])
                assert move.value == printed or network.needs_correction(*moves[arcs])
                assert move.value <= min(printed, network.after(*moves[arcs]).makespan)
                assert move.tabu_for == wait(tabu, length, list(map(set, arcs)))
                assert move.aspires == (move.tabu_for > 0 and move.value < best)
                assert move.arcs == arcs
                assert ("one place earlier" in move.explanation) == (moves[arcs][-1] in (2, 4))
                assert ("one place later" in move.explanation) == (moves[arcs][-1] in (3, 4))
                assert (f"swapped {move.tabu_for} more pair" in move.explanation) == (move.tabu_for > 0)
            taken = the_taken(moment)
            arcs = tuple(pairs_in(taken.text, shop))
            assert network.after(*moves[arcs]).end == network_of(after.schedule).end
            allowed = [move.value for move in moment.candidates if move.aspires or not move.tabu_for]
            assert ("Every move is tabu" in taken.explanation) == (not allowed)
            assert ("allowed all the same" in taken.explanation) == taken.aspires
            if allowed:
                assert taken.value == min(allowed)
            else:
                tabu += [tabu[-1]] * taken.tabu_for
            tabu += map(set, arcs)
            seen["all tabu" if not allowed else "aspires" if taken.aspires else "free"] += 1
    assert set(seen) == {"free", "aspires", "all tabu"}


def block_moves(network, path):
    """Both end arcs of each block, but only the inner one of the first block and of the last."""
    blocks = [list(arcs) for _, arcs in groupby(pairwise(path), key=lambda arc: kind_of(network, *arc))]
    if len(blocks) == 1:
        return {blocks[0][0], blocks[0][-1]}
    return {block[-1] for block in blocks[:-1]} | {block[0] for block in blocks[1:]}


def test_abdelmaguids_candidates_are_the_block_moves_with_their_exact_makespans_and_tabu_status():
    seen = Counter()
    for seed in range(12):
        shop, tabu = random_shop(seed, 7, 5, longest=30, skipped=0.1, parallel=1 + seed % 2), []
        for network, best, moment, after in moves_of(shop, "tabu-centers", seed=seed, runs=1, tabu_length=6):
            arcs = [move.moved for move in moment.candidates]
            assert list(moment.path) in map(list, network.critical_paths())
            assert sorted(arcs) == sorted(block_moves(network, moment.path))
            for arc, move in zip(arcs, moment.candidates, strict=True):
                assert pairs_in(move.text, shop) == [arc]
                assert move.value == network.after(kind_of(network, *arc), *arc, 1).makespan
                assert move.tabu_for == wait(tabu, 6, [set(arc)])
                assert move.aspires == (move.tabu_for > 0 and move.value < best)
                seen["aspires" if move.aspires else "tabu" if move.tabu_for else "free"] += 1
            taken = the_taken(moment)
            assert (taken.moved, taken.value) == (after.moved, after.schedule.makespan)
            assert ("allowed all the same" in taken.explanation) == taken.aspires
            tabu.append(set(taken.moved))
    assert set(seen) == {"free", "aspires", "tabu"}


def test_the_sampled_candidates_are_the_draws_with_their_exact_values_and_tabu_status():
    shop, tabu, refused = random_shop(2, 5, 4, longest=99), [], 0
    for network, _, moment, following in moves_of(shop, "tabu-sampled", SUM, sample_size=8, tabu_length=5):
        for move in moment.candidates:
            (arc,) = pairs_in(move.text, shop)
            after = network.after(kind_of(network, *arc), *arc, 1)
            assert move.value == sum(after.end[job[-1]] for job in after.sequences[JOB])
            assert move.tabu_for == wait(tabu, 5, [set(arc)])
            assert not move.aspires
        free = [move for move in moment.candidates if not move.tabu_for]
        assert len(free) == 8
        assert the_taken(moment) is min(free, key=lambda move: move.value)
        assert the_taken(moment).value == following.schedule.value(SUM)
        tabu.append(set(the_taken(moment).moved))
        refused += len(moment.candidates) - 8
    assert refused


@pytest.mark.parametrize("method", ["annealing", "tabu-sampled"])
@pytest.mark.parametrize("neighbourhood", ["crit-api", "crit-shift"])
def test_a_walk_shows_the_critical_path_on_which_its_next_move_lies(method, neighbourhood):
    sample = {"sample_size": 3} if method == "tabu-sampled" else {"temperature": 10}
    steps = list(moves_of(tight_shop(1, 5), method, count=40, neighbourhood=neighbourhood, **sample))
    for network, _, moment, following in steps:
        assert list(moment.path) in map(list, network.critical_paths())
        (move,) = [move for move in moment.candidates if move.taken] or moment.candidates
        assert set(move.moved) == set(following.moved) <= set(moment.path)
        assert following.schedule.makespan == (move.value if move.taken else moment.schedule.makespan)
    assert len(steps) == 40


def test_a_huge_sample_is_listed_in_part_and_with_the_move_that_was_taken():
    shop, late = random_shop(1, 40, 30, longest=99), 0
    for _, _, moment, following in moves_of(shop, "tabu-sampled", SUM, count=4, sample_size=4 * MOST_DRAWS):
        assert len(moment.candidates) == MOST_DRAWS
        assert the_taken(moment).value == following.schedule.value(SUM)
        late += moment.candidates[-1].taken
    assert late


def orders_in(caption, shop):
    """The pairs (first, second) that a sentence says it has put in that order."""
    clauses = re.findall(r"(\w+) (before|after) (.+?) (?:at|for) (\w+)", caption)
    return [
        pair_named(shop, shared, name, other)[:: 1 if side == "before" else -1]
        for name, side, others, shared in clauses
        for other in re.split(", | and ", others)
    ]


def orders_of(network):
    return {pair for chains in network.sequences for chain in chains for pair in combinations(chain, 2)}


@pytest.mark.parametrize(
    ("method", "params"),
    [
        ("tabu", {}),
        ("tabu-centers", {"runs": 1}),
        *(("tabu-sampled", {"neighbourhood": name, "sample_size": 2}) for name in NEIGHBOURHOODS),
    ],
)
def test_the_sentence_names_every_reversed_arc_and_no_other(method, params):
    shop = tight_shop(1, 5).replace(job_names=list("ABCDE"), center_names=list("VWXYZ"))
    counts = []
    for network, _, _, moment in moves_of(shop, method, count=30, **params):
        named = orders_in(moment.caption, shop)
        assert sorted(named) == sorted(orders_of(network_of(moment.schedule)) - orders_of(network))
        counts.append(len(named))
    assert max(counts) >= (3 if method == "tabu" else 1)


def test_values_are_in_the_users_units():
    whole = tight_shop(1, 4)
    for method, goal, params in METHODS:
        ones, quarters = (
            watch(shop, method, goal, iterations=3, params=params)[1][2].candidates
            for shop in (whole, Instance(whole.times / 4))
        )
        assert ones and [move.value / 4 for move in ones] == [move.value for move in quarters]


@pytest.mark.parametrize(("method", "goal", "params"), METHODS)
def test_watching_changes_nothing(method, goal, params):
    shop = tight_shop(2, 6)
    watched, moments = watch(shop, method, goal, params=params)
    unwatched = solve(shop, method, goal, params=params)
    assert len(moments) > 60
    assert (watched.schedule, watched.iterations) == (unwatched.schedule, unwatched.iterations)


def test_watching_does_not_use_up_the_time_of_a_run(monkeypatch):
    shop, params, clock = tight_shop(2, 6), {"runs": 1, "patience": 40}, iter(range(0, 10**9, 100))
    unwatched = solve(shop, "tabu-centers", params=params)
    monkeypatch.setattr(Run, "seconds", lambda run: next(clock))
    assert watch(shop, "tabu-centers", params=params)[0].iterations == unwatched.iterations > 1


@pytest.mark.parametrize(
    ("params", "reason"),
    [
        ({"patience": 1}, "its patience had run out"),
        ({"run_length": 1}, "it had reached its length"),
        ({"tabu_length": 1000}, "every move was tabu"),
        ({"time_factor": 0}, "its time was up"),
    ],
)
def test_a_new_run_says_why_the_one_before_it_ended(params, reason):
    moments = watch(tight_shop(3, 4), "tabu-centers", params={"runs": 2, **params})[1]
    opening = f"Run 1 ended, as {reason}. The first schedule of run 2 of 2."
    assert any(moment.caption.startswith(opening) for moment in moments)


@pytest.mark.parametrize(("method", "goal", "params"), METHODS)
def test_a_moment_is_complete_though_the_iterations_before_it_were_not_shown(
    method, goal, params, monkeypatch
):
    """As when the search is paused in the middle of a slice, and so of a sample."""
    shop = tight_shop(2, 6)
    # Enough for a few moves, and seldom for a whole number of them.
    calls = 2000 if params.get("neighbourhood") == "h-reinsertion" else 23
    every = watch(shop, method, goal, params=params)[1]
    monkeypatch.setattr(Run, "allowance", lambda run: 7)
    monkeypatch.setattr(Pacer, "grant", lambda pacer: calls)
    result, some = watch(shop, method, goal, params=params)
    listed = [moment for moment in some if moment.candidates]
    assert len(every) / 2 > len(listed) >= result.iterations // 7 - 6 > 0
    assert all(moment in every for moment in listed)
