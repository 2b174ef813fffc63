"""`openshop-gui FILE --export CHART`: draws the chart with no window."""

import sys
from pathlib import Path

from PySide6.QtWidgets import QApplication

from openshop_gui.document.document import Document
from openshop_gui.document.projects import open_project
from openshop_gui.gantt.export.files import CHART_SUFFIXES, export_chart
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.solving.search_thread import Request
from solver import InputError
from solver.cli.source import open_shop
from solver.cli.status import progress_line
from solver.formats.files.atomic import check_writable
from solver.formats.project.contents import Project


def export(source: str, target: str) -> int:
    if Path(target).suffix.lower() not in CHART_SUFFIXES:
        raise InputError(f"Cannot write {target}: a chart's name ends in {', '.join(CHART_SUFFIXES)}.")
    reading = open_shop(source)
    for note in reading.notes:
        print(f"Note: {note}", file=sys.stderr)
    check_writable(target)
    export_chart(chart_of(reading.as_project(), Path(source).stem), target)
    return 0


def chart_of(project: Project, untitled: str) -> Chart:
    """Solves first, with the project's settings, where it holds no schedule."""
    application = QApplication.instance() or QApplication(["openshop-gui"])
    document = Document(application)
    open_project(document, project, None)
    if document.schedule is None:
        with progress_line() as on_progress:
            result = Request(document.shop, document.state.settings).run(on_progress)
        document.add_result(result)
        document.show_result(result)
    assert document.schedule is not None
    title = document.shop.name or untitled
    return Chart(document.schedule, document.state.measure, document.lower_bound, title=title)
