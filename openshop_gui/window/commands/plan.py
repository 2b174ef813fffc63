"""The Plan menu, and the menus and drags of the chart that make rules."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import QObject, QPoint, Qt, Slot
from PySide6.QtGui import QAction
from PySide6.QtWidgets import QMenu, QWidget

from openshop_gui.dialogs.prompts import show_error
from openshop_gui.document.document import Document
from openshop_gui.editor.centers.machines import edit_machines
from openshop_gui.editor.day import events as dialogs
from openshop_gui.editor.day.now import set_now
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.gantt.widget.canvas import GanttCanvas
from openshop_gui.gantt.widget.sweeps import LaneSpan
from openshop_gui.views.wording import between
from openshop_gui.widgets.controls import action, fill_menu
from openshop_gui.widgets.theme import plain_caption
from openshop_gui.window.commands.export import ExportCommands
from solver import InputError
from solver.model.base.numbers import Number
from solver.model.rules.rows import Pin
from solver.model.shop.typed_rules import Site
from solver.planning import events, pins, record
from solver.planning.plan import Event, Plan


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

        def make(text: str, command: Callable[[], object], tip: str = "") -> QAction:
            return action(window, text, lambda: finish_typing() and command(), tip=tip)

        self.late = make("&Late Arrival…", partial(dialogs.mark_late, window, document))
        self.cancel = make("&Cancellation…", partial(dialogs.cancel_job, window, document))
        self.walk_in = make("&Walk-in…", partial(dialogs.add_walk_in, window, document))
        self.longer = make("&Takes Longer…", self._lengthen)
        self.close_room = make("Close a &Room…", partial(dialogs.close_place, window, document))
        self.pin = make("&Pin Here", self._toggle_pin, "Keep the selected visit where it is, or set it free")
        self.pin_at = make(
            "Pin &at…", partial(dialogs.pin_at, window, document), "Fix the selected visit to a time"
        )
        self.pin_job = make("Pin the Whole &Job", lambda: self._set_pinned(self._ahead()))
        self.undone = make("&Did Not Happen", self._toggle_pin, "Plan the selected visit again, from now on")
        self.arrivals = make(
            "&Set Arrivals from This Plan",
            partial(self._apply, "Set arrivals", events.postpone_arrivals),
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
        visited = 0 <= job < shop.job_count and 0 <= center < shop.center_count
        return shop.op_at(job, center) if visited else -1

    def _ahead(self) -> list[int]:
        """The selected job's operations that have not begun."""
        schedule, job = self._document.schedule, self._document.selection[0]
        if schedule is None or job < 0:
            return []
        return [op for op in schedule.instance.ops_of(job) if not schedule.history[op]]

    @Slot()
    def _enable(self) -> None:
        schedule, op = self._document.schedule, self._selected()
        self._canvas.planning = self._document.state.shows_rules
        planned, ahead = schedule if op >= 0 else None, self._ahead()
        pinned, begun = planned and planned.pinned[op], planned and planned.history[op]
        self.pin.setText("Set &Free" if pinned else "&Pin Here")
        self.pin.setEnabled(planned is not None and not begun)
        self.pin_at.setText("Began &at…" if begun else "Pin &at…")
        self.pin_at.setEnabled(op >= 0)
        whole = schedule is not None and bool(ahead) and schedule.pinned[ahead].all()
        self.pin_job.setText("Free the Whole &Job" if whole else "Pin the Whole &Job")
        self.pin_job.setEnabled(bool(ahead))
        self.undone.setEnabled(bool(begun))
        self.longer.setEnabled(schedule is not None and (op >= 0 or bool(record.under_way(schedule))))
        self.arrivals.setEnabled(schedule is not None)
        self.finished.setEnabled(bool(record.finished_jobs(schedule)))

    def _apply(self, label: str, event: Event) -> None:
        try:
            apply_asking(self._window, self._document, label, event)
        except InputError as error:
            show_error(self._window, "That cannot be. The plan stays as it is.", error)

    def _set_pinned(self, ops: list[int]) -> None:
        """Pins them where they are or, if all are pinned, frees them."""
        schedule = self._document.schedule
        if schedule and schedule.pinned[ops].all():
            self._apply("Set free", partial(pins.free, cells={schedule.operations[op][:2] for op in ops}))
        elif schedule:
            self._apply("Pin", partial(pins.pin_in_place, ops=ops))

    def _toggle_pin(self) -> None:
        self._set_pinned([self._selected()])

    def _lengthen(self) -> None:
        if schedule := self._document.schedule:
            dialogs.lengthen(self._window, self._document, schedule, self._selected())

    def _remove_finished(self) -> None:
        if (schedule := self._document.schedule) and self._document.handouts:
            # Were they done sooner than their cards say, they would count as cancelled.
            self._document.hand_out(schedule, record.finished_jobs(schedule))
        self._apply("Remove finished jobs", events.remove_finished)

    @Slot(object)
    def _drop_pin(self, dropped: Pin) -> None:
        self._apply("Pin", lambda plan: pins.pin(plan, *dropped))

    @Slot(object)
    def _move_now(self, now: Number) -> None:
        try:
            set_now(self._window, self._document, now)
        except InputError as error:
            show_error(self._window, "The time was not changed.", error)

    def _new_menu(self) -> QMenu:
        menu = QMenu(self._window)
        menu.setAttribute(Qt.WidgetAttribute.WA_DeleteOnClose)
        return menu

    @Slot(object, QPoint)
    def _offer_closing(self, span: LaneSpan, where: QPoint) -> None:
        shop, menu = self._document.shop, self._new_menu()

        def offer(text: str, label: str, event: Callable[..., Plan], whose: int | Site) -> None:
            caption = plain_caption(f"{text} {between(shop.clock, span.start, span.end)}")
            apply = partial(self._apply, label, lambda plan: event(plan, whose, span.start, span.end))
            menu.addAction(action(menu, caption, apply))

        if span.job >= 0:
            offer(f"{shop.job_names[span.job]} Is Away", "Add absence", events.add_absence, span.job)
        else:
            center, machine = shop.machine_at(span.machine_id)
            if shop.machines[center] > 1:
                offer(
                    f"Close {shop.machine_name(center, machine)},", "Close", events.close, (center, machine)
                )
            offer(f"Close {shop.center_names[center]},", "Close", events.close, (center, None))
            offer("Close the Whole Shop,", "Close", events.close, (None, None))
        menu.popup(where)
        menu.setActiveAction(menu.actions()[0])

    @Slot(object, QPoint)
    def _show_menu(self, span: LaneSpan, where: QPoint) -> None:
        window, document, shop, menu = self._window, self._document, self._document.shop, self._new_menu()
        exports = self._exports
        if document.selection[0] >= 0:
            menu.addActions([command for command in self.pinning if command.isEnabled()])
            if self._selected() >= 0:
                menu.addAction(self.longer)
            fill_menu(menu, [None, self.late, self.cancel, None, exports.card, exports.calendar, None])
        if span.machine_id >= 0:
            place = shop.machine_at(span.machine_id)
            name, start = plain_caption(shop.machine_name(*place)), max(span.start, shop.now or 0)
            close = partial(dialogs.close_place, window, document, place, start)
            menu.addAction(action(menu, f"Close {name}…", close))
            speeds = action(menu, "Names and Speeds…", partial(edit_machines, window, document, place[0]))
            fill_menu(menu, [speeds, *exports.machine_commands(menu, name, span.machine_id), None])
        now = f"It Is Now {shop.clock.moment(span.start)}"
        menu.addAction(action(menu, now, partial(self._move_now, span.start)))
        menu.popup(where)
