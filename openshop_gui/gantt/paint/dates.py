"""Releases, due times, and the work that is done late."""

import numpy as np

from openshop_gui.gantt.layout.boxes import Boxes, boxes, dashed, interrupted, overlaps
from openshop_gui.gantt.layout.chart import Focus, Ops
from openshop_gui.gantt.layout.frame import DATES, ChartFrame
from openshop_gui.gantt.paint.ink import Colour, Ink
from openshop_gui.gantt.paint.symbols import paint_due, paint_late, paint_release
from openshop_gui.widgets.theme import job_colour

_MOST_WARNINGS = 40
_BAND_GAP = 4
_CROWD = 300  # marks, beyond which they stand twice as far apart
_MARK_PITCH = 6  # marks closer than this are drawn as one


def _on_view(frame: ChartFrame, times: Ops) -> Ops:
    x = frame.x(times)
    return np.flatnonzero((x >= frame.left) & (x <= frame.right))


def _visible_jobs(frame: ChartFrame) -> tuple[Ops, Ops]:
    """By job: the lanes on view, and whose they are."""
    lanes = np.array(frame.visible_lanes())
    return lanes, frame.chart.lanes.owners[lanes]


def paint_stays(ink: Ink, frame: ChartFrame) -> None:
    """By job: a line from each job's release to its end, which shows between the bars where it waits."""
    lanes, jobs = _visible_jobs(frame)
    left, width = frame.spans(frame.chart.schedule.release[jobs], frame.chart.schedule.completion[jobs])
    lines = boxes(left, frame.y(lanes + 0.5), width, 1)
    ink.fill(lines[frame.chart.schedule.completion[jobs] > 0], ink.theme.border)


def paint_lateness(ink: Ink, frame: ChartFrame, labels: Boxes) -> None:
    """A red band under all that happens to a job after its due time, and a warning at the job's end."""
    chart, schedule = frame.chart, frame.chart.schedule
    if chart.options.by_job:
        lane, jobs = _visible_jobs(frame)
        lane, jobs = lane[chart.late[jobs]], jobs[chart.late[jobs]]
        start, end = schedule.due[jobs], schedule.completion[jobs]
        last = np.zeros(len(lane), np.bool_)  # the lane's name has the warning
    else:
        ops = frame.visible(chart.late_ops)
        lane, end = chart.lane[ops], schedule.end[ops]
        start = np.maximum(schedule.start[ops], chart.schedule.due[chart.schedule.job[ops]])
        last = schedule.links.job_succ[ops] < 0
    if not len(lane):
        return
    left, width = frame.spans(start, end)
    thickness = 3 if frame.roomy else min(2, frame.lane_height / 4)
    top = frame.y(lane) + frame.snap(frame.lane_height) - frame.margin - (frame.margin < thickness)
    right = left + width
    # Bands that all but touch become one.
    opens = np.append(True, (lane[1:] != lane[:-1]) | (left[1:] - right[:-1] > _BAND_GAP))
    ink.fill(
        boxes(left[opens], top[opens], right[np.roll(opens, -1)] - left[opens], thickness), ink.theme.error
    )
    if frame.roomy and last.sum() <= _MOST_WARNINGS:
        # A warning that would cover its bar's label steps off the end of the bar.
        covers = overlaps(boxes(right[last] - 8, top[last] - 8, 10, 10), labels).any(axis=1)
        for x, y in zip((right[last] + 7 * covers).tolist(), top[last].tolist(), strict=True):
            paint_late(ink, x - 3, y - 3)


def paint_lane_dates(ink: Ink, frame: ChartFrame, focus: Focus, labels: Boxes) -> None:
    """By job, each lane has its own marks. By machine, lines through all lanes show the selected job's."""
    chart, release = frame.chart, frame.chart.release
    if not chart.options.by_job:
        if focus.job >= 0:
            times = np.array([release[focus.job], chart.schedule.due[focus.job]])
            lines = boxes(frame.x(times), frame.top, 1, frame.bottom - frame.top)
            ink.fill(dashed(interrupted(lines, labels, upright=True), upright=True), ink.theme.muted)
    elif frame.lane_height >= 6:
        jobs, due, lane_of = _visible_jobs(frame)[1], chart.schedule.due, chart.lanes.lane_of
        for job in jobs[_on_view(frame, release[jobs])].tolist():
            paint_release(ink, frame.x(release[job]), frame.y(lane_of[job] + 0.5), ink.theme.text)
        for job in jobs[_on_view(frame, due[jobs])].tolist():
            x, y = frame.x(due[job]), frame.y(lane_of[job] + 0.5)
            # A mark that would cover a label moves up to the edge of the bar.
            if overlaps(boxes(x - 5, y - 5, 10, 10), labels).any():
                y -= frame.bar_height / 2 + 1
            paint_due(ink, x, y, ink.theme.base, missed=chart.late[job])


def paint_date_strip(ink: Ink, frame: ChartFrame) -> None:
    """By machine: every job's marks in its colour, in a strip above the lanes."""
    chart, middle = frame.chart, frame.axis + DATES / 2
    present = {
        "Arrival" if chart.terms.for_planner else "Release": chart.shop.has_releases,
        "Due": chart.shop.has_dues,
    }
    kinds = [kind for kind, shown in present.items() if shown]
    ink.write(", ".join(kinds).capitalize(), 10, middle, ink.faces.small, ink.theme.muted)
    for times in (chart.release, chart.schedule.due):
        jobs = _on_view(frame, times)
        # Late jobs come first, so that a shared mark is red if any of its jobs is late.
        jobs = jobs[np.argsort(~chart.late[jobs], kind="stable")]
        x = frame.x(times[jobs])
        _, firsts, counts = np.unique(
            x // (_MARK_PITCH * (1 + (len(x) > _CROWD))), return_index=True, return_counts=True
        )
        for job, at, count in zip(jobs[firsts].tolist(), x[firsts].tolist(), counts.tolist(), strict=True):
            fill: Colour = job_colour(chart.colours[job]) if count == 1 else ink.theme.base
            if times is chart.schedule.due:
                paint_due(ink, at, middle, fill, missed=chart.late[job])
            else:
                paint_release(ink, at, middle, fill)
