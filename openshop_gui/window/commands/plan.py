"""The Plan menu, and the menus and drags of the chart that make rules."""

from collections.abc import Callable
from functools import partial

import numpy as np
from PySide6.QtCore import QObject, QPoint, Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.dialogs.prompts import show_error
from openshop_gui.document.document import Document
from openshop_gui.document.state import Origin
from openshop_gui.editor.centers.machines import edit_machines
from openshop_gui.editor.day import events
from openshop_gui.editor.day.now import set_now
from openshop_gui.editor.inputs.questions import edit_asking
from openshop_gui.gantt.widget.canvas import GanttCanvas
from openshop_gui.gantt.widget.drag import Pin
from openshop_gui.gantt.widget.sweeps import LaneSpan
from openshop_gui.views.wording import between
from openshop_gui.widgets.background import without_stalling
from openshop_gui.widgets.controls import MenuEntry, action, fill_menu
from openshop_gui.widgets.theme import plain_caption
from openshop_gui.window.commands.export import ExportCommands
from solver import InputError, Schedule
from solver.model.base.numbers import Number, count_of
from solver.model.schedule.critical import latest_arrivals
from solver.model.shop.typed_rules import Place
from solver.planning.columns import JobField
from solver.planning.draft import Draft


class PlanCommands(QObject):
    def __init__(
        self,
        window: QWidget,
        document: Document,
        canvas: GanttCanvas,
        exports: ExportCommands,
        finish_typing: Callable[[], bool],
    ) -> None:
        super().__init__(window)
        self._window, self._document, self._canvas, self._exports = window, document, canvas, exports

        def make(text: str, command: Callable[[], object], tip: str = "", *keys: str) -> QAction:
            return action(window, text, lambda: finish_typing() and command(), tip=tip, keys=keys)

        self.late = make("&Late Arrival…", partial(events.mark_late, window, document))
        self.cancel = make("&Cancellation…", partial(events.cancel_job, window, document))
        self.walk_in = make("&Walk-in…", partial(events.add_walk_in, window, document))
        self.longer = make("&Takes Longer…", self._lengthen)
        self.close_room = make("Close a &Room…", partial(events.close_place, window, document))
        self.pin = make("&Pin Here", self._toggle_pin, "Keep the selected visit where it is, or set it free")
        self.pin_at = make("Pin &at…", self._pin_at, "Fix the selected visit to a time")
        self.pin_job = make("Pin the Whole &Job", self._toggle_job)
        self.undone = make("&Did Not Happen", self._toggle_pin, "Plan the selected visit again, from now on")
        self.arrivals = make(
            "&Set Arrivals from This Plan",
            self._set_arrivals,
            "Give each job the latest arrival that delays no job's end",
        )
        self.finished = make(
            "Remove &Finished Jobs", self._remove_finished, "Take those off the plan that were done by now"
        )
        canvas.pinned.connect(self._drop_pin)
        canvas.swept.connect(self._offer_closing)
        canvas.now_moved.connect(self._move_now)
        canvas.menu_wanted.connect(self._show_menu)
        for signal in (document.changed, document.schedule_changed, document.selection_changed):
            signal.connect(self._enable)
        self._enable()

    @property
    def events(self) -> list[QAction]:
        return [self.late, self.cancel, self.walk_in, self.longer, self.close_room]

    @property
    def pinning(self) -> list[QAction]:
        return [self.pin, self.pin_at, self.pin_job, self.undone]

    def _selected(self) -> int:
        """The operation, or -1."""
        (job, center), shop = self._document.selection, self._document.shop
        return (
            shop.op_at(job, center) if 0 <= job < shop.job_count and 0 <= center < shop.center_count else -1
        )

    def _ahead(self, schedule: Schedule) -> list[int]:
        """The selected job's operations that have not begun."""
        job = self._document.selection[0]
        return [op for op in schedule.instance.ops_of(job) if not schedule.history[op]] if job >= 0 else []

    @Slot()
    def _enable(self) -> None:
        schedule, op = self._document.schedule, self._selected()
        self._canvas.planning = self._document.state.shows_rules
        pinned, begun = (
            (schedule.pinned[op], schedule.history[op]) if schedule and op >= 0 else (False, False)
        )
        ahead = self._ahead(schedule) if schedule else []
        self.pin.setText("Set &Free" if pinned else "&Pin Here")
        self.pin.setEnabled(schedule is not None and op >= 0 and not begun)
        self.pin_at.setText("Began &at…" if begun else "Pin &at…")
        self.pin_at.setEnabled(op >= 0)
        whole = schedule is not None and bool(ahead) and schedule.pinned[ahead].all()
        self.pin_job.setText("Free the Whole &Job" if whole else "Pin the Whole &Job")
        self.pin_job.setEnabled(bool(ahead))
        self.undone.setEnabled(bool(begun))
        self.longer.setEnabled(schedule is not None and (op >= 0 or bool(events.under_way(schedule))))
        self.arrivals.setEnabled(schedule is not None)
        self.finished.setEnabled(bool(_finished(schedule)))

    def _edit(self, label: str, change: Callable[[Draft], object]) -> None:
        try:
            edit_asking(self._window, self._document, label, change)
        except InputError as error:
            show_error(self._window, "That cannot be. The plan stays as it is.", error)

    def _set_pinned(self, ops: list[int]) -> None:
        """Pins them where they are or, if all are pinned, frees them."""
        if (schedule := self._document.schedule) is None:
            return
        places = [schedule.operations[op][:4] for op in ops]

        def pin(draft: Draft) -> None:
            for place in places:
                draft.pin(*place)

        if schedule.pinned[ops].all():
            self._edit("Set free", lambda draft: draft.free({place[:2] for place in places}))
        else:
            self._edit("Pin", pin)

    def _toggle_pin(self) -> None:
        self._set_pinned([self._selected()])

    def _toggle_job(self) -> None:
        if schedule := self._document.schedule:
            self._set_pinned(self._ahead(schedule))

    def _pin_at(self) -> None:
        events.pin_at(self._window, self._document, *self._document.selection)

    def _lengthen(self) -> None:
        if schedule := self._document.schedule:
            events.lengthen(self._window, self._document, schedule, self._selected())

    def _set_arrivals(self) -> None:
        document = self._document
        if (schedule := document.schedule) is None:
            return
        kept = without_stalling(document.shop.operation_count, lambda: _with_latest_arrivals(schedule))
        shop = kept.instance
        if later := sum(new > old for new, old in zip(shop.releases, document.shop.releases, strict=True)):
            wanted = document.state.wanted_fields | {JobField.RELEASE}
            document.set_shop(
                "Set arrivals", shop, schedule=kept, origin=Origin.RETIMED, wanted_fields=wanted
            )
        who = count_of(later, "job") if later else "No job"
        document.noted.emit(f"{who} can arrive later without anyone being done later.")

    def _remove_finished(self) -> None:
        schedule = self._document.schedule
        jobs = _finished(schedule)
        if schedule and self._document.handouts:
            # Were they done sooner than their cards say, they would count as cancelled.
            self._document.hand_out(schedule, jobs)

        def remove(draft: Draft) -> None:
            draft.remove_jobs(jobs)
            draft.note = f"Removed {count_of(len(jobs), 'finished job')}. Undo brings them back."

        self._edit("Remove finished jobs", remove)

    @Slot(object)
    def _drop_pin(self, pin: Pin) -> None:
        self._edit("Pin", lambda draft: draft.pin(*pin))

    @Slot(object)
    def _move_now(self, now: Number) -> None:
        try:
            set_now(self._window, self._document, lambda draft: now)
        except InputError as error:
            show_error(self._window, "The time was not changed.", error)

    def _pop_up(
        self, where: QPoint, entries: Callable[[QMenu], list[MenuEntry]], *, preset: bool = False
    ) -> None:
        """With `preset`, Enter takes the first entry."""
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        fill_menu(menu, entries(menu)).popup(where)
        if preset:
            menu.setActiveAction(menu.actions()[0])

    @Slot(object, QPoint)
    def _offer_closing(self, span: LaneSpan, where: QPoint) -> None:
        shop, schedule = self._document.shop, self._document.schedule
        times = between(shop.clock, span.start, span.end)
        offers: dict[str, Callable[[], None]] = {}
        if span.job >= 0:
            offers[f"{shop.job_names[span.job]} Is Away {times}"] = partial(
                self._edit, "Add absence", lambda draft: draft.values["away"].append((span.job, *span[2:]))
            )
        else:
            center, machine = shop.machine_at(span.machine_id)
            places: dict[str, Place] = {
                shop.center_names[center]: (center, None),
                "the Whole Shop": (None, None),
            }
            if shop.machines[center] > 1:
                places = {shop.machine_name(center, machine): (center, machine), **places}
            for name, place in places.items():
                close = partial(
                    events.close_span, schedule=schedule, place=place, start=span.start, end=span.end
                )
                offers[f"Close {name}, {times}"] = partial(self._edit, "Close", close)
        self._pop_up(
            where,
            lambda menu: [action(menu, plain_caption(text), do) for text, do in offers.items()],
            preset=True,
        )

    @Slot(object, QPoint)
    def _show_menu(self, span: LaneSpan, where: QPoint) -> None:
        window, document, shop = self._window, self._document, self._document.shop

        def entries(menu: QMenu) -> list[MenuEntry]:
            listed: list[MenuEntry] = []
            if document.selection[0] >= 0:
                own = [*self.pinning, *[self.longer] * (self._selected() >= 0)]
                listed += [command for command in own if command.isEnabled()]
                listed += [
                    None,
                    self.late,
                    self.cancel,
                    None,
                    self._exports.card,
                    self._exports.calendar,
                    None,
                ]
            if span.machine_id >= 0:
                place = shop.machine_at(span.machine_id)
                name, start = plain_caption(shop.machine_name(*place)), max(span.start, shop.now or 0)
                listed += [
                    action(
                        menu, f"Close {name}…", partial(events.close_place, window, document, place, start)
                    ),
                    action(menu, "Names and Speeds…", partial(edit_machines, window, document, place[0])),
                    *self._exports.machine_commands(menu, name, span.machine_id),
                    None,
                ]
            now = action(
                menu, f"It Is Now {shop.clock.moment(span.start)}", partial(self._move_now, span.start)
            )
            return [*listed, now]

        self._pop_up(where, entries)


def _finished(schedule: Schedule | None) -> list[int]:
    if schedule is None or not schedule.now:
        return []
    return np.flatnonzero((schedule.completion > 0) & (schedule.completion <= schedule.now)).tolist()


def _with_latest_arrivals(schedule: Schedule) -> Schedule:
    shop = schedule.instance
    later = shop.replace(releases=shop.array_to_user(latest_arrivals(schedule)).tolist())
    return Schedule.from_order(later, schedule.order, schedule.machine)
