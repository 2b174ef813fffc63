"""What is written on each bar, and where. Lines and badges keep clear of these places."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from openshop_gui.gantt.layout.boxes import Boxes, boxes
from openshop_gui.gantt.layout.chart import Ops
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.layout.lettering import Face, Lettering, Text

_LEAST_HEIGHT = 9
_PADDING = 3
_LEAST_CUT = 30


class BarLabels(NamedTuple):
    """The arrays have an entry for each bar that has room for a label."""

    face: Face
    texts: list[Text]
    ops: Ops
    choice: NDArray[np.int64]  # an index into `texts`
    x: NDArray[np.int64]
    y: NDArray[np.int64]
    areas: Boxes  # what the letters take up, with a pixel to spare


def label_bars(frame: ChartFrame, faces: Lettering, ops: Ops) -> BarLabels:
    """The whole name where it fits, else the short one, else as much of that as is worth reading."""
    lanes, face = frame.chart.lanes, faces.for_height(frame.bar_height)
    if frame.bar_height < _LEAST_HEIGHT:
        ops = ops[:0]
    bars = frame.bars(ops)
    left, right = np.maximum(bars[:, 0], frame.left), np.minimum(bars[:, 0] + bars[:, 2], frame.right)
    wide = right - left - _PADDING >= face.width("1")
    ops, top, left, right = ops[wide], bars[wide, 1], left[wide], right[wide]
    room, label = right - left - _PADDING, frame.chart.label[ops]
    used, which = np.unique(label, return_inverse=True)
    texts = [
        face.text(names[index]) for names in (lanes.labels, lanes.short_labels) for index in used.tolist()
    ]
    widths = np.array([text.width for text in texts])
    in_full = (widths[which] + _PADDING <= room) & _writes_in_full(frame, face)
    choice = np.where(in_full, which, which + len(used))
    for cut in np.flatnonzero((widths[choice] > room) & (room >= _LEAST_CUT)).tolist():
        texts.append(face.beginning(lanes.short_labels[label[cut]], room[cut] - _PADDING))
        choice[cut] = len(texts) - 1
    width, middle, ink_top, ink_height = np.array([text[1:] for text in texts]).reshape(-1, 4)[choice].T
    x = np.rint((left + right - width) / 2).astype(np.int64)
    y = np.rint(top + frame.bar_height / 2 - middle).astype(np.int64)
    areas = boxes(x - 1, y + ink_top - 1, width + 2, ink_height + 2)
    fits = (width > 0) & (width <= room)
    return BarLabels(face, texts, ops[fits], choice[fits], x[fits], y[fits], areas[fits])


def _writes_in_full(frame: ChartFrame, face: Face) -> bool:
    """Where most bars have room only for `7`, a `Job 7` on the others is clutter."""
    return frame.chart.typical_work * frame.scale >= face.width(frame.chart.lanes.labels[-1]) + 4 * _PADDING
