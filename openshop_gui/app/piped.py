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

    from openshop_gui.app.headless import chart_of
    from openshop_gui.gantt.export.files import chart_image, export_chart

    chart = chart_of(project_from_bytes(sys.stdin.buffer.read()), "Schedule")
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
