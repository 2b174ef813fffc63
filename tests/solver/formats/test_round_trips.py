"""What is written comes back unchanged, and names stay text on the way."""

import csv
import warnings

import pytest
from hypothesis import given, settings
from openpyxl import load_workbook

import solver
from solver.formats.detect import examine
from solver.formats.schedules.reader import read_schedule
from solver.formats.writing import write_shop
from tests.shops import KINDS, random_schedule
from tests.solver.formats.strategies import AWKWARD, shops

EVERY_NAME = solver.Instance(
    [[1 + (job * center) % 7 for center in range(len(AWKWARD))] for job in range(len(AWKWARD))],
    job_names=AWKWARD,
    center_names=AWKWARD,
)
CODE = solver.Instance([[3, 2], [2, 4]], job_names=["=1+1", "@x"], center_names=["<b>", "R & D"], name="=2+2")


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".openshop"])
@given(shop=shops())
@settings(max_examples=50)
def test_shops_come_back(tmp_path, suffix, shop):
    path = tmp_path / f"shop{suffix}"
    assert write_shop(shop, path) == ()
    assert examine(path).shop == shop


@given(shop=shops())
def test_a_plain_matrix_keeps_the_times_and_says_what_it_loses(tmp_path, shop):
    notes = write_shop(shop, tmp_path / "shop.txt")
    bare = solver.Instance(shop.times)
    assert examine(tmp_path / "shop.txt").shop == bare
    assert bool(notes) == (shop != bare)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json", ".openshop"])
@given(shop=shops())
@settings(max_examples=30)
def test_schedules_come_back(tmp_path, suffix, shop):
    schedule = random_schedule(shop, 1)
    solver.write(schedule, tmp_path / f"plan{suffix}")
    reading = read_schedule(tmp_path / f"plan{suffix}", shop)
    assert (reading.violations, reading.notes, reading.schedule) == ((), (), schedule)


@pytest.mark.parametrize("suffix", [".csv", ".xlsx"])
def test_every_awkward_name_comes_back(tmp_path, suffix):
    path = tmp_path / f"names{suffix}"
    solver.write(EVERY_NAME, path)
    assert examine(path).shop == EVERY_NAME
    few = EVERY_NAME.replace(times=EVERY_NAME.times * (EVERY_NAME.times == 1))
    solver.write(schedule := random_schedule(few, 1), path)
    assert read_schedule(path, few).schedule == schedule


@pytest.mark.parametrize("name", solver.instances.library.examples())
def test_the_examples_come_back_without_a_guess(tmp_path, name):
    for path in (tmp_path / "shop.csv", tmp_path / "shop.xlsx"):
        with warnings.catch_warnings(action="error"):
            solver.write(solver.load(name), path)
            assert solver.read(path) == solver.load(name)


@pytest.mark.parametrize("item", [CODE, random_schedule(CODE, 1)], ids=["shop", "schedule"])
def test_names_are_never_formulas(tmp_path, item):
    solver.write(item, tmp_path / "out.csv")
    with (tmp_path / "out.csv").open(encoding="utf-8-sig", newline="") as file:
        assert {"'=1+1", "'@x", "<b>", "R & D"} <= {cell for row in csv.reader(file) for cell in row}
    solver.write(item, tmp_path / "out.xlsx")
    cells = [cell for sheet in load_workbook(tmp_path / "out.xlsx") for row in sheet for cell in row]
    assert {"=1+1", "<b>", "R & D"} <= {cell.value for cell in cells}
    assert all(cell.data_type != "f" for cell in cells)


def test_a_schedule_has_clock_times_beside_its_numbers(tmp_path):
    shop = solver.Instance([[30, 45]], [2, 1], releases=["8:20"], dues=["9:00"], start_time="8:00")
    schedule = solver.Schedule(shop, [(0, 0, 1, 20, 50), (0, 1, 0, 50, 95)])
    solver.write(schedule, tmp_path / "plan.csv")
    assert (tmp_path / "plan.csv").read_text(encoding="ascii").splitlines() == [
        "job,center,machine,start,end,duration,starts_at,ends_at,slack,critical,block",
        "Job 1,Center 1,2,20,50,30,8:20,8:50,0,yes,1",
        "Job 1,Center 2,1,50,95,45,8:50,9:35,0,yes,1",
    ]
    solver.write(schedule, tmp_path / "plan.xlsx")
    book = load_workbook(tmp_path / "plan.xlsx")
    assert book.sheetnames == ["Operations", "By job", "By machine", "Summary"]
    headings, *visits = book["By job"].values
    last = dict(zip(headings, visits[-1], strict=True))
    assert (str(last["Ends at"]), last["Late by"], last["Total wait"]) == ("09:35:00", 35, 0)
    assert [row[0] for row in book["By machine"].values][1:] == ["Center 1 #1", "Center 1 #2", "Center 2"]
    assert dict(book["Summary"].values)["Makespan"] == 95


def test_the_library_warns_of_guesses_and_losses(tmp_path):
    with pytest.warns(UserWarning, match="parallel machines"):
        solver.write(KINDS["parallel"], tmp_path / "shop.txt")
    (tmp_path / "shop.csv").write_text("Job,A,Total\nx,1,1\n", encoding="ascii")
    with pytest.warns(UserWarning, match="Total"):
        assert solver.read(tmp_path / "shop.csv").center_names == ("A",)


@pytest.mark.parametrize(
    ("item", "name", "message"), [(CODE, "shop.pdf", "must end in"), ([[1]], "shop.csv", "not list")]
)
def test_what_cannot_be_written_is_refused(tmp_path, item, name, message):
    with pytest.raises(solver.InputError, match=message):
        solver.write(item, tmp_path / name)
    assert not any(tmp_path.iterdir())
