"""Pasting a table or rows of one: how they are read, and whether they add to the shop or replace it."""

from collections.abc import Callable
from functools import partial

from PySide6.QtWidgets import QWidget

from openshop_gui.dialogs import prompts
from openshop_gui.dialogs.import_preview import ASKED_AGAIN, ImportDialog, attempt, read_with_preview
from openshop_gui.dialogs.prompts import Role
from openshop_gui.document import layouts, pasting
from openshop_gui.document.document import Document
from openshop_gui.views.wording import size_text
from openshop_gui.widgets.background import without_stalling
from solver import Instance
from solver.formats.detect import examine_text
from solver.formats.files.delimited import split_grid
from solver.formats.merging.adding import in_shops_day
from solver.formats.merging.matching import could_join, is_another_day, known_jobs
from solver.formats.reading import Options, Reading
from solver.model.base.numbers import count_of
from solver.model.base.phrases import listing, quoted

_TITLE = "Pasted Table"
_ADD, _UPDATE, _REPLACE = Role.AcceptRole, Role.YesRole, Role.DestructiveRole


def paste_table(
    parent: QWidget, document: Document, text: str, may_discard: Callable[[], bool]
) -> tuple[str, ...] | None:
    """Returns the notes on it, or None if the user cancels."""
    shop = document.shop
    rows = [row for row in without_stalling(text.count("\t"), partial(split_grid, text)) if any(row)]
    if known := layouts.layout_of_rows(shop, rows):
        reading = _read_rows(parent, shop, *known.as_table(rows))
    else:
        reading = read_with_preview(parent, _TITLE, partial(examine_text, text))
    if reading is None:
        return None
    joins = known or could_join(shop, reading)
    answer = _ask(parent, document, reading, whole=not known) if joins else _REPLACE
    if answer == _REPLACE:
        in_use = document.path is not None or document.handouts is not None
        if in_use and is_another_day(shop, reading.shop) and not may_discard():
            return None
        kept = pasting.replace_shop(document, reading)
        document.noted.emit(f"Pasted {size_text(document.shop)}. Undo brings back the earlier shop.")
        return (*kept, *reading.notes)
    if answer not in (_ADD, _UPDATE):
        return None
    if not known:
        reread = partial(in_shops_day, shop, text, reading.options)
        reading = without_stalling(reading.shop.times.size, reread)
    notes = pasting.add_table(document, reading, update=answer == _UPDATE)
    how = ", by the columns of the imported sheet" if known else ""
    document.noted.emit(f"Pasted {count_of(reading.shop.job_count, 'job')}{how}.")
    return (*(note for note in reading.notes if note.doubtful), *notes)


def _read_rows(parent: QWidget, shop: Instance, text: str, options: Options) -> Reading | None:
    """Rows of the shop's sheet need the preview only if they read otherwise, or the shop has another unit."""
    read = partial(in_shops_day, shop, text)
    outcome = attempt(read, options)
    same_unit = options.time_unit in (None, shop.time_unit)
    if isinstance(outcome, Reading) and same_unit and not outcome.doubted & ASKED_AGAIN:
        return outcome
    dialog = ImportDialog(parent, _TITLE, read, options, outcome, may_remember=False)
    return dialog.reading if prompts.run_dialog(dialog) else None


def _ask(parent: QWidget, document: Document, reading: Reading, *, whole: bool) -> Role:
    """A `whole` table may be meant to replace the shop. Loose rows never are."""
    shop, again = document.shop, known_jobs(document.shop, reading.shop)
    if not (whole or again):
        return _ADD
    answers = {"Update and Add": _UPDATE, "Add as New Jobs": _ADD} if again else {"Add": _ADD}
    text = f"The shop has {count_of(shop.job_count, 'job')}."
    if again:
        text += f" Among them already: {listing(map(quoted, again))}."
    if whole:
        answers["Replace All"] = _REPLACE
    headline = f"Add {count_of(reading.shop.job_count, 'pasted job')} to {document.title}?"
    return prompts.ask(parent, headline, text, answers | {"Cancel": Role.RejectRole})
