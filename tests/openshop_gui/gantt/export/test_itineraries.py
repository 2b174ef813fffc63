import re

import pytest
from PySide6.QtGui import QPageLayout
from PySide6.QtPrintSupport import QPrinter

from openshop_gui.gantt.export.cards import job_cards, machine_cards
from openshop_gui.gantt.export.itineraries import export_itineraries, print_itineraries
from solver import InputError, Instance, Schedule
from solver.model.time.daytime import display
from tests.openshop_gui.gantt.driving import AWKWARD, DATED, PLAN
from tests.openshop_gui.gantt.export.pdf import page_sizes, page_texts
from tests.shops import KINDS, random_schedule, random_shop

pytestmark = pytest.mark.usefixtures("qapp")


def test_a_card_says_where_to_go_and_when():
    card = list(job_cards(DATED))[2]
    assert (card.name, card.late) == ("Cy", True)
    assert card.facts.split("  ·  ") == ["Arrives 8:02", "Done 8:09", "Due 8:06", "Late by 3 min"]
    assert card.stops == [("8:02 – 8:05", "Lab #1", ""), ("8:07 – 8:09", "Saw", "wait 2 min")]


@pytest.mark.parametrize("kind", KINDS)
def test_every_operation_is_on_its_jobs_card_and_its_machines_list(kind):
    shop = KINDS[kind]
    schedule = random_schedule(shop, 1)
    expected = sorted(
        (shop.job_names[op.job], shop.machine_name(op.center, op.machine), op.start)
        for op in schedule.operations
    )

    def lines(cards):
        return [(card.name, stop.what, float(stop.when.split()[0])) for card in cards for stop in card.stops]

    assert sorted(lines(job_cards(schedule))) == expected
    assert sorted((job, machine, start) for machine, job, start in lines(machine_cards(schedule))) == expected


def test_the_pdf_has_the_cards_then_the_lists_with_names_as_typed(tmp_path):
    export_itineraries(AWKWARD, tmp_path / "day.pdf")
    cards, lists = page_texts(tmp_path / "day.pdf")
    assert cards.startswith("Itineraries <u> & Co")
    assert "R & D Done 7 0 – 2 =1+1 #1" in cards
    assert lists.startswith("Machine lists")
    assert "<i>Saw</i> 3 jobs · Busy 9" in lists


def test_long_lists_go_on_over_pages_and_lose_no_line(tmp_path):
    printer = QPrinter()
    printer.setOutputFileName(str(tmp_path / "day.pdf"))
    printer.setPageOrientation(QPageLayout.Orientation.Landscape)
    print_itineraries(random_schedule(random_shop(1, 70, 3), 1), printer)
    assert all(width > height for width, height in page_sizes(tmp_path / "day.pdf"))
    text = " ".join(page_texts(tmp_path / "day.pdf"))
    assert len(re.findall(r"\d+ – \d+", text)) == 2 * 70 * 3
    assert "Center 3 (2 of 3)" in text


def test_a_failed_export_says_why_and_leaves_the_earlier_file(tmp_path):
    (tmp_path / "day.pdf").write_text("earlier")
    with pytest.raises(InputError, match="nothing to print"):
        export_itineraries(Schedule(Instance([[0]]), []), tmp_path / "day.pdf")
    with pytest.raises(InputError, match="folder does not exist"):
        export_itineraries(PLAN, tmp_path / "missing" / "day.pdf")
    assert (tmp_path / "day.pdf").read_text() == "earlier"


def test_cards_name_the_days_and_are_wide_enough_for_every_date(tmp_path, monkeypatch):
    monkeypatch.setattr(display, "twelve_hour", True)
    shop = Instance(
        [[2, 20]], releases=[200], dues=[210], time_unit="hours", start_time="8:00", start_date="2026-03-02"
    )
    export_itineraries(Schedule.from_order(shop, [0, 1]), tmp_path / "days.pdf")
    cards, _ = page_texts(tmp_path / "days.pdf")
    assert "Tue 10 Mar 4:00 pm – 6:00 pm" in cards
    assert "Tue 10 Mar 6:00 pm – Wed 11 Mar 2:00 pm" in cards
    assert "Done Wed 11 Mar 2:00 pm · Due Wed 11 Mar 2:00 am" in cards
    assert "From Mon 2 Mar 2026" in cards


def test_nothing_on_a_card_is_cut_short(qapp, tmp_path):
    job, center = "Maximiliane " * 12 + "Oberhuber", "Magnetic resonance imaging with contrast medium " * 3
    shop = Instance(
        [[600, 30]],
        job_names=[job],
        center_names=[center, "W" * 90],
        releases=[5],
        dues=[20],
        walking=3,
        start_time="20:00",
        start_date="2026-03-02",
    )
    export_itineraries(Schedule.from_order(shop, [0, 1]), tmp_path / "card.pdf")
    text = page_texts(tmp_path / "card.pdf")[0]
    assert job in text and center.strip() in text and text.count("W") == 90 and "…" not in text
    assert "walk 3 min" in text
