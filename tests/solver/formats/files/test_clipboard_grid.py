"""Cells on the clipboard."""

import pytest

from solver.formats.files.delimited import join_grid, split_grid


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
