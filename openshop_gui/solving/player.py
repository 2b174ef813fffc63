"""Decides which moment of which run is on view, and moves on from it at the chosen pace.

A watched search runs at full speed and is recorded. The view follows behind it, through the recording.
"""

from collections import deque
from dataclasses import replace

from PySide6.QtCore import QElapsedTimer, QObject, QTimer, Signal, Slot

from openshop_gui.document.document import NOTHING, Document
from openshop_gui.solving.replay import Replay, is_watchable
from openshop_gui.solving.runner import Runner
from openshop_gui.solving.tempo import played_on, seconds_per_frame
from openshop_gui.widgets.storage import preferences
from solver import Progress
from solver.algorithms.registry import algorithm_named
from solver.planning.retime import retime
from solver.search.control import Pace
from solver.search.moment import Moment
from solver.search.recording import Measure

# Beyond this iteration moves go by too fast to follow, and the chart shows the best schedule instead.
_LAST_MOVE_SHOWN = 20
_FRAME_MS = 50
_KEPT_RECORDINGS = 12
_NOTHING_YET = "Nothing is placed yet."
_CANNOT_REPEAT = "This run cannot be made again from its seed, so only what was recorded of it can be shown."


def _remembered_pace() -> Pace:
    return Pace.FULL if preferences().value("pace") == Pace.FULL.value else Pace.WATCH


class Player(QObject):
    changed = Signal()  # `run`, `pace`, `behind`, `wanted` or `may_look_back`

    def __init__(self, document: Document, runner: Runner, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._runner = document, runner
        self.run: Replay | None = None
        self.delay = 0.5  # of slow motion
        self.wanted: int | None = None  # the iteration that is being made again
        self._choice = _remembered_pace()
        self._paused = self._could_look_back = False
        self._position: float | None = None  # None at the run's latest iteration
        self._frame: Progress | None = None
        self._shown: tuple[Progress | None, bool] = (None, False)
        self._basis = document.state
        self._kept: deque[Replay] = deque(maxlen=_KEPT_RECORDINGS)
        self._timer, self._clock = QTimer(self), QElapsedTimer()
        self._timer.timeout.connect(self._tick)
        runner.started.connect(self._begin)
        runner.reported.connect(self._take_report)
        runner.ended.connect(self._end)
        document.replaced.connect(self._forget)
        document.changed.connect(self._follow_document)

    @property
    def behind(self) -> bool:
        """Whether the past of the run is on view."""
        return self._position is not None

    @property
    def may_watch(self) -> bool:
        """Whether the search under way, or else the next, is one that the pace WATCH is for."""
        if request := self._runner.request:
            return self._runner.planned == 1 and is_watchable(request.method)
        return is_watchable(algorithm_named(self._document.state.settings.algorithm))

    @property
    def may_look_back(self) -> bool:
        run = self.run
        if run is None or run.latest is None or not (run.repeatable or run.recording.frames):
            return False
        if run.result is None:
            begun = bool(len(run.trace.improvements) or run.recording.frames)
            return begun and not self._runner.overtaken and self._runner.planned == 1
        return run.result.objective is self._document.state.measure

    @property
    def pace(self) -> Pace:
        if self._paused:
            return Pace.PAUSED
        if self._choice is Pace.SLOW:
            return Pace.SLOW
        return Pace.WATCH if self.behind or (self._choice is Pace.WATCH and self.may_watch) else Pace.FULL

    def set_pace(self, pace: Pace) -> None:
        """Watch and full speed are remembered between starts."""
        if pace is Pace.PAUSED:
            self._pause()
        else:
            if pace is not Pace.SLOW and self.may_watch:
                preferences().setValue("pace", pace.value)
            # Full speed for another method says nothing of how the user wants to see the papers' methods.
            self._choice, self._paused = pace if pace is Pace.SLOW else _remembered_pace(), False
            if pace is Pace.FULL:
                self._catch_up()
        self._apply()

    def set_delay(self, seconds: float) -> None:
        self.delay = seconds
        self._apply()

    def toggle_pause(self) -> None:
        if self._paused:
            self._paused = False
        else:
            self._pause()
        self._apply()

    def step(self) -> None:
        """One more iteration. With nothing under way, begin a search that is paused at its start."""
        if self._live or self.behind:
            if not self._paused:
                self._paused = True
                self._apply()
            self._move(1)
        else:
            self._paused = True
            self._runner.solve()
            self._paused = self._runner.busy
            self.changed.emit()

    def step_back(self) -> None:
        if self.may_look_back:
            self._hold()
            self._move(-1)

    def seek(self, place: float, measure: Measure = "iterations", *, exact: bool = True) -> None:
        """Pause at that moment of the run. Unless `exact`, the nearest one that is at hand will do."""
        run = self.run
        if run is None or not self.may_look_back:
            return
        self._hold()
        if not run.repeatable:
            self._show(run.recording.at(place, measure))
            return
        nearest = round(place) if measure == "iterations" else run.iteration_at(place)
        iteration = min(max(nearest, 0), run.iterations)
        run.reach()
        self.wanted = None
        self._show(run.frame_at(iteration) or run.recording.at(iteration))
        if exact:
            self._go_to(iteration)

    def seek_improvement(self, steps: int) -> None:
        """To the next new best schedule or, for -1, the one before."""
        if self.run and self.may_look_back:
            found, here = self.run.trace.improvements["iteration"], self._here
            for iteration in found[found > here][:1] if steps > 0 else found[found < here][-1:]:
                self.seek(int(iteration))

    def replay(self) -> None:
        if self.run and self.may_look_back:
            self._document.select(*NOTHING)
            self._position, self._frame, self._paused, self.wanted = 0, None, False, None
            if not self.run.repeatable:
                self._show(self.run.recording.at(-1))
            elif self.pace is Pace.SLOW:
                self._go_to(0)
            self._apply()

    def stop(self) -> None:
        """End the search and the replay, and show the result."""
        self._runner.stop()
        self.leave()

    def leave(self) -> None:
        """Back from the past of the run."""
        if self.behind:
            self._paused = self._paused and self._live is not None
            self._catch_up()
            self._apply()

    @property
    def _live(self) -> Replay | None:
        return self.run if self.run and self.run.result is None else None

    @property
    def _here(self) -> int:
        if self.wanted is not None:
            return self.wanted
        return self._frame.iterations if self._frame else self.run.iterations if self.run else 0

    def _pause(self) -> None:
        running, self._paused = not self._paused, True
        if running and (live := self._live) and (self._position is None or self._position >= live.iterations):
            self._catch_up()
            self._apply()
            # The slice that the pause cuts short has no move to show.
            self._move(1)

    def _hold(self) -> None:
        if not self._paused or not self.behind:
            self._paused, self._position = True, self._here
            self._apply()

    def _catch_up(self) -> None:
        self._position = self._frame = self.wanted = None
        if self.run:
            self.run.rest()

    def _apply(self) -> None:
        """Bring the search, the timer and the view into line with the pace."""
        pace, control, live = self.pace, self._runner.control, self._live
        if live and control:
            if pace is Pace.WATCH and not self.behind and not control.stopped:
                self._position = live.iterations
            running = Pace.WATCH if pace is Pace.WATCH and self.may_watch else Pace.FULL
            wanted = Pace.PAUSED if pace in (Pace.SLOW, Pace.PAUSED) else running
            live.sampled = live.sampled and wanted is not Pace.FULL
            if wanted is not control.pace:
                control.set_pace(wanted)
        if self.run and (self.behind or (live and pace is Pace.SLOW)) and not self._paused:
            self._timer.start(round(1000 * self._seconds_per_tick(self.run)))
            self._clock.start()
        else:
            self._timer.stop()
        self._publish()
        self.changed.emit()

    def _seconds_per_tick(self, run: Replay) -> float:
        if self.pace is Pace.SLOW:
            return self.delay
        if run.repeatable:
            return _FRAME_MS / 1000
        return seconds_per_frame(len(run.recording.frames))

    @Slot()
    def _tick(self) -> None:
        run, seconds = self.run, self._clock.restart() / 1000
        if run is None or self._position is None or self.pace is Pace.SLOW or not run.repeatable:
            live = self._document.live
            if self.wanted is None and not (self._live and (live is None or live.preparing)):
                self._move(1)
            return
        self.wanted, reach = None, run.reach()
        if run.result and self._position >= run.iterations and reach == run.iterations:
            self.leave()
        elif run.recording.frames:
            self._position = min(played_on(self._position, seconds, run.expected_iterations), reach)
            frame = run.recording.at(self._position)
            # A step may have led further than the last recorded frame.
            if frame and (self._frame.iterations if self._frame else 0) <= frame.iterations <= self._position:
                self._frame = frame
                self._publish()

    def _move(self, steps: int) -> None:
        run, control = self.run, self._runner.control
        if run is None:
            return
        if not self.behind:
            if control:
                control.step()
        elif run.repeatable and self._here + steps <= run.iterations:
            self._go_to(max(self._here + steps, 0))
        elif not run.repeatable and (frame := self._beside(run, steps)):
            self._show(frame)
        elif steps > 0:
            self.leave()
            self._move(steps)

    def _beside(self, run: Replay, steps: int) -> Progress | None:
        frames = run.recording.frames
        here = self._frame or (frames[-1] if frames else None)
        return here and (run.recording.beside(here, steps) or (here if steps < 0 else None))

    def _go_to(self, iteration: int) -> None:
        assert self.run is not None
        if frame := self.run.frame_at(iteration):
            self.wanted = None
            self._show(frame)
        else:
            self.wanted = iteration
            self.run.fetch(iteration)
        self.changed.emit()

    @Slot()
    def _take_arrival(self) -> None:
        run = self.run
        if run is None or not self.behind:
            return
        if not run.repeatable and (self.wanted is not None or self._frame is None):
            self._document.noted.emit(_CANNOT_REPEAT)
            self.leave()
        elif self.wanted is not None:
            # Asked in this order, since the frame is stored before the seeking ends.
            seeking, frame = run.seeking, run.frame_at(self.wanted)
            if frame or not seeking:
                self.wanted = None
                self._show(frame)
                self.changed.emit()

    def _show(self, frame: Progress | None) -> None:
        if frame:
            self._frame, self._position = frame, frame.iterations
            self._publish()

    @Slot()
    def _take_report(self) -> None:
        self._publish()
        if self.may_look_back != self._could_look_back:
            self._could_look_back = self.may_look_back
            self.changed.emit()

    def _publish(self) -> None:
        document, live, frame = self._document, self._live, self._frame
        if live and self._runner.overtaken:
            return
        head = live.head if live else None
        if frame is None and head and self.behind and live:
            frame = self._frame = live.recording.at(self._position or 0)
        builds = bool(self.run and self.run.method and self.run.method.builds_in_steps)
        late = frame is not None and frame.iterations > _LAST_MOVE_SHOWN
        skipping = self.pace is Pace.WATCH and late and not builds
        source = frame or head
        if source is self._shown[0] and skipping == self._shown[1] and bool(source) == bool(document.live):
            return
        self._shown = (source, skipping)
        if frame is None:
            if head and head.preparing and builds and self.pace is not Pace.FULL:
                # The first guess is no part of what the method builds.
                every = tuple(range(head.schedule.instance.operation_count))
                head = replace(head, moment=Moment(head.schedule, _NOTHING_YET, building=True, pending=every))
            document.set_live(head)
            return
        moment = frame.moment if frame.moment and not skipping else self._best_of(frame)
        if moment.schedule.instance is not document.shop:
            moment = replace(moment, schedule=retime(moment.schedule, document.shop) or moment.schedule)
        # Saving or editing in the meantime must get the run's best schedule, not that of its past.
        schedule = head.schedule if head else document.state.schedule or moment.schedule
        document.set_live(replace(frame, schedule=schedule, moment=moment))

    def _best_of(self, frame: Progress) -> Moment:
        assert self.run is not None
        found = self.run.trace.until(frame.iterations).improvements["iteration"][-1:]
        when = f", found in iteration {found[0]:,}" if len(found) and found[0] else ""
        return Moment(frame.schedule, f"The best schedule so far{when}.")

    def _turn_to(self, run: Replay | None) -> None:
        self._catch_up()
        if self.run:
            self.run.arrived.disconnect(self._take_arrival)
        self.run = run
        if run:
            run.arrived.connect(self._take_arrival)

    @Slot(object)
    def _begin(self, run: Replay) -> None:
        # A pause in the past of another run is no wish to hold this one.
        self._paused = self._paused and not self.behind
        self._turn_to(run)
        self._could_look_back = False
        self._apply()

    @Slot()
    def _end(self) -> None:
        run, self._basis = self.run, self._document.state
        assert run is not None
        if run.result:
            self._kept.append(run)
        if run.result is None or self._runner.overtaken:
            self._turn_to(None)
        elif run.result.ending == "stopped":
            self._catch_up()
        elif self.behind and self._frame is None:
            self._frame = run.recording.at(0)
        # A pause that outlived its search would make the next Solve seem to hang.
        self._paused = self._paused and (self.behind or self._runner.done < self._runner.planned)
        if not self.behind:
            self._choose_run()
        self._apply()

    @Slot()
    def _forget(self) -> None:
        self._kept.clear()
        self._paused = False
        if not self._live:
            self._turn_to(None)

    @Slot()
    def _follow_document(self) -> None:
        before, state = self._basis, self._document.state
        self._basis = state
        if self._runner.collecting:
            return
        if self._live:
            if self._runner.overtaken:
                self._catch_up()
        else:
            shown = ("schedule", "result", "measure")
            if any(getattr(state, key) is not getattr(before, key) for key in shown):
                self._paused = False
                self._catch_up()
            if not self.behind:
                self._choose_run()
        self._apply()

    def _choose_run(self) -> None:
        """That of the schedule on view. A schedule that was moved by hand keeps the run that it came from."""
        result = self._document.state.result
        if result and not (self.run and self.run.result is result):
            kept = next((run for run in self._kept if run.result is result), None)
            self._turn_to(kept or Replay.of(result))
        elif self.run and self.run.result and not self._document.fits(self.run.result):
            self._turn_to(None)
