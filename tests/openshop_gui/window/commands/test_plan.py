"""The Plan menu with the rest of the window, from the paste to the print, by keys and mouse alone."""

import datetime

import pytest
from icalendar import Calendar
from PySide6.QtCore import QPoint
from PySide6.QtPrintSupport import QPrintDialog

from openshop_gui.editor.centers.panel import STAGE
from openshop_gui.gantt.export.cards import job_cards
from openshop_gui.window.export import exporter
from solver.model.shop.objective import Objective
from tests.openshop_gui import planner
from tests.openshop_gui.gantt import driving
from tests.openshop_gui.gantt.export.pdf import page_texts
from tests.openshop_gui.planner import PATIENTS, figures, open_rules, plan, press_button, tick
from tests.plans import DAY, faults, visits


@pytest.fixture
def printed(tmp_path, monkeypatch):
    """The files that the printer has made."""
    files = []

    class ToFile(QPrintDialog):
        def exec(self):
            files.append(tmp_path / f"print-{len(files) + 1}.pdf")
            self.printer().setOutputFileName(str(files[-1]))
            return 1

    monkeypatch.setattr(exporter, "QPrintDialog", ToFile)
    return files


def test_a_clinic_plans_its_day_and_plans_again_at_ten(user, window, document, printed):
    window.resize(1366, 768)
    user.paste(planner.patients_table())
    table = window.matrix.table
    assert table.viewport().rect().contains(table.visualRect(table.model().index(0, 0)))
    assert table.model().headerData(0, table.centers.orientation()) == "Arrival"
    user.click_cell(7, STAGE, table=window.centers.table)
    user.type("last\n")
    open_rules(user, "Closed times")
    user.will_fill("12:00\t30")
    press_button(user, window.rules, "Add Breaks")
    open_rules(user, "Walking")
    user.type("3\n")
    shop = document.shop
    assert (set(shop.order), shop.walking) == ({(center, 7) for center in range(7)}, 3)
    assert {(3, 0, 240, 270), (3, 1, 270, 300), (4, None, 240, 270)} < set(shop.closed)
    user.choose(window.solving.goal, Objective.TOTAL_COMPLETION.wish)
    user.settings(time_limit=0.5)
    user.solve()
    morning = visits(document.schedule)
    assert not faults(document.schedule)
    ends = [max(end for (who, _), (_, _, end) in morning.items() if who == name) for name in PATIENTS]
    assert figures(window)["Mean stay"] == f"{(sum(ends) - sum(shop.releases)) / 30:.0f} min"
    assert not {"Gap", "Lower bound"} & figures(window).keys()
    user.menu("File", "Print Itineraries")
    assert all(name in " ".join(page_texts(printed[0])) for name in PATIENTS)

    user.press("Ctrl+T")
    user.type("10:00\n")
    assert visits(document.schedule) == morning
    late, gone = PATIENTS[14], PATIENTS[20]
    assert any(who == late and start < 120 for (who, _), (_, start, _) in morning.items())
    user.press("Ctrl+F")
    user.type(late[:8])
    user.will_fill("10:25")
    press_button(user, window.now, "Late Arrival")
    user.press("Ctrl+F")
    user.type(gone)
    user.will_fill()
    press_button(user, window.now, "Cancellation")
    assert gone not in document.shop.job_names
    for name in ("Walter Inn", "Wanda Quick"):
        user.will_fill(name)
        press_button(user, window.now, "Walk-in")
    user.will_fill("Ultrasound", ["Down", "Down"], "\t\t11:30")
    press_button(user, window.now, "Close a Room")
    assert document.shop.closed[-1] == (3, 1, 120, 210)
    user.solve()

    noon = visits(document.schedule)
    assert not faults(document.schedule)
    past = {visit: at for visit, at in morning.items() if at[1] < 120 and visit[0] != late}
    assert {visit: at for visit, at in noon.items() if at[1] < 120} == past
    assert min(start for (who, _), (_, start, _) in noon.items() if who == late) >= 145
    changed = {who for (who, where), at in noon.items() if morning.get((who, where)) != at}
    assert {late, "Walter Inn", "Wanda Quick"} < changed and not changed >= set(PATIENTS[:4])
    listed = window.views.changes.table
    assert listed.isVisible()
    assert {listed.cell_text(row, 0) for row in range(listed.model().rowCount())} == changed | {gone}
    user.menu("File", "Print Changed Cards")
    cards = " ".join(page_texts(printed[1]))
    assert {name for name in (*PATIENTS, "Walter Inn", "Wanda Quick") if name in cards} == changed
    assert listed.model().rowCount() == 0


def test_a_workshop_keeps_its_hours_and_its_pins(user, window, document, printed, tmp_path):
    window.resize(1366, 768)
    chart = window.views.chart
    user.paste(planner.orders_table())
    user.click_cell(0, STAGE, table=window.centers.table)
    user.type("f\n")
    open_rules(user, "Opening hours")
    user.type("\tMon-Fri\t8\t17\n")
    tick(user, window.rules.may_pause)
    assert document.shop.hours == ((None, None, "Mon-Fri", "8:00", "17:00"),)
    job = next(job for job in range(6, 12) if document.shop.times[job, 1])
    open_rules(user, "Pins")
    user.type(f"{document.shop.job_names[job][:7]}\tLift #2\tWed 9:00\n")
    user.choose(window.solving.goal, Objective.WEIGHTED_TARDINESS.wish)
    user.settings(time_limit=0.5)
    user.solve()
    shop, plan = document.shop, document.schedule
    assert not faults(plan)
    pinned = plan.operations[shop.op_at(job, 1)]
    assert (pinned.machine, shop.clock.stamp(pinned.start)) == (1, "2026-09-16 9:00")
    for op in plan.operations:
        start, end = map(shop.clock.datetime_at, op[3:])
        assert max(start.weekday(), end.weekday()) < 5
        assert datetime.time(8) <= start.time() < datetime.time(17) >= end.time() > datetime.time(8)
    assert "Total delay" in figures(window)

    def width(first, last):
        return driving.spot(chart, last / shop.tick, 0).x() - driving.spot(chart, first / shop.tick, 0).x()

    assert width(540, 1440) < width(0, 540) / 10 > width(4 * 1440 + 540, 7 * 1440) / 1.5
    tick(user, chart.controls.nights_box)
    assert width(540, 1440) > width(0, 540)
    tick(user, chart.controls.nights_box)

    problems = []

    def try_the_impossible(form):
        for time in ("Sun 9:00", "Tue 8:00"):
            user.type(f"{time}\n")
            problems.append(form.problem.text())
        user.press("Esc")

    user.will(try_the_impossible)
    driving.right_click(chart, driving.centre(chart, shop.op_at(job, 4)))
    user.pick("Pin at")
    assert "Wash is closed" in problems[0]
    assert "late for its pin at Wash at Tue 8:00, since Inspection must come first" in problems[1]
    assert (document.shop, document.schedule) == (shop, plan)

    user.menu("File", "Print Chart")
    pages = page_texts(printed[0])
    assert len(pages) > 1 and all(name in " ".join(pages) for name in shop.job_names)
    user.will_fill()
    user.will_pick(tmp_path / "order")
    user.menu("File", "Export", "Calendar")
    events = Calendar.from_ical((tmp_path / "order.ics").read_bytes()).walk("VEVENT")
    assert datetime.datetime(2026, 9, 16, 9) in [event["dtstart"].dt for event in events]
    worked = sum((event["dtend"].dt - event["dtstart"].dt for event in events), datetime.timedelta())
    assert worked == datetime.timedelta(minutes=int(shop.times[job].sum()))


def test_the_calendar_holds_everything_unless_someone_is_chosen(user, tmp_path):
    plan(user)
    user.will_fill()
    user.will_pick(tmp_path / "all")
    user.menu("File", "Export", "Calendar")
    assert len(Calendar.from_ical((tmp_path / "all.ics").read_bytes()).walk("VEVENT")) == 9


def test_a_card_has_its_date(user, document):
    plan(user, DAY.replace(start_date="2027-01-04"))
    assert all(card.facts.startswith("From 4 Jan 2027") for card in job_cards(document.schedule))


def test_a_banner_that_goes_moves_no_table(user, window):
    plan(user)
    place = window.centers.table.mapTo(window, QPoint())
    window.banner.show_notes(["Left out: Remarks."])
    user.wait_until(lambda: window.summary.y() > 0)
    assert window.centers.table.mapTo(window, QPoint()) == place
