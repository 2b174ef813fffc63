"""What is written on each bar, and where. Lines and badges keep clear of these places."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from openshop_gui.gantt.layout.boxes import Boxes, boxes
from openshop_gui.gantt.layout.chart import Ops
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.layout.lettering import Face, Lettering, Text

_LEAST_HEIGHT = 9
_PADDING = 3
_NARROWEST = 6  # for a tag that is turned on its side
PLAIN, SMALL, TURNED = range(3)


class BarLabels(NamedTuple):
    """The arrays have an entry for each bar that has room for a label."""

    faces: tuple[Face, Face, Face]  # by `manner`
    texts: list[Text]
    ops: Ops
    choice: NDArray[np.int64]  # an index into `texts`
    manner: NDArray[np.int64]
    x: NDArray[np.int64]
    y: NDArray[np.int64]
    areas: Boxes  # what the letters take up, with a pixel to spare


def label_bars(frame: ChartFrame, faces: Lettering, ops: Ops) -> BarLabels:
    """The whole name where it fits, else the short one, else its tag. A planner's may shrink and turn."""
    chart, lanes, face = frame.chart, frame.chart.lanes, faces.for_height(frame.bar_height)
    insists = chart.terms.for_planner
    if frame.bar_height < _LEAST_HEIGHT:
        ops = ops[:0]
    left, width = frame.spans(*(times[ops] for times in _label_spans(frame)))
    left, right = np.maximum(left, frame.left), np.minimum(left + width, frame.right)
    wide = right - left >= (_NARROWEST if insists else face.width("1") + _PADDING)
    ops, left, right = ops[wide], left[wide], right[wide]
    room, top = right - left - _PADDING, frame.y(chart.lane[ops]) + frame.margin
    used, which = np.unique(chart.label[ops], return_inverse=True)
    forms = [(face, lanes.labels), (face, lanes.short_labels), (face, lanes.tags), (faces.tag, lanes.tags)]
    texts = [own.text(names[index]) for own, names in forms for index in used.tolist()]
    sizes = np.array([text[1:] for text in texts]).reshape(len(forms), -1, 4)[:, which]
    fitting = [
        (sizes[0, :, 0] + _PADDING <= room) & _writes_in_full(frame, face),
        sizes[1, :, 0] <= room,
        sizes[2, :, 0] <= room,
        (sizes[3, :, 0] <= room + _PADDING - 1) & insists,
        (sizes[3, :, 0] <= frame.bar_height + 2) & insists,
    ]
    first = np.select(fitting, range(len(fitting)), -1)
    form, manner = np.minimum(first, len(forms) - 1), np.maximum(first - 2, PLAIN)
    width, middle, ink_top, ink_height = sizes[form, np.arange(len(ops))].T
    across, down, turned = (left + right) / 2, top + frame.bar_height / 2, manner == TURNED
    x = np.rint(across - np.where(turned, middle, width / 2)).astype(np.int64)
    y = np.rint(down + np.where(turned, width / 2, -middle)).astype(np.int64)
    areas = boxes(x - 1, y + ink_top - 1, width + 2, ink_height + 2)
    areas[turned] = boxes(x + ink_top - 1, y - width - 1, ink_height + 2, width + 2)[turned]
    columns: tuple[Any, ...] = (ops, which + form * len(used), manner, x, y, areas)
    return BarLabels((face, faces.tag, faces.tag), texts, *(column[first >= 0] for column in columns))


def _label_spans(frame: ChartFrame) -> tuple[Ops, Ops]:
    """Per operation. Work that pauses has its label on the part of which most is on view."""
    start, end = frame.chart.schedule.start.copy(), frame.chart.schedule.end.copy()
    parts = frame.chart.paused_parts
    op, begins, ends = parts[:, np.argsort(frame.x(parts[2]) - frame.x(parts[1]))[::-1]]
    ops, widest = np.unique(op, return_index=True)
    start[ops], end[ops] = begins[widest], ends[widest]
    return start, end


def _writes_in_full(frame: ChartFrame, face: Face) -> bool:
    """Where most bars have room only for `7`, a `Job 7` on the others is clutter."""
    return frame.chart.typical_work * frame.scale >= face.width(frame.chart.lanes.labels[-1]) + 4 * _PADDING
