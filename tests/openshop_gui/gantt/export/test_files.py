"""The chart in files, on the clipboard and on a printer."""

from xml.etree import ElementTree

import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrinter

from openshop_gui.gantt.export import picture
from openshop_gui.gantt.export.files import CHART_SUFFIXES, chart_image, copy_chart, export_chart
from openshop_gui.gantt.export.pages import print_chart
from openshop_gui.gantt.export.picture import LEAST_SIZE
from openshop_gui.gantt.layout.chart import Chart, ChartOptions
from openshop_gui.widgets import theme
from solver import InputError, Instance, Schedule
from tests.openshop_gui.gantt import driving as ui
from tests.openshop_gui.gantt.driving import AWKWARD, DATED, PLAN, job_areas
from tests.openshop_gui.gantt.export.pdf import page_sizes, page_texts
from tests.shops import KINDS, random_schedule

pytestmark = pytest.mark.usefixtures("qapp")
SIZE = QSize(1000, 600)
PLAIN = ChartOptions(critical_path=False, blocks=False)


def svg_texts(chart, tmp_path):
    export_chart(chart, tmp_path / "chart.svg")
    return [each.text for each in ElementTree.parse(tmp_path / "chart.svg").iterfind(".//{*}text")]


def test_a_png_has_the_chosen_size_and_each_job_covers_its_share(tmp_path):
    export_chart(Chart(PLAN, options=PLAIN), tmp_path / "chart.PNG", SIZE)
    image = QImage(str(tmp_path / "chart.PNG"))
    assert image.size() == SIZE
    areas = job_areas(image, 3)
    assert areas / areas.sum() == pytest.approx([10 / 20, 5 / 20, 5 / 20], abs=0.01)


def test_an_export_ignores_zoom_theme_and_selection(panel):
    before = chart_image(panel.chart(), SIZE)
    ui.wheel(panel, ui.spot(panel, 5, 0), 3)
    panel.set_selection(0, 0)
    try:
        theme.set_mode("dark")
        assert chart_image(panel.chart(), SIZE) == before
    finally:
        theme.set_mode("system")


def test_an_svg_has_title_axis_legend_and_names_as_text(tmp_path):
    texts = svg_texts(Chart(AWKWARD, lower_bound=9), tmp_path)
    names = {"<u> & Co", "<b>", "R & D", "<i>Saw</i>", "=1+1"}
    assert {*names, "0", "10", "Critical path", "Machine block", "Job block", "Lower bound"} <= set(texts)
    assert texts[1].startswith("Makespan 11   ·   Lower bound 9")


def test_an_export_shows_clock_times_and_every_one_of_a_hundred_lanes(tmp_path):
    assert {"8:00", "8:11", "Late"} <= set(svg_texts(Chart(DATED), tmp_path))
    tall = Chart(Schedule.from_order(Instance([[5]] * 100, [100]), range(100)))
    assert {f"#{machine}" for machine in range(1, 101)} <= set(svg_texts(tall, tmp_path))


def test_a_machines_name_is_whole_beside_a_narrower_one_of_as_many_letters(tmp_path):
    shop = Instance([[5]], [2], machine_names=[["Junior", "Senior"]])
    assert {"Junior", "Senior"} <= set(svg_texts(Chart(random_schedule(shop, 1)), tmp_path))


def test_a_pdf_is_one_page_of_the_chosen_size_with_real_text(tmp_path):
    export_chart(Chart(AWKWARD, title="Week <3>"), tmp_path / "chart.pdf", SIZE)
    assert page_sizes(tmp_path / "chart.pdf") == [(360, 216)]
    (text,) = page_texts(tmp_path / "chart.pdf")
    assert text.startswith("Week <3> Makespan 11")
    assert "R & D" in text


def test_the_clipboard_gets_the_picture(qapp):
    copy_chart(Chart(PLAN), SIZE)
    assert (
        job_areas(qapp.clipboard().image(), 3).tolist()
        == job_areas(chart_image(Chart(PLAN), SIZE), 3).tolist()
    )
    qapp.clipboard().clear()


def test_a_printer_gets_one_page_or_the_user_a_message(tmp_path):
    printer = QPrinter(QPrinter.PrinterMode.HighResolution)
    printer.setOutputFileName(str(tmp_path / "missing" / "printed.pdf"))
    with pytest.raises(InputError, match="Cannot print"):
        print_chart(Chart(PLAN), printer)
    printer.setOutputFileName(str(tmp_path / "printed.pdf"))
    print_chart(Chart(PLAN), printer)
    (text,) = page_texts(tmp_path / "printed.pdf")
    assert text.startswith("Mill Makespan 11")


@pytest.mark.parametrize("kind", KINDS)
def test_every_kind_of_shop_is_exported_at_the_smallest_size_too(kind):
    chart = Chart(random_schedule(KINDS[kind], 1), options=ChartOptions(by_job=len(kind) % 2 == 0))
    for size in (LEAST_SIZE, None):
        assert job_areas(chart_image(chart, size), 20).sum() > 500


@pytest.mark.parametrize("suffix", CHART_SUFFIXES)
def test_a_failed_export_says_why_and_leaves_the_earlier_file(tmp_path, monkeypatch, suffix):
    earlier = tmp_path / f"chart{suffix}"
    earlier.write_text("earlier")
    with pytest.raises(InputError, match="folder does not exist"):
        export_chart(Chart(PLAN), tmp_path / "missing" / earlier.name, SIZE)
    for size in (QSize(10, 10), QSize(10**6, 600)):
        with pytest.raises(InputError, match="Chart size"):
            export_chart(Chart(PLAN), earlier, size)
    with pytest.raises(InputError, match="nothing to draw"):
        export_chart(Chart(Schedule(Instance([[0]]), [])), earlier)

    def run_out_of_memory(*_, **__):
        raise MemoryError

    monkeypatch.setattr(picture, "paint_picture", run_out_of_memory)
    with pytest.raises(MemoryError):
        export_chart(Chart(PLAN), earlier)
    assert [(path, path.read_text()) for path in tmp_path.iterdir()] == [(earlier, "earlier")]


def test_an_unknown_suffix_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"\.png, \.svg or \.pdf"):
        export_chart(Chart(PLAN), tmp_path / "chart.jpg")
