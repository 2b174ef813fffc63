from PySide6.QtCore import QPoint, Qt
from PySide6.QtGui import QColor
from PySide6.QtTest import QTest

from openshop_gui.views.graph import GraphView
from openshop_gui.widgets import theme
from tests.openshop_gui.gantt.driving import ANN_SAW, AWKWARD, BOB_LAB, BOB_SAW, CY_LAB, LEFT, PLAN, tooltip


def test_the_critical_nodes_and_arcs_stand_out(show):
    canvas = show(GraphView, PLAN).canvas
    image, colours = canvas.grab().toImage(), theme.current()
    fills = [image.pixelColor(canvas.centre_of(op).toPoint() + QPoint(0, 9)) for op in range(6)]
    assert [fill == theme.job_colour(op // 2) for op, fill in enumerate(fills)] == [False, True] * 3

    def between(one, other):
        return image.pixelColor(((canvas.centre_of(one) + canvas.centre_of(other)) / 2).toPoint())

    assert between(BOB_LAB, CY_LAB) == QColor(colours.text)
    assert between(ANN_SAW, BOB_SAW) != QColor(colours.text)


def test_clicks_and_arrow_keys_select(show):
    view = show(GraphView, PLAN)
    QTest.mouseClick(view.canvas, LEFT, pos=view.canvas.centre_of(BOB_SAW).toPoint())
    for key in (Qt.Key.Key_Right, Qt.Key.Key_Right, Qt.Key.Key_Down):
        QTest.keyClick(view.canvas, key)
    QTest.mouseClick(view.canvas, LEFT, pos=QPoint(2, 2))
    assert view.selections == [(1, 0), (1, 1), (2, 1), (-1, -1)]


def test_a_node_tells_its_names_as_typed_and_its_times(show):
    canvas = show(GraphView, AWKWARD).canvas
    assert tooltip(canvas, canvas.centre_of(ANN_SAW).toPoint()) == "<b> at <i>Saw</i> 0 – 4"
