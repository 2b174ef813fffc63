"""The kinds of field that the rules need: lists of rows, the table of walking times, and machines' names."""

from collections.abc import Iterable, Sequence
from itertools import repeat
from numbers import Real
from typing import Any, TypeVar

from solver.model.base import limits
from solver.model.base.errors import InputError, Place
from solver.model.base.lists import listed, one_each
from solver.model.base.names import checked_names, clean_name
from solver.model.base.numbers import Number
from solver.model.rules.rows import Holds, PastOpening, Pin, Row, columns_of, seconds_of_day
from solver.model.rules.shop_data import ShopData
from solver.model.shop import entries
from solver.model.shop.fields import Conversion, Each, Field, converted_entry
from solver.model.shop.rule_entries import read_rule
from solver.model.time.daytime import DAY

Rule = TypeVar("Rule", bound=Row)


class Rows(Field[tuple[Rule, ...]]):
    """Any number of rules of one kind."""

    def __init__(self, label: str, kind: type[Rule]) -> None:
        super().__init__(label)
        self.kind: Any = kind
        self.columns = columns_of(kind)

    def place(self, row: int) -> Place:
        return Place(f"{self.name}, rule {row + 1}", self.name, label=self.label.capitalize(), row=row)

    def read(self, given: Any, shop: ShopData) -> tuple[Rule, ...]:
        rows = [] if given is None else listed(given, Place(self.name))
        if len(rows) > limits.MAX_RULES:
            raise InputError(
                f"there are {len(rows):,} rules; the limit is {limits.MAX_RULES:,}.", Place(self.name)
            )
        return tuple(self.row(row, self.place(at), shop) for at, row in enumerate(rows))

    def row(self, given: Any, place: str, shop: ShopData) -> Rule:
        """One rule, checked by itself."""
        return read_rule(self.kind, given, place, shop)

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        """A rule about a job or center that is gone goes with it."""
        new: dict[int | None, int | None] = {None: None, **{old: at for at, old in enumerate(sources)}}
        moves = [column.holds is axis for column in self.columns]
        return [
            self.kind._make(new[cell] if moved else cell for cell, moved in zip(row, moves, strict=True))
            for row in value
            if all(cell in new for cell, moved in zip(row, moves, strict=True) if moved)
        ]

    def converted(self, value: Any, convert: Conversion) -> Any:
        holds = [column.holds for column in self.columns]
        return [self.kind._make(map(converted_entry, row, holds, repeat(convert))) for row in value]

    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        rows = map(self.kind._make, value)
        return [
            row
            for row in rows
            if getattr(row, "machine", None) is None or row.machine < values["machines"][row.center]
        ]


class Pins(Rows[Pin]):
    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        return [pin for pin in super().trimmed(value, values) if values["times"][pin.job, pin.center]]


class Hours(Rows[Rule]):
    """They are tied to the wall clock, and so move against the shop's other times when that does."""

    def means_same(self, first: ShopData, second: ShopData) -> bool:
        return self.same(first, second) and (not self.argument(first) or first.clock == second.clock)

    def grains(self, shop: ShopData) -> Iterable[int]:
        clock, edges = shop.clock, (edge for row in self.argument(shop) for edge in (row.opens, row.closes))
        seconds = (DAY, *(seconds_of_day(edge) - (clock.start or 0) for edge in edges))
        return (*(time * clock.grain // clock.unit_seconds for time in seconds), *super().grains(shop))


class PastHours(Hours[PastOpening]):
    """Those that held until a moment, so that other hours from now on do not change what has happened."""

    def read(self, given: Any, shop: ShopData) -> tuple[PastOpening, ...]:
        rows = super().read(given, shop)
        if (until := max((row.until for row in rows), default=0)) > (shop.now or 0):
            raise InputError(
                f"they hold until {shop.clock.moment(until)}, which is not yet past.", Place(self.name)
            )
        return rows

    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        """Where now has gone back, the hours that held then are the last."""
        rows, now = super().trimmed(value, values), values["now"] or 0
        last = min((row.until for row in rows if row.until >= now), default=now)
        return [row._replace(until=min(row.until, now)) for row in rows if now and 0 < row.until <= last]


class Walking(Field[Number | tuple[tuple[Number, ...], ...]]):
    """One time for every way, or a table of them."""

    def read(self, given: Any, shop: ShopData) -> Number | tuple[tuple[Number, ...], ...]:
        if given is None or isinstance(given, str) or getattr(given, "ndim", hasattr(given, "__iter__")) == 0:
            return entries.length(0 if given is None else given, self.name, shop)
        names = shop.center_names
        if len(names) > limits.MAX_WALKING_CENTERS:
            raise InputError(
                f"a table may have {limits.MAX_WALKING_CENTERS} centers at most.", Place(self.name)
            )
        table = tuple(
            tuple(
                0 if time is None else entries.length(time, f"walking, from {origin} to {goal}", shop)
                for goal, time in zip(
                    names, one_each(row, f"walking, from {origin}", len(names), "center"), strict=True
                )
            )
            for origin, row in zip(names, one_each(given, self.name, len(names), "center"), strict=True)
        )
        return table if any(map(any, table)) else 0

    def editable(self, shop: ShopData) -> Any:
        return self.converted(shop.walking, lambda holds, time: time)

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        """A new center lies as far away as any, so that no detour through it shortens the other ways."""
        if axis is not Holds.CENTER or isinstance(value, Real):
            return value
        far = max(map(max, value))
        return [
            [
                value[old][other] if min(old, other) >= 0 else far * (row != column)
                for column, other in enumerate(sources)
            ]
            for row, old in enumerate(sources)
        ]

    def converted(self, value: Any, convert: Conversion) -> Any:
        if isinstance(value, int | float):
            return convert(Holds.LENGTH, value)
        return [[convert(Holds.LENGTH, time) for time in row] for row in value]


class MachineNames(Each[tuple[str | None, ...] | None]):
    """A machine with no name of its own is called after its center."""

    def __init__(self) -> None:
        super().__init__(
            Holds.CENTER, "machine names", "machine names", _machine_names, blank=None, changes_problem=False
        )

    def read(self, given: Any, shop: ShopData) -> tuple[tuple[str | None, ...] | None, ...]:
        named = super().read(given, shop)
        for center, count, names in zip(shop.center_names, shop.machines, named, strict=True):
            if names is not None:
                one_each(names, f"{center}, machine names", count, "machine")
                try:
                    checked_names((name or f"{center} #{at}" for at, name in enumerate(names, 1)), "Machine")
                except InputError as error:
                    raise InputError(
                        str(error), Place(center, self.name, center=shop.center_index[center])
                    ) from None
        return tuple(names if names and any(names) else None for names in named)

    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        return [
            names and [*names, *[None] * min(int(count), limits.MAX_MACHINES)][: int(count)]
            for names, count in zip(value, values["machines"], strict=True)
        ]


def _machine_names(given: Any, place: str, shop: ShopData) -> tuple[str | None, ...]:
    return tuple(None if name is None else clean_name(name) or None for name in listed(given, place))
