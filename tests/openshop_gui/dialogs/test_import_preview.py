"""The import preview, what it remembers, and rows that are pasted into an imported shop."""

import pytest

from openshop_gui.widgets import storage
from solver import Instance
from tests.openshop_gui.shops import SMALL
from tests.solver.formats.workbooks import saved

HUNGARIAN = (
    "Műhely\nMunka;Kód;Eszterga;Határidő;Maró;Súly\nGépek;;2;;1;\n"
    "Tengely;71;10;25;20;2\nKarima;72;15;18;5;1\n"
)
CLINIC = "Patient,Arrival,X-ray,Lab,Notes\nAnn,8:00,10,20,\nBen,8:30,15,5,fasting\nCy,9:00,5,5,\n"


@pytest.fixture
def sheet(tmp_path):
    def save(content, name="sheet.csv"):
        (tmp_path / name).write_bytes(content if isinstance(content, bytes) else content.encode())
        return tmp_path / name

    return save


def open_file(user, path, *replies):
    for reply in replies:
        user.will(reply)
    user.window.files.open_file(path)


def set_row(dialog, row, text):
    next(entry for entry in dialog.sheet.row_menu(row).actions() if entry.text() == text).trigger()


def arrivals(shop):
    return [shop.clock.moment(release) for release in shop.releases]


def test_a_sheet_in_an_unknown_language_is_set_right_once(user, document, sheet):
    def reply(dialog):
        assert dialog.preview.heading.text().startswith("3 jobs, 5 centers")
        for column, role in ((1, "ID"), (3, "Due"), (5, "Weight")):
            user.choose(dialog.sheet.box(column), role)
        set_row(dialog, 2, "Machines")
        user.choose(dialog.answers.lists["time_unit"], "Hours")
        assert dialog.preview.heading.text().startswith("2 jobs, 2 centers")
        user.click(dialog.confirm)

    open_file(user, sheet(HUNGARIAN), reply)
    same = {"machines": [2, 1], "center_names": ["Eszterga", "Maró"], "time_unit": "hours"}
    assert document.shop == Instance(
        [[10, 20], [15, 5]], job_names=["Tengely (71)", "Karima (72)"], dues=[25, 18], weights=[2, 1], **same
    )
    tomorrow = "Kedd\n\n" + HUNGARIAN.partition("Tengely")[0] + "Csap;90;4;9;3;5\n"
    open_file(user, sheet(tomorrow, "tomorrow.csv"))
    assert document.shop == Instance([[4, 3]], job_names=["Csap (90)"], dues=[9], weights=[5], **same)


def test_a_list_of_operations_in_an_unknown_language_is_set_right(user, document, sheet):
    def reply(dialog):
        for column, role in ((0, "ID"), (1, "Center"), (3, "Time")):
            user.choose(dialog.sheet.box(column), role)
        assert "an operation" in dialog.hint.text()
        user.click(dialog.confirm)

    open_file(user, sheet("Työ;Kone;Kpl;Kesto\n7;Sorvi;3;10\n7;Pora;3;20\n9;Pora;1;5\n"), reply)
    assert document.shop == Instance([[10, 20], [0, 5]], job_names=["7", "9"], center_names=["Sorvi", "Pora"])


def test_a_second_name_column_is_joined_to_the_first(user, document, sheet):
    def reply(dialog):
        user.choose(dialog.sheet.box(1), "Job name")
        user.click(dialog.confirm)

    open_file(user, sheet("Etunimi,Sukunimi,Labra,Röntgen\nAino,Aho,5,9\nEero,Oja,4,2\n"), reply)
    assert document.shop.job_names == ("Aino Aho", "Eero Oja")


def test_nothing_is_remembered_from_a_cancelled_preview_or_against_the_users_wish(user, sheet):
    def decline(dialog):
        dialog.remember.setChecked(False)
        user.click(dialog.confirm)

    for reply in (lambda dialog: dialog.reject(), decline, lambda dialog: dialog.reject()):
        open_file(user, sheet(HUNGARIAN), reply)


def test_damaged_preferences_are_as_good_as_none(user, document, sheet):
    storage.preferences().setValue("import_layouts", '[{"marks": 3}')
    open_file(user, sheet(CLINIC))
    assert document.shop.job_count == 3


def test_day_and_month_are_asked_about_until_they_are_known(user, document, sheet):
    def reply(dialog):
        user.choose(dialog.answers.lists["date_order"], "3/4 is March 4")
        user.click(dialog.confirm)

    text = "Job,Saw,Release\nOak,3,{} 8:00\n"
    open_file(user, sheet(text.format("3/4/2026")), reply)
    assert document.shop.start_date == "2026-03-04"
    open_file(user, sheet(text.format("3/5/2026")))
    assert document.shop.start_date == "2026-03-05"


def test_the_sheet_is_remembered_unless_another_has_the_same_headings(user, document, sheet):
    def second(dialog):
        user.choose(dialog.answers.choice, "B")
        user.click(dialog.confirm)

    table, other = [["Job", "Saw", "Drill"], ["Oak", 3, 2]], [["Job", "Cut", "Glue"], ["Elm", 1, 4]]
    open_file(user, sheet(saved(A=other, B=table), "a.xlsx"), second)
    user.load(SMALL)
    open_file(user, sheet(saved(A=other, B=table), "a.xlsx"))
    assert document.shop.job_names == ("Oak",)
    for _ in range(2):
        open_file(user, sheet(saved(A=other, B=other), "b.xlsx"), second)


def test_the_preview_keeps_a_job_shops_order(user, document, sheet):
    def reply(dialog):
        dialog.answers.switches["keep_order"].click()
        user.click(dialog.confirm)

    open_file(user, sheet("2 2\n1 4 0 5\n0 1 1 2\n", "ft.txt"), reply)
    assert document.shop.job_order == ((0, 1, 0), (1, 0, 1))


@pytest.mark.parametrize(("typed", "meant"), [("1:15", "13:15"), ("11", "11:00"), ("7:30", "7:30")])
def test_a_pasted_row_follows_the_imported_sheet(user, document, sheet, typed, meant):
    open_file(user, sheet(CLINIC))
    before = document.shop
    user.click_cell(0, 0)
    user.paste(f"Zed\t{typed}\t7\t9\twalk-in\n")
    assert document.shop.times.tolist() == [*before.times.tolist(), [7, 9]]
    assert arrivals(document.shop) == ["8:00", "8:30", "9:00", meant]
    document.undo()
    assert document.shop == before


def test_a_pasted_rank_counts_as_in_the_imported_sheet(user, document, sheet):
    open_file(user, sheet("Job,Priority rank,Saw\nOak,1,5\nAsh,3,6\n"))
    user.press("Ctrl+J")
    user.paste("Elm\t1\t7\n")
    assert (document.shop.job_names, document.shop.weights) == (("Oak", "Ash", "Elm"), (3, 1, 3))


def test_a_time_of_day_never_becomes_a_length_unasked(user, document):
    user.load(SMALL)
    user.will_accept()
    user.will_click("Add")
    user.paste("Zed\t11:30\t1\t2\t3\n")
    assert (document.shop.times[-1].tolist(), arrivals(document.shop)[-1]) == ([1, 2, 3], "11:30")


@pytest.mark.parametrize(
    ("answer", "names", "lab"),
    [
        ("Update and Add", ("Ann", "Ben", "Cy", "Di"), [20, 2, 5, 4]),
        ("Add as New Jobs", ("Ann", "Ben", "Cy", "Ben (2)", "Di"), [20, 5, 5, 2, 4]),
        ("Replace All", ("Ben", "Di"), [2, 4]),
        ("Cancel", ("Ann", "Ben", "Cy"), [20, 5, 5]),
    ],
)
def test_rows_with_headings_are_added_or_replace_the_shop(user, document, sheet, answer, names, lab):
    open_file(user, sheet(CLINIC))
    user.will_click(answer)
    user.paste("Patient\tArrival\tX-ray\tLab\nBen\t10:00\t1\t2\nDi\t10:15\t3\t4\n")
    assert (document.shop.job_names, document.shop.times[:, 1].tolist()) == (names, lab)
    assert arrivals(document.shop)[-1] == ("9:00" if answer == "Cancel" else "10:15")


def test_the_whole_table_keeps_its_clock_on_the_clipboard(user, document):
    shop = Instance(
        [[1 / 3, 2]],
        releases=["8:20"],
        dues=["Wed 1:00"],
        time_unit="hours",
        start_time="8:00",
        start_date="2026-03-02",
    )
    user.load(shop)
    user.press("Ctrl+Shift+C")
    user.load(SMALL)
    user.press("Ctrl+V")
    assert document.shop == shop
