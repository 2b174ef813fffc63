"""A short dialog for each of the day's events. It gathers what the event needs, as typed."""

from itertools import count, filterfalse

from PySide6.QtWidgets import QCheckBox, QLineEdit, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.views import wording
from openshop_gui.widgets.controls import bold_label
from openshop_gui.widgets.theme import plain_caption
from solver import Schedule
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.shop.typed_rules import WHOLE_SHOP, Site, places
from solver.planning import events, pins, record
from solver.planning.columns import JobField

_MOST_CENTERS = 100
_NOON = 12 * 3600


def mark_late(parent: QWidget, document: Document) -> None:
    shop, selected = document.shop, document.selection[0]
    form = Form(parent, "Late Arrival", advice="Visits that were planned before then did not happen.")
    # Nobody, unless someone is selected: Enter must not take the first of the list.
    who, time = form.choice("Who", shop.job_names, selected), form.line("Arrives at")
    form.add("", warning := bold_label())

    def suggest() -> None:
        if (job := who.currentIndex()) >= 0:
            time.setText(shop.clock.moment(max(shop.releases[job], shop.now or 0)))
        begun = len(record.begun_centers(shop, job))
        warning.setText(f"This takes back {count_of(begun, 'visit')} that began before now." if begun else "")

    def apply() -> None:
        apply_asking(form, document, "Late arrival", events.arrive_late, who.currentIndex(), time.text())

    suggest()
    who.currentIndexChanged.connect(suggest)
    form.run("OK", apply, time if selected >= 0 else who)


def cancel_job(parent: QWidget, document: Document) -> None:
    form = Form(parent, "Cancellation")
    who = form.choice("Who", document.shop.job_names, document.selection[0])
    form.add("", keep := QCheckBox())

    def follow() -> None:
        begun = len(record.begun_centers(document.shop, who.currentIndex()))
        keep.setText(
            f"Keep the {count_of(begun, 'visit')} that began before now" if begun else "Nothing has begun yet"
        )
        keep.setEnabled(bool(begun))
        keep.setChecked(bool(begun))

    def apply() -> None:
        job = who.currentIndex()
        apply_asking(form, document, "Cancellation", events.cancel, job, keep_begun=keep.isChecked())

    follow()
    who.currentIndexChanged.connect(follow)
    form.run("Take Off the Plan", apply)


def add_walk_in(parent: QWidget, document: Document) -> None:
    shop = document.shop
    form = Form(parent, "Walk-in", advice="Tick the visits that are needed. The times are the usual ones.")
    unused = filterfalse(shop.job_index.__contains__, map("Walk-in {}".format, count(1)))
    name, arrival = form.line("Name", next(unused)), form.line("Arrives at", shop.clock.moment(shop.now or 0))
    fields: list[JobField] = [field for field in document.state.fields if field is not JobField.RELEASE]
    lines = {field: form.line(field.heading(shop)) for field in fields}
    visits = []
    for center, (usual, common) in zip(
        shop.center_names, events.usual_times(shop)[:_MOST_CENTERS], strict=False
    ):
        needed = QCheckBox(plain_caption(center))
        needed.setChecked(common)
        time = QLineEdit(shop.clock.length_text(usual) if usual else "")
        time.setEnabled(common)
        time.setAccessibleName(f"Time at {center}")
        needed.toggled.connect(time.setEnabled)
        form.add(needed, time)
        visits.append((needed, time))

    def apply() -> None:
        times = [time.text() if needed.isChecked() else "" for needed, time in visits]
        figures = {field: line.text() for field, line in lines.items()}
        apply_asking(
            form, document, "Add walk-in", events.walk_in, name.text(), arrival.text(), times, figures
        )

    if form.run("Add", apply):
        document.select(shop.job_count, -1)


def lengthen(parent: QWidget, document: Document, schedule: Schedule, selected: int) -> None:
    """`selected` is offered first, if it is an operation, and then all that are under way."""
    ops = [op for op in dict.fromkeys([selected, *record.under_way(schedule)]) if op >= 0]
    form = Form(parent, "Takes Longer")
    names = [f"{wording.operation_name(schedule, op)}, {wording.interval(schedule, op)}" for op in ops]
    which, more = form.choice("Visit", names), form.line("Longer by")
    more.setPlaceholderText(document.shop.clock.unit or "")

    def apply() -> None:
        apply_asking(form, document, "Takes longer", events.overrun, ops[which.currentIndex()], more.text())

    form.run("OK", apply, more if selected >= 0 else which)


def close_place(
    parent: QWidget, document: Document, place: Site | None = None, start: Number | None = None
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
        visits = []
        if schedule and where.currentIndex() >= 0:
            visits = [
                schedule.operations[op] for op in record.running_at(schedule, listed[where.currentIndex()])
            ]
        how = "plan the rest again" if all(shop.pausable[visit.center] for visit in visits) else "begin again"
        text = f"Stop and {how}: {listing(shop.job_names[visit.job] for visit in visits)}"
        again.setText(plain_caption(text) if visits else "No visit is under way there")
        again.setEnabled(bool(visits))

    def apply() -> None:
        span = listed[where.currentIndex()], begin.text(), until.text()
        apply_asking(form, document, "Close a room", events.close, *span, again=again.isChecked(), near=start)

    follow()
    where.currentIndexChanged.connect(follow)
    form.run("Close It", apply, until if place else where)


def add_breaks(parent: QWidget, document: Document) -> None:
    shop = document.shop
    form = Form(parent, "Add Breaks", advice="Each break becomes a closed time, which you can then change.")
    where = form.choice("Where", [WHOLE_SHOP, *shop.center_names])
    start, length = form.line("From", shop.clock.wall_text(_NOON)), form.line("For", "30 min")
    form.add("", staggered := QCheckBox("Staggered: half of a center's machines go afterwards"))
    staggered.setChecked(True)

    def apply() -> None:
        center = where.currentIndex() - 1 if where.currentIndex() else None
        breaks = center, start.text(), length.text()
        apply_asking(
            form, document, "Add breaks", events.add_breaks, *breaks, staggered=staggered.isChecked()
        )

    form.run("Add", apply, start)


def pin_at(parent: QWidget, document: Document) -> None:
    """For the selected visit."""
    shop, schedule, (job, center) = document.shop, document.schedule, document.selection
    planned = schedule.operations[shop.op_at(job, center)] if schedule else None
    form = Form(parent, "Pin", f"{shop.job_names[job]} at {shop.center_names[center]}")
    time = form.line("Starts at", shop.clock.moment(planned.start) if planned else "")
    time.setPlaceholderText("Wed 9:00" if shop.start_date else "9:00" if shop.start_time else "")
    names = list(shop.machine_index[center])
    which = form.choice("On", names, planned.machine if planned else 0) if len(names) > 1 else None

    def apply() -> None:
        machine = which.currentIndex() if which else 0
        apply_asking(form, document, "Pin", pins.pin, job, center, machine, time.text())

    form.run("Pin", apply)
