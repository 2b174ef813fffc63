"""The lists of rules that the panel shows: their columns as text, and how typed text becomes a rule."""

from collections.abc import Callable, Collection, Sequence
from typing import Any, NamedTuple

from openshop_gui.document.state import DocumentState
from openshop_gui.editor.inputs.choice import chosen
from solver import Instance
from solver.model.rules.rows import Row, seconds_of_day
from solver.model.rules.underway import has_begun
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import stage_pairs
from solver.model.shop.typed_rules import (
    EVERY_DAY,
    WHOLE_SHOP,
    closing_text,
    means_all,
    places,
    typed_days,
)
from solver.model.time.daytime import DAY, display, shown_time
from solver.model.time.reader import time_of_day
from solver.model.time.weekdays import weekdays, weekdays_text
from solver.planning.draft import Draft

ALL_JOBS = "All jobs"
_DAYS = (EVERY_DAY, "Mon-Fri", "Mon-Sat", "Sat-Sun", "Mon", "Tue", "Wed", "Thu", "Fri", "Sat", "Sun")


class RuleColumn(NamedTuple):
    heading: str
    text: Callable[[Instance, Row], str]
    put: Callable[[Draft, list[Any], str], None]  # typed text into the rule
    choices: Callable[[Instance], Collection[str]] = lambda shop: ()
    default: str = ""  # for a new rule; without one, the column must be filled in
    wide: bool = False


class RuleList(NamedTuple):
    title: str
    advice: str
    columns: tuple[RuleColumn, ...]
    rows: Callable[[DocumentState], Sequence[Row]]
    store: Callable[[Draft, list[Row]], None]
    name: str  # of the shop's field whose rows these are

    def blank(self) -> list[Any]:
        return [None] * len(getattr(Instance, self.name).columns)


def place_name(shop: Instance, center: int | None, machine: int | None) -> str:
    if center is None:
        return WHOLE_SHOP
    return shop.center_names[center] if machine is None else shop.machine_name(center, machine)


def _where(at: int, default: str) -> RuleColumn:
    def put(draft: Draft, row: list[Any], text: str) -> None:
        known = places(draft.base)
        everywhere = default and means_all(text) and text not in known
        row[at : at + 2] = (None, None) if everywhere else known[chosen(text, known, "center or machine")]

    def choices(shop: Instance) -> list[str]:
        return list(places(shop))[not default :]

    return RuleColumn(
        "Where", lambda shop, row: place_name(shop, *row[at : at + 2]), put, choices, default, True
    )


def _job(heading: str = "Job", default: str = "") -> RuleColumn:
    def put(draft: Draft, row: list[Any], text: str) -> None:
        index = draft.base.job_index
        row[0] = (
            None if default and means_all(text) and text not in index else index[chosen(text, index, "job")]
        )

    def text(shop: Instance, row: Row) -> str:
        return ALL_JOBS if row[0] is None else shop.job_names[row[0]]

    return RuleColumn(
        heading, text, put, lambda shop: [default] * bool(default) + [*shop.job_names], default, True
    )


def _center(heading: str, at: int) -> RuleColumn:
    def put(draft: Draft, row: list[Any], text: str) -> None:
        row[at] = draft.base.center_index[chosen(text, draft.base.center_index, "center")]

    return RuleColumn(
        heading, lambda shop, row: shop.center_names[row[at]], put, lambda shop: shop.center_names, "", True
    )


def _span() -> tuple[RuleColumn, RuleColumn]:
    def put_start(draft: Draft, row: list[Any], text: str) -> None:
        old, end = row[-2:]
        row[-2] = draft.instant(text, "From", old)
        if end is not None and row[-2] >= end:
            row[-1] = draft.clock.nearest(row[-2] + end - old)
            draft.note = f"It lasts as long as before, until {draft.clock.moment(row[-1])}."

    def put_end(draft: Draft, row: list[Any], text: str) -> None:
        row[-1] = draft.instant(text, "Until", row[-2], ends=True)

    return (
        RuleColumn("From", lambda shop, row: shop.clock.edge(row[-2], ends=False), put_start),
        RuleColumn("Until", lambda shop, row: shop.clock.edge(row[-1], ends=True), put_end),
    )


def _put_days(draft: Draft, row: list[Any], text: str) -> None:
    days = weekdays(named, "Days") if (named := typed_days(text)) else []
    row[2] = weekdays_text(days) if 0 < len(days) < 7 else None
    draft.need_clock(weekdays=row[2] is not None)


def _put_opens(draft: Draft, row: list[Any], text: str) -> None:
    row[3] = time_of_day(text, "Opens")


def _put_closes(draft: Draft, row: list[Any], text: str) -> None:
    row[4] = time_of_day(text, "Closes", row[3])


def _put_pin_start(draft: Draft, row: list[Any], text: str) -> None:
    row[3] = draft.instant(text, "Start", row[3])


def _plain(field: Rows, title: str, advice: str, *columns: RuleColumn) -> RuleList:
    def store(draft: Draft, rows: list[Row]) -> None:
        draft.values[field.name] = rows

    return RuleList(title, advice, columns, lambda state: getattr(state.shop, field.name), store, field.name)


def _single_pairs(state: DocumentState) -> list[Row]:
    staged = set(stage_pairs(state.stages))
    return [*((None, *pair) for pair in state.shop.order if pair not in staged), *state.shop.job_order]


def _store_pairs(draft: Draft, rows: list[Row]) -> None:
    staged, order = set(stage_pairs(draft.stages)), draft.values["order"]
    for_all = [row[1:] for row in rows if row[0] is None]
    if not staged.isdisjoint(for_all):
        draft.note = "The stages under Centers say that already."
    draft.values["order"] = list(dict.fromkeys([*(pair for pair in order if pair in staged), *for_all]))
    draft.values["job_order"] = [row for row in rows if row[0] is not None]


def _store_pins(draft: Draft, rows: list[Row]) -> None:
    draft.values["pins"] = [*(pin for pin in draft.values["pins"] if has_begun(pin, draft.now)), *rows]
    for row in rows:
        draft.check_ahead(row[3])


HOURS = _plain(
    Instance.hours,
    "Opening hours",
    "With no row, it never closes. For a daily break, give two rows. A center's own rows replace the shop's.",
    _where(0, WHOLE_SHOP),
    RuleColumn("Days", lambda shop, row: row[2] or EVERY_DAY, _put_days, lambda shop: _DAYS, EVERY_DAY),
    RuleColumn("Opens", lambda shop, row: shown_time(seconds_of_day(row[3]) % DAY), _put_opens),
    RuleColumn(
        "Closes", lambda shop, row: closing_text(*row[3:], twelve_hour=display.twelve_hour), _put_closes
    ),
)._replace(store=Draft.set_hours)
CLOSED = _plain(
    Instance.closed,
    "Closed times",
    "A break, a repair or a holiday. You can also drag across a lane of the chart.",
    _where(0, WHOLE_SHOP),
    *_span(),
)
AWAY = _plain(Instance.away, "Absences", "When a job cannot be served.", _job(), *_span())
ONLY_AFTER = RuleList(
    "Only after…",
    "Single pairs. For first and last, set a stage under Centers.",
    (_center("Center", 2), _center("Only after", 1), _job("For", ALL_JOBS)),
    _single_pairs,
    _store_pairs,
    Instance.job_order.name,
)
PINS = RuleList(
    "Pins",
    "Visits that stay where they are. You can also right-click a bar.",
    (_job(), _where(1, ""), RuleColumn("Start", lambda shop, row: shop.clock.moment(row[3]), _put_pin_start)),
    lambda state: [pin for pin in state.shop.pins if not has_begun(pin, state.shop.now)],
    _store_pins,
    Instance.pins.name,
)


def checked(rules: RuleList, draft: Draft, row: list[Any]) -> Row:
    """With the errors that the model has for such a rule."""
    shop = draft.base if draft.clock == draft.base.clock else draft.shop()
    if rules is ONLY_AFTER and row[0] is None:
        return (None, *Instance.order.row(row[1:], rules.title.rstrip("…"), shop))
    return getattr(Instance, rules.name).row(row, rules.title.rstrip("…"), shop)
