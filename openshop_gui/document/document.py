"""The open project. Widgets change it through these methods, and follow its signals."""

from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from pathlib import Path
from typing import Unpack

from PySide6.QtCore import QObject, Signal

from openshop_gui.document.figures import handouts_of, quick_bound, work_out
from openshop_gui.document.history import History
from openshop_gui.document.state import DocumentState, Origin, SettingsChanges, StateChanges, blank_state
from openshop_gui.widgets.background import in_background, is_slow, without_stalling
from solver import Instance, Progress, Result, Schedule
from solver.formats.merging.sheet import sheet_of, sheet_on_clock
from solver.formats.project.contents import SentCalendar, Sheet
from solver.model.base.numbers import Number
from solver.model.shop.objective import Objective
from solver.model.time.dates import DateOrder
from solver.planning.columns import JobField
from solver.planning.draft import Draft
from solver.planning.handouts import Handouts, reclocked, renamed
from solver.planning.plan import Event, Plan
from solver.planning.retime import retime, same_problem

MAX_RUNS = 100
NOTHING = (-1, -1)
# Searching a built-in shop for less than this is quicker to repeat than to be asked about.
_SECONDS_WORTH_KEEPING = 60
# The attributes that belong to one day and to no step of undo, as a day that is pasted in begins with them.
_OF_A_NEW_DAY = {"path": None, "handouts": None, "calendar": None, "results": (), "unsaved_runs": 0}


class Document(QObject):
    replaced = Signal()  # another project was opened; the other signals follow
    changed = Signal()  # anything in `state`
    shop_changed = Signal()  # the shop or its columns
    schedule_changed = Signal()  # `schedule`, or how it is judged
    progressed = Signal()  # `live`
    results_changed = Signal()
    handouts_changed = Signal()
    selection_changed = Signal()
    file_changed = Signal()  # `path` or `modified`
    noted = Signal(str)  # something worth a line in the status bar

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self.fingerprints: dict[Path, str | None] = {}  # of each file, as it was last opened or saved here
        self.load(blank_state(), built_in=True)

    def load(
        self,
        state: DocumentState,
        *,
        results: Sequence[Result] = (),
        handouts: Handouts | None = None,
        calendar: SentCalendar | None = None,
        path: Path | None = None,
        built_in: bool = False,
        unsaved: bool = False,
    ) -> None:
        """Begin with another project. `path` is where Save will write."""
        self.state = replace(state, wanted_fields=frozenset(state.fields), wants_rules=state.shop.has_rules)
        self.history = History(self.state, saved=not unsaved)
        self.results = tuple(results[-MAX_RUNS:])
        self.unsaved_runs = len(self.results) if unsaved else 0
        self.handouts = handouts  # undo does not take back a card that was handed out
        self.path, self.calendar, self.selection = path, calendar, NOTHING
        self.live: Progress | None = None
        self.date_order: DateOrder | None = None  # as the user said when asked
        self._built_in = self.state if built_in else None
        self._other_days: dict[object, Mapping[str, object]] = {}
        self.replaced.emit()
        for signal in (
            self.shop_changed,
            self.changed,
            self.schedule_changed,
            self.progressed,
            self.results_changed,
            self.handouts_changed,
            self.selection_changed,
            self.file_changed,
        ):
            signal.emit()

    @property
    def shop(self) -> Instance:
        return self.state.shop

    @property
    def title(self) -> str:
        return self.path.stem if self.path else self.shop.name or "Untitled"

    @property
    def schedule(self) -> Schedule | None:
        """What is on view: during a search, its best so far."""
        return self.live.schedule if self.live else self.state.schedule

    @property
    def plan(self) -> Plan:
        """What events and edits begin from."""
        state = self.state
        return Plan(
            state.shop,
            self.schedule,
            state.objective,
            proportionate=state.proportionate,
            stages=state.stages,
            booked=state.booked,
            early=state.early,
            date_order=self.date_order,
        )

    @property
    def searching(self) -> bool:
        """Whether `live` has a schedule of its own. While a finished run is played, it has none."""
        return self.live is not None and self.live.schedule is not self.state.schedule

    @property
    def lower_bound(self) -> Number:
        """The best bound that is known for the shop and `state.measure`."""
        shop, measure = self.shop, self.state.measure
        quick = measure.to_user(shop, quick_bound(shop, measure)) if shop.operation_count else 0
        proven = [
            result.lower_bound for result in self.results if result.objective is measure and self.fits(result)
        ]
        return max([quick, *proven, *([self.live.lower_bound] if self.live else [])])

    @property
    def sheet(self) -> Sheet:
        """Until the plan is under way, the user's spreadsheet is taken to be as the shop is."""
        return self.state.sheet or sheet_of(self.shop)

    @property
    def modified(self) -> bool:
        return self.history.modified

    @property
    def needs_saving(self) -> bool:
        """Whether closing would lose work. One short run of a built-in shop, as it came, is none."""
        if not (self.modified or self.searching):
            return False
        start, state = self._built_in, self.state
        if start is None or state.shop is not start.shop or state.origin is Origin.MOVED:
            return True
        seconds = [result.seconds for result in self.results]
        seconds += [self.live.seconds] if self.live and self.searching else []
        changed = (state.settings, state.fields) != (start.settings, start.fields)
        return len(seconds) > (0 if changed else 1) or sum(seconds) >= _SECONDS_WORTH_KEEPING

    def fits(self, result: Result) -> bool:
        """Whether the run was made on the shop as it is now, names aside."""
        return same_problem(result.schedule.instance, self.shop)

    def mark_saved(self, path: Path) -> None:
        self.path, self._built_in, self.unsaved_runs = path, None, 0
        self.history.mark_saved()
        self.file_changed.emit()

    def undo(self) -> None:
        self._move(-1)

    def redo(self) -> None:
        self._move(1)

    def _move(self, steps: int) -> None:
        (ahead := copy(self.history)).move(steps)
        self._prepare(ahead.state)
        self.history.move(steps)
        self._enter(self.history.state)

    def _prepare(self, state: DocumentState) -> None:
        """Timers and searches go on meanwhile, so this comes before anything is changed."""
        same = state.shop is self.shop and state.objective is self.state.objective
        # A search has summed its result up already, and must not be interrupted as it hands that in.
        if is_slow(state.shop) and not (same and (state.result or state.schedule is self.state.schedule)):
            in_background(lambda: work_out(state.shop, state.schedule, state.measure))

    def redraw(self) -> None:
        """Nothing has changed but the way that times are shown."""
        for signal in (self.shop_changed, self.schedule_changed, self.results_changed):
            signal.emit()

    def change(
        self, label: str, *, series: str = "", shop: Instance | None = None, **changes: Unpack[StateChanges]
    ) -> None:
        """An undoable change to some fields of the state. Changes of one `series` in a row undo as one."""
        after = replace(self.state, shop=shop or self.shop, **changes)
        if after != self.state:
            self._prepare(after)
            self.history.push(label, after, series)
            self._enter(after)

    def change_settings(self, label: str, **changes: Unpack[SettingsChanges]) -> None:
        self.change(label, series=label, settings=replace(self.state.settings, **changes))

    def set_objective(self, objective: Objective) -> None:
        """Also brings up the columns that the goal needs."""
        needed = {JobField.DUE: objective.uses_dues, JobField.WEIGHT: objective.uses_weights}
        wanted = self.state.wanted_fields | {one for one, used in needed.items() if used}
        settings = replace(self.state.settings, objective=objective)
        changes: StateChanges = {"settings": settings, "wanted_fields": wanted}
        if self.searching and objective is not self.state.objective:
            changes |= {"schedule": self.schedule, "origin": Origin.OTHER_GOAL, "result": None}
        self.change("Change goal", **changes)

    def edit(
        self, label: str, change: Callable[[Draft], object], *, size: int = 0, **changes: Unpack[StateChanges]
    ) -> None:
        """`apply`, for a change to a draft of the shop."""
        self.apply(label, lambda plan: plan.edited(change), size=size, **changes)

    def apply(self, label: str, event: Event, *, size: int = 0, **changes: Unpack[StateChanges]) -> None:
        """One undoable step. On an InputError nothing changes."""
        self.adopt(label, self.outcome(event, size), **changes)

    def outcome(self, event: Event, size: int = 0) -> Plan:
        """The event runs on another thread, and must touch no widget. `size` counts the cells it brings."""
        plan = self.plan
        return without_stalling(max(size, plan.shop.times.size), lambda: event(plan))

    def adopt(self, label: str, plan: Plan, **changes: Unpack[StateChanges]) -> None:
        """Go on with the outcome of an event, and with these `changes` to the rest of the state."""
        state, shop = self.state, plan.shop
        settings = replace(state.settings, proportionate=plan.proportionate)
        after: StateChanges = {"settings": settings, "booked": plan.booked, "early": plan.early}
        if shop is not state.shop or plan.stages != state.stages:
            after["entered_stages"] = plan.stages
        if shop is not state.shop:
            after["schedule"] = plan.schedule
            after["wanted_fields"] = state.wanted_fields | {one for one in JobField if one.used_by(shop)}
            after["wants_rules"] = state.wants_rules or shop.has_rules
            after["sheet"] = {} if shop.now is None else sheet_on_clock(self.sheet, state.shop, shop)
            if self.searching or not same_problem(shop, state.shop):
                after |= {"origin": Origin.RETIMED, "result": None}
        self.change(label, shop=shop, **after | changes)
        if plan.note:
            self.noted.emit(plan.note)

    @contextmanager
    def at_once(self, label: str) -> Iterator[None]:
        """All changes made meanwhile undo as one. On an InputError none of them stays."""
        history = copy(self.history)
        try:
            yield
            if self.state is not history.state:
                history.push(label, self.state)
        finally:
            self.history = history
            self._enter(history.state)

    def set_schedule(self, label: str, schedule: Schedule, origin: Origin) -> None:
        if schedule.instance == self.shop:
            self.change(label, schedule=retime(schedule, self.shop), origin=origin, result=None)

    def hand_out(self, schedule: Schedule, jobs: Collection[int] | None = None) -> None:
        """These jobs, by default all, now know their times. Only a shop with rules or a clock keeps track."""
        if not self.state.shows_rules:
            return
        told = handouts_of(schedule)
        if jobs is not None and self.handouts is not None:
            names = (schedule.instance.job_names[job] for job in jobs)
            told = {**self.handouts, **{name: told[name] for name in names if name in told}}
        if told != self.handouts:
            self.handouts = told
            self.history.mark_unsaved()
            self.handouts_changed.emit()
            self.file_changed.emit()

    def send_calendar(self, sent: SentCalendar) -> None:
        self.calendar = sent
        self.history.mark_unsaved()
        self.file_changed.emit()

    def add_result(self, result: Result) -> None:
        results = [*self.results, result]
        if len(results) > MAX_RUNS:
            rivals = [one for one in results if one.objective is result.objective and self.fits(one)]
            best = min(rivals, key=lambda one: one.value, default=None)
            del results[1 if results[0] is best else 0]
        self.results, self.unsaved_runs = tuple(results), min(self.unsaved_runs + 1, MAX_RUNS)
        self.history.mark_unsaved()
        self.results_changed.emit()
        self.file_changed.emit()

    def show_result(self, result: Result, label: str = "Show run") -> None:
        """Put a run's schedule on view, unless it belongs to another shop."""
        if self.fits(result):
            schedule = retime(result.schedule, self.shop)
            self.change(label, series="run", schedule=schedule, origin=Origin.SOLVED, result=result)

    def set_live(self, progress: Progress | None) -> None:
        before = self.schedule
        if progress is not None and progress.schedule.instance is not self.shop:
            # Something was renamed since the search began.
            moment = progress.moment and replace(
                progress.moment, schedule=self._own(progress.moment.schedule)
            )
            progress = replace(progress, schedule=self._own(progress.schedule), moment=moment)
        bound, self.live = self.live and self.live.lower_bound, progress
        if self.schedule is not before or bound != (progress and progress.lower_bound):
            self.schedule_changed.emit()
        self.progressed.emit()

    def select(self, job: int, center: int) -> None:
        """An operation; with center -1 a whole job; with both -1 nothing."""
        if (job, center) != self.selection:
            self.selection = (job, center)
            self.selection_changed.emit()

    def _own(self, schedule: Schedule) -> Schedule:
        return Schedule.from_order(self.shop, schedule.order, schedule.machine)

    def _enter(self, state: DocumentState) -> None:
        before, self.state = self.state, state
        reshaped = state.shop is not before.shop
        rejudged = state.objective is not before.objective or state.origin is not before.origin
        rescheduled = reshaped or rejudged or state.schedule is not before.schedule
        if rescheduled:
            self.live = None
        if reshaped and self.calendar and state.day is before.day:
            self.calendar = self.calendar.renamed(before.shop, state.shop)
        if state.day is not before.day:
            self._other_days[before.day] = {name: getattr(self, name) for name in _OF_A_NEW_DAY}
            vars(self).update(self._other_days.get(state.day, _OF_A_NEW_DAY))
            self.handouts_changed.emit()
            self.results_changed.emit()
        elif reshaped and self.handouts:
            told = reclocked(self.handouts, before.shop, state.shop, state.schedule)
            told = renamed(told, before.shop, state.shop, state.schedule)
            if told is not self.handouts:
                self.handouts = told
                self.handouts_changed.emit()
        if state.shop.times.shape != before.shop.times.shape:
            self.selection = NOTHING
        if reshaped or (state.columns, state.early) != (before.columns, before.early):
            self.shop_changed.emit()
        self.changed.emit()
        if rescheduled or state.result is not before.result:
            self.schedule_changed.emit()
        self.file_changed.emit()
