"""How long the chart and the views keep the event loop busy: `python -m tests.benchmarks.repaint`.

The peer is Qt filling as many plain rectangles as the shop has operations, in one call, in a widget of the
same size. The chart keeps no picture between repaints, so each one draws everything on view.
"""

import math
import os
import sys
import time

from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QApplication, QWidget

from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.views.graph import GraphView
from openshop_gui.views.operations import OperationsView
from openshop_gui.views.ranks import RankView
from openshop_gui.views.utilisation import UtilisationView
from openshop_gui.widgets import theme
from solver import Schedule
from solver.search.first_guess import first_guess
from tests.shops import random_shop

MOST_RATIO = 3
MOST_MILLISECONDS = 100
SIZES = ((850, 380), (1400, 720))  # the chart's share of a 1280x720 and of a 1920x1080 window
SHOPS = {
    "100x100": random_shop(1, 100, 100, longest=99),
    "500x20": random_shop(2, 500, 20, longest=99),
    "1000x10, parallel, dated": random_shop(3, 1000, 10, longest=99, parallel=4, dated=True),
}
LARGER_SHOPS = {"200x200": (200, 200), "5000x20": (5000, 20), "5000x50": (5000, 50)}


class PlainRectangles(QWidget):
    """A grid that covers the widget, with a pixel between neighbours."""

    def __init__(self, count, size):
        super().__init__()
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.resize(size)
        side = math.isqrt(count)
        width, height = size.width() / side, size.height() / side
        self.rectangles = [
            QRectF(index % side * width, index // side * height, width - 1, height - 1)
            for index in range(count)
        ]

    def paintEvent(self, event):
        with QPainter(self) as painter:
            painter.fillRect(self.rect(), QColor("white"))
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor("steelblue"))
            painter.drawRects(self.rectangles)


def milliseconds(action):
    """Processor time, which other programs do not add to."""
    started = time.process_time()
    action()
    return 1000 * (time.process_time() - started)


def shown(widget):
    widget.show()
    QApplication.processEvents()
    return widget


def repaint_times(schedule, size, options):
    """The medians of 31 repaints of the chart and of the peer, taken in turns."""
    panel = GanttPanel()
    panel.resize(*size)
    panel.options = options
    panel.set_schedule(schedule)
    chart = shown(panel).canvas
    peer = shown(PlainRectangles(schedule.instance.operation_count, chart.size()))
    pairs = [(milliseconds(chart.repaint), milliseconds(peer.repaint)) for _ in range(31)]
    panel.close()
    peer.close()
    return [sorted(times)[len(times) // 2] for times in zip(*pairs, strict=True)]


def longest_update(view_type, schedule):
    """The worst of five new schedules, as a search hands them over, each with its repaint."""
    view = view_type()
    view.resize(*SIZES[-1])
    view.set_selection(1, 1)
    if view_type is GanttPanel:
        view.set_editable(False)
    shown(view)

    def update(fresh):
        view.set_schedule(fresh)
        QApplication.processEvents()

    copies = (Schedule.from_placement(schedule.instance, schedule.placement) for _ in range(5))
    worst = max(milliseconds(lambda fresh=fresh: update(fresh)) for fresh in copies)
    view.close()
    return worst


def main():
    os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")
    application = QApplication([])
    theme.set_mode("light")
    met = True
    print(f"Repaint at 10,000 operations, against plain rectangles (at most {MOST_RATIO} times)")
    for name, shop in SHOPS.items():
        for size in SIZES:
            for by_job in (False, True):
                chart, peer = repaint_times(first_guess(shop), size, ChartOptions(by_job=by_job))
                case = f"{name}, by {'job' if by_job else 'machine'}, {size[0]}x{size[1]}"
                print(f"  {case:50} {chart:5.1f} ms / {peer:4.1f} ms = {chart / peer:.2f}")
                met &= chart <= MOST_RATIO * peer
    views = (GanttPanel, OperationsView, UtilisationView, RankView, GraphView)
    print(f"Longest update in ms (at most {MOST_MILLISECONDS})")
    print(" " * 28 + "".join(f"{view.__name__:>17}" for view in views))
    larger = {name: random_shop(4, *shape, longest=99) for name, shape in LARGER_SHOPS.items()}
    for name, shop in {"20x20": random_shop(5, 20, 20, longest=99), **SHOPS, **larger}.items():
        times = [longest_update(view, first_guess(shop)) for view in views]
        print(f"  {name:26}" + "".join(f"{each:17.0f}" for each in times))
        met &= max(times) <= MOST_MILLISECONDS
    application.quit()
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
