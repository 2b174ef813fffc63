"""How busy each machine is, and how long each job waits."""

from collections.abc import Sequence

import numpy as np
from PySide6.QtCore import Slot
from PySide6.QtWidgets import QSplitter, QWidget

from openshop_gui.document.figures import summarise
from openshop_gui.views.base import ScheduleView
from openshop_gui.views.columns import job_column, machine_column, value_column
from openshop_gui.views.table import ArrayTable, TableColumn
from openshop_gui.views.terms import rough_span
from solver.model.schedule.schedule import Schedule
from solver.model.schedule.summary import JobSummary, MachineSummary
from solver.model.shop.instance import Instance


class UtilisationView(ScheduleView):
    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self._jobs: list[int] = []
        self.machine_table = ArrayTable("Utilisation of the machines")
        self.job_table = ArrayTable("Waits of the jobs")
        self.job_table.picked.connect(self._pick)
        tables = QSplitter(childrenCollapsible=False, handleWidth=8)
        tables.addWidget(self.machine_table)
        tables.addWidget(self.job_table)
        tables.setSizes([4200, 5800])
        self.fill_with(tables)

    def show_schedule(self, schedule: Schedule) -> None:
        shop, summary = schedule.instance, summarise(schedule)
        self._jobs = [each.job for each in summary.jobs]
        self.machine_table.fill(_machine_columns(shop, summary.machines))
        self.job_table.fill(_job_columns(shop, summary.jobs))
        self._mark(reveal=False)

    def show_selection(self, schedule: Schedule) -> None:
        self._mark(reveal=True)

    def _mark(self, *, reveal: bool) -> None:
        job = self.selection[0]
        self.job_table.mark(self._jobs.index(job) if job in self._jobs else -1, reveal=reveal)

    @Slot(int)
    def _pick(self, item: int) -> None:
        self.choose(self._jobs[item], -1)


def _machine_columns(shop: Instance, machines: Sequence[MachineSummary]) -> list[TableColumn]:
    share = np.array([each.utilisation for each in machines])
    usage = "Its busy time as a share of its open time from the shop's first start to its last end."
    return [
        machine_column(shop, np.arange(len(machines))),
        value_column("Jobs", "How many jobs it serves.", [each.operations for each in machines], str),
        value_column("Busy", "The sum of its operations.", [each.busy for each in machines], shop.clock.span),
        TableColumn("Utilisation", usage, share, lambda item: f"{share[item]:.0%}", meter=True),
    ]


def _job_columns(shop: Instance, jobs: Sequence[JobSummary]) -> list[TableColumn]:
    moment, span = shop.clock.moment, shop.clock.span
    waiting = "From its arrival to its end, the open time in which it is not served, walking or away."
    columns = [
        job_column(shop, np.array([each.job for each in jobs])),
        value_column("Start", "When its first operation starts.", [each.start for each in jobs], moment),
        value_column("End", "When its last operation ends.", [each.end for each in jobs], moment),
        value_column("Work", "The sum of its operations.", [each.work for each in jobs], span),
        value_column("Wait", waiting, [each.wait for each in jobs], span),
    ]

    def punctuality(item: int) -> str:
        lateness = jobs[item].lateness
        if not lateness:
            return "" if lateness is None else "on time"
        apart = rough_span(shop.clock, abs(lateness)) if shop.start_time else span(abs(lateness))
        return f"{apart} {'late' if lateness > 0 else 'early'}"

    if shop.has_dues:
        late = np.array([-np.inf if each.lateness is None else each.lateness for each in jobs])
        title, tip = "Delay" if shop.start_time else "Lateness", "Its end against its due time."
        columns.append(TableColumn(title, tip, late, punctuality, alarming=late > 0))
    return columns
