"""The figures above the chart: the value, how good it is, waits, late jobs and utilisation."""

from statistics import fmean
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, QSize, Qt, Slot
from PySide6.QtGui import QColor, QFont, QFontMetrics, QHelpEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QSizePolicy, QToolTip, QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.figures import summarise
from openshop_gui.document.state import DEFAULT_SETTINGS, Origin
from openshop_gui.solving.player import Player
from openshop_gui.views.terms import Terms, rough_span
from openshop_gui.views.wording import seconds_text
from openshop_gui.widgets import theme
from openshop_gui.widgets.controls import MARGIN
from solver import Progress, Schedule
from solver.instances.library import known_optimum
from solver.model.base.numbers import count_of
from solver.model.shop.objective import Objective
from solver.model.time.daytime import DAY, EARLIEST_ARRIVAL
from solver.search.control import Pace

_GAP = 22


class Figure(NamedTuple):
    caption: str
    value: str
    tip: str
    colour: str = "text"


# The verdict on a schedule that no search has left as it is.
_UNSOLVED = {
    Origin.RETIMED: Figure(
        "Shop edited", "Retimed", "Your edit was fitted into the schedule. Solve again for the best."
    ),
    Origin.MOVED: Figure(
        "Schedule edited", "By hand", "You moved operations. Improve This Schedule searches on from here."
    ),
    Origin.FILE: Figure("From a file", "As saved", "This schedule was read from a file."),
    Origin.OTHER_GOAL: Figure("Goal changed", "Solve again", "It was found for another goal."),
}


def figures(document: Document, player: Player) -> list[Figure]:
    """The most important first."""
    schedule, goal, bound = document.schedule, document.state.measure, document.lower_bound
    terms = Terms(document.shop, goal)
    if schedule is None:
        asked = Terms(document.shop, document.state.objective)
        bounds = _bounds(document, terms) if document.shop.operation_count else []
        return [Figure(asked.caption, "–", asked.explanation, "muted"), *bounds]
    live = document.live
    if live and live.moment and (live.moment.building or live.moment.pending):
        building = Figure(terms.caption, "–", "The method has not yet built a whole schedule.", "muted")
        return [building, _activity(live, player), *_bounds(document, terms), *_on_view(document, terms)]
    value = live.value if live else schedule.value(goal)
    if terms.for_planner:
        tip = f"No plan can do better than {terms.text(bound)}. Often less than that can really be gained."
        room = [] if value == bound else [Figure("Could gain", terms.gap(value, bound), tip)]
    else:
        gap = Figure("Gap", terms.gap(value, bound), "How far the value lies above the lower bound.")
        room = [*_bounds(document, terms), *([] if value == bound else [gap])]
    return [
        Figure(
            f"{terms.caption}, best so far" if live else terms.caption, terms.text(value), terms.explanation
        ),
        _activity(live, player) if live else _verdict(document, optimal=value == bound),
        *_plan_to_beat(document, terms),
        *_past_midnight(schedule),
        *room,
        *_on_view(document, terms),
        *_planner_figures(live.moment.placed.schedule if live and live.moment else schedule, goal),
    ]


def _plan_to_beat(document: Document, terms: Terms) -> list[Figure]:
    plan, live = document.state.schedule, document.live
    if plan and live and document.searching and (value := plan.value(terms.objective)) < live.value:
        tip = "The schedule from before this search is still the better one."
        return [Figure("To beat", terms.text(value), tip, "warning")]
    return []


def _past_midnight(schedule: Schedule) -> list[Figure]:
    """A day shift with no opening hours is taken to work on through the night, which is seldom meant."""
    shop, clock = schedule.instance, schedule.instance.clock
    if shop.hours or clock.unit == "days" or not EARLIEST_ARRIVAL <= (clock.start or 0) <= DAY // 2:
        return []
    come, go = (
        (clock.start + shop.array_to_user(ticks) * clock.unit_seconds - 1) // DAY
        for ticks in (schedule.release, schedule.completion)
    )
    late = int((go > come).sum())
    tip = "With no opening hours, work goes on through the night. Enter them under Rules."
    return [Figure("Past midnight", count_of(late, "job"), tip, "warning")] if late else []


def _on_view(document: Document, terms: Terms) -> list[Figure]:
    moment = document.live and document.live.moment
    if not (moment and moment.placed.schedule.instance.operation_count):
        return []
    value = terms.text(moment.placed.schedule.value(terms.objective))
    return [Figure("On view", value, "The value of the schedule on the chart, which need not be the best.")]


def _bounds(document: Document, terms: Terms) -> list[Figure]:
    bound = Figure(terms.bound_caption, terms.text(document.lower_bound), "No schedule can do better.")
    optimum = known_optimum(document.shop) if terms.objective is Objective.MAKESPAN else None
    if optimum is None:
        return [bound]
    tip = "The optimal makespan of this shop of Taillard's. It is only shown: no search or gap uses it."
    return [bound, Figure("Known optimum", terms.text(optimum), tip, "muted")]


def _activity(live: Progress, player: Player) -> Figure:
    if (live.preparing or live.compiling) and not (player.behind and live.moment):
        word = "Compiling…" if live.compiling else "Preparing…"
        tip = "The search gets its whole time once the solver is ready. Compiling is needed only once."
    elif player.pace is Pace.PAUSED:
        word, tip = "Paused", "Pause again goes on. Stop shows the run's best schedule."
    elif player.behind:
        word, tip = "Watching…", "Full speed goes straight to the result."
    else:
        word, tip = "Searching…", "Stop keeps the best schedule so far."
    return Figure("First guess" if live.preparing else "Search", word, tip, "accent")


def _verdict(document: Document, *, optimal: bool) -> Figure:
    state, result = document.state, document.state.result
    if unsolved := _UNSOLVED.get(state.origin):
        return (
            unsolved._replace(value="Still optimal", colour="good")
            if optimal
            else unsolved._replace(colour="warning")
        )
    caption = f"{result.algorithm}, {seconds_text(result.seconds)}" if result else "Solved"
    if result and document.shop.start_time and result.algorithm == DEFAULT_SETTINGS.algorithm:
        caption = f"Solved in {seconds_text(result.seconds)}"
    if optimal:
        return Figure(caption, "Optimal", "It is proven that no schedule is better.", "good")
    if result and result.objective is not state.measure:
        tip = f"It was solved for: {result.objective.wish}."
        return _UNSOLVED[Origin.OTHER_GOAL]._replace(tip=tip, colour="warning")
    stopped = result is not None and result.ending == "stopped"
    tip = "A better schedule may exist. More time may find it."
    return Figure(caption, "Stopped" if stopped else "Best found", tip)


def _planner_figures(schedule: Schedule, objective: Objective) -> list[Figure]:
    shop, summary = schedule.instance, summarise(schedule)
    clock, waiting, shown = shop.clock, "in open time, between its arrival and its end.", []
    if objective is Objective.TOTAL_COMPLETION and clock.start is None:
        stay = rough_span(clock, fmean(job.end - shop.releases[job.job] for job in summary.jobs))
        shown.append(Figure("Mean stay", stay, "How long a job is here, from arrival to end."))
    if shop.has_dues:
        colour = "error" if summary.late_jobs else "text"
        shown.append(
            Figure("Late jobs", str(summary.late_jobs), "Jobs that end after their due time.", colour)
        )
    longest = rough_span(clock, summary.longest_wait) if shop.start_time else clock.span(summary.longest_wait)
    shown += [
        Figure("Mean wait", rough_span(clock, summary.mean_wait), f"How long a job waits {waiting}"),
        Figure("Longest wait", longest, f"The longest that a job waits {waiting}"),
        Figure("Utilisation", f"{summary.utilisation:.0%}", "The share of the time that the machines work."),
    ]
    if objective is not Objective.MAKESPAN:
        shown.append(Figure("All done at", clock.moment(schedule.makespan), "When the last job ends."))
    return shown


class SummaryBar(QWidget):
    """Painted in one piece: labels that change ten times a second would lay the window out each time."""

    def __init__(self, document: Document, player: Player) -> None:
        super().__init__()
        self._document, self._player = document, player
        self.figures: list[Figure] = []
        self._phase: object = None
        self._small, self._large = QFont(self.font()), QFont(self.font())
        self._small.setPointSizeF(0.92 * self.font().pointSizeF())
        self._large.setPointSizeF(1.3 * self.font().pointSizeF())
        self._large.setWeight(QFont.Weight.DemiBold)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)
        self.setAccessibleName("Summary")
        document.schedule_changed.connect(self._follow)
        document.progressed.connect(self._follow_progress)
        player.changed.connect(self._follow)
        self._follow()

    def sizeHint(self) -> QSize:
        return QSize(0, QFontMetrics(self._small).height() + QFontMetrics(self._large).height() + 2)

    @Slot()
    def _follow_progress(self) -> None:
        """Most reports of a search change no figure."""
        live = self._document.live
        phase = live and (live.preparing, live.compiling)
        if (live and live.moment) or phase != self._phase:
            self._phase = phase
            self._follow()

    @Slot()
    def _follow(self) -> None:
        self.figures = figures(self._document, self._player)
        self.setAccessibleDescription(". ".join(f"{one.caption}: {one.value}" for one in self.figures))
        self.update()

    def placed(self) -> list[tuple[Figure, QRect]]:
        """As many as fit."""
        small, large = QFontMetrics(self._small), QFontMetrics(self._large)
        widths = [
            max(small.horizontalAdvance(one.caption), large.horizontalAdvance(one.value)) + 1
            for one in self.figures
        ]
        gap = min(max((self.width() - MARGIN - sum(widths)) // max(len(widths) - 1, 1), _GAP // 2), _GAP)
        places: list[tuple[Figure, QRect]] = []
        left = MARGIN // 2
        for figure, width in zip(self.figures, widths, strict=True):
            if places and left + width > self.width():
                break
            places.append((figure, QRect(left, 0, width, self.height())))
            left += width + gap
        return places

    def paintEvent(self, event: QPaintEvent) -> None:
        colours = theme.current()
        with QPainter(self) as painter:
            for figure, rect in self.placed():
                painter.setFont(self._small)
                painter.setPen(QColor(colours.muted))
                painter.drawText(rect, Qt.AlignmentFlag.AlignTop, figure.caption)
                painter.setFont(self._large)
                painter.setPen(QColor(getattr(colours, figure.colour)))
                painter.drawText(rect, Qt.AlignmentFlag.AlignBottom, figure.value)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and event.type() == QEvent.Type.ToolTip:
            placed = self.placed()
            tips = [figure.tip for figure, rect in placed if rect.contains(event.pos())]
            tips += [f"{figure.caption}: {figure.value}" for figure in self.figures[len(placed) :]]
            QToolTip.showText(event.globalPos(), theme.plain_tip("\n".join(tips)) if tips else "", self)
            return True
        return super().event(event)
