"""What happens in the course of a day, each as a short dialog that makes one undoable edit."""

from itertools import count, filterfalse

import numpy as np
from PySide6.QtWidgets import QCheckBox, QComboBox, QLineEdit, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.editor.inputs.questions import edit_asking
from openshop_gui.views import wording
from openshop_gui.widgets.controls import bold_label
from openshop_gui.widgets.theme import plain_caption
from solver import InputError, Instance, Operation, Schedule
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.rules.underway import work_left
from solver.model.shop.typed_rules import Place, places
from solver.model.time.daytime import DAY
from solver.planning.columns import JobField, MachineColumn
from solver.planning.draft import Draft
from solver.planning.rule_edit import usual_times
from solver.planning.speeds import apply_speeds, rescale_visit

_MOST_CENTERS = 100


def _job_form(parent: QWidget, document: Document, title: str, advice: str) -> tuple[Form, QComboBox]:
    form = Form(parent, title, advice=advice)
    # Nobody, unless someone is selected: Enter must not take the first of the list.
    return form, form.choice("Who", document.shop.job_names, document.selection[0])


def mark_late(parent: QWidget, document: Document) -> None:
    shop = document.shop
    form, who = _job_form(
        parent, document, "Late Arrival", "Visits that were planned before then did not happen."
    )
    time = form.line("Arrives at")
    form.add("", warning := bold_label())

    def suggest() -> None:
        if (job := who.currentIndex()) >= 0:
            time.setText(shop.clock.moment(max(shop.releases[job], shop.now or 0)))
        begun = len(document.draft().history_of(job))
        warning.setText(f"This takes back {count_of(begun, 'visit')} that began before now." * bool(begun))

    def change(draft: Draft) -> None:
        job = who.currentIndex()
        arrival = draft.instant(time.text(), "Arrives at", max(shop.releases[job], shop.now or 0))
        draft.put(job, JobField.RELEASE, max(arrival, 0))

    suggest()
    who.currentIndexChanged.connect(suggest)
    form.run(
        "OK",
        lambda: edit_asking(form, document, "Late arrival", change),
        time if document.selection[0] >= 0 else who,
    )


def cancel_job(parent: QWidget, document: Document) -> None:
    form, who = _job_form(parent, document, "Cancellation", "")
    keep = QCheckBox()
    form.add("", keep)

    def follow() -> None:
        begun = len(document.draft().history_of(who.currentIndex()))
        keep.setText(
            f"Keep the {count_of(begun, 'visit')} that began before now" if begun else "Nothing has begun yet"
        )
        keep.setEnabled(bool(begun))
        keep.setChecked(bool(begun))

    def change(draft: Draft) -> None:
        if keep.isChecked():
            draft.cancel_rest(who.currentIndex())
        else:
            draft.remove_jobs([who.currentIndex()])
        draft.note = f"{document.shop.job_names[who.currentIndex()]} is off the plan. Undo takes that back."

    follow()
    who.currentIndexChanged.connect(follow)
    form.run("Take Off the Plan", lambda: edit_asking(form, document, "Cancellation", change))


def add_walk_in(parent: QWidget, document: Document) -> None:
    shop = document.shop
    form = Form(parent, "Walk-in", advice="Tick the visits that are needed. The times are the usual ones.")
    free = filterfalse(shop.job_index.__contains__, map("Walk-in {}".format, count(1)))
    name, arrival = form.line("Name", next(free)), form.line("Arrives at", shop.clock.moment(shop.now or 0))
    figures = {
        field: form.line(field.heading(shop))
        for field in document.state.fields
        if field is not JobField.RELEASE
    }
    visits = []
    for center, (usual, common) in zip(shop.center_names[:_MOST_CENTERS], usual_times(shop), strict=False):
        needed = QCheckBox(plain_caption(center))
        time = QLineEdit(shop.clock.length_text(usual) if usual else "")
        needed.setChecked(common)
        time.setEnabled(common)
        time.setAccessibleName(f"Time at {center}")
        needed.toggled.connect(time.setEnabled)
        form.add(needed, time)
        visits.append((needed, time))

    def change(draft: Draft) -> None:
        draft.proportionate, job = False, shop.job_count
        draft.insert_jobs(job, 1)
        draft.job_names[job] = name.text()
        draft.put(job, JobField.RELEASE, max(draft.instant(arrival.text(), "Arrives at"), 0))
        for center, (needed, time) in enumerate(visits):
            draft.enter(job, center, time.text() if needed.isChecked() else "")
        apply_speeds(draft, shop, [job])
        for field, line in figures.items():
            draft.enter(job, field, line.text())
        if not any(draft.times[job]):
            raise InputError("Tick at least one visit, and give it a time.")

    if form.run("Add", lambda: edit_asking(form, document, "Add walk-in", change)):
        document.select(shop.job_count, -1)


def under_way(schedule: Schedule) -> list[int]:
    return np.flatnonzero(schedule.history & (schedule.end >= (schedule.now or 0))).tolist()


def lengthen(parent: QWidget, document: Document, schedule: Schedule, selected: int) -> None:
    """`selected` is offered first, if it is an operation, and then all that are under way."""
    shop, ops = document.shop, list(dict.fromkeys([selected] * (selected >= 0) + under_way(schedule)))
    form = Form(parent, "Takes Longer")
    names = [f"{wording.operation_name(schedule, op)}, {wording.interval(schedule, op)}" for op in ops]
    which, more = form.choice("Visit", names), form.line("Longer by")
    more.setPlaceholderText(shop.clock.unit or "")

    def change(draft: Draft) -> None:
        job, center, machine, *_ = schedule.operations[op := ops[which.currentIndex()]]
        if not (extra := draft.length(more.text(), "Longer by")):
            raise InputError("Longer by: give a length of time.")
        draft.proportionate = False
        work = shop.to_user(schedule.work[op])
        longer = draft.clock.nearest(work + extra)
        rescale_visit(draft, job, MachineColumn(center, machine), work, longer)
        spans = f"{draft.clock.span(longer)} instead of {draft.clock.span(work)}"
        draft.note = f"{wording.operation_name(schedule, op)} now takes {spans}."

    form.run(
        "OK", lambda: edit_asking(form, document, "Takes longer", change), more if selected >= 0 else which
    )


def _running(schedule: Schedule | None, place: Place) -> list[Operation]:
    running = [schedule.operations[op] for op in under_way(schedule)] if schedule else []
    now = (schedule and schedule.instance.now) or 0
    return [op for op in running if op.end > now and place in ((None, None), (op.center, None), op[1:3])]


def _keep_work_done(draft: Draft, schedule: Schedule, op: Operation) -> None:
    """Work that may pause goes on from where it stopped."""
    shop = schedule.instance
    number = shop.op_at(op.job, op.center)
    work, left = shop.to_user(schedule.work[number]), work_left(schedule, number)
    if 0 < left < work:
        draft.proportionate = False
        rescale_visit(draft, op.job, MachineColumn(op.center, op.machine), work, left)
        spans = f"{shop.clock.span(left)} of {shop.clock.span(work)}"
        draft.note = f"{draft.note} {shop.job_names[op.job]} has {spans} left.".strip()


def close_span(
    draft: Draft, schedule: Schedule | None, place: Place, start: Number, end: Number, *, again: bool = False
) -> None:
    """What is under way there is planned `again`, or else stays, and the user is told so."""
    draft.values["closed"].append(Instance.closed.row((*place, start, end), "Closed time", draft.base))
    caught = [op for op in _running(schedule, place) if op.start < end and op.end > start]
    if again and schedule:
        draft.free({op[:2] for op in caught})
        for op in (op for op in caught if schedule.instance.pausable[op.center]):
            _keep_work_done(draft, schedule, op)
    elif caught:
        names = listing(draft.job_names[op.job] for op in caught)
        draft.note = f"Under way there: {names}. To plan that again, right-click it: Did Not Happen."


def close_place(
    parent: QWidget, document: Document, place: Place | None = None, start: Number | None = None
) -> None:
    shop, schedule, known = document.shop, document.schedule, places(document.shop)
    start = (shop.now or 0) if start is None else start
    form = Form(parent, "Close a Room", advice="Visits that were to begin there meanwhile are moved.")
    listed = list(known.values())
    near = [at for at, one in enumerate(listed) if place and one in (place, (place[0], None))]
    where = form.choice("Where", list(known), max(near, default=1))
    begin, until = form.line("From", shop.clock.moment(start)), form.line("Until")
    until.setPlaceholderText("the end of that day" if shop.start_time else "")
    form.add("", again := QCheckBox())

    def follow() -> None:
        ops = _running(schedule, listed[where.currentIndex()]) if where.currentIndex() >= 0 else []
        how = "plan the rest again" if all(shop.pausable[op.center] for op in ops) else "begin again"
        text = f"Stop and {how}: {listing(shop.job_names[op.job] for op in ops)}"
        again.setText(plain_caption(text) if ops else "No visit is under way there")
        again.setEnabled(bool(ops))

    follow()
    where.currentIndexChanged.connect(follow)

    def change(draft: Draft) -> None:
        first, clock = draft.instant(begin.text(), "From", start), draft.clock
        if until.text().strip() or clock.start is None:
            last = draft.instant(until.text(), "Until", first, ends=True)
        else:
            last = clock.from_seconds((clock.wall_seconds(first) // DAY + 1) * DAY - clock.start)
        close_span(draft, schedule, listed[where.currentIndex()], first, last, again=again.isChecked())

    form.run(
        "Close It", lambda: edit_asking(form, document, "Close a room", change), until if place else where
    )


def pin_at(parent: QWidget, document: Document, job: int, center: int) -> None:
    shop, schedule = document.shop, document.schedule
    planned = schedule.operations[shop.op_at(job, center)] if schedule else None
    form = Form(parent, "Pin", f"{shop.job_names[job]} at {shop.center_names[center]}")
    time = form.line("Starts at", shop.clock.moment(planned.start) if planned else "")
    time.setPlaceholderText("Wed 9:00" if shop.start_date else "9:00" if shop.start_time else "")
    names = list(shop.machine_index[center])
    machine = form.choice("On", names, planned.machine if planned else 0) if len(names) > 1 else None

    def change(draft: Draft) -> None:
        start = draft.instant(time.text(), "Starts at", planned.start if planned else shop.releases[job])
        if start < 0:
            raise InputError(f"Starts at: that is before the plan begins, {draft.clock.moment(0)}.")
        draft.pin(job, center, machine.currentIndex() if machine else 0, start)

    form.run("Pin", lambda: edit_asking(form, document, "Pin", change))
