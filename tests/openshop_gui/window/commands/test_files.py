import os

import openpyxl
import pytest
from PySide6.QtCore import QMimeData, QPoint, Qt, QUrl
from PySide6.QtGui import QDragEnterEvent, QDropEvent
from PySide6.QtWidgets import QApplication

import solver
from openshop_gui.document.state import Origin
from solver.formats.writing import write_schedule
from solver.instances.generators import GENERATORS
from solver.model.shop.objective import Objective
from tests.openshop_gui.shops import SMALL
from tests.shops import random_schedule

TABLE = "Job,Saw,Drill\nOak,3,2\nAsh,1,4\n"


@pytest.fixture
def table_file(tmp_path):
    path = tmp_path / "R & D.csv"
    path.write_text(TABLE, encoding="utf-8")
    return path


def open_file(user, path, *replies):
    user.will_pick(path)
    for reply in replies:
        user.will_click(reply) if isinstance(reply, str) else user.will(reply)
    user.press("Ctrl+O")


def test_a_project_comes_back_with_its_settings_schedule_and_runs(user, window, document, tmp_path):
    user.load(SMALL)
    user.choose(window.solving.goal, Objective.TOTAL_COMPLETION.wish)
    user.settings(algorithm="dispatch", seed=4)
    user.solve()
    saved, runs = document.state, document.results
    user.will_pick(tmp_path / "plan 1.5")
    user.press("Ctrl+S")
    assert not window.isWindowModified()
    user.press("Ctrl+N")
    user.menu("File", "Open Recent", "plan 1.5.openshop")
    assert (document.state, document.results) == (saved, runs)
    assert window.windowTitle().startswith("plan 1.5")


def test_save_never_overwrites_the_spreadsheet_that_was_opened(user, document, table_file):
    open_file(user, table_file)
    assert (document.title, document.shop.job_names) == ("R & D", ("Oak", "Ash"))
    user.enter(0, 0, "9")
    user.will_accept()
    user.press("Ctrl+S")
    assert table_file.read_text(encoding="utf-8") == TABLE
    assert solver.read(table_file.with_suffix(".openshop")).times[0, 0] == 9


@pytest.mark.parametrize(("answer", "kept"), [("Cancel", [7]), ("Replace", [8]), ("Save As…", [8, 7])])
def test_a_file_that_another_window_has_saved_is_not_replaced_unasked(user, window, tmp_path, answer, kept):
    solver.write(SMALL, path := tmp_path / "plan.openshop")
    open_file(user, path)
    other = user.open_window()
    open_file(user, path)
    for time in "67":
        user.enter(0, 0, time)
        user.press("Ctrl+S")
    user.turn_to(window)
    user.enter(0, 0, "8")
    user.will_click(answer)
    if answer == "Save As…":
        user.will_accept()
    user.press("Ctrl+S")
    assert "plan.openshop has changed on disk" in user.messages[0]
    assert [solver.read(file).times[0, 0] for file in sorted(tmp_path.iterdir())] == kept
    assert (window.isWindowModified(), other.isWindowModified()) == (answer == "Cancel", False)


def test_a_file_that_was_only_touched_or_has_gone_is_saved_without_a_question(user, tmp_path):
    solver.write(SMALL, path := tmp_path / "plan.openshop")
    open_file(user, path)
    for time, disturb in ((7, lambda: os.utime(path, (0, 0))), (8, path.unlink)):
        disturb()
        user.enter(0, 0, str(time))
        user.press("Ctrl+S")
        assert solver.read(path).times[0, 0] == time


def test_opening_the_file_that_is_being_edited_shows_what_was_just_saved(user, document, tmp_path):
    solver.write(SMALL, path := tmp_path / "plan.openshop")
    open_file(user, path)
    user.enter(0, 0, "9")
    open_file(user, path, "Save")
    assert document.shop.times[0, 0] == 9
    user.press("Ctrl+S")


def test_the_next_sheet_for_the_same_centers_may_keep_the_set_up(user, document, table_file, tmp_path):
    set_up = {"center_names": ["Saw", "Drill"], "machines": [2, 1], "order": [(1, 0)], "cleaning": [0, 5]}
    today = solver.Instance([[1, 2]], job_names=["Yesterday"], **set_up)
    solver.write(solver.solve(today, "dispatch", "total-completion"), path := tmp_path / "day.openshop")
    open_file(user, path)
    open_file(user, table_file, "Cancel")
    assert "parallel machines, order rules, cleaning times" in user.messages[0]
    assert (document.shop, document.path) == (today, path)
    open_file(user, table_file, "Keep the Set-up")
    assert document.shop == solver.Instance([[3, 2], [1, 4]], job_names=["Oak", "Ash"], **set_up)
    assert (document.path, document.results, document.state.objective) == (None, (), "total-completion")
    open_file(user, table_file, "Open Without It", "Don't Save")
    assert document.shop == solver.read(table_file)
    open_file(user, table_file)


def test_a_sheet_that_breaks_the_set_up_can_be_opened_without_it(user, document, table_file):
    hours = [(None, None, None, "8:00", "8:02")]
    user.load(solver.Instance([[1, 2]], center_names=["Saw", "Drill"], start_time="8:00", hours=hours))
    open_file(user, table_file, "Open Without It")
    assert "does not fit the set-up" in user.messages[0]
    assert document.shop == solver.read(table_file)


def test_unsaved_work_is_asked_about(user, window, document, table_file, tmp_path):
    user.load(SMALL)
    user.click_cell(0, 0)
    user.type("9")
    user.will_click("Cancel")
    assert not window.close()
    open_file(user, table_file, "Cancel")
    open_file(user, table_file, "Save", lambda chooser: chooser.reject())
    assert document.shop.times[0, 0] == 9
    user.will_pick(table_file)
    user.will_click("Save")
    user.will_pick(tmp_path / "kept")
    user.press("Ctrl+O")
    assert solver.read(tmp_path / "kept.openshop").times[0, 0] == 9
    assert document.shop.job_names == ("Oak", "Ash")


def test_looking_through_the_examples_asks_nothing(user, document):
    user.menu("File", "Examples", "Inspection")
    assert document.state.proportionate
    user.settings(algorithm="dispatch")
    user.menu("File", "Examples", "Inspection")
    user.solve()
    user.menu("File", "Examples", "Repair")
    assert document.state.objective is Objective.WEIGHTED_TARDINESS


@pytest.mark.parametrize("edited", [False, True])
def test_a_new_shop_asks_before_the_runs_of_a_changed_example_are_lost(user, document, edited):
    user.menu("File", "Examples", "Repair")
    user.settings(algorithm="dispatch")
    if edited:
        user.enter(0, 0, "9")
    user.solve()
    for _ in range(3 * edited):
        document.undo()
    user.will_click("Cancel")
    user.press("Ctrl+N")
    assert len(document.results) == 1 and "1 run" in user.messages[0]
    user.will_click("Don't Save")
    user.press("Ctrl+N")
    assert (document.results, document.shop.operation_count) == ((), 0)


def test_a_bad_file_gets_a_message_and_loses_nothing(user, document, tmp_path):
    (tmp_path / "bad.csv").write_text("Job,Saw,Drill\n<b>Oak,3,-2\nAsh,1,4\n", encoding="utf-8")
    user.load(SMALL)
    user.enter(0, 0, "9")
    before = document.state

    def reply(preview):
        assert "negative" in preview.preview.problem.text() and not preview.confirm.isEnabled()
        preview.reject()

    open_file(user, tmp_path / "bad.csv", reply)
    (tmp_path / "bad.pdf").write_bytes(b"%PDF-1.4")
    open_file(user, tmp_path / "bad.pdf", "OK")
    assert "PDF" in user.messages[0]
    assert document.state is before


@pytest.mark.parametrize("keys", ["Ctrl+E", "Ctrl+Shift+E", "Ctrl+S"])
def test_an_unwritable_path_gets_a_message_and_loses_nothing(user, window, document, tmp_path, keys):
    user.load(SMALL, random_schedule(SMALL, 1))
    user.enter(0, 0, "9")
    before = document.state
    if keys == "Ctrl+Shift+E":
        user.will_accept()
    user.will_pick(tmp_path / "gone" / "plan")
    user.will_click("OK")
    user.press(keys)
    assert "its folder does not exist" in user.messages[0]
    assert document.state is before
    assert window.isWindowModified()


@pytest.mark.filterwarnings("ignore:Function. .QDragEnterEvent")  # older Qt has no other constructor
def test_a_dropped_file_is_opened(user, window, document, table_file):
    data = QMimeData()
    data.setUrls([QUrl.fromLocalFile(table_file)])
    actions = Qt.DropAction.CopyAction | Qt.DropAction.MoveAction
    for kind in (QDragEnterEvent, QDropEvent):
        event = kind(
            QPoint(600, 300), actions, data, Qt.MouseButton.LeftButton, Qt.KeyboardModifier.ShiftModifier
        )
        QApplication.sendEvent(window, event)
        assert event.dropAction() == Qt.DropAction.CopyAction
    user.wait_until(lambda: document.shop.job_names == ("Oak", "Ash"))


def test_the_preview_chooses_a_sheet_and_transposes_it(user, document, tmp_path):
    book = openpyxl.Workbook()
    for sheet, rows in (
        (book.active, [["Job", "Saw", "Drill"], ["Oak", 3, 2], ["Ash", 1, 4]]),
        (book.create_sheet("Tuesday"), [["", "Elm", "Fir", "Yew"], ["Saw", 5, 6, 7], ["Drill", 8, 9, 1]]),
    ):
        for row in rows:
            sheet.append(row)
    book.save(tmp_path / "week.xlsx")

    def reply(dialog):
        user.choose(dialog.answers.choice, dialog.answers.choice.itemText(1))
        assert dialog.preview.heading.text().startswith("2 jobs, 3 centers")
        user.click(dialog.answers.switches["transpose"], QPoint(6, 8))
        user.click(dialog.confirm)

    open_file(user, tmp_path / "week.xlsx", reply)
    assert document.shop.job_names == ("Elm", "Fir", "Yew")
    assert document.shop.times.tolist() == [[5, 8], [6, 9], [7, 1]]


def test_what_a_reader_left_out_is_shown(user, window, tmp_path):
    (tmp_path / "sums.csv").write_text("Job,Saw,Drill,Total\nOak,3,2,5\nAsh,1,4,5\n", encoding="utf-8")
    open_file(user, tmp_path / "sums.csv")
    assert window.banner.isVisible()
    assert "total" in window.banner.text.text().lower()


def test_a_schedule_file_is_shown_or_has_its_faults_named(user, document, tmp_path):
    schedule, path = random_schedule(SMALL, 3), tmp_path / "plan.csv"
    write_schedule(schedule, path)
    user.load(SMALL)
    open_file(user, path)
    assert (document.schedule, document.state.origin) == (schedule, Origin.FILE)
    user.enter(0, 0, "30")
    findings = []
    user.will_pick(path)
    user.will(lambda report: (findings.append(report.findings.toPlainText()), report.reject()))
    user.menu("File", "Check a Schedule")
    assert "Ann at Lab has the wrong length" in findings[0]


@pytest.mark.parametrize("generator", GENERATORS, ids=lambda generator: generator.name)
def test_every_generator_is_in_the_dialog(user, document, generator):
    def reply(dialog):
        user.choose(dialog.generator, generator.title)
        dialog.forms[GENERATORS.index(generator)].fields["seed"].setFocus()
        user.press("Ctrl+A")
        user.type("77")
        user.click(dialog.generate)

    user.will(reply)
    user.press("Ctrl+G")
    assert document.shop == generator.generate({"seed": 77})


def test_impossible_generator_settings_are_explained(user):
    def reply(dialog):
        for name in ("jobs", "centers"):
            field = dialog.forms[0].fields[name]
            field.setValue(field.maximum())
        assert "limit" in dialog.preview.problem.text()
        assert not dialog.generate.isEnabled()
        dialog.reject()

    user.will(reply)
    user.press("Ctrl+G")
