"""Where everything lies in a chart of a given size, and which part of the schedule is on view.

From top to bottom: the time axis, a strip of releases and due times, the lanes, the critical path as one
ribbon with its blocks, and the legend.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from PySide6.QtCore import QPointF, QRectF, QSizeF

from openshop_gui.gantt.layout.boxes import Boxes, boxes
from openshop_gui.gantt.layout.chart import Chart, Ops
from openshop_gui.gantt.layout.lettering import Lettering

AXIS = 23
PERIODS = 15  # above the times, where the axis spans several days
DATES = 16
GUTTER = 8  # below the lanes and to their right: room for scroll bars
INSET = 8  # between the edge of the lanes and the first or last moment, for outlines and marks
LEAST_LANE, SCROLLED_LANE, TALLEST_LANE = 11, 20, 64
_ROOMY_LANE = 17
_WIDEST_NUMBER = 84
_RIBBON, _RIBBON_WITH_BLOCKS = 26, 42
_OVERHANG = 12  # bars are cut off this far outside the view, so that no coordinate is huge


@dataclass(frozen=True)
class ChartFrame:
    """Lengths are in logical pixels, and times in ticks."""

    chart: Chart
    width: float
    left: float  # the lanes' area, without their names
    right: float
    axis: int  # its foot
    top: float
    bottom: float
    lane_height: float
    begin: float
    end: float
    scroll: float = 0  # how far the lanes are moved up
    density: float = 1  # device pixels per logical one

    @cached_property
    def places(self) -> tuple[float, float]:
        """`begin` and `end` along the axis, which may be folded."""
        return float(self.chart.folding.place(self.begin)), float(self.chart.folding.place(self.end))

    @cached_property
    def scale(self) -> float:
        """Pixels per tick, outside the folds."""
        return (self.right - self.left - 2 * INSET) / (self.places[1] - self.places[0])

    @property
    def roomy(self) -> bool:
        """Whether the lanes have room for more than bars and labels."""
        return self.lane_height >= _ROOMY_LANE

    @property
    def hidden_height(self) -> int:
        return max(0, round(self.chart.lanes.count * self.lane_height - (self.bottom - self.top)))

    @property
    def ribbon_top(self) -> float:
        return self.bottom + GUTTER

    @property
    def legend_top(self) -> float:
        return self.ribbon_top + _ribbon_height(self.chart)

    @cached_property
    def margin(self) -> float:
        """Above and below a bar, within its lane."""
        return self.snap(min(max(self.lane_height * 0.19 - 1.2, 1), self.lane_height / 4))

    @cached_property
    def bar_height(self) -> float:
        return max(self.snap(self.lane_height) - 2 * self.margin, 1 / self.density)

    def snap(self, length: Any) -> Any:
        return np.rint(length) if self.density == 1 else np.rint(length * self.density) / self.density

    def x(self, time: Any) -> Any:
        exact = (self.chart.folding.place(time) - self.places[0]) * self.scale + (self.left + INSET)
        return self.snap(np.minimum(np.maximum(exact, self.left - _OVERHANG), self.right + _OVERHANG))

    def y(self, lane: Any) -> Any:
        """The top of a lane."""
        return self.snap(lane * float(self.lane_height) + (self.top - self.scroll))

    def place_at(self, x: float) -> float:
        return self.places[0] + (x - self.left - INSET) / self.scale

    def time_at(self, x: float) -> float:
        return float(self.chart.folding.time(self.place_at(x)))

    def time_under(self, x: float) -> float:
        """As `time_at`, but always one that is on view."""
        return self.time_at(min(max(x, self.left), self.right))

    def lane_at(self, y: float) -> int:
        return math.floor((y - self.top + self.scroll) / self.lane_height)

    def lane_under(self, y: float) -> int:
        """As `lane_at`, but always one that exists."""
        return min(max(self.lane_at(y), 0), self.chart.lanes.count - 1)

    def visible_lanes(self) -> range:
        return range(
            max(self.lane_at(self.top), 0), min(self.lane_at(self.bottom) + 1, self.chart.lanes.count)
        )

    def in_time(self, start: Ops, end: Ops) -> Any:
        """Which of these stretches of time are on view."""
        return (end > math.floor(self.time_at(self.left))) & (start < math.ceil(self.time_at(self.right)))

    def visible(self, ops: Ops | None = None) -> Ops:
        """Those of `ops` that are on view; by default, of all operations."""
        schedule, lanes = self.chart.schedule, self.visible_lanes()
        lane = self.chart.lane if ops is None else self.chart.lane[ops]
        inside = (lane >= lanes.start) & (lane < lanes.stop)
        ops = np.flatnonzero(inside) if ops is None else ops[inside]
        return ops[self.in_time(schedule.start[ops], schedule.end[ops])]

    def spans(self, start: Any, end: Any) -> tuple[Any, Any]:
        """The left edges and widths of bars. Each shows, and where there is room neighbours do not touch."""
        left = self.x(start)
        width = self.x(end) - left
        return left, np.where(width >= 3, width - 1, np.maximum(width, 1 / self.density))

    def bars(self, ops: Any) -> Boxes:
        schedule = self.chart.schedule
        left, width = self.spans(schedule.start[ops], schedule.end[ops])
        return boxes(left, self.y(self.chart.lane[ops]) + self.margin, width, self.bar_height)

    def bar(self, op: int) -> QRectF:
        return QRectF(*self.bars([op])[0])

    def op_at(self, point: QPointF) -> int:
        """The operation under a point, in the lanes or on the ribbon, or -1. Thin bars get some room."""
        chart, y = self.chart, point.y()
        if self.top <= y < self.bottom:
            ops = np.flatnonzero(chart.lane == self.lane_under(y))
        elif self.ribbon_top <= y < self.legend_top:
            ops = chart.path
        else:
            return -1
        if not len(ops) or not self.left <= point.x() < self.right:
            return -1
        place, along = self.place_at(point.x()), chart.folding.place
        distance = np.maximum(
            along(chart.schedule.start[ops]) - place, place - along(chart.schedule.end[ops])
        )
        return int(ops[distance.argmin()]) if distance.min() * self.scale <= 2 else -1


def _ribbon_height(chart: Chart) -> int:
    return _RIBBON_WITH_BLOCKS if chart.options.blocks else _RIBBON if chart.options.critical_path else 0


def headroom(chart: Chart) -> int:
    """Above the first lane, for the bracket and the number of a block in it."""
    return 9 if chart.options.blocks else 3


def _axis_height(chart: Chart, extent: tuple[float, float]) -> int:
    clock = chart.shop.clock
    if clock.start is None:
        return AXIS
    first_day = chart.day_at(extent[0]) if clock.date else 0
    return AXIS + PERIODS if chart.day_at(extent[1]) > first_day else AXIS


def _lanes_top(chart: Chart, extent: tuple[float, float]) -> int:
    dates = DATES if chart.has_dates and not chart.options.by_job else 0
    return _axis_height(chart, extent) + dates + headroom(chart)


def trimmings_height(chart: Chart, extent: tuple[float, float] | None = None) -> int:
    """Of all but the lanes and the legend."""
    return _lanes_top(chart, extent or chart.extent) + GUTTER + _ribbon_height(chart)


def number_width(chart: Chart, faces: Lettering) -> float:
    """Beside the names: the room for machine numbers, or for a job's colour and its late mark."""
    if chart.options.by_job:
        return 32 if chart.shop.has_dues else 16
    longest = chart.lanes.longest_numbers
    return min(max(map(faces.small.width, longest)), _WIDEST_NUMBER) + 10 if longest else 0


def lay_out(
    chart: Chart, faces: Lettering, size: QSizeF, extent: tuple[float, float], *, on_screen: bool
) -> ChartFrame:
    """All of `extent`, in `size` without the legend. Too many lanes are squeezed, or on screen may scroll."""
    lanes, width = chart.lanes, size.width()
    names = max(map(faces.normal.width, lanes.longest_names)) + number_width(chart, faces) + 20
    left = math.ceil(max(min(names, width * 0.24), 96))
    room = max(size.height() - trimmings_height(chart, extent), LEAST_LANE)
    lane_height = room / lanes.count
    if on_screen and lane_height >= LEAST_LANE:
        lane_height = min(math.floor(lane_height), TALLEST_LANE)
    elif on_screen and not chart.options.fit_lanes:
        lane_height = SCROLLED_LANE
    axis, top = _axis_height(chart, extent), _lanes_top(chart, extent)
    bottom = top + round(min(room, lane_height * lanes.count))
    right = max(width - GUTTER - 2, left + 3 * INSET)
    return ChartFrame(chart, width, left, right, axis, top, bottom, lane_height, *extent)
