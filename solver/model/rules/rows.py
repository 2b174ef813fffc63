"""The rows in which rules are given. They compare and unpack as plain tuples do.

Each declares its columns here, once, for the API, the spreadsheets and the window.
"""

import datetime
from enum import Enum
from functools import cache
from types import NoneType
from typing import Annotated, Any, NamedTuple, get_args, get_type_hints

from solver.model.base.numbers import Number
from solver.model.time.daytime import clock_seconds

Row = tuple[Any, ...]


class Holds(Enum):
    """What an entry is, which decides how it is read, shown, and carried through an edit."""

    JOB = "job"
    CENTER = "center"
    MACHINE = "machine"  # counted within the center of the column before it
    MOMENT = "moment"
    LENGTH = "length"
    DAYS = "days"  # of the week, or one date
    TIME_OF_DAY = "time of day"
    OTHER = "other"


class RuleColumn(NamedTuple):
    holds: Holds
    heading: str  # in a spreadsheet
    ends: bool = False  # it ends the span that the column before it begins
    signed: bool = False  # it may lie before time zero
    optional: bool = False  # as is every column that may hold None
    name: str = ""  # `columns_of` fills it in


Job = Annotated[int, RuleColumn(Holds.JOB, "Job")]
Before = Annotated[int, RuleColumn(Holds.CENTER, "Only after")]
Center = Annotated[int, RuleColumn(Holds.CENTER, "Center")]
# None stands for all centers, all machines of the center, and every day.
AnyCenter = Annotated[int | None, RuleColumn(Holds.CENTER, "Center")]
AnyMachine = Annotated[int | None, RuleColumn(Holds.MACHINE, "Machine")]
Days = Annotated[str | None, RuleColumn(Holds.DAYS, "Days")]
Opens = Annotated[str, RuleColumn(Holds.TIME_OF_DAY, "Opens")]
Closes = Annotated[str, RuleColumn(Holds.TIME_OF_DAY, "Closes", ends=True)]
Until = Annotated[Number, RuleColumn(Holds.MOMENT, "Until", ends=True, signed=True)]


class Order(NamedTuple):
    before: Before
    after: Center


class JobOrder(NamedTuple):
    job: Job
    before: Before
    after: Center


class Closure(NamedTuple):
    center: AnyCenter
    machine: AnyMachine
    start: Annotated[Number, RuleColumn(Holds.MOMENT, "Closed from", signed=True)]
    end: Until


class Opening(NamedTuple):
    """Hours that come again every week or, where `days` is a date, extra hours on that date."""

    center: AnyCenter
    machine: AnyMachine
    days: Days
    opens: Opens
    closes: Closes


class PastOpening(NamedTuple):
    center: AnyCenter
    machine: AnyMachine
    days: Days
    opens: Opens
    closes: Closes
    until: Annotated[Number, RuleColumn(Holds.MOMENT, "Held until")]


class Absence(NamedTuple):
    job: Job
    start: Annotated[Number, RuleColumn(Holds.MOMENT, "Away from", signed=True)]
    end: Until


class Pin(NamedTuple):
    job: Job
    center: Center
    # It may be left out where the center has only one.
    machine: Annotated[int, RuleColumn(Holds.MACHINE, "Machine", optional=True)]
    start: Annotated[Number, RuleColumn(Holds.MOMENT, "Pinned at")]


@cache
def columns_of(kind: type[Row]) -> tuple[RuleColumn, ...]:
    columns = []
    for name, hint in get_type_hints(kind, include_extras=True).items():
        entry, column = get_args(hint)
        columns.append(column._replace(name=name, optional=column.optional or NoneType in get_args(entry)))
    return tuple(columns)


def date_of(row: Opening | PastOpening) -> datetime.date | None:
    """None for hours that come again."""
    return datetime.date.fromisoformat(row.days) if row.days and row.days[0].isdigit() else None


def seconds_of_day(text: str) -> int:
    return int(clock_seconds(text) or 0)
