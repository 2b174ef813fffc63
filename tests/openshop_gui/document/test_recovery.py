import shutil
import subprocess
import sys

import pytest

import solver
from openshop_gui.document import autosave
from openshop_gui.document.autosave import abandoned_copies
from openshop_gui.window.shell.main_window import open_windows
from tests.openshop_gui.shops import SMALL

# Two windows with an unsaved edit each. It says when both copies are on disk, and then waits to be killed.
DOOMED = """
import sys
from openshop_gui.app.application import prepare
from openshop_gui.widgets.storage import state_folder
from openshop_gui.window.shell.main_window import MainWindow
from openshop_gui.editor.day.now import set_now
import solver
application = prepare()
first = MainWindow()
for window, name, text in ((first, "check-up-day", "111"), (first.open_another(), "tai4x4-1", "222")):
    window.files.open_example(name)
    window.matrix.table.model().enter(0, window.matrix.table.section_of(0), text)
document = first.document
plan = solver.Schedule.from_order(document.shop, range(document.shop.operation_count))
document.change("Plan", schedule=plan)
set_now(first, document, 30)
while len(list((state_folder() / "recovery").glob("[!.]*.openshop"))) < 2:
    application.processEvents()
    application.thread().msleep(20)
print("copied", flush=True)
sys.stdin.read()
"""


def copies(state_folder):
    return list((state_folder / "recovery").glob("[!.]*.openshop"))


@pytest.fixture(autouse=True)
def no_delay(monkeypatch):
    monkeypatch.setattr(autosave, "DELAY_MS", 1)


def test_a_killed_process_has_the_work_of_both_its_windows_offered_back(user, window, state_folder):
    with subprocess.Popen(
        [sys.executable, "-c", DOOMED], stdin=subprocess.PIPE, stdout=subprocess.PIPE
    ) as doomed:
        try:
            assert doomed.stdout.readline().strip() == b"copied"
            assert abandoned_copies() == []
        finally:
            doomed.kill()
    for answers in (("Ask Next Time", "Ask Next Time"), ("Restore", "Restore")):
        for answer in answers:
            user.will_click(answer)
        window.offer_recovery()
    restored = {one.document.title: one.document.shop.times[0, 0] for one in open_windows}
    assert restored == {"Check-up day": 111, "tai4x4-1": 222}
    (day,) = (one.document for one in open_windows if one.document.shop.has_rules)
    whole = solver.load("check-up-day")
    assert (day.shop.now, len(day.shop.pins), len(day.handouts)) == (30, 1, 14)
    assert day.shop.replace(times=whole.arguments()["times"], now=None, pins=None) == whole
    assert all(one.document.needs_saving for one in open_windows)
    assert (len(copies(state_folder)), abandoned_copies()) == (2, [])


def test_the_copy_goes_once_the_work_is_saved_or_given_up(user, window, state_folder, tmp_path):
    user.load(SMALL)
    user.enter(0, 0, "9")
    user.wait_until(lambda: copies(state_folder))
    user.will_pick(tmp_path / "plan")
    user.press("Ctrl+S")
    user.wait_until(lambda: not copies(state_folder))
    user.enter(0, 0, "8")
    user.wait_until(lambda: copies(state_folder))
    user.will_click("Don't Save")
    window.close()
    assert list((state_folder / "recovery").iterdir()) == []


@pytest.mark.parametrize("changed", [False, True])
def test_restored_work_knows_whether_its_file_has_changed_since(
    user, window, state_folder, tmp_path, changed
):
    solver.write(SMALL, path := tmp_path / "plan.openshop")
    window.files.open_file(path)
    user.enter(0, 0, "9")
    user.wait_until(lambda: copies(state_folder))
    for file in (*copies(state_folder), *(state_folder / "recovery").glob("*.json")):
        shutil.copy(file, file.with_stem("crashed"))
    if changed:
        solver.write(SMALL.replace(cleaning=[1, 1, 1]), path)
    user.will_click("Restore")
    user.open_window().offer_recovery()
    if changed:
        user.will_click("Replace")
    user.press("Ctrl+S")
    assert solver.read(path).times[0, 0] == 9


def test_a_damaged_copy_gets_a_message_and_can_be_discarded(user, window, state_folder):
    (state_folder / "recovery").mkdir()
    (state_folder / "recovery" / "old.openshop").write_text("{", encoding="utf-8")
    for answer in ("Restore", "OK", "Discard"):
        user.will_click(answer)
    window.offer_recovery()
    window.offer_recovery()
    assert "not restored" in user.messages[1]
    assert copies(state_folder) == []


def test_a_state_folder_that_cannot_be_written_is_reported_and_stops_nothing(
    user, window, document, state_folder
):
    (state_folder / "recovery").touch()
    user.load(SMALL)
    user.enter(0, 0, "9")
    user.wait_until(lambda: "No recovery copy" in window.status.currentMessage())
    window.offer_recovery()
    assert document.shop.times[0, 0] == 9
