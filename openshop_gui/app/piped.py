"""The process behind `solver.chart`. It draws the project that comes on standard input.

The chart goes to the file that is named, or else as PNG to standard output.
"""

import os
import sys

from openshop_gui.app import system
from solver import InputError
from solver.cli.main import BAD_INPUT
from solver.formats.project.file import project_from_bytes


def _draw(target: str | None = None) -> None:
    # Qt is imported only once its libraries are known to be there.
    from PySide6.QtCore import QBuffer
    from PySide6.QtGui import QImageWriter
    from PySide6.QtWidgets import QApplication

    from openshop_gui.document.document import Document
    from openshop_gui.document.projects import open_project
    from openshop_gui.gantt.export.files import chart_image, export_chart
    from openshop_gui.gantt.layout.chart import Chart

    document = Document(QApplication(["openshop-gui"]))
    open_project(document, project_from_bytes(sys.stdin.buffer.read()), None)
    assert document.schedule is not None
    title = document.shop.name or "Schedule"
    chart = Chart(document.schedule, document.state.measure, document.lower_bound, title=title)
    if target:
        export_chart(chart, target)
    else:
        QImageWriter(png := QBuffer(), b"png").write(chart_image(chart))
        sys.stdout.buffer.write(png.data().data())


if __name__ == "__main__":
    if sys.platform == "linux":
        os.environ["QT_QPA_PLATFORM"] = "offscreen"
    if lacking := system.missing(["offscreen"]):
        sys.exit(system.advice(lacking))
    try:
        _draw(*sys.argv[1:])
    except InputError as error:
        print(error, file=sys.stderr)
        sys.exit(BAD_INPUT)
