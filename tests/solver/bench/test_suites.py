"""From the words that name shops to cases."""

import csv

import pytest

from solver import InputError, Instance, load
from solver.bench.suites import SUITES, cases_named
from solver.bounds.load import load_bound
from solver.instances.generators import generator_named


def names(*sources):
    return [case.name for case in cases_named(map(str, sources))]


def test_built_in_shops_by_name_and_pattern_come_once_each():
    cases = cases_named(["tai7x7-3", "tai7x7-[1-3]", "clinic"])
    assert [(case.name, case.family) for case in cases] == [
        ("tai7x7-3", "tai7x7"),
        ("tai7x7-1", "tai7x7"),
        ("tai7x7-2", "tai7x7"),
        ("clinic", "clinic"),
    ]
    assert cases[0].shop == load("tai7x7-3")


def test_generated_shops_are_those_of_the_generator():
    cases = cases_named(["uniform:3x2,4x5,count=2,seed=7,longest=9"])
    assert [case.name.removeprefix("uniform-longest=9-") for case in cases] == [
        "3x2-7",
        "3x2-8",
        "4x5-7",
        "4x5-8",
    ]
    assert cases[3].shop == generator_named("uniform").generate(
        {"jobs": 4, "centers": 5, "seed": 8, "longest": 9}
    )


def test_the_suites_have_their_stated_sizes():
    assert {suite: len(names(suite)) for suite in SUITES} == {
        "taillard": 60,
        "liaw": 450,
        "liaw-square": 60,
        "braesel": 300,
        "large": 6,
        "parallel-short": 8,
        "parallel-long": 8,
        "clinics": 6,
    }


def test_files_folders_and_patterns(tmp_path):
    for name, time in (("a-10.txt", 7), ("a-2.txt", 8), ("b [new].txt", 9), (".hidden", "x")):
        (tmp_path / name).write_text(f"2 3\n1 2 3\n4 5 {time}\n", encoding="utf-8")
    assert names(tmp_path) == ["a-2", "a-10", "b [new]"]
    assert names(tmp_path / "a-*", tmp_path / "b [new].txt") == names(tmp_path)
    assert cases_named([str(tmp_path)])[0].shop == Instance([[1, 2, 3], [4, 5, 8]])


def test_every_shop_of_a_file_is_taken_and_guesses_are_passed_on(tmp_path):
    shop = "number of jobs, number of machines\n2 2\nTimes\n{} 2\n3 4\nMachines\n2 1\n1 2\n"
    (tmp_path / "pair.txt").write_text(shop.format(7) + shop.format(8), encoding="utf-8")
    (tmp_path / "rounded.csv").write_text("Job,A,B\nCar,1.23456,2\nVan,3,4\n", encoding="utf-8")
    heard = {}
    cases = cases_named([str(tmp_path)], lambda file, notes: heard.update({file: " ".join(notes)}))
    assert {case.name: case.shop.times[0].tolist() for case in cases} == {
        "pair-1": [2, 7],
        "pair-2": [2, 8],
        "rounded": [1.235, 2],
    }
    assert "ounded" in heard[str(tmp_path / "rounded.csv")]


def test_a_table_of_pmosp_shops_whole_or_in_part(tmp_path):
    table = tmp_path / "shops.csv"
    table.write_text("\ufeffName,jobs,machines,times\nA-P1,3,2 1,5 4\nB-P1,2,1,7\n\n", encoding="utf-8")
    assert names(table) == ["A-P1", "B-P1"]
    (case,) = cases_named([f"{table}:A-*"])
    assert (case.family, case.shop) == ("A", Instance([[5, 4]] * 3, [2, 1]))


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("A,3,2 1,5 x", "shops.csv, A: jobs, machines and times must be whole numbers"),
        ("A,3", "shops.csv, A: The shop is empty"),
        ("A,3,2,5 4", "shops.csv, A: machines: 1 value for 2 centers"),
        ("A,900000000,2,5", "shops.csv, A: The shop has 900000000 jobs"),
        ("A,3,2,5\nA,4,2,5", "two rows named 'A'"),
    ],
)
def test_a_bad_row_is_named(tmp_path, rows, message):
    (tmp_path / "shops.csv").write_text(f"name,jobs,machines,times\n{rows}\n", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        names(tmp_path / "shops.csv")


def test_mattas_shops_have_their_listed_sizes_and_bounds(shared):
    path = shared / "benchmarks" / "matta.csv"
    with path.open(encoding="utf-8") as table:
        for case, row in zip(cases_named([str(path)]), csv.DictReader(table), strict=True):
            shop = case.shop
            turns = [-(-shop.job_count // count) for count in shop.machines]
            assert shop.job_count == sum(shop.machines)
            assert load_bound(shop.ticks) * shop.tick <= max(turns * shop.times[0]) == int(row["load_bound"])


@pytest.mark.parametrize(
    ("source", "message"),
    [
        ("tai3x3-*", "No shop matches 'tai3x3-\\*'"),
        ("no/such/folder", "No shop matches"),
        ("", "No shop matches"),
        ("uniform:big", "'big' is not of the form KEY=VALUE"),
        ("uniform:0x4", "Parameter jobs"),
        ("uniform:count=0", "Parameter count"),
        ("liaw:5x5,machines=2", "liaw has no parameter 'machines'"),
    ],
)
def test_words_that_name_no_shop_are_refused(source, message):
    with pytest.raises(InputError, match=message):
        names(source)
