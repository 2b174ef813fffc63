"""Each generator makes what it says, and the same shop from the same seed."""

import numpy as np
import pytest

import solver
from solver import InputError, load
from solver.formats.project.shop import shop_json
from solver.instances.generators import GENERATORS, generator_named
from solver.instances.library import taillard_seeds
from solver.search.params import describe
from tests.oracles.checker import Checker

each_generator = pytest.mark.parametrize("generator", GENERATORS, ids=lambda generator: generator.name)


def generate(name, **settings):
    return generator_named(name).generate(settings)


@each_generator
def test_the_seed_decides_the_shop(generator):
    shops = [generator.generate({"jobs": 6, "centers": 5, "seed": seed}) for seed in (7, "7", 8)]
    assert shops[0] == shops[1] != shops[2]
    assert shops[0].times.shape == (6, 5)


@each_generator
def test_every_setting_is_explained_and_works_at_both_ends_of_its_range(generator):
    for parameter in describe(generator):
        assert parameter.label and parameter.help
        ends = (False, True) if isinstance(parameter.default, bool) else (parameter.low, parameter.high)
        for value in parameter.choices or ends:
            settings = {"jobs": 1, "centers": 1, parameter.name: value}
            if parameter.name == "shortest":
                settings["longest"] = value
            assert generator.generate(settings).operation_count > 0


@each_generator
def test_a_size_beyond_the_limits_is_refused(generator):
    with pytest.raises(InputError, match="40,000,000 cells"):
        generator.generate({"jobs": 20_000, "centers": 2000})


def test_shops_stay_the_same_from_version_to_version():
    """Published figures rest on these streams."""
    clinic = generate("clinic")
    assert generate("uniform").times[1, :5].tolist() == [51, 32, 28, 53, 36]
    assert generate("liaw").times[1, :5].tolist() == [92, 74, 37, 80, 60]
    assert generate("pmosp").times[1].tolist() == [10, 5, 5, 1]
    assert clinic.times[1].tolist() == [0, 25, 15, 11, 25, 17, 19, 21]
    assert (clinic.releases[3], clinic.dues[3]) == (55, 185)


def test_uniform_times_fill_their_range_and_machines_theirs():
    shop = generate("uniform", jobs=50, centers=40, shortest=3, longest=6, machines=3, skipped=0.2)
    values, counts = np.unique(shop.times, return_counts=True)
    assert values.tolist() == [0, 3, 4, 5, 6]
    assert counts == pytest.approx(400, abs=60)
    assert set(shop.machines) == {1, 2, 3}


def test_no_job_skips_every_center():
    assert generate("uniform", jobs=100, centers=2, skipped=0.95).times.any(axis=1).all()


@pytest.mark.parametrize(
    ("method", "in_a_job", "on_a_machine"), [("I", 98, 98), ("II", 20, 98), ("III", 98, 20)]
)
def test_liaws_methods_spread_the_times_as_the_paper_says(method, in_a_job, on_a_machine):
    times = generate("liaw", jobs=300, centers=300, method=method).times
    assert (times.min(), times.max()) == (1, 99)
    assert np.ptp(times, axis=1).max() == pytest.approx(in_a_job, abs=2 * (in_a_job > 20))
    assert np.ptp(times, axis=0).max() == pytest.approx(on_a_machine, abs=2 * (on_a_machine > 20))


def test_taillards_seeds_give_his_shop():
    jobs, centers, seed, machine_seed, _ = taillard_seeds()["tai7x7-3"]
    assert generate("taillard", jobs=jobs, centers=centers, seed=seed, machine_seed=machine_seed) == load(
        "tai7x7-3"
    )


def test_pmosp_shops_are_balanced():
    for seed in range(10):
        shop = generate("pmosp", centers=8, machines=25, seed=seed)
        assert shop.is_proportionate and shop.job_count == sum(shop.machines)
        assert np.abs(shop.machines - 25 * shop.times[0] / shop.times.max()).max() <= 0.5


def test_patients_arrive_over_the_day_and_could_each_be_on_time_alone():
    shop, rush = (generate("clinic", jobs=60, load=load) for load in (1, 4))
    busiest = (shop.times.sum(axis=0) / shop.machines).max()
    assert list(shop.releases) == sorted(shop.releases) and shop.releases[0] == 0
    assert rush.releases[-1] <= busiest / 4 < 0.8 * busiest < shop.releases[-1] <= busiest
    assert (shop.releases + shop.times.sum(axis=1) <= shop.dues).all()
    assert shop.has_weights and 1 < max(shop.machines) <= 4 and not shop.times.all()


def test_bad_requests_say_what_is_wrong():
    with pytest.raises(InputError, match="The shortest time, 9, is above the longest, 5"):
        generate("uniform", shortest=9, longest=5)
    with pytest.raises(InputError, match="Unknown generator 'normal'"):
        generate("normal")


def test_a_balanced_shop_loads_all_machines_alike():
    settings = {"jobs": 40, "centers": 6, "machines": 4, "longest": 1000}
    for balanced, spread in ((True, (1, 1.01)), (False, (1.5, 5))):
        shop = generate("uniform", **settings, balanced=balanced)
        loads = shop.times.sum(axis=0) / shop.machines
        assert spread[0] <= loads.max() / loads.min() <= spread[1]


def test_a_workshop_spans_its_weeks_and_pauses_overnight():
    shop = generator_named("workshop").generate({"weeks": 3})
    schedule = solver.solve(shop, "dispatch").schedule
    Checker(shop_json(shop)).assert_valid(schedule.operations)
    assert 14 * 1440 < max(shop.releases) < 19 * 1440
    assert any(op.end - op.start > shop.times[op.job, op.center] + 900 for op in schedule.operations)
