"""The one painter of the chart, for the screen, files and paper: it lays the layers over each other."""

from openshop_gui.gantt.layout.chart import Focus
from openshop_gui.gantt.layout.frame import ChartFrame, headroom
from openshop_gui.gantt.layout.labels import label_bars
from openshop_gui.gantt.paint import axis, bars, blocks, candidates, dates, lanes, path, rules
from openshop_gui.gantt.paint.ink import Ink


def paint_chart(ink: Ink, frame: ChartFrame, focus: Focus) -> None:
    """All but the background and the legend."""
    chart, ops = frame.chart, frame.visible()
    if not chart.makespan:
        lanes.paint_lanes(ink, frame, focus)
        axis.paint_axis(ink, frame)
        return
    lit, radius = bars.lit_ops(chart, focus), bars.corner_radius(frame, ops)
    seen = bars.uncovered(frame, ops)
    labels = label_bars(frame, ink.faces, seen)
    with ink.clipped(0, frame.top, frame.right, frame.bottom):
        lanes.paint_lanes(ink, frame, focus)
    if focus.first_end > chart.makespan:
        axis.paint_gain(ink, frame, focus.first_end)
    axis.paint_axis(ink, frame)
    with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
        if chart.options.by_job:
            dates.paint_stays(ink, frame)
        if chart.shop.has_rules:
            rules.paint_past(ink, frame)
            rules.paint_lags(ink, frame, seen)
        bars.paint_bars(ink, frame, seen[~lit[seen]], radius, faded=True)
        path.paint_joins(ink, frame, focus, labels.areas)
        bars.paint_outlines(ink, frame, focus, radius)
        bars.paint_bars(ink, frame, seen if lit.all() else ops[lit[ops]], radius)
        if len(chart.moved):
            bars.paint_moved(ink, frame, radius)
        if chart.late.any():
            dates.paint_lateness(ink, frame, labels.areas)
        rules.paint_closed(ink, frame, seen, lit, radius)
    axis.paint_markers(ink, frame, labels.areas)
    if chart.has_dates:
        with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
            dates.paint_lane_dates(ink, frame, focus, labels.areas)
    with ink.clipped(frame.left, frame.top, frame.right, frame.ribbon_top):
        candidates.paint_candidates(ink, frame, chart.candidates)
    if chart.options.blocks:
        with ink.clipped(frame.left, frame.top - headroom(chart), frame.right, frame.bottom):
            blocks.paint_blocks(ink, frame, labels.areas)
    with ink.clipped(frame.left, frame.top, frame.right, frame.bottom):
        bars.paint_labels(ink, frame, labels, lit)
        rules.paint_pins(ink, frame, ops)
    if chart.has_dates and not chart.options.by_job:
        dates.paint_date_strip(ink, frame)
    if chart.shows_path:
        path.paint_ribbon(ink, frame)
