"""Gives every machine a break at once, in turns where a center has several."""

from PySide6.QtWidgets import QCheckBox, QWidget

from openshop_gui.document.document import Document
from openshop_gui.editor.inputs.form import Form
from openshop_gui.editor.inputs.questions import edit_asking
from solver import InputError
from solver.model.shop.typed_rules import WHOLE_SHOP
from solver.planning.draft import Draft

_NOON = 12 * 3600


def add_breaks(parent: QWidget, document: Document) -> None:
    shop = document.shop
    form = Form(parent, "Add Breaks", advice="Each break becomes a closed time, which you can then change.")
    where = form.choice("Where", [WHOLE_SHOP, *shop.center_names])
    start = form.line("From", shop.clock.wall_text(_NOON))
    length = form.line("For", "30 min")
    staggered = QCheckBox("Staggered: half of a center's machines go afterwards")
    staggered.setChecked(True)
    form.add("", staggered)

    def change(draft: Draft) -> None:
        begin, lasts = draft.instant(start.text(), "From"), draft.length(length.text(), "For")
        if not lasts:
            raise InputError("For: give a length, such as 30 min.")
        for center in [where.currentIndex() - 1] if where.currentIndex() else range(shop.center_count):
            in_turns = staggered.isChecked() and shop.machines[center] > 1
            for machine in range(shop.machines[center]) if in_turns else (None,):
                turn = (machine or 0) % 2
                span = (draft.clock.nearest(begin + lasts * edge) for edge in (turn, turn + 1))
                draft.values["closed"].append((center, machine, *span))

    form.run("Add", lambda: edit_asking(form, document, "Add breaks", change), start)
