"""What the editor asks where an edit could mean two things, or would overwrite the user's work."""

import datetime
from collections.abc import Callable

from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.document.draft import Draft
from openshop_gui.messages import Role, ask
from solver.model.clock import Clock
from solver.model.dates import DATE_ORDERS, DateOrder, date_text
from solver.model.errors import TooLong
from solver.model.numbers import Number, count_of
from solver.model.written import AmbiguousDate


def ask_date_order(parent: QWidget, doubt: AmbiguousDate) -> DateOrder | None:
    first, second = (date_text(doubt.readings[order]) for order in DATE_ORDERS)
    text = "Other dates that you type into this shop are then read in the same way."
    answer = _either(parent, f"Which day is {doubt.text}?", text, first, second)
    return None if answer is None else DATE_ORDERS[0 if answer else 1]


def ask_to_convert(parent: QWidget, example: Number, old: Clock, new: Clock) -> bool | None:
    converted = f"{new.length_text(new.from_seconds(old.to_seconds(example)))} {new.symbol}"
    text = f"Converted, {old.span(example)} becomes {converted}. "
    text += f"With its number kept, it is {new.span(example)}."
    text += "" if old.start is None else " Times of day stay as they are."
    return _either(parent, f"Convert the times to {new.unit}?", text, "Convert", "Keep the Numbers")


def ask_to_move_plan(parent: QWidget, date: datetime.date) -> bool | None:
    text = "Arrivals, due times and other moments can move with the start, or stay on their dates."
    return _either(
        parent, f"Move the whole plan to {date_text(date)}?", text, "Move Them", "Keep Their Dates"
    )


def edit_asking(parent: QWidget, document: Document, label: str, change: Callable[[Draft], object]) -> None:
    """One undoable edit, with a question where that lets it go on. Raises InputError otherwise."""
    try:
        with document.editing(label) as draft:
            change(draft)
    except AmbiguousDate as doubt:
        document.date_order = ask_date_order(parent, doubt)
        if document.date_order is None:
            raise
        edit_asking(parent, document, label, change)
    except TooLong as error:
        answers = {"Let Work Pause": Role.AcceptRole, "Cancel": Role.RejectRole}
        text = f"{error}\n\nWork that pauses stops at closing time, and goes on at the next opening."
        if ask(parent, "Let work pause at every center?", text, answers) != Role.AcceptRole:
            raise
        with document.editing(label) as draft:
            change(draft)
            draft.values["pausable"] = [True] * len(draft.center_names)


def may_equalise(parent: QWidget, overwritten: int) -> bool:
    text = (
        f"This overwrites {count_of(overwritten, 'cell')} of the table. "
        "At each center, every job gets the first time that is filled in."
    )
    answers = {"Overwrite": Role.AcceptRole, "Cancel": Role.RejectRole}
    return ask(parent, "Give every job the same times?", text, answers) == Role.AcceptRole


def _either(parent: QWidget, headline: str, text: str, yes: str, no: str) -> bool | None:
    """None where the user cancels."""
    answer = ask(parent, headline, text, {yes: Role.YesRole, no: Role.NoRole, "Cancel": Role.RejectRole})
    return {Role.YesRole: True, Role.NoRole: False}.get(answer)
