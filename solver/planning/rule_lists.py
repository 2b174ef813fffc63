"""Lists of rules as tables of text: how a cell is shown, what it offers, and what typing into it does.

All of that follows from the columns that a kind of rule declares.
"""

from collections.abc import Collection, Mapping
from typing import Any

from solver.model.rules.rows import Holds, JobOrder, Row, RuleColumn, date_of, seconds_of_day
from solver.model.shop.cautions import as_only_hours
from solver.model.shop.instance import Instance
from solver.model.shop.rule_fields import Rows
from solver.model.shop.stages import stage_pairs
from solver.model.shop.typed_rules import EVERY_DAY, WHOLE_SHOP, closing_text, means_all, places
from solver.model.time.dates import WEEKDAYS, date_text
from solver.model.time.daytime import DAY, display, shown_time
from solver.model.time.reader import time_of_day
from solver.planning.draft import Draft
from solver.planning.names import chosen, place_names
from solver.planning.plan import Plan
from solver.planning.record import has_begun

ALL_JOBS = "All jobs"
_USUAL_DAYS = (EVERY_DAY, "Mon-Fri", "Mon-Sat", "Sat-Sun", *WEEKDAYS)


class RuleList:
    """The rules of one field of the shop. A machine's column stands for its center too."""

    def __init__(self, field: Rows[Any], title: str, advice: str) -> None:
        self.field, self.title, self.advice = field, title, advice
        self.columns = list(field.columns)
        self.defaults: dict[str, str] = {}  # by name; a column without one must be filled in
        for before, column in zip((None, *field.columns), field.columns, strict=False):
            if column.holds is Holds.MACHINE and before:
                self.columns.remove(before)
                self.columns[self.columns.index(column)] = column._replace(heading="Where")
                if before.optional:
                    self.defaults[column.name] = WHOLE_SHOP
            elif column.holds is Holds.DAYS:
                self.defaults[column.name] = EVERY_DAY

    def rules(self, plan: Plan) -> list[Row]:
        return list(getattr(plan.shop, self.field.name))

    def _store(self, draft: Draft, rules: list[Any]) -> None:
        draft.values[self.field.name] = rules

    def _checked(self, rule: Any, shop: Instance) -> Row:
        return self.field.row(rule, self.title, shop)

    def text(self, shop: Instance, rule: Any, column: RuleColumn) -> str:
        value = getattr(rule, column.name)
        match column.holds:
            case Holds.JOB:
                return ALL_JOBS if value is None else shop.job_names[value]
            case Holds.CENTER:
                return shop.center_names[value]
            case Holds.MACHINE:
                return place_names(shop)[rule.center, value]
            case Holds.DAYS:
                date = date_of(rule)
                return f"{WEEKDAYS[date.weekday()]} {date_text(date)}" if date else value or EVERY_DAY
            case Holds.TIME_OF_DAY if column.ends:
                return closing_text(rule.opens, value, twelve_hour=display.twelve_hour)
            case Holds.TIME_OF_DAY:
                return shown_time(seconds_of_day(value) % DAY)
            case _:
                return shop.clock.edge(value, ends=column.ends)

    def choices(self, shop: Instance, column: RuleColumn) -> list[str]:
        default = self.defaults.get(column.name)
        match column.holds:
            case Holds.JOB:
                return [default, *shop.job_names] if default else list(shop.job_names)
            case Holds.CENTER:
                return list(shop.center_names)
            case Holds.MACHINE:
                return [name for name, (center, _) in places(shop).items() if default or center is not None]
            case _:
                return list(_USUAL_DAYS) if column.holds is Holds.DAYS else []

    def typed(self, draft: Draft, rule: Any, column: RuleColumn, text: str) -> Row:
        """The rule with that cell as typed. Without a `rule`, the other cells are None."""
        shop, rule = draft.base, rule or self.field.kind._make([None] * len(self.field.columns))

        def look_up(named: Mapping[str, Any], kind: str, everything: object = None) -> Any:
            for_all = column.name in self.defaults and means_all(text) and text not in named
            return everything if for_all else named[chosen(text, named, kind)]

        match column.holds:
            case Holds.JOB:
                value = look_up(shop.job_index, "job")
            case Holds.CENTER:
                value = look_up(shop.center_index, "center")
            case Holds.MACHINE:
                center, value = look_up(places(shop), "center or machine", (None, None))
                rule = rule._replace(center=center)
            case Holds.DAYS:
                value = draft.days(text, column.heading)
            case Holds.TIME_OF_DAY:
                value = time_of_day(text, column.heading, rule.opens if column.ends else None)
            case _:
                value = draft.instant(text, column.heading, rule.start, ends=column.ends)
                if not column.ends and getattr(rule, "end", None) is not None and value >= rule.end:
                    rule = rule._replace(end=draft.clock.nearest(value + rule.end - rule.start))
                    draft.tell(f"It lasts as long as before, until {draft.clock.moment(rule.end)}.")
        return rule._replace(**{column.name: value})

    def enter(self, plan: Plan, old: Row | None, texts: Mapping[str, str]) -> Plan:
        """Types into the columns of these names, of the `old` rule or else of a new one."""
        draft, rules, rule = plan.draft(), self.rules(plan), old
        for column in self.columns:
            if column.name in texts:
                rule = self.typed(draft, rule, column, texts[column.name])
        # The rule may have given the shop the clock that it needs.
        rule = self._checked(rule, plan.shop if draft.clock == plan.shop.clock else draft.shop())
        if old is None:
            rules.append(rule)
        else:
            rules[rules.index(old)] = rule
        self._store(draft, rules)
        return plan.after(draft)

    def remove(self, plan: Plan, rows: Collection[int]) -> Plan:
        kept = [rule for row, rule in enumerate(self.rules(plan)) if row not in rows]
        return plan.edited(lambda draft: self._store(draft, kept))


class HoursList(RuleList):
    def _store(self, draft: Draft, rules: list[Any]) -> None:
        draft.set_hours(rules)


class OrderList(RuleList):
    """The pairs for all jobs that no stages imply, and the pairs for single jobs."""

    def __init__(self, title: str, advice: str) -> None:
        super().__init__(Instance.job_order, title, advice)
        job, before, after = self.columns
        self.columns, self.defaults = [after, before, job._replace(heading="For")], {job.name: ALL_JOBS}

    def rules(self, plan: Plan) -> list[Row]:
        staged = set(stage_pairs(plan.stages))
        for_all = (JobOrder._make((None, *pair)) for pair in plan.shop.order if pair not in staged)
        return [*for_all, *plan.shop.job_order]

    def _checked(self, rule: Any, shop: Instance) -> Row:
        Instance.order.row((rule.before, rule.after), self.title.rstrip("…"), shop)
        return rule

    def _store(self, draft: Draft, rules: list[Any]) -> None:
        staged = set(stage_pairs(draft.stages))
        for_all = [(rule.before, rule.after) for rule in rules if rule.job is None]
        if not staged.isdisjoint(for_all):
            draft.tell("The stages under Centers say that already.")
        kept = [pair for pair in draft.values["order"] if pair in staged]
        draft.values["order"] = list(dict.fromkeys(kept + for_all))
        draft.values["job_order"] = [rule for rule in rules if rule.job is not None]


class PinList(RuleList):
    """Without what has begun."""

    def rules(self, plan: Plan) -> list[Row]:
        return [pin for pin in plan.shop.pins if not has_begun(pin, plan.shop.now)]

    def _store(self, draft: Draft, rules: list[Any]) -> None:
        for pin in rules:
            draft.check_ahead(pin.start)
        draft.values["pins"] = [pin for pin in draft.values["pins"] if has_begun(pin, draft.now)] + rules


def make_only_hours(plan: Plan, row: int) -> Plan:
    """Takes the days of one row of hours out of the other rows for the same place."""
    draft, hours = plan.draft(), plan.shop.hours[row]
    draft.set_hours([*as_only_hours(plan.shop.hours, row)])
    draft.tell(f"{hours.days or EVERY_DAY} is now open from {hours.opens} to {hours.closes} only.")
    return plan.after(draft)
