import csv

import numpy as np
import pytest

from solver import Instance, Schedule, solve
from solver.algorithms.papers.abdelmaguid.first_schedule import ds_random
from solver.bounds.centers import packing_bound
from solver.kernels.random import new_rng
from tests.oracles.reference import assert_feasible
from tests.shops import random_schedule, random_shop, tight_shop

TIGHT = tight_shop(3, 9)


def first_schedule(shop, seed):
    slices = ds_random(shop.ticks, new_rng(seed))
    with pytest.raises(StopIteration) as stop:
        while True:
            next(slices)
    return stop.value.value


def one_run(shop, **params):
    return solve(shop, "tabu-centers", params={"runs": 1, **params})


@pytest.mark.parametrize("seed", range(10))
def test_the_first_schedule_is_dense(seed):
    shop = random_shop(seed, 8, 4, skipped=0.2, parallel=3)
    placement = first_schedule(shop, seed)
    schedule = Schedule.from_placement(shop, placement)
    assert (schedule.placement.start == placement.start).all()
    for now in range(schedule.makespan):
        running = [op for op in schedule.operations if op.start <= now < op.end]
        for op in schedule.operations:
            if op.start > now and all(other.job != op.job for other in running):
                assert sum(other.center == op.center for other in running) == shop.machines[op.center]


def test_any_idle_machine_may_be_drawn():
    shop = Instance([[3], [3]], [3])
    assert len({tuple(first_schedule(shop, seed).machine) for seed in range(60)}) == 6


def test_the_bound_is_the_papers_on_a_pmosp_shop():
    assert packing_bound(Instance([[5, 3]] * 32, [20, 12]).ticks) == 10


def test_no_operation_changes_its_machine():
    shop = random_shop(1, 12, 5, parallel=3)
    start = random_schedule(shop, 1)
    result = solve(shop, "tabu-centers", params={"runs": 1}, start=start)
    assert_feasible(shop, result.schedule.operations)
    assert result.value < start.makespan
    assert (result.schedule.placement.machine == start.placement.machine).all()


def test_a_run_ends_when_its_patience_does():
    result = one_run(TIGHT, patience=12, tabu_length=2)
    assert result.iterations == result.trace.improvements["iteration"][-1] + 12


def test_a_run_ends_after_the_last_iteration_counted_from_zero():
    assert one_run(TIGHT, run_length=9, tabu_length=2).iterations == 10


def test_a_run_ends_when_every_move_is_tabu():
    result = one_run(tight_shop(3, 4), tabu_length=1000, patience=10**6)
    assert result.ending == "finished"
    assert result.iterations < 1000


def test_a_run_ends_when_its_time_is_up():
    assert one_run(TIGHT, time_factor=0).iterations == 1


def test_the_first_of_several_runs_is_the_single_run_and_the_others_are_marked():
    single, several = one_run(TIGHT), solve(TIGHT, "tabu-centers")
    assert several.value <= single.value
    assert several.trace.events["label"].tolist() == ["restart"] * 9
    assert several.trace.events["iteration"][0] == single.iterations + 1


def test_table_5_is_met_or_beaten(shared):
    printed = {"S2": 4.31, "S4": 9.8, "S8": 5.56, "S16": 4.17}
    gaps = {group: [] for group in printed}
    with (shared / "benchmarks" / "matta.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            times, machines = ([int(word) for word in row[key].split()] for key in ("times", "machines"))
            shop = Instance([times] * int(row["jobs"]), machines)
            assert shop.to_user(packing_bound(shop.ticks)) == int(row["load_bound"])
            gaps[row["name"].split("-")[0]].append(100 * (one_run(shop).value / int(row["load_bound"]) - 1))
    for group, gap in printed.items():
        assert np.mean(gaps[group]) <= gap + 1.5
