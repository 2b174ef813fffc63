import numpy as np
import pytest

from solver import InputError, Instance, Schedule, load, solve
from solver.algorithms.papers.braesel.beam_insert.search import insertion_order
from solver.kernels import pacer
from solver.model.schedule.ranks import rank_matrix
from tests.oracles.reference import assert_feasible
from tests.shops import random_shop
from tests.solver.algorithms.papers.watching import watch

# The paper's table 1: percent above the load bound on Taillard's shops of size 4, 5, 7, 10, 15 and 20.
TABLE_1 = {
    ("insert1", 1): (6.70, 9.04, 5.54, 1.55, 0.32, 0.10),
    ("insert1", 2): (5.48, 6.53, 4.18, 1.73, 0.56),
    ("insert1", 3): (4.11, 5.40, 3.52, 1.45, 0.26),
    ("insert2", 2): (5.24, 7.32, 4.06, 1.38, 0.32),
    ("insert2", 3): (5.15, 6.01, 3.97, 1.11, 0.28),
}


def inserted(shop, variant, width, objective="makespan", **options):
    return solve(shop, "beam-insert", objective, params={"variant": variant, "width": width}, **options)


def longest_paths(shop, order, length):
    """Up to and including each operation of a topological order."""
    job, center = shop.ticks.job, shop.ticks.center
    paths, by_job, by_center = {}, {}, {}
    for op in order:
        before = max(by_job.get(job[op], 0), by_center.get(center[op], 0))
        paths[op] = by_job[job[op]] = by_center[center[op]] = before + length[op]
    return paths


def naive_sons(shop, father, op, objective):
    """Cases (c1) and (c2), each priced from scratch."""
    job, center, duration = shop.ticks.job, shop.ticks.center, shop.ticks.duration
    rank = longest_paths(shop, father, np.ones_like(duration))
    for below in sorted({0} | {rank[o] for o in father if job[o] == job[op] or center[o] == center[op]}):
        son = [o for o in father if rank[o] <= below] + [op] + [o for o in father if rank[o] > below]
        end = longest_paths(shop, son, duration)
        path = end[op] + longest_paths(shop, son[::-1], duration)[op] - duration[op]
        total = sum({job[o]: end[o] for o in son}.values())
        yield (path if objective == "makespan" else total, path), son


def naive_steps(shop, variant, width, objective):
    """After each insertion, the cost and the order of each son that is kept."""
    beam = [[]]
    for op in insertion_order(shop.ticks):
        families = [list(naive_sons(shop, father, op, objective)) for father in beam]
        if variant == "insert2" and len(beam) == width:
            kept = [min(sons, key=lambda son: son[0]) for sons in families]
        else:
            sons = [son for family in families for son in family]
            kept = sons[:width]
            for son in sons[width:]:
                worst = max(range(width), key=lambda place: kept[place][0])
                if son[0] < kept[worst][0]:
                    kept[worst] = son
        beam = [order for _, order in kept]
        yield kept


def naive_beam(shop, variant, width, objective):
    *_, beam = naive_steps(shop, variant, width, objective)
    return min((Schedule.from_order(shop, order) for _, order in beam), key=lambda one: one.value(objective))


@pytest.mark.parametrize(("variant", "width"), TABLE_1)
def test_table_1_comes_out_digit_for_digit(variant, width):
    for size, printed in zip((4, 5, 7, 10, 15, 20), TABLE_1[variant, width], strict=False):
        shops = [load(f"tai{size}x{size}-{number}") for number in range(1, 11)]
        bounds = [max(*shop.times.sum(axis=0), *shop.times.sum(axis=1)) for shop in shops]
        values = [inserted(shop, variant, width).value for shop in shops]
        assert 100 * (np.mean(np.divide(values, bounds)) - 1) == pytest.approx(printed, abs=0.005)


@pytest.mark.parametrize("objective", ["makespan", "total-completion"])
@pytest.mark.parametrize(
    ("variant", "width"), [("insert1", 1), ("insert1", 4), ("insert2", 2), ("insert2", 7)]
)
def test_agrees_with_a_naive_beam_search(variant, width, objective):
    for seed, shape in enumerate([(1, 1), (1, 4), (4, 1), (5, 5), (6, 3), (3, 6), (6, 6), (5, 4)] * 2):
        shop = random_shop(seed, *shape, longest=(5, 99)[seed // 8], skipped=0.15 * (seed % 3))
        assert inserted(shop, variant, width, objective).schedule == naive_beam(
            shop, variant, width, objective
        )


def test_insertion_begins_with_an_assignment_and_goes_on_by_falling_time():
    ticks = Instance([[85, 23, 39, 55], [86, 74, 56, 78], [3, 96, 92, 11], [67, 45, 70, 75]]).ticks
    times = ticks.duration[insertion_order(ticks)].tolist()
    assert times == [85, 78, 96, 70, 92, 86, 75, 74, 67, 56, 55, 45, 39, 23, 11, 3]


def test_a_job_with_no_open_center_gets_no_place_in_the_assignment():
    ticks = Instance([[5, 1], [9, 0], [8, 2], [7, 6]]).ticks
    assert ticks.duration[insertion_order(ticks)].tolist() == [5, 2, 9, 8, 7, 6, 1]


def test_pausing_between_sons_changes_nothing(monkeypatch):
    shop = random_shop(1, 16, 16, longest=99)
    whole = inserted(shop, "insert1", 3, "total-completion").schedule
    monkeypatch.setattr(pacer, "SLICE_SECONDS", 1e-9)
    assert inserted(shop, "insert1", 3, "total-completion").schedule == whole


def test_cut_short_it_keeps_what_it_inserted_and_completes_the_schedule():
    shop = load("tai10x10-1")
    result = inserted(shop, "insert1", 2, iterations=10)
    assert_feasible(shop, result.schedule.operations)
    assert (result.iterations, result.ending) == (10, "iteration limit")
    assert set(np.flatnonzero(rank_matrix(result.schedule) == 1)) == set(insertion_order(shop.ticks)[:10])


def test_a_beam_too_wide_for_memory_is_refused():
    with pytest.raises(InputError, match=r"width: .* wider than \d+"):
        inserted(random_shop(1, 100, 100), "insert1", 10_000)


@pytest.mark.parametrize("objective", ["makespan", "total-completion"])
def test_a_watcher_sees_nothing_at_first_and_then_the_beam_after_each_insertion(objective):
    shop = random_shop(3, 4, 4, longest=99)
    empty, *moments = watch(shop, "beam-insert", objective)[1]
    assert empty.placed.schedule.instance.operation_count == 0
    fathers, ones = [[]], np.ones(16, int)
    for moment, kept in zip(moments, naive_steps(shop, "insert1", 3, objective), strict=True):
        for entry, ((cost, _), order) in zip(moment.beam, kept, strict=True):
            ranks = longest_paths(shop, order, ones)
            assert (entry.cost, entry.ranks) == (cost, tuple(ranks.get(op, 0) for op in range(16)))
            assert tuple(rank_matrix(moment.showing(entry).placed.schedule).ravel()) == entry.ranks
            without = [op for op in order if op not in moment.moved]
            assert longest_paths(shop, without, ones) == longest_paths(shop, fathers[entry.father - 1], ones)
        (best,) = (entry for entry in moment.beam if entry.best)
        assert tuple(rank_matrix(moment.placed.schedule).ravel()) == best.ranks
        fathers = [order for _, order in kept]
