"""`openshop check` and `openshop convert`."""

from pathlib import Path

import pytest

import solver
from solver.cli.main import main
from solver.formats.project.file import load_project
from tests.solver.formats.research.samples import LSA


@pytest.fixture(autouse=True)
def _in_a_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("shop.csv").write_text("Job,Oil,Lab\nVan,3,2\nBus,2,\n", encoding="ascii")


@pytest.mark.parametrize(
    ("rows", "status", "lines"),
    [
        ("Van,Oil,1,0,3\nVan,Lab,1,3,5\nBus,Oil,1,3,5", 0, ["is feasible", "Makespan 5", "time 10"]),
        (
            "Van,Oil,1,0,3\nBus,Oil,1,2,5",
            1,
            ["wrong length", "Lab is missing", "Overlap on Oil", "3 violations"],
        ),
        ("Van,Oil,1,0,soon", 2, []),
    ],
)
def test_check_names_each_fault_and_says_so_in_its_status(capsys, rows, status, lines):
    Path("plan.csv").write_text(f"job,center,machine,start,end\n{rows}", encoding="ascii")
    assert main(["check", "shop.csv", "plan.csv"]) == status
    assert all(part in line for part, line in zip(lines, capsys.readouterr().out.splitlines(), strict=True))


def test_convert_goes_through_every_format_that_holds_the_whole_shop(capsys):
    for source, target in (("clinic", "a.xlsx"), ("a.xlsx", "b.csv"), ("b.csv", "c.openshop")):
        assert main(["convert", source, target]) == 0
    assert solver.read("c.openshop") == solver.load("clinic")
    assert capsys.readouterr().err == ""


def test_convert_says_what_a_format_cannot_hold(capsys):
    assert main(["convert", "shop.csv", "shop.txt", "--transpose"]) == 0
    assert Path("shop.txt").read_text(encoding="ascii") == "2 2\n3 2\n2 0\n"
    assert "job names, center names" in capsys.readouterr().err


def test_a_schedule_that_comes_with_the_shop_is_kept_or_reported(capsys):
    Path("shop.lsa").write_text(LSA, encoding="ascii")
    assert main(["convert", "shop.lsa", "shop.openshop"]) == 0
    project = load_project("shop.openshop")
    assert (project.schedule.makespan, project.settings.objective) == (15, "weighted-completion")
    assert main(["check", "shop.openshop", "shop.lsa"]) == 0
    assert main(["convert", "shop.lsa", "shop.xlsx"]) == 0
    assert "Only the shop was written" in capsys.readouterr().err


def test_a_failed_conversion_leaves_the_earlier_file():
    Path("bad.csv").write_text("Job,Oil\nVan,4O\n", encoding="ascii")
    earlier = Path("shop.csv").read_bytes()
    assert main(["convert", "bad.csv", "shop.csv"]) == 2
    assert Path("shop.csv").read_bytes() == earlier
