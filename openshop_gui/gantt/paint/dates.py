"""Releases, due times, and the work that is done late."""

import numpy as np

from openshop_gui.gantt.layout.chart import Focus, Ops
from openshop_gui.gantt.layout.frame import AXIS, DATES, Frame
from openshop_gui.gantt.paint.ink import Colour, Ink, boxes, dashed
from openshop_gui.gantt.paint.symbols import paint_due, paint_late, paint_release
from openshop_gui.theme import job_colour
from solver.model.ticks import NEVER

_MOST_WARNINGS = 40
_BAND_GAP = 4
_MARK_PITCH = 6  # marks closer than this are drawn as one


def releases(frame: Frame) -> Ops:
    """Per job, as `Chart.due` is: `NEVER` where there is nothing to mark."""
    shop = frame.chart.shop
    return np.where(shop.has_releases & (frame.chart.schedule.completion > 0), shop.ticks.release, NEVER)


def _on_view(frame: Frame, times: Ops) -> Ops:
    x = frame.x(times)
    return np.flatnonzero((x >= frame.left) & (x <= frame.right))


def paint_stays(ink: Ink, frame: Frame) -> None:
    """By job: a line from each job's release to its end, which shows between the bars where it waits."""
    jobs = np.array(frame.visible_rows())
    left, width = frame.spans(frame.chart.shop.ticks.release[jobs], frame.chart.schedule.completion[jobs])
    lines = boxes(left, frame.y(jobs + 0.5), width, 1)
    ink.fill(lines[frame.chart.schedule.completion[jobs] > 0], ink.theme.border)


def paint_lateness(ink: Ink, frame: Frame) -> None:
    """A red band under all that happens to a job after its due time, and a warning at the job's end."""
    chart, schedule = frame.chart, frame.chart.schedule
    if chart.options.by_job:
        row = np.array(frame.visible_rows())
        row = row[chart.late[row]]
        start, end = chart.due[row], schedule.completion[row]
        last = np.zeros(len(row), np.bool_)  # the lane's name has the warning
    else:
        ops = frame.visible(chart.late_ops)
        row, end = chart.row[ops], schedule.end[ops]
        start = np.maximum(schedule.placement.start[ops], chart.due[chart.shop.ticks.job[ops]])
        last = schedule.links.job_succ[ops] < 0
    if not len(row):
        return
    left, width = frame.spans(start, end)
    thickness = 3 if frame.roomy else 2
    top = frame.y(row) + frame.snap(frame.row_height) - frame.margin - (frame.margin < thickness)
    right = left + width
    # Bands that all but touch become one.
    opens = np.append(True, (row[1:] != row[:-1]) | (left[1:] - right[:-1] > _BAND_GAP))
    ink.fill(
        boxes(left[opens], top[opens], right[np.roll(opens, -1)] - left[opens], thickness), ink.theme.error
    )
    if frame.roomy and last.sum() <= _MOST_WARNINGS:
        for x, y in zip(right[last].tolist(), top[last].tolist(), strict=True):
            paint_late(ink, x - 3, y - 3)


def paint_lane_dates(ink: Ink, frame: Frame, focus: Focus) -> None:
    """By job, each lane has its own marks. By machine, lines through all lanes show the selected job's."""
    chart, release = frame.chart, releases(frame)
    if not chart.options.by_job:
        if focus.job >= 0:
            times = np.array([release[focus.job], chart.due[focus.job]])
            lines = boxes(frame.x(times), frame.top, 1, frame.bottom - frame.top)
            ink.fill(dashed(lines, upright=True), ink.theme.muted)
    elif frame.row_height >= 6:
        rows = frame.visible_rows()
        for job in (rows.start + _on_view(frame, release[rows.start : rows.stop])).tolist():
            paint_release(ink, frame.x(release[job]), frame.y(job + 0.5), ink.theme.text)
        for job in (rows.start + _on_view(frame, chart.due[rows.start : rows.stop])).tolist():
            paint_due(
                ink, frame.x(chart.due[job]), frame.y(job + 0.5), ink.theme.base, missed=chart.late[job]
            )


def paint_date_strip(ink: Ink, frame: Frame) -> None:
    """By machine: every job's marks in its colour, in a strip above the lanes."""
    chart, middle = frame.chart, AXIS + DATES / 2
    kinds = ["Release"] * chart.shop.has_releases + ["Due"] * chart.shop.has_dues
    ink.write(", ".join(kinds).capitalize(), 10, middle, ink.faces.small, ink.theme.muted)
    for times in (releases(frame), chart.due):
        jobs = _on_view(frame, times)
        # Late jobs come first, so that a shared mark is red if any of its jobs is late.
        jobs = jobs[np.argsort(~chart.late[jobs], kind="stable")]
        x = frame.x(times[jobs])
        _, firsts, counts = np.unique(x // _MARK_PITCH, return_index=True, return_counts=True)
        for job, at, count in zip(jobs[firsts].tolist(), x[firsts].tolist(), counts.tolist(), strict=True):
            fill: Colour = job_colour(job) if count == 1 else ink.theme.base
            if times is chart.due:
                paint_due(ink, at, middle, fill, missed=chart.late[job])
            else:
                paint_release(ink, at, middle, fill)
