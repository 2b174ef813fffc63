"""A schedule as a table of plain text."""

from solver.formats.files.page_writer import shown_width
from solver.model.schedule.schedule import Schedule


def schedule_lines(schedule: Schedule) -> list[str]:
    """Each machine's operations in order."""
    shop, moment = schedule.instance, schedule.instance.clock.moment
    rows = [("Machine", "Job", "Start", "End")] + [
        (shop.machine_name(op.center, op.machine), shop.job_names[op.job], moment(op.start), moment(op.end))
        for op in sorted(schedule.operations, key=lambda op: (op.center, op.machine, op.start))
    ]
    widths = [max(map(shown_width, column)) for column in zip(*rows, strict=True)]
    lines = []
    for row in rows:
        gaps = [" " * (width - shown_width(cell)) for cell, width in zip(row, widths, strict=True)]
        lines.append("  ".join((row[0] + gaps[0], row[1] + gaps[1], gaps[2] + row[2], gaps[3] + row[3])))
    return lines
