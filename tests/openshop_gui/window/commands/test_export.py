from icalendar import Calendar
from PySide6.QtGui import QGuiApplication

import solver
from tests.openshop_gui.shops import SMALL
from tests.shops import random_schedule


def test_a_reopened_project_cancels_what_its_last_calendar_held(user, document, tmp_path):
    def exported():
        user.will_fill()
        user.will_pick(path := tmp_path / f"{len(list(tmp_path.iterdir()))}.ics")
        user.menu("File", "Export", "Calendar")
        return {event["uid"]: event["status"] for event in Calendar.from_ical(path.read_bytes()).events}

    shop = SMALL.replace(start_time="8:00")
    user.load(shop, random_schedule(shop, 1))
    first = exported()
    user.will_click("Save")
    user.will_pick(tmp_path / "plan")
    user.press("Ctrl+N")
    user.window.files.open_file(tmp_path / "plan.openshop")
    user.enter(0, 0, "0")
    document.select(-1, -1)
    second = exported()
    assert first.keys() == second.keys()
    assert sorted(second.values()) == ["CANCELLED"] + ["CONFIRMED"] * 7


def test_the_shop_is_exported_and_the_chart_copied(user, tmp_path):
    user.load(SMALL, random_schedule(SMALL, 3))
    user.will_pick(tmp_path / "shop.xlsx")
    user.menu("File", "Export", "Shop")
    assert solver.read(tmp_path / "shop.xlsx") == SMALL
    user.menu("File", "Export", "Copy Chart")
    assert not QGuiApplication.clipboard().image().isNull()
    QGuiApplication.clipboard().clear()


def test_machines_of_one_name_are_told_apart_when_a_calendar_is_chosen(user, tmp_path):
    shop = SMALL.replace(start_time="8:00", machine_names=[["Room"], ["Room"], None])
    user.load(shop, random_schedule(shop, 1))
    user.will_fill(["Ctrl+A"], "ECG: Room")
    user.will_pick(tmp_path / "room")
    user.menu("File", "Export", "Calendar")
    events = Calendar.from_ical((tmp_path / "room.ics").read_bytes()).events
    assert sorted(event.duration.seconds // 60 for event in events) == [1, 2, 5]
