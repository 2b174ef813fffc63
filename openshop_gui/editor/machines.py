"""The machines of one center: their names, and their speeds, from which their times are filled in."""

from collections.abc import Iterable
from statistics import median

from PySide6.QtWidgets import QHBoxLayout, QLineEdit, QSpinBox, QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.draft import Draft
from openshop_gui.document.state import MachineColumn
from openshop_gui.editor.form import Form
from openshop_gui.editor.questions import edit_asking
from solver import InputError, Instance

_MOST_LISTED = 200


def speeds_of(shop: Instance, center: int) -> list[int]:
    """In percent of the fastest, for a typical job. 0 for a machine that takes none."""
    rows = [row[center] for row in shop.machine_times if any(row[center])]
    shares = [
        median([min(filter(None, row)) / row[machine] for row in rows if row[machine]] or [not rows])
        for machine in range(shop.machines[center])
    ]
    return [round(100 * share) for share in shares]


def set_speeds(draft: Draft, center: int, old: list[int], new: list[int], jobs: Iterable[int]) -> None:
    """Only the machines whose speed is another get other times. A job that one cannot take stays so."""
    for job in jobs:
        times = draft.machine_times(job, center)
        if not any(times):
            continue
        fastest = min((machine for machine, time in enumerate(times) if time), key=times.__getitem__)
        work = times[fastest] * old[fastest]
        digits = 0 if float(times[fastest]).is_integer() and draft.clock.unit not in ("hours", "days") else 2
        changed = [m for m in range(len(old)) if new[m] != old[m] and (times[m] or not old[m])]
        # Those that stop come last, so that the job is never without a machine in between.
        for machine in sorted(changed, key=lambda machine: not new[machine]):
            time = new[machine] and max(round(work / new[machine], digits), 10**-digits)
            draft.put(job, MachineColumn(center, machine), time)
        if not any(draft.machine_times(job, center)):
            raise InputError(f"No machine would be left for {draft.job_names[job]}.")


def edit_machines(parent: QWidget, document: Document, center: int) -> None:
    shop, old = document.shop, speeds_of(document.shop, center)
    advice = "A machine at 80% takes a quarter longer. Single times can then be changed in the matrix."
    form = Form(parent, "Machines", shop.center_names[center], advice)
    fields = []
    for machine, percent in enumerate(old[:_MOST_LISTED]):
        own = (shop.machine_names[center] or [None] * len(old))[machine]
        name = QLineEdit(own or "", placeholderText="Name")
        speed = QSpinBox(minimum=0, maximum=1000, value=percent, suffix="%", singleStep=5)
        speed.setEnabled(len(old) > 1)
        speed.setAccessibleName(f"Speed of machine {machine + 1}")
        row = QWidget()
        layout = QHBoxLayout(row)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(name, 1)
        layout.addWidget(speed)
        row.setFocusProxy(name)
        form.add(f"#{machine + 1}", row)
        fields.append((name, speed))

    def change(draft: Draft) -> None:
        for machine, (name, speed) in enumerate(fields):
            speed.interpretText()
            draft.name_machine(center, machine, name.text())
        set_speeds(
            draft,
            center,
            old,
            [*(speed.value() for _, speed in fields), *old[_MOST_LISTED:]],
            range(shop.job_count),
        )

    form.run("OK", lambda: edit_asking(form, document, "Change machines", change))
