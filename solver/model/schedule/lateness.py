"""Jobs that would be late for a pin, which is the only way in which a sound shop can be impossible."""

import numpy as np

from solver.model.base.errors import BrokenPin
from solver.model.rules.fitting import must_precede
from solver.model.rules.timetable import Timetable
from solver.model.rules.wording import Wording


def pin_delay(table: Timetable) -> int:
    """In ticks, how late the latest job would be; 0 or less where all are in time."""
    return int((table.end - table.instance.rules.deadline[table.op]).max())


def late_for_pin(table: Timetable) -> BrokenPin | None:
    """The error about the job that would be latest, if any is late. The table holds every operation."""
    shop = table.instance
    if not shop.pins or (delay := pin_delay(table)) <= 0:
        return None
    rules, words = shop.rules, Wording(table)
    op = int(np.argmax(table.end - rules.deadline))
    after = (table.job == table.job[op]) & table.pinned & ~table.history & must_precede(rules, op, table.op)
    pin = int(np.flatnonzero(after)[table.start[after].argmin()])
    return BrokenPin(
        f"{words.job(op)} would be {words.span(delay)} late for its pin at {words.machine(pin)} at "
        f"{words.moment(table.start[pin])}, since {words.center(op)} must come first.",
        [(int(table.job[pin]), int(table.center[pin]))],
    )
