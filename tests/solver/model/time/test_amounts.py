"""One typed cell, and the clipboard."""

import pytest

from solver import InputError
from solver.formats.files.delimited import join_grid, split_grid
from solver.model.time.amounts import parse_cell
from solver.model.time.clock import Clock


@pytest.mark.parametrize(
    ("text", "value"),
    [
        *((blank, None) for blank in ("", " - ", "N/A")),
        *(("12", 12), ("1,5", 1.5), (".5", 0.5), ("−3", -3), ("1 200", 1200), ("0.12345", 0.123)),
        *(("1:30", 90), ("1h30", 90), ("90 min", 90), ("1,5 h", 90), ("0:00:30", 0.5)),
    ],
)
def test_a_typed_cell(text, value):
    assert parse_cell(text, "Van") == value


def test_only_a_moment_counts_from_the_start_of_the_day():
    clock = Clock.checked("hours", "8:00")
    assert parse_cell("9:30", "Van", clock) == 9.5
    assert [parse_cell(text, "Van", clock, moment=True) for text in ("9:30", "1 pm", "90 min")] == [
        1.5,
        5,
        1.5,
    ]


@pytest.mark.parametrize("text", ["4O", "inf", "nan", "1_000", "1,2,3", "50%", "1:75", "½", "1e999"])
def test_anything_else_is_refused_by_place(text):
    with pytest.raises(InputError, match=r"^Van, Paint: "):
        parse_cell(text, "Van, Paint")


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("", [[""]]),
        ("1,5\r\n", [["1,5"]]),
        ("1,5\n\n2,5", [["1,5"], [""], ["2,5"]]),
        ("1\t\t3\r\n\t5\r\n", [["1", "", "3"], ["", "5", ""]]),
        ("1,2,3\n4,5,6", [["1", "2", "3"], ["4", "5", "6"]]),
        ("1 2\n3 4", [["1", "2"], ["3", "4"]]),
        ("Doe, J.\nVan 2", [["Doe, J."], ["Van 2"]]),
        ('"Big" van\t2', [['"Big" van', "2"]]),
    ],
)
def test_the_clipboard_keeps_its_shape(text, rows):
    assert split_grid(text) == rows


def test_copied_text_is_no_formula_and_comes_back():
    rows = [["=1+1", "-3", 'a "b"'], ["@x", "'t Hooft", "'=2"]]
    text = join_grid(rows)
    assert text.startswith("'=1+1\t-3\t")
    assert split_grid(text) == rows
