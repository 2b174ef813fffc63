"""The roles of columns and rows: as they are guessed, as they are chosen, and how a doubt is told."""

import shlex
import warnings

import pytest

import solver
from solver.cli.main import main
from solver.formats.reading import Unreadable
from tests.solver.formats.tables.samples import SAME_SHOP, read, said
from tests.solver.formats.workbooks import rezipped, saved

TIMES = [[10, 20], [15, 5]]
GUESSED = {
    "names in parts": (
        "Nom,Prénom,Radio,Labo\nRoy,Anne,10,20\nRoy,Luc,15,5",
        {"job_names": ("Roy Anne", "Roy Luc")},
    ),
    "order numbers": (
        "Order no.,Customer,A,B\n1042,Acme,10,20\n1007,Acme,15,5",
        {"job_names": ("Acme (1042)", "Acme (1007)")},
    ),
    "one name twice": (
        "Name,Ward,A,B\nLee,East,10,20\nLee,West,15,5",
        {"job_names": ("Lee East", "Lee West")},
    ),
    "an ID for each operation": (
        "Order no.,Patient,Test,Minutes\n51,Ann,A,10\n57,Ann,B,20\n58,Ben,A,15\n63,Ben,B,5",
        {"job_names": ("Ann", "Ben")},
    ),
    "an ID given once": (
        "Patient ID,Name,Test,Minutes\n51,Ann,A,10\n,,B,20\n58,Ann,A,15\n,,B,5",
        {"job_names": ("Ann (51)", "Ann (58)")},
    ),
    "a hinted due": (
        "Commessa;Tornio;Fresa;Data di consegna\nAsse;10;20;90\nPerno;15;5;40",
        {"dues": (90, 40)},
    ),
    "a hinted count": (
        "Patient;Radio;Labo\nNombre de salles;2;1\nAnne;10;20\nLuc;15;5",
        {"machines": (2, 1)},
    ),
    "ranks": ("Job,A,B,Priority rank\nx,10,20,2\ny,15,5,1", {"weights": (1, 2)}),
    "a list of jobs below": ("Job,A,B\nx,10,20\ny,15,5\n\nJob,Due\nY,30\nx,70", {"dues": (70, 30)}),
    "minutes and seconds": ("Job,A [m:ss],B\nx,10:00,20\ny,15:00,5", {"time_unit": "minutes"}),
    "records": (
        '[{"job": "x", "A": 10, "B": 20, "due": 40}, {"job": "y", "A": 15, "B": 5}]',
        {"dues": (40, None)},
    ),
}


@pytest.mark.parametrize(("text", "facts"), GUESSED.values(), ids=GUESSED)
def test_roles_are_guessed_from_headings_and_values(text, facts):
    shop = read(text).shop
    assert shop.times.tolist() == TIMES
    assert {name: getattr(shop, name) for name in facts} == facts


@pytest.mark.parametrize("text", [*SAME_SHOP.values(), *(text for text, _ in GUESSED.values())])
def test_choosing_the_roles_that_were_guessed_changes_nothing(text):
    reading = read(text)
    again = read(text, columns=reading.layout.columns, rows=reading.layout.rows)
    assert again.shop == reading.shop
    assert not again.layout.doubts


@pytest.mark.parametrize(
    ("values", "role"), [((90, 80, 70, 95), "due"), ((0, 5, 12, 30), "release"), ((1, 3, 2, 1), "weight")]
)
def test_a_column_unlike_the_others_stays_a_center_but_is_asked_about(tmp_path, values, role):
    path = tmp_path / "shop.csv"
    path.write_text("Job,Saw,Drill,Xyz\n" + "".join(f"j{n},{9 + n},20,{v}\n" for n, v in enumerate(values)))
    with pytest.warns(UserWarning, match=f"'Xyz'.*columns={{'Xyz': '{role}'}}.*--column Xyz={role}"):
        assert solver.read(path).center_count == 3
    with warnings.catch_warnings(action="error"):
        assert getattr(solver.read(path, columns={"xyz": role}), f"{role}s") == values


def test_a_hint_never_takes_a_center_from_a_table_that_may_be_an_export():
    reading = read("Job,Saw,Shipping\nx,2,90\ny,3,80")
    assert (reading.shop.center_names, list(reading.layout.doubts)) == (("Saw", "Shipping"), [3])


def test_the_flag_that_a_warning_names_gives_the_other_reading(tmp_path, capsys):
    source, target = tmp_path / "a.csv", tmp_path / "b.openshop"
    source.write_text("Job,Saw,Priority level\nx,5,1\ny,6,3\n")
    assert main(["convert", str(source), str(target)]) == 0
    flags = shlex.split(capsys.readouterr().err.partition("To change that: ")[2].strip().removesuffix("."))
    assert main(["convert", str(source), str(target), *flags]) == 0
    assert (solver.read(target).weights, capsys.readouterr().err) == ((3, 1), "")


@pytest.mark.parametrize("column", ["Age", "age", "c", 3, "3"])
def test_a_column_goes_by_heading_letter_or_number(column):
    assert read("Job,Saw,Age\nx,1,2", columns={column: "center"}).shop.center_names == ("Saw", "Age")


def test_rows_can_be_given_any_role():
    text = "Lista,1,2\nKto,Piła,Tarcza\nIle,2,1\nCzas,10,20\nAla,1,1\nOla,0,7\nRazem,10,27"
    rows = {1: "ignore", "Kto": "headings", "Ile": "machines", "Czas": "times", "Razem": "ignore"}
    shop = read(text, rows=rows).shop
    assert (shop.times.tolist(), shop.machines, shop.job_names) == (
        [[10, 20], [0, 7]],
        (2, 1),
        ("Ala", "Ola"),
    )
    assert read("Job,A\nx,1\nTotal,1", rows={"Total": "job"}).shop.job_names == ("x", "Total")


def test_roles_speak_of_the_table_once_it_is_turned():
    shop = read(",x,y\nSaw,10,15\nBis,40,30\nDrill,20,5", transpose=True, columns={"Bis": "due"}).shop
    assert (shop.times.tolist(), shop.dues) == (TIMES, (40, 30))


def test_ticks_take_the_times_of_their_row():
    assert read("Name,A,B\nMinutes,10,20\nx,x,✓\ny,,X\nz,yes,no").shop.times.tolist() == [
        [10, 20],
        [0, 20],
        [10, 0],
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"columns": {"Sow": "due"}}, "no column 'Sow'.*'Saw'"),
        ({"columns": {"Saw": "deadline"}}, "no role.*due"),
        ({"columns": ["Saw"]}, "a role for each"),
        ({"rows": {9: "ignore"}}, "no row '9'"),
        ({"columns": {"Saw": "machines"}}, "counts are a row"),
        ({"columns": {"Saw": "date"}}, "not a date"),
        ({"date_order": "dmy"}, "day-first"),
    ],
)
def test_a_choice_that_cannot_hold_is_named(options, message):
    with pytest.raises(solver.InputError, match=message):
        read("Job,Saw,Drill\nx,1,2", **options)


def test_a_table_that_cannot_be_read_still_shows_its_roles():
    with pytest.raises(Unreadable) as caught:
        read("Job,Saw,Bay\nx,1,2\ny,3,left")
    assert list(caught.value.layout.columns.values()) == ["name", "center", "center"]


def test_a_sheet_of_places_gives_the_order_and_moves_no_time(opened):
    head = ["Job", "Saw", "Drill", "Mill"]
    data = saved(Times=[head, ["x", 4, 5, 6]], Sequence=[head, ["x", 2, 3, 1]])
    assert "--keep-order" in opened(data).notes[-1].advised()
    shop = opened(data, keep_order=True).shop
    assert (shop.times.tolist(), set(shop.job_order)) == ([[4, 5, 6]], {(0, 2, 0), (0, 0, 1)})


def test_a_formula_whose_result_is_really_zero_is_no_operation(opened):
    data = saved(Shop=[["Job", "A", "B", "C"], ["x", 1, "=B2*0", "=B2*2"]])
    data = rezipped(data, b"<f>B2*0</f><v />", b"<f>B2*0</f><v>0</v>")
    assert opened(rezipped(data, b"*2</f><v />", b"*2</f><v>2</v>")).shop.times.tolist() == [[1, 0, 2]]
    with pytest.raises(solver.InputError, match="formula"):
        opened(rezipped(data, b"*2</f><v />", b"*2</f><v>0</v>"))


def test_a_workbook_that_openpyxl_refuses_is_read_and_its_errors_are_told(opened):
    data = saved(Shop=[["Job", "A", "B"], ["x", 10, 20], ["y", 15, "#REF!"]])
    reading = opened(rezipped(data, b'patternType="gray125"', b'patternType="odd"'))
    assert reading.shop.times.tolist() == [[10, 20], [15, 0]]
    assert reading.ambiguous and "#REF!" in said(reading)
