"""The machines of one center: their names, and their speeds, from which their times are filled in."""

from PySide6.QtWidgets import QLineEdit, QSpinBox, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.editor.inputs.questions import apply_asking
from openshop_gui.widgets.boxes import hbox
from solver.planning.speeds import set_machines, speeds_of

_MOST_LISTED = 200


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
        row.setLayout(hbox(name, speed, grows=name))
        row.setFocusProxy(name)
        form.add(f"#{machine + 1}", row)
        fields.append((name, speed))

    def apply() -> None:
        for _, speed in fields:
            speed.interpretText()
        names, speeds = [name.text() for name, _ in fields], [speed.value() for _, speed in fields]
        apply_asking(form, document, "Change machines", set_machines, center, names, speeds)

    form.run("OK", apply)
