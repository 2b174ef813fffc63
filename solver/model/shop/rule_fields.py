"""The kinds of field that the rules need: lists of rows, the table of walking times, and machines' names."""

from collections.abc import Callable, Iterable, Sequence
from numbers import Real
from typing import TYPE_CHECKING, Any

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.names import checked_names, clean_name
from solver.model.base.numbers import Number
from solver.model.rules.rows import Part, Row, machine_in, seconds_of_day
from solver.model.shop import entries
from solver.model.shop.entries import listed, one_each
from solver.model.shop.fields import Conversion, Each, Field, Holds, converted_entry
from solver.model.time.daytime import DAY

if TYPE_CHECKING:
    from solver.model.shop.edits import ShopEdit
    from solver.model.shop.instance import Instance


class Rows(Field[tuple[Row, ...]]):
    """Any number of rules of one kind. `check` may refuse a row or complete it."""

    def __init__(self, label: str, *parts: Part, check: Callable[[Row, str, "Instance"], Row]) -> None:
        super().__init__(label)
        self.parts, self._check = parts, check
        self._machine = next((at for at, part in enumerate(parts) if part.holds is Holds.MACHINE), None)

    def read(self, given: Any, shop: "Instance") -> tuple[Row, ...]:
        rows = [] if given is None else listed(given, self.name)
        if len(rows) > limits.MAX_RULES:
            raise InputError(
                f"{self.name}: there are {len(rows):,} rules; the limit is {limits.MAX_RULES:,}."
            )
        return tuple(self.row(row, f"{self.name}, rule {number}", shop) for number, row in enumerate(rows, 1))

    def row(self, given: Any, place: str, shop: "Instance") -> Row:
        """One rule, checked by itself."""
        try:
            cells = one_each(given, place, len(self.parts), "")
        except InputError:
            form = ", ".join(part.name for part in self.parts)
            raise InputError(f"{place}: expected ({form}), not {given!r:.60}.") from None
        for at, part in enumerate(self.parts):
            if cells[at] is not None:
                cells[at] = part.read(cells[at], f"{place}, {part.name}", shop)
            elif not part.optional:
                raise InputError(f"{place}: its {part.name} is missing.")
        if (own := self._machine) is not None and cells[own] is not None:
            cells[own - 1 : own + 1] = machine_in(cells[own - 1], cells[own], f"{place}, machine", shop)
        return self._check(tuple(cells), place, shop)

    def editable(self, shop: "Instance") -> list[Row]:
        return list(self.argument(shop))

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        """A rule about a job or center that is gone goes with it."""
        new: dict[int | None, int | None] = {None: None, **{old: at for at, old in enumerate(sources)}}
        moves = [part.holds is axis for part in self.parts]
        return [
            tuple(new[cell] if moved else cell for cell, moved in zip(row, moves, strict=True))
            for row in value
            if all(cell in new for cell, moved in zip(row, moves, strict=True) if moved)
        ]

    def converted(self, value: Any, convert: Conversion) -> Any:
        return [
            tuple(
                converted_entry(cell, part.holds, convert) for cell, part in zip(row, self.parts, strict=True)
            )
            for row in value
        ]

    def trimmed(self, value: Any, edit: "ShopEdit") -> Any:
        at = self._machine
        return [row for row in value if at is None or row[at] is None or row[at] < edit.machines[row[at - 1]]]


class Pins(Rows):
    def trimmed(self, value: Any, edit: "ShopEdit") -> Any:
        return [row for row in super().trimmed(value, edit) if edit.times[row[0], row[1]]]


class Hours(Rows):
    """They are tied to the wall clock, and so move against the shop's other times when that does."""

    def means_same(self, first: "Instance", second: "Instance") -> bool:
        return self.same(first, second) and (not self.argument(first) or first.clock == second.clock)

    def grains(self, shop: "Instance") -> Iterable[int]:
        clock = shop.clock
        edges = [
            seconds_of_day(edge) - (clock.start or 0) for row in self.argument(shop) for edge in row[3:5]
        ]
        return (*(time * clock.grain // clock.unit_seconds for time in (DAY, *edges)), *super().grains(shop))


class PastHours(Hours):
    """Those that held until a moment, so that other hours from now on do not change what has happened."""

    def read(self, given: Any, shop: "Instance") -> tuple[Row, ...]:
        rows = super().read(given, shop)
        if (until := max((row[-1] for row in rows), default=0)) > (shop.now or 0):
            raise InputError(
                f"{self.name}: they hold until {shop.clock.moment(until)}, which is not yet past."
            )
        return rows

    def trimmed(self, value: Any, edit: "ShopEdit") -> Any:
        """Where now has gone back, the hours that held then are the last."""
        rows, now = super().trimmed(value, edit), edit.values["now"] or 0
        last = min((row[-1] for row in rows if row[-1] >= now), default=now)
        return [(*row[:-1], min(row[-1], now)) for row in rows if now and 0 < row[-1] <= last]


class Walking(Field[Number | tuple[tuple[Number, ...], ...]]):
    """One time for every way, or a table of them."""

    def read(self, given: Any, shop: "Instance") -> Number | tuple[tuple[Number, ...], ...]:
        if given is None or isinstance(given, str) or getattr(given, "ndim", hasattr(given, "__iter__")) == 0:
            return entries.length(0 if given is None else given, self.name, shop)
        names = shop.center_names
        if len(names) > limits.MAX_WALKING_CENTERS:
            raise InputError(f"walking: a table may have {limits.MAX_WALKING_CENTERS} centers at most.")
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

    def editable(self, shop: "Instance") -> Any:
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

    def read(self, given: Any, shop: "Instance") -> tuple[tuple[str | None, ...] | None, ...]:
        named = super().read(given, shop)
        for center, count, names in zip(shop.center_names, shop.machines, named, strict=True):
            if names is not None:
                one_each(names, f"{center}, machine names", count, "machine")
                try:
                    checked_names((name or f"{center} #{at}" for at, name in enumerate(names, 1)), "Machine")
                except InputError as error:
                    raise InputError(f"{center}: {error}") from None
        return tuple(names if names and any(names) else None for names in named)

    def trimmed(self, value: Any, edit: "ShopEdit") -> Any:
        return [
            names and [*names, *[None] * min(int(count), limits.MAX_MACHINES)][: int(count)]
            for names, count in zip(value, edit.machines, strict=True)
        ]


def _machine_names(given: Any, place: str, shop: "Instance") -> tuple[str | None, ...]:
    return tuple(None if name is None else clean_name(name) or None for name in listed(given, place))
