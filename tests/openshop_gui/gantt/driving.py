"""Small schedules whose charts are known, and the means to operate a chart as a user does."""

import numpy as np
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QContextMenuEvent, QHelpEvent, QImage, QTextDocument, QWheelEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QToolTip

from openshop_gui.widgets import theme
from solver import Instance, Schedule

LEFT = Qt.MouseButton.LeftButton
NO_KEYS = Qt.KeyboardModifier.NoModifier

# Saw:    Ann 0-4, Bob 4-7, Cy 7-9
# Lab #1: Bob 0-2, Cy 2-5, Ann 5-11      The critical path is this lane.
# Lab #2: idle
SHOP = Instance(
    [[4, 6], [3, 2], [2, 3]], [1, 2], job_names=["Ann", "Bob", "Cy"], center_names=["Saw", "Lab"], name="Mill"
)
ANN_SAW, ANN_LAB, BOB_SAW, BOB_LAB, CY_SAW, CY_LAB = range(6)
PLAN = Schedule.from_order(SHOP, [ANN_SAW, BOB_LAB, CY_LAB, BOB_SAW, ANN_LAB, CY_SAW], [0] * 6)

AWKWARD_JOBS = ["<b>", "R & D", "患者"]
AWKWARD = Schedule(
    SHOP.replace(job_names=AWKWARD_JOBS, center_names=["<i>Saw</i>", "=1+1"], name="<u> & Co"),
    PLAN.operations,
)
# Cy ends at 8:09 but is due at 8:06. Bob is on time.
DATED = Schedule(SHOP.replace(start_time="8:00", releases=[0, 0, 2], dues=[None, 10, 6]), PLAN.operations)


def bar(panel, op):
    return QRectF(*panel.canvas.frame.bars(np.array([op]))[0])


def centre(panel, op):
    return bar(panel, op).center().toPoint()


def spot(panel, time, lane):
    frame = panel.canvas.frame
    return QPoint(int(frame.x(time)), int(frame.y(lane + 0.5)))


def click(panel, point):
    QTest.mouseClick(panel.canvas, LEFT, pos=point)


def right_click(panel, point):
    event = QContextMenuEvent(QContextMenuEvent.Reason.Mouse, point, panel.canvas.mapToGlobal(point))
    QApplication.sendEvent(panel.canvas, event)


def hold(panel, start, end, button=LEFT):
    QTest.mousePress(panel.canvas, button, pos=start)
    QTest.mouseMove(panel.canvas, (start + end) / 2)
    QTest.mouseMove(panel.canvas, end)


def drag(panel, start, end, button=LEFT):
    hold(panel, start, end, button)
    QTest.mouseRelease(panel.canvas, button, pos=end)


def press(panel, key, modifiers=NO_KEYS):
    QTest.keyClick(panel.canvas, key, modifiers)


def wheel(panel, point, notches, modifiers=NO_KEYS):
    place, turn = QPointF(point), QPoint(0, 120 * notches)
    phase = Qt.ScrollPhase.NoScrollPhase
    event = QWheelEvent(place, place, QPoint(), turn, Qt.MouseButton.NoButton, modifiers, phase, False)
    QApplication.sendEvent(panel.canvas, event)


def tooltip(widget, point):
    """What the user reads on resting the pointer there, with single spaces."""
    QApplication.sendEvent(widget, QHelpEvent(QEvent.Type.ToolTip, point, widget.mapToGlobal(point)))
    document = QTextDocument()
    document.setHtml(QToolTip.text())
    QToolTip.hideText()
    return " ".join(document.toPlainText().split())


def pixel(panel, x, y):
    return panel.canvas.grab().toImage().pixelColor(int(x), int(y)).name()


def job_areas(image, jobs):
    """How many pixels have each job's colour."""
    opaque = image.convertToFormat(QImage.Format.Format_RGB32)
    pixels = np.frombuffer(opaque.constBits(), np.uint32)
    return np.array([np.count_nonzero(pixels == QColor(colour).rgb()) for colour in theme.JOB_COLOURS[:jobs]])


def fill_of(panel, op):
    """Clear of the bar's label and corners."""
    area = bar(panel, op)
    return pixel(panel, area.left() + 7, area.center().y() + 5)


def rim_of(panel, op, distance=1):
    area = bar(panel, op)
    return pixel(panel, area.center().x() + 9, area.bottom() + distance - 1)


# A hundred lanes with a job each. The critical path is the one in lane 70.
TALL = Schedule.from_order(Instance([[9 if job == 70 else 5] for job in range(100)], [100]), range(100))
