"""What the editor asks where an edit could mean two things, or would overwrite the user's work."""

import datetime
from collections.abc import Callable
from functools import partial
from typing import Concatenate, ParamSpec

from PySide6.QtWidgets import QWidget

from openshop_gui.document.document import Document
from openshop_gui.widgets.messages import Role, ask
from solver import InputError
from solver.model.base.errors import BrokenPin, TooLong
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import listing
from solver.model.shop.instance import Instance
from solver.model.time.clock import Clock
from solver.model.time.dates import DATE_ORDERS, date_text
from solver.model.time.written import AmbiguousDate
from solver.planning.events import let_work_pause
from solver.planning.pins import free
from solver.planning.plan import Event, Plan
from solver.planning.record import has_begun, history

_Details = ParamSpec("_Details")


def ask_to_convert(parent: QWidget, example: Number, old: Clock, new: Clock) -> bool | None:
    converted = f"{new.length_text(new.from_seconds(old.to_seconds(example)))} {new.symbol}"
    text = f"Converted, {old.span(example)} becomes {converted}. "
    text += f"With its number kept, it is {new.span(example)}."
    text += "" if old.start is None else " Times of day stay as they are."
    return _either(parent, f"Convert the times to {new.unit}?", text, "Convert", "Keep the Numbers")


def ask_to_keep_dates(parent: QWidget, date: datetime.date) -> bool | None:
    text = "Arrivals, due times, closed times and pins can stay on their dates, or all move with the start."
    headline = f"Start on {date_text(date)}, with the other dates as they are?"
    return _either(parent, headline, text, "Keep Their Dates", "Move Them")


def apply_asking(
    parent: QWidget,
    document: Document,
    label: str,
    event: Callable[Concatenate[Plan, _Details], Plan],
    *details: _Details.args,
    **named: _Details.kwargs,
) -> None:
    """`Document.apply`, with a question where that lets the event go on. Raises InputError otherwise."""
    document.adopt(label, outcome_asking(parent, document, lambda plan: event(plan, *details, **named)))


def outcome_asking(parent: QWidget, document: Document, event: Event, size: int = 0) -> Plan:
    try:
        return document.outcome(event, size)
    except AmbiguousDate as doubt:
        text = "Other dates that you type into this shop are then read in the same way."
        days = (date_text(doubt.readings[order]) for order in DATE_ORDERS)
        if (first := _either(parent, f"Which day is {doubt.text}?", text, *days)) is None:
            raise
        document.date_order = DATE_ORDERS[0 if first else 1]
        return outcome_asking(parent, document, event, size)
    except InputError as error:
        remedy = _agreed_remedy(parent, document.shop, error)
        if remedy is None:
            raise
        return outcome_asking(parent, document, lambda plan: event(remedy(plan)), size)


def _agreed_remedy(parent: QWidget, shop: Instance, error: InputError) -> Event | None:
    """What the user gives up so that the edit can be made."""
    if isinstance(error, TooLong):
        text = f"{error.plain}\n\nWork that pauses stops at closing time, and goes on at the next opening."
        if _agrees(parent, "Let work pause at every center?", text, "Let Work Pause"):
            return let_work_pause
    elif isinstance(error, BrokenPin) and (cells := error.cells):
        names = listing(f"{shop.job_names[job]} at {shop.center_names[center]}" for job, center in cells)
        if begun := [pin for pin in shop.pins if pin[:2] in cells and has_begun(pin, shop.now)]:
            text = f"It was taken to have begun at {shop.clock.moment(begun[0][3])}, and now cannot have. "
            text += "If it began later, cancel, and first correct that with Began at in its bar's menu."
            agreed = _agrees(parent, f"Plan {names} again?", text, "Plan It Again")
        else:
            agreed = _agrees(parent, f"Set free the pin of {names}?", error.plain, "Set It Free")
        if agreed:
            return partial(free, cells=cells)
    return None


def _agrees(parent: QWidget, headline: str, text: str, verb: str) -> bool:
    return ask(parent, headline, text, {verb: Role.AcceptRole, "Cancel": Role.RejectRole}) == Role.AcceptRole


def may_free_the_past(parent: QWidget, shop: Instance, now: Number) -> bool:
    """Asks only where going back to that time would change anything."""
    losses = []
    if freed := len(history(shop.pins, shop.now) - history(shop.pins, now)):
        losses.append(
            f"{count_of(freed, 'visit')} that began since then will be planned afresh, and may move."
        )
    if any(now < until for *_, until in shop.past_hours):
        losses.append("The opening hours that held then give way to the present ones.")
    return not losses or _agrees(parent, f"Go back to {shop.clock.moment(now)}?", " ".join(losses), "Go Back")


def may_equalise(parent: QWidget, overwritten: int) -> bool:
    text = (
        f"This overwrites {count_of(overwritten, 'cell')} of the table. "
        "At each center, every job gets the first time that is filled in."
    )
    return _agrees(parent, "Give every job the same times?", text, "Overwrite")


def _either(parent: QWidget, headline: str, text: str, yes: str, no: str) -> bool | None:
    """None where the user cancels."""
    answer = ask(parent, headline, text, {yes: Role.YesRole, no: Role.NoRole, "Cancel": Role.RejectRole})
    return {Role.YesRole: True, Role.NoRole: False}.get(answer)
