"""Asks whether a sheet that is opened for the centers of the open shop is to keep that shop's set-up."""

from dataclasses import replace

from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.widgets.background import without_stalling
from openshop_gui.widgets.messages import Role, ask
from solver import InputError
from solver.formats.files.notes import Notes
from solver.formats.merging.matching import has_same_centers, is_another_day
from solver.formats.merging.replacing import replace_jobs
from solver.formats.project.contents import Project
from solver.formats.reading import Reading
from solver.model.shop.fields import labels


def with_set_up(parent: QWidget, document: Document, reading: Reading, file: str) -> Reading | None:
    """The reading to open: as it came, or with the set-up and the settings. None if the user cancels."""
    shop, sheet, notes = document.shop, reading.shop, Notes()
    if reading.project or not has_same_centers(shop, reading):
        return reading
    others = {"Open Without It": Role.DestructiveRole, "Cancel": Role.RejectRole}
    try:
        merged = without_stalling(
            shop.times.size + sheet.times.size, lambda: replace_jobs(shop, reading, notes)
        )
    except InputError as error:
        headline = f"{file} does not fit the set-up of {document.title}."
        return reading if ask(parent, headline, error.plain, others) == Role.DestructiveRole else None
    if not (kept := [field for field in merged.contents if not field.same(merged, sheet)]):
        return reading
    headline = f"Keep the set-up of {document.title} for the jobs in {file}?"
    text = f"The file is for the same centers, but lacks the {labels(kept)}."
    answer = ask(parent, headline, text, {"Keep the Set-up": Role.AcceptRole, **others})
    if answer != Role.AcceptRole:
        return reading if answer == Role.DestructiveRole else None
    calendar = None if is_another_day(shop, sheet) else document.calendar
    project = Project(merged, document.state.settings, calendar=calendar)
    return replace(reading, shop=merged, project=project, notes=(*notes.sentences, *reading.notes))
