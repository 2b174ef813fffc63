"""Importing a new plan's calendar over an earlier one's leaves exactly the new plan."""

import datetime
import re

import pytest

from solver import InputError, Instance, Schedule
from solver.formats.project.contents import Project
from solver.formats.project.file import project_from_bytes, project_to_bytes
from solver.formats.schedules.calendar import updated_calendar

TODAY = datetime.date(2026, 3, 2)
SHOP = Instance(
    [[10, 20], [30, 0]], [1, 2], job_names=["Ann", "Bob"], center_names=["Lab", "ECG"], start_time="8:00"
)


def planned(shop, machine=None):
    return Schedule.from_order(shop, range(shop.operation_count), machine)


class Phone:
    """Imports as calendar programs do, and without our library."""

    def __init__(self, **whose):
        self.whose, self.events = whose, {}

    def receive(self, schedule, sent=None):
        self.file, sent = updated_calendar(schedule, sent, TODAY, **self.whose)
        for block in re.findall(r"BEGIN:VEVENT\r\n(.*?)END:VEVENT", self.file.decode(), re.DOTALL):
            event = dict(line.split(":", 1) for line in block.replace("\r\n ", "").splitlines())
            assert event["DTEND"] > event["DTSTART"] and event["DTSTAMP"].endswith("Z")
            assert 0 <= int(event["SEQUENCE"]) < 2**31
            if int(event["SEQUENCE"]) > int(self.events.get(event["UID"], {}).get("SEQUENCE", -1)):
                self.events[event["UID"]] = event
        return sent

    @property
    def shown(self):
        """Each event's title, and its day of the month and time."""
        live = (event for event in self.events.values() if event["STATUS"] != "CANCELLED")
        return sorted((event["SUMMARY"], event["DTSTART"][6:13]) for event in live)


def test_visits_move_with_the_date_and_the_title_changes_nothing():
    phone = Phone()
    sent = phone.receive(planned(SHOP))
    assert phone.shown == [("ECG: Ann", "02T0810"), ("Lab: Ann", "02T0800"), ("Lab: Bob", "02T0810")]
    phone.receive(planned(SHOP.replace(start_date="2026-03-09", name="Put off")), sent)
    assert phone.shown == [("ECG: Ann", "09T0810"), ("Lab: Ann", "09T0800"), ("Lab: Bob", "09T0810")]
    assert len(phone.events) == 3


def test_two_untitled_shops_share_no_event():
    phone = Phone()
    phone.receive(planned(SHOP))
    phone.receive(planned(SHOP))
    assert len(phone.shown) == 6


def test_a_removed_job_is_cancelled_in_every_later_file_without_its_name_and_may_come_back():
    phone, alone = Phone(), planned(SHOP.replace(times=[[10, 20]], job_names=["Ann"]))
    missed = Phone().receive(alone, phone.receive(planned(SHOP)))
    saved = project_to_bytes(Project(alone.instance, calendar=missed))
    sent = phone.receive(alone, project_from_bytes(saved).calendar)
    assert phone.shown == [("ECG: Ann", "02T0810"), ("Lab: Ann", "02T0800")]
    assert b"Bob" not in phone.file + saved
    phone.receive(planned(SHOP), sent)
    assert len(phone.shown) == len(phone.events) == 3


def test_the_calendar_of_a_job_tells_nothing_of_the_others():
    phone = Phone(job=1)
    sent = phone.receive(planned(SHOP), Phone().receive(planned(SHOP)))
    phone.receive(planned(SHOP.replace(times=[[10, 0], [0, 0]])), sent)
    assert (phone.shown, len(phone.events)) == ([], 1)


def test_a_job_whose_name_is_corrected_keeps_its_calendar():
    phone, corrected = Phone(job=1), SHOP.replace(job_names=["Ann", "Rob"])
    phone.receive(planned(corrected), phone.receive(planned(SHOP)).renamed(SHOP, corrected))
    assert phone.shown == [("Lab: Rob", "02T0810")]


def test_a_visit_that_changes_its_machine_changes_its_calendar():
    first, second, lab = Phone(machine_id=1), Phone(machine_id=2), Phone(machine_id=0)
    sent = lab.receive(planned(SHOP), first.receive(planned(SHOP, [0, 0, 0])))
    renamed = SHOP.replace(machine_names=[["Bench"], None])
    for phone in (first, second, lab):
        sent = phone.receive(planned(renamed, [0, 1, 0]), sent)
    assert (first.shown, second.shown) == ([], [("Ann", "02T0810")])
    assert lab.shown == [("Ann", "02T0800"), ("Bob", "02T0810")]


def test_machines_of_one_name_have_calendars_of_their_own():
    shop, phone = SHOP.replace(machine_names=[["Room"], ["Room", "Hall"]]), Phone(machine_id=0)
    phone.receive(planned(shop.replace(times=[[10, 20], [0, 0]])), phone.receive(planned(shop)))
    assert phone.shown == [("Ann", "02T0800")]


def test_work_that_stops_pausing_loses_its_second_stretch():
    phone, shop = Phone(job=1), SHOP.replace(pausable=[True, False])
    sent = phone.receive(planned(shop.replace(closed=[(0, 0, 20, 30)])))
    assert phone.shown == [("Lab: Bob", "02T0810"), ("Lab: Bob", "02T0830")]
    phone.receive(planned(shop), sent)
    assert phone.shown == [("Lab: Bob", "02T0810")]


def test_the_shortest_operation_ends_after_it_starts():
    phone = Phone()
    phone.receive(planned(Instance([[0.001]], start_time="8:00")))
    assert [event["DTEND"] for event in phone.events.values()] == ["20260302T080001"]


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"start_time": None}, "needs times of day"),
        ({"times": [[1, 1], [0, 0]]}, "Nothing is planned"),
        ({"releases": [0, 10**9]}, "Bob at Lab lies beyond"),
    ],
)
def test_what_no_calendar_can_hold_is_refused(changes, message):
    with pytest.raises(InputError, match=message):
        Phone(job=1).receive(planned(SHOP.replace(**changes)))
