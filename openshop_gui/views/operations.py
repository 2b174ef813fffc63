"""The table of all operations, with their waits and their slack."""

from functools import partial

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtWidgets import QWidget

from openshop_gui.document.figures import slack
from openshop_gui.views import wording
from openshop_gui.views.base import ScheduleView, selection_of
from openshop_gui.views.columns import job_column, machine_column, value_column
from openshop_gui.views.table import ArrayTable
from solver.model.schedule.schedule import Schedule

_START_COLUMN = 2


class OperationsView(ScheduleView):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.table = ArrayTable("Operations", _START_COLUMN)
        self.table.picked.connect(self._pick)
        self.fill_with(self.table)

    def show_schedule(self, schedule: Schedule) -> None:
        shop, path, spare = schedule.instance, self.path(schedule), slack(schedule, self.objective)
        moment, span = partial(wording.moment, shop), partial(wording.span, shop)
        # Just past the path's own steps comes every other operation that has no slack.
        steps = len(path) + (spare > 0)
        steps[list(path)] = np.arange(len(path))

        def place(step: int) -> str:
            if step < len(path):
                return f"{step + 1} of {len(path)}"
            return "another path" if step == len(path) else ""

        on_path = "Its place on the critical path, or that it lies on another."
        columns = (
            job_column(shop, schedule.job),
            machine_column(shop, schedule.machine_id),
            value_column("Start", "When the operation starts.", schedule.start, moment),
            value_column("End", "When it ends.", schedule.end, moment),
            value_column("Duration", "Its processing time.", schedule.work, span),
            value_column("Wait", "How long the job waits just before it.", schedule.wait, span),
            value_column("Slack", "How much later it could start at no cost to the goal.", spare, span),
            value_column("Critical path", on_path, steps, place),
        )
        self.table.fill(columns)
        self.table.mark(self.selected_op(schedule), reveal=False)

    def show_selection(self, schedule: Schedule) -> None:
        if self.objective.is_sum:
            self.show_schedule(schedule)
        self.table.mark(self.selected_op(schedule), reveal=True)

    @Slot(int)
    def _pick(self, op: int) -> None:
        if (schedule := self.shown_schedule()) is not None:
            self.choose(*selection_of(schedule, op))
