"""The table of all operations, with their waits and their slack."""

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtWidgets import QWidget

from openshop_gui.document.figures import slack
from openshop_gui.views.base import ScheduleView, selection_of
from openshop_gui.views.columns import job_column, machine_column, moment_column, span_column
from openshop_gui.views.table import ArrayTable, TableColumn
from solver.model.schedule.schedule import Schedule

_START_COLUMN = 2


def _place_text(step: int, length: int) -> str:
    """Just past the path's own steps comes every other operation that has no slack."""
    return f"{step + 1} of {length}" if step < length else "another path" if step == length else ""


class OperationsView(ScheduleView):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.table = ArrayTable("Operations", _START_COLUMN)
        self.table.picked.connect(self._pick)
        self.fill_with(self.table)

    def show_schedule(self, schedule: Schedule) -> None:
        shop, start = schedule.instance, schedule.start
        spare = slack(schedule, self.objective)
        path = self.path(schedule)
        step = len(path) + (spare > 0)
        step[list(path)] = np.arange(len(path))
        self.table.fill(
            (
                job_column(shop, schedule.job),
                machine_column(shop, schedule.machine_id),
                moment_column("Start", "When the operation starts.", shop, start),
                moment_column("End", "When it ends.", shop, schedule.end),
                span_column("Duration", "Its processing time.", shop, schedule.work),
                span_column("Wait", "How long the job waits just before it.", shop, schedule.wait),
                span_column("Slack", "How much later it could start at no cost to the goal.", shop, spare),
                TableColumn(
                    "Critical path",
                    "Its place on the critical path, or that it lies on another.",
                    step,
                    lambda op: _place_text(step[op], len(path)),
                ),
            )
        )
        self.table.mark(self.selected_op(schedule), reveal=False)

    def show_selection(self, schedule: Schedule) -> None:
        if self.objective.is_sum:
            self.show_schedule(schedule)
        self.table.mark(self.selected_op(schedule), reveal=True)

    @Slot(int)
    def _pick(self, op: int) -> None:
        if (schedule := self.shown_schedule()) is not None:
            self.choose(*selection_of(schedule, op))
