"""The one painter of the chart, for the screen, files and paper: it lays the layers over each other."""

from openshop_gui.gantt.layout.chart import Focus
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.gantt.paint import axis, bars, dates, lanes, path
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.symbols import BADGE


def paint_chart(ink: Ink, frame: ChartFrame, focus: Focus) -> None:
    """All but the background and the legend."""
    chart = frame.chart
    with ink.clipped(0, frame.top, frame.right, frame.bottom):
        lanes.paint_lanes(ink, frame, focus)
    axis.paint_axis(ink, frame)
    with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
        if chart.options.by_job:
            dates.paint_stays(ink, frame)
        lit, radius = bars.paint_faded_bars(ink, frame, focus)
        path.paint_joins(ink, frame, focus)
        bars.paint_outlines(ink, frame, focus, radius)
        bars.paint_bars(ink, frame, lit, radius)
        if len(focus.moved):
            bars.paint_moved(ink, frame, focus.moved, radius)
        if chart.late.any():
            dates.paint_lateness(ink, frame)
    axis.paint_limits(ink, frame)
    with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
        if chart.has_dates:
            dates.paint_lane_dates(ink, frame, focus)
    if chart.options.blocks:
        with ink.clipped(frame.left, frame.top - BADGE, frame.right, frame.bottom):
            path.paint_blocks(ink, frame)
    if chart.has_dates and not chart.options.by_job:
        dates.paint_date_strip(ink, frame)
    if chart.shows_path:
        path.paint_ribbon(ink, frame)
