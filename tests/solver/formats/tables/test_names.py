"""A name that looks like a time, a date or a number stays a name in every block."""

from random import Random

import pytest

from solver import Instance
from solver.formats.detect import examine
from solver.formats.writing import write_shop
from solver.model.shop.cautions import cautions
from tests.oracles.cases import case, seeds

LOOKALIKES = (
    *(
        "8:00",
        "8:20",
        "1:15",
        "23:59:30",
        "9h",
        "9am",
        "1:05 pm",
        "0830",
        "10.30",
        "1:00 +1d",
        "Tue 9:00",
        "Mon",
    ),
    *("3/4/2026", "4/3/2026", "21/12/2026", "12/21/2026", "2026-03-02", "20.04.2026", "Mar 16", "45000"),
    *(
        "0",
        "1",
        "2",
        "3",
        "15",
        "007",
        "7",
        "-3",
        "1.5",
        "1,5",
        "1.234",
        "1,234",
        "1 000",
        "1e5",
        "50%",
        "#2",
    ),
    *("2 min", "1h30", "2 days"),
)


def renamed(shop, rng):
    def some(count):
        return rng.sample(LOOKALIKES, count)

    machines = [some(count) if rng.random() < 0.6 else None for count in shop.machines]
    return shop.replace(
        job_names=some(shop.job_count), center_names=some(shop.center_count), machine_names=machines
    )


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_a_job_named_as_a_time_keeps_its_pin(suffix, tmp_path):
    shop = Instance([[10, 5], [3, 4]], job_names=["8:00", "Bob"], pins=[(0, 0, 0, 15)])
    write_shop(shop, tmp_path / f"shop{suffix}")
    reading = examine(tmp_path / f"shop{suffix}")
    assert (reading.shop, reading.notes) == (shop, ())


@pytest.mark.parametrize(("suffix", "count"), [(".csv", 120), (".xlsx", 8)])
def test_random_shops_come_back_with_no_note(suffix, count, tmp_path):
    path = tmp_path / f"shop{suffix}"
    for seed in seeds(count):
        shop = renamed(case(seed, 8)[0], Random(seed))
        assert write_shop(shop, path) == ()
        reading = examine(path)
        # What is said of the rules themselves, such as hours that add nothing, is no guess of the reader's.
        assert reading.shop == shop and set(reading.notes) <= {each.text for each in cautions(shop)}, seed
