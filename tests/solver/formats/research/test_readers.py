"""Plain matrices, Taillard's files, pairs, MiniZinc and LiSA."""

import struct

import pytest

from solver import InputError, Instance
from tests.solver.formats.research.samples import LSA, ROWS, SAME_SHOP, TIMES, XML


@pytest.mark.parametrize("text", SAME_SHOP.values(), ids=SAME_SHOP)
def test_every_layout_gives_the_same_shop(opened, text):
    reading = opened(text, "shop")
    assert reading.shop.times.tolist() == TIMES
    assert reading.given == frozenset()
    assert opened(text, "shop", **vars(reading.options)).shop == reading.shop


@pytest.mark.parametrize(
    ("kind", "word"),
    [("bounds last", "16 15"), ("pairs from 0", "order"), ("dzn job shop", "order"), ("title", "Smith")],
)
def test_what_is_left_out_is_reported(opened, kind, word):
    assert word in " ".join(opened(SAME_SHOP[kind], "shop").notes)


@pytest.mark.parametrize(
    ("text", "name", "options", "times", "ambiguous"),
    [
        ("2 2\n3 1\n4 5", "a.txt", {}, [[3, 1], [4, 5]], False),
        ("2 2\n3 1\n4 5", "a.txt", {"header": False}, [[2, 2], [3, 1], [4, 5]], False),
        ("2\t2\n3\t1\n4\t5", "a.txt", {}, [[3, 1], [4, 5]], True),
        ("2\t2\n3\t1\n4\t5", "a.tsv", {}, [[2, 2], [3, 1], [4, 5]], True),
        ("2,2\n3,1\n4,5", "a.csv", {"header": True}, [[3, 1], [4, 5]], False),
        ("2 2\n3 1\n4 5\n9 9", "a.txt", {}, [[3, 1], [4, 5]], True),
        ("9 9\n2 2\n3 1\n4 5", "a.txt", {}, [[3, 1], [4, 5]], True),
        ("2\n3 1\n4 5", "a.txt", {}, [[3, 1], [4, 5]], False),
        ("1 1\n5", "a.txt", {}, [[5]], False),
        ("2 1\n1\n1", "a.txt", {}, [[1], [1]], False),
        ("2\n1\n5\n6", "a.csv", {}, [[2], [1], [5], [6]], True),
        ("1 3\n1,5 - 2,25", "a.txt", {}, [[1.5, 0, 2.25]], False),
        ("2 3\nTimes\n" + ROWS, "a.txt", {}, TIMES, True),
        ("1\t3\n1\t7 155\t2", "a.txt", {}, [[1, 7155, 2]], True),
        ("3 2\n" + ROWS, "a.txt", {}, TIMES, True),
        ("2 3\n" + ROWS, "a.txt", {"transpose": True}, [[5, 3], [6, 1], [4, 2]], False),
    ],
)
def test_a_size_is_told_from_a_row(opened, text, name, options, times, ambiguous):
    reading = opened(text, name, **options)
    assert (reading.shop.times.tolist(), reading.ambiguous) == (times, ambiguous)


def test_one_of_several_shops_can_be_chosen(opened):
    text = f"2 3\n{ROWS}15\n\n1 4\n1 2 3 4\n"
    first, second = opened(text, "two.txt"), opened(text, "two.txt", choice="2")
    assert (first.shop.times.tolist(), first.ambiguous, len(first.choices)) == (TIMES, True, 2)
    assert (second.shop.times.tolist(), second.ambiguous) == ([[1, 2, 3, 4]], False)
    with pytest.raises(InputError, match="no sheet or shop 3"):
        opened(text, "two.txt", choice=3)


@pytest.mark.parametrize("text", [LSA, XML], ids=["lsa", "xml"])
def test_lisa_gives_the_whole_shop_and_its_schedule(opened, text):
    reading = opened(text, "shop")
    shop = reading.shop
    assert shop.times.tolist() == [[5, 6, 4], [3, 0, 2]]
    assert (shop.releases, shop.dues, shop.weights) == ((0, 1), (20, 9), (1, 2.5))
    assert [op.end for op in reading.schedule.operations] == [5, 11, 15, 8, 3]
    assert (reading.objective, reading.notes) == ("weighted-completion", ())


def test_what_lisa_says_beyond_an_open_shop_is_flagged(opened):
    reading = opened(LSA.replace("O / r_i", "J / pmtn").replace("{ 2 0 1 }", "{ 1 0 1 }"), "shop")
    assert reading.ambiguous and reading.schedule is None
    assert all(word in " ".join(reading.notes) for word in ("'J'", "pmtn", "schedule was left out"))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 3\n" + ROWS, "3 jobs and 3 machines, but there are times for only 2"),
        ("2 3\n5 6 4\n3 1\n0", "line 3 has 2 numbers, not 3"),
        ("2 3\n5 6\n3 1 2\n15", "line 2 has 2 numbers, not 3"),
        ("2 3\n5 6 4 7\n3 1 2", "line 2 has 4 numbers"),
        ("2 3\n" + ROWS + "7 1 1", "Line 4 is more than"),
        ("3 2\n1 2\n3 4", "only 2 jobs"),
        ("2 2\n1 2\n3 4\n5 1", "Line 4 is more than"),
        ("2 3\n5 6 4\n3 1x 2", r"Line 3 \(job 2, time 2\): '1x' is not a number"),
        ("2 3\n5 6 4\nx 1 2", "'x' is not a number"),
        ("2 3\n5 6 4\n3 -1 2", "-1 is negative"),
        ("3 2\n5 1\n7 2 6\n4 4", "line 3 has 3 numbers, not 2"),
        ("4 4\n" + "0 5 1 6 2 7 3 8\n" * 2, "only 2 jobs"),
        ("2 3\nTimes\n" + ROWS + "Machines\n3", "machines should fill 2 rows"),
        ("0 0", "empty"),
        ("900000000 900000000", "the limit is"),
        ("900000000 900000000\n1 2\n3 4", "the limit is"),
        ("900000000 3\n1 2 3", "the limit is"),
        ("2 3\nTimes\n" + ROWS + "Machines\n1 2 3", "machines should fill 2 rows"),
        ("2 3\nTimes\n" + ROWS + "Machines\n", "ends where the machines"),
        ("2 3\nTimes\n" + ROWS + "Machines\n1 2 3\n1 1 2", "Line 7 .* each of the 3 machines once"),
        ("1 2\n0 5 0 6", "each of the 2 machines once"),
        ("n=2; m=3; d=[1,2,3,4,5];", "5 numbers, but 2 jobs and 3 machines need 6"),
        ("n=900000000; m=3; d=[1];", "the limit is"),
        ("d=[|1,2|3|];", "row 2 has 1"),
        ("n=2; m=1; d=[1,2", "not closed"),
        (LSA.replace("n= 2", "n= 3"), "should have 3 rows of 3"),
        (LSA.replace("n= 2", "n= 900000000"), "the limit is"),
        (LSA[: LSA.index("RD=")], "not closed"),
        (XML[:-30], "XML is damaged"),
        ('<?xml version="1.0"?><!DOCTYPE a [<!ENTITY b "bb">]><a>&b;</a>', "entities"),
        ("<html><body>Not found</body></html>", "not a LiSA file"),
        pytest.param("[" * 100_000, "nested too deeply", id="deep JSON"),
        ('// Monday\n{"times": [[1]]}', "Line 1, column 1: damaged JSON"),
        ("[[1, Infinity]]", "too large"),
    ],
)
def test_a_fault_is_named_with_its_place(opened, text, message):
    with pytest.raises(InputError, match=message):
        opened(text, "shop.txt")


ROUTES = {(0, 2, 0), (0, 0, 1), (1, 1, 2), (1, 2, 0)}
FLOW = {(job, center, center + 1) for job in (0, 1) for center in (0, 1)}
ORDERED = {
    **{
        kind: (SAME_SHOP[kind], ROUTES)
        for kind in ("taillard", "pairs from 0", "pairs from 1", "dzn job shop")
    },
    "opl": ("// ft\nnbJobs=2; nbMchs=3;\nOps=[[<2,4>,<0,5>,<1,6>],[<1,1>,<2,2>,<0,3>]];", ROUTES),
    "json": ('{"duration_matrix": [[4,5,6],[1,2,3]], "machines_matrix": [[2,0,1],[1,2,0]]}', ROUTES),
    "flow shop": ("number of jobs, number of machines, initial seed :\n2 3 77\ntimes :\n5 3\n6 1\n4 2", FLOW),
    "lisa": (
        "<PROBLEMTYPE>\nLisa_ProblemType= { J / / Cmax }\n</PROBLEMTYPE>\n<VALUES>\nm= 3\nn= 2\n"
        "PT= { { 5 6 4 } { 3 1 2 } }\nMO= { { 2 3 1 } { 3 1 2 } }\n</VALUES>",
        ROUTES,
    ),
}


@pytest.mark.parametrize(("text", "order"), ORDERED.values(), ids=ORDERED)
def test_the_order_of_operations_is_kept_only_on_request(opened, text, order):
    plain, kept = opened(text, "shop"), opened(text, "shop", keep_order=True)
    assert plain.shop.times.tolist() == kept.shop.times.tolist() == TIMES
    assert (plain.shop.job_order, set(kept.shop.job_order)) == ((), order)
    assert any("--keep-order" in note.advised() for note in plain.notes)
    assert not any("order" in note for note in kept.notes)


def test_a_plain_matrix_has_no_order_to_keep(opened):
    reading = opened("2 3\n" + ROWS, "shop", keep_order=True)
    assert (reading.shop.job_order, reading.notes) == (
        (),
        ("The file gives no order of operations to keep.",),
    )


def test_a_mosp_file_keeps_unequal_machines_and_their_ready_times(opened):
    records = [
        ("8s4i", b"MOSP", 1, 2, 1, 1),
        ("8s64si", b"C", b"Lab", 2),
        ("8s64sf", b"a", b"", 0),
        ("8s64sf", b"b", b"", 4),
        ("8s64s3fi", b"J", b"Ann", 2, 1, 0, 1),
        ("8s64s8si", b"O", b"", b"C", 2),
        ("8sf", b"b", 3.1),
        ("8sf", b"a", 7),
    ]
    data = b"".join(struct.pack(f"<{form}", *values) for form, *values in records)
    facts = {"job_names": ["Ann"], "center_names": ["Lab"], "releases": [1], "weights": [2]}
    assert opened(data).shop == Instance([[[7, 3.1]]], [2], closed=[(0, 1, 0, 4)], **facts)
    for length in range(12, len(data), 29):
        with pytest.raises(InputError, match="cut off"):
            opened(data[:length])
