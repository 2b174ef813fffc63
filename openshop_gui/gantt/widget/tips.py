"""What the chart says about whatever is under the pointer, and about the selection."""

import numpy as np
from PySide6.QtCore import QPointF

from openshop_gui.gantt.layout.chart import Chart, Focus
from openshop_gui.gantt.layout.frame import ChartFrame
from openshop_gui.views import wording
from openshop_gui.views.reasons import why_it_waits
from openshop_gui.widgets.theme import escaped, plain_tip
from solver.model.base.numbers import count_of

_MOST_LINES = 8
_MARK_REACH = 7


def tip_at(frame: ChartFrame, point: QPointF) -> str:
    """Rich text, or nothing."""
    chart = frame.chart
    if (op := frame.op_at(point)) >= 0:
        return _operation_tip(chart, op)
    if frame.top <= point.y() < frame.bottom and (chart.options.by_job or point.x() < frame.left):
        lane = frame.lane_under(point.y())
        owner = int(chart.lanes.owners[lane])
        at_work = chart.options.by_job and chart.schedule.completion[owner]
        facts = [wording.job_line(chart.schedule, owner, "\n")] if at_work else []
        return plain_tip("\n".join([chart.lanes.names[chart.lanes.group_of(lane)], *facts]))
    if frame.ribbon_top <= point.y() < frame.legend_top and point.x() < frame.left and chart.has_other_paths:
        more = count_of(len(chart.others), "more operation")
        return plain_tip(f"There is no slack in {more}.\nView > Other critical paths shows where.")
    if frame.axis <= point.y() < frame.top and point.x() >= frame.left:
        near = [
            np.abs(frame.x(times) - point.x()) <= _MARK_REACH for times in (chart.release, chart.schedule.due)
        ]
        jobs = np.flatnonzero(near[0] | near[1]).tolist()
        lines = [_job_line(chart, job) for job in jobs[:_MOST_LINES]]
        if len(jobs) > _MOST_LINES:
            lines.append(f"and {len(jobs) - _MOST_LINES:,} more")
        return plain_tip("\n".join(lines)) if lines else ""
    return ""


def _job_line(chart: Chart, job: int) -> str:
    facts = (f"{name.lower()} {fact}" for name, fact in wording.job_facts(chart.schedule, job).items())
    return f"{chart.shop.job_names[job]}: {', '.join(facts)}"


def _operation_tip(chart: Chart, op: int) -> str:
    shop, schedule = chart.shop, chart.schedule
    job, center = int(schedule.job[op]), int(schedule.center[op])
    machine, names = schedule.machine[op], shop.machine_names[center]
    facts = {
        "Center": shop.center_names[center],
        "Machine": (names and names[machine]) or f"{machine + 1} of {shop.machines[center]}",
        "Start": wording.moment(shop, schedule.start[op]),
        "End": wording.moment(shop, schedule.end[op]),
        "Duration": wording.span(shop, schedule.work[op]),
        "Slack": wording.span(shop, chart.slack[op]),
    }
    if op in chart.path:
        blocks = [
            f"{each.kind} block {number}" for number, each in enumerate(chart.blocks, 1) if op in each.ops
        ]
        facts["Critical"] = (
            ", ".join(blocks) if chart.options.blocks or not chart.terms.for_planner else "yes"
        )
    elif not (chart.slack[op] or schedule.pinned[op]):
        facts["Critical"] = "on another path"
    tip = f"<b>{escaped(shop.job_names[job])}</b>{_table(facts)}"
    if shop.has_rules or chart.terms.for_planner:
        tip += f"{escaped(why_it_waits(schedule, op))}."
    return f"{tip}<hr>{_table(wording.job_facts(schedule, job))}" if chart.has_dates else tip


def _table(facts: dict[str, str]) -> str:
    cells = (f"<td width='66'>{name}</td><td>{escaped(fact)}</td>" for name, fact in facts.items())
    return f"<table><tr>{'</tr><tr>'.join(cells)}</tr></table>"


def selection_text(chart: Chart, focus: Focus) -> str:
    """What the picture does not say comes first, since the line may be cut short."""
    if focus.op < 0:
        at_work = focus.job >= 0 and chart.schedule.completion[focus.job]
        return _job_line(chart, focus.job) if at_work else ""
    schedule = chart.schedule
    which = f"{wording.operation_name(schedule, focus.op)}, {wording.interval(schedule, focus.op)}"
    return f"{why_it_waits(schedule, focus.op)}. {which}"
