"""xlsx workbooks, as openpyxl writes them."""

import datetime

import pytest

from solver import InputError
from solver.formats.files import workbook_reader as workbook
from solver.formats.reading import Unreadable
from tests.solver.formats.workbooks import rezipped, saved

TABLE = [["Job", "A", "B"], ["x", 1, "2,5"], ["y", 3.125, None]]
TIMES = [[1, 2.5], [3.125, 0]]


def test_a_workbook_is_known_by_its_content_and_its_numbers_need_no_decimal_mark(opened):
    reading = opened(saved(Shop=TABLE), "misnamed.csv")
    assert (reading.shop.times.tolist(), reading.notes) == (TIMES, ())


def test_time_cells_are_minutes_and_times_of_day(opened):
    time, span = datetime.time, datetime.timedelta
    rows = [["Patient", "Lab", "Arrival"], ["x", time(1, 30), time(8, 20)], ["y", span(hours=25), time(8)]]
    shop = opened(saved(Shop=rows)).shop
    assert (shop.times.tolist(), shop.releases, shop.start_time) == ([[90], [1500]], (20, 0), "8:00")


def test_dates_with_times_count_from_the_first_day(opened):
    rows = [["Job", "A", "Release", "Due"], ["x", 5, *(datetime.datetime(2025, 3, day, 9) for day in (1, 2))]]
    assert opened(saved(Shop=rows)).shop.dues == (1440,)


def test_the_first_sheet_with_a_table_is_read_and_any_can_be_chosen(opened):
    data = saved(About=[["Version", 2]], Monday=TABLE, Empty=[], Tuesday=[[1, 7, 3], [4, 5, 6]])
    reading = opened(data)
    assert (reading.shop.times.tolist(), reading.ambiguous) == (TIMES, True)
    assert (reading.choices, reading.options.choice) == (("About", "Monday", "Tuesday"), 2)
    for choice in ("tuesday", 3, "3"):
        assert opened(data, choice=choice).shop.times.tolist() == [[1, 7, 3], [4, 5, 6]]


def test_a_faulty_sheet_is_not_passed_over_for_another(opened):
    with pytest.raises(Unreadable, match="Sheet 'Monday': Row 4") as caught:
        opened(saved(Monday=[*TABLE, ["z", "4O", 1]], Tuesday=TABLE))
    assert caught.value.choices == ("Monday", "Tuesday")


def test_a_formula_with_no_saved_result_is_not_a_blank(opened):
    data = saved(Shop=[*TABLE, ["z", "=B2+1", 1], ["Total", "=SUM(B2:B4)"]])
    with pytest.raises(InputError, match=r"Row 4, column B .* formula '=B2\+1'"):
        opened(data)
    worked_out = rezipped(data, b"<f>B2+1</f><v />", b"<f>B2+1</f><v>2</v>")
    assert opened(worked_out).shop.times.tolist() == [*TIMES, [2, 1]]


def test_merged_and_hidden_cells_are_flagged(opened):
    def change(book):
        book["Shop"].merge_cells("B2:B3")
        book["Shop"].row_dimensions[2].hidden = True

    reading = opened(saved(change, Shop=TABLE))
    assert reading.shop.times.tolist() == [[1, 2.5], [1, 0]]
    assert "B2:B3" in reading.notes[0] and "hidden" in reading.notes[1]


def test_a_wrong_declared_size_cuts_nothing_off(opened):
    assert opened(rezipped(saved(Shop=TABLE), b'ref="A1:C3"', b'ref="A1:B2"')).shop.times.tolist() == TIMES


@pytest.mark.parametrize(
    ("cell", "message"), [(True, "'TRUE'"), (datetime.date(2025, 1, 2), "is a date"), ("#DIV/0!", "DIV")]
)
def test_other_cells_are_no_times(opened, cell, message):
    with pytest.raises(InputError, match=message):
        opened(saved(Shop=[*TABLE, ["z", cell, 1]]))


def test_a_workbook_that_unpacks_to_too_much_is_refused(opened, monkeypatch):
    monkeypatch.setattr(workbook, "MAX_UNPACKED_BYTES", 2**20)
    with pytest.raises(InputError, match="unpacks to"):
        opened(rezipped(saved(Shop=TABLE), b"<sheetData>", b"<sheetData>" + b" " * 2**21))


def test_entities_in_a_workbook_are_refused(opened):
    with pytest.raises(InputError, match="damaged"):
        opened(rezipped(saved(Shop=TABLE), b"<worksheet", b'<!DOCTYPE a [<!ENTITY b "c">]><worksheet'))


@pytest.mark.parametrize(
    ("data", "message"),
    [(b"\xd0\xcf\x11\xe0\xa1", "password"), (b"PK\x03\x04junk", "damaged"), (bytes(range(256)), "neither")],
)
def test_other_files_are_refused_by_kind(opened, data, message):
    with pytest.raises(InputError, match=message):
        opened(data)
