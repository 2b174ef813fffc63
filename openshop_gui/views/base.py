"""What every view of a schedule has in common: its interface, its empty state, and resting while hidden."""

from PySide6.QtCore import Signal, Slot
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QStackedLayout, QWidget

from openshop_gui.views.line import Caption
from openshop_gui.views.notice import Notice
from openshop_gui.widgets import theme
from openshop_gui.widgets.boxes import vbox
from openshop_gui.widgets.controls import muted_label
from solver.model.base.numbers import Number
from solver.model.schedule.critical import critical_path
from solver.model.schedule.schedule import Schedule
from solver.model.shop.objective import Objective
from solver.model.time.daytime import display
from solver.search.moment import Moment

NOTHING = (-1, -1)
_NO_CAPTION = "The search's current schedule."


def usable_objective(schedule: Schedule, objective: str) -> Objective:
    """The makespan stands in for a goal that lacks its due times."""
    chosen = Objective.named(objective)
    return Objective.MAKESPAN if chosen.why_not(schedule.instance) else chosen


def selection_of(schedule: Schedule, op: int) -> tuple[int, int]:
    return (int(schedule.job[op]), int(schedule.center[op])) if op >= 0 else NOTHING


class ScheduleView(QWidget):
    """A selection is a job and a center. A center of -1 selects the whole job, a job of -1 nothing."""

    selected = Signal(int, int)
    largest: int | None = None  # the most jobs, and the most centers, that can be read in this view
    has_caption = False  # whether it says what a watched search has just done

    def __init__(self, parent: QWidget | None = None) -> None:
        super().__init__(parent)
        self.schedule: Schedule | None = None
        self.objective = Objective.MAKESPAN
        self.lower_bound: Number | None = None
        self.moment: Moment | None = None
        self.selection = NOTHING
        self._twelve_hour = display.twelve_hour
        self._empty_text = "No schedule yet\nEnter the processing times or open an example, then press Solve."
        self.content = QWidget()
        self.caption = Caption()
        self.notice = Notice()
        self._pages = QStackedLayout(self)
        self._pages.addWidget(self.notice)
        self._pages.addWidget(self.content)
        theme.switch().changed.connect(self.refresh)

    def set_schedule(
        self,
        schedule: Schedule | None,
        objective: str = Objective.MAKESPAN,
        lower_bound: Number | None = None,
    ) -> None:
        if schedule is None or schedule.instance.operation_count == 0:
            schedule, goal = None, Objective.MAKESPAN
        else:
            goal = usable_objective(schedule, objective)
        bound = lower_bound if goal == objective else None
        shown, before = self.shown_schedule(), (self.objective, self.lower_bound, self._twelve_hour)
        self.schedule = schedule
        self.objective, self.lower_bound, self._twelve_hour = after = goal, bound, display.twelve_hour
        if self.shown_schedule() is not shown or after != before:
            self.refresh()

    def set_moment(self, moment: Moment | None) -> None:
        """Show the inside of a search in place of the schedule, until it is called with None."""
        if moment is not self.moment:
            self.moment = moment
            self.refresh()

    def set_selection(self, job: int, center: int = -1) -> None:
        """Show a selection that was made elsewhere. It is not announced again."""
        selection = (job, center) if job >= 0 else NOTHING
        if selection != self.selection:
            self.selection = selection
            schedule = self.shown_schedule()
            if self.isVisible() and self._pages.currentWidget() is self.content and schedule is not None:
                self.show_selection(schedule)

    def set_empty_text(self, text: str) -> None:
        self._empty_text = text
        self.refresh()

    @Slot(int, int)
    def choose(self, job: int, center: int) -> None:
        """The user made a selection in this view."""
        if (job, center) != self.selection:
            self.set_selection(job, center)
            self.selected.emit(job, center)

    @Slot()
    def refresh(self) -> None:
        if not self.isVisible():
            return
        schedule = self.shown_schedule()
        if schedule is None:
            self._say(self._empty_text)
        elif not self.can_show(schedule):
            self._say(
                f"Too large to read\nThis view is for up to {self.largest} jobs and {self.largest} centers. "
                "The chart and the operations table show shops of any size."
            )
        else:
            if self.has_caption:
                self.caption.say("" if self.moment is None else self.moment.caption or _NO_CAPTION)
            self.show_schedule(schedule)
            self._pages.setCurrentWidget(self.content)

    @classmethod
    def can_show(cls, schedule: Schedule) -> bool:
        return cls.largest is None or max(schedule.instance.times.shape) <= cls.largest

    def _say(self, text: str) -> None:
        self.notice.set_text(text)
        self._pages.setCurrentWidget(self.notice)

    def fill_with(self, widget: QWidget, explanation: str = "") -> None:
        """Make `widget` the content, under a quiet line that says how to read it."""
        label = muted_label(explanation, wrap=True)
        label.setContentsMargins(8, 5, 8, 5)
        parts = (label, self.caption, widget) if explanation else (self.caption, widget)
        self.content.setLayout(vbox(*parts, grows=widget, spacing=0))

    def showEvent(self, event: QShowEvent) -> None:
        super().showEvent(event)
        self.refresh()

    def shown_schedule(self) -> Schedule | None:
        return self.schedule if self.moment is None else self.moment.schedule

    def selected_job(self, schedule: Schedule) -> int:
        """-1 also where the selection was made in a larger shop."""
        job = self.selection[0]
        return job if job < schedule.instance.job_count else -1

    def selected_op(self, schedule: Schedule) -> int:
        job, center = self.selected_job(schedule), self.selection[1]
        shop = schedule.instance
        return shop.op_at(job, center) if job >= 0 and 0 <= center < shop.center_count else -1

    def path_job(self, schedule: Schedule) -> int | None:
        """Every job adds to a sum, so for those goals the critical path leads to the selected one."""
        job = self.selected_job(schedule)
        return job if self.objective.is_sum and job >= 0 and schedule.completion[job] else None

    def path(self, schedule: Schedule) -> tuple[int, ...]:
        """That of a watched search, if it is using one."""
        if self.moment and self.moment.path:
            return self.moment.path
        return critical_path(schedule, self.objective, self.path_job(schedule))

    def show_schedule(self, schedule: Schedule) -> None:
        """Bring `content` up to date, its selection included. Called only while the view is visible."""
        raise NotImplementedError

    def show_selection(self, schedule: Schedule) -> None:
        self.show_schedule(schedule)
