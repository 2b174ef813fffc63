"""Summaries, references and the table, on made-up outcomes that can be checked on paper."""

import pytest

from solver import InputError, Instance
from solver.bench.batch import Limits, Task
from solver.bench.methods import Method
from solver.bench.references import reference_named
from solver.bench.report import published_tables, report
from solver.bench.results import Outcome
from solver.bench.suites import Case
from solver.bench.summary import summarise
from solver.model.shop.objective import Objective

MAKESPAN = Objective.MAKESPAN


def result(name, method, value, bound=100, seconds=1.0, objective=MAKESPAN):
    task = Task(Case(name, Instance([[30, 20]])), objective, Method.parse(method), 1, Limits())
    return task, Outcome(value, bound, seconds, 0, "finished")


TWO_SEEDS = [
    result("a-1", "tabu", 100, seconds=1),
    result("a-1", "tabu", 110, seconds=3),
    result("a-2", "tabu", 204, 200),
    result("a-2", "tabu", 208, 190),
    result("b-1", "tabu", 100),
    result("b-1", "tabu", 100),
]


def cells(line, *columns):
    return tuple(line[column] for column in columns)


def test_means_are_over_seeds_and_the_best_is_per_shop():
    first, second, overall = summarise(TWO_SEEDS)
    assert "|".join(first.values()) == "makespan|a|tabu|2|4||4.000|10.000|0.5|1.000|1|0.5|311|3.000||"
    assert cells(second, "Group", "Mean gap %", "Proven") == ("b", "0.000", "1")
    assert cells(overall, "Group", "Shops", "Mean gap %", "Reached") == ("all", "3", "2.667", "1.5")


def test_variants_with_one_label_share_a_line():
    results = [
        result("a", "T=tabu", 104),
        result("a", "T=tabu:initial=random", 102),
        result("a", "dispatch", 120),
    ]
    assert {line["Method"]: float(line["Best gap %"]) for line in summarise(results)} == {
        "T": 2,
        "dispatch": 20,
    }


def test_the_peers_figure_is_the_better_of_the_two_on_each_shop():
    figures = {
        "equal": [(100, 0.5), (100, 8), (100, 2)],
        "worse": [(105, 1), (104, 10), (106, 1)],
        "better": [(150, 0.5), (None, 4), (None, 4)],
    }
    results = [
        result(name, method, value, seconds=seconds)
        for name, row in figures.items()
        for method, (value, seconds) in zip(("tabu", "peer-default", "peer-tuned"), row, strict=True)
    ]
    ours, peer, _ = summarise(results, grouping="all")
    assert cells(ours, "Better/equal/worse", "Speed-up") == ("1/1/1", "8.00")
    assert cells(peer, "Speed-up", "No schedule", "Mean gap %", "Sum", "Reached") == ("", "1", "-", "-", "1")


def test_a_reference_of_zero_gives_no_percentage_unless_it_is_met():
    lines = summarise([result("a", "tabu", 0, 0), result("a", "dispatch", 5, 0)])
    figures = [cells(line, "Mean gap %", "Reached", "Sum") for line in lines]
    assert figures == [("0.000", "1", "0"), ("-", "0", "5")]


def gaps(reference, results):
    lines = summarise(results, reference_named(reference, [task for task, _ in results]))
    return [float(line["Mean gap %"]) for line in lines]


def test_each_reference(tmp_path):
    results = [result("a", "tabu", 120, 60), result("a", "dispatch", 150, 100)]
    (tmp_path / "best.csv").write_text("# source\nname,Best\na,125\nz,\n", encoding="utf-8")
    assert gaps("bound", results) == [20, 50]
    assert gaps("best", results) == [0, 25]
    assert gaps("load", results) == [140, 200]
    assert gaps(f"{tmp_path / 'best.csv'}:best", results) == [-4, 20]
    assert gaps("preemptive", [result("a", "dispatch", 55, objective=Objective.TOTAL_COMPLETION)]) == [10]


@pytest.mark.parametrize(
    ("reference", "message"),
    [
        ("ideal", "is not bound, best, optimum, load, preemptive or FILE:COLUMN"),
        ("optimum", "known only of Taillard's shops, not of a-1"),
        ("preemptive", "for total-completion only"),
        ("absent.csv:best", "Cannot read absent.csv"),
        ("table.csv:worst", "no column 'worst'. It has name, best, note"),
        ("table.csv:note", "table.csv, a-1, note: 'nan' is not a number"),
        ("table.csv:best", "no row for a-2"),
    ],
)
def test_a_reference_that_does_not_serve_is_refused(tmp_path, monkeypatch, reference, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "table.csv").write_text("name,best,note\na-1,100,nan\n", encoding="utf-8")
    with pytest.raises(InputError, match=message):
        gaps(reference, TWO_SEEDS)


def test_the_table_has_only_columns_that_say_something_and_the_papers_rows_of_its_groups():
    table = report(summarise([result("tai7x7-1", "a|b=tabu", 101)]), published_tables()["liaw-7"])
    assert table.splitlines() == [
        "| Group  | Method    | Shops | Mean gap % | Max gap % | Reached | Proven | Sum | Seconds |",
        "| ------ | --------- | ----: | ---------: | --------: | ------: | -----: | --: | ------: |",
        "| tai7x7 | a\\|b      |     1 |      1.000 |     1.000 |       0 |      0 | 101 |   1.000 |",
        "| tai7x7 | Liaw 1999 |    10 |       0.56 |      1.77 |       6 |        |     |         |",
    ]


@pytest.mark.parametrize("name", ["liaw-2", "liaw-5", "liaw-7", "abdelmaguid-5"])
def test_the_published_groups_add_up_to_the_published_totals(name):
    rows = published_tables()[name]
    for total in (row for row in rows if row["Group"] == "all"):
        parts = [row for row in rows if row["Method"] == total["Method"] and row is not total]
        for column in ("Shops", "Reached", "Best reached"):
            assert sum(int(row[column] or 0) for row in parts) == int(total[column] or 0)
        mean = sum(float(row["Mean gap %"]) for row in parts) / len(parts)
        assert mean == pytest.approx(float(total["Mean gap %"]), abs=0.01)
