"""What a field of the shop is. `Instance` declares each one once, and all else follows from that.

A field is an argument, an attribute and a key of the shop's JSON object. One that changes the problem, and
that a shop does not leave blank, is a *feature* of that shop.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import count, repeat
from typing import Any, Generic, Self, TypeVar, overload

from solver.model.base.errors import InputError, Place
from solver.model.base.limits import MAX_JOBS
from solver.model.base.lists import one_each
from solver.model.base.names import checked_names, clean_name, default_names
from solver.model.base.numbers import Number
from solver.model.rules.rows import Holds
from solver.model.rules.shop_data import ShopData

Value = TypeVar("Value")
Entry = TypeVar("Entry")
Reader = Callable[[Any, str, ShopData], Entry]
# Gives each moment and each length of time a new number.
Conversion = Callable[[Holds, Number], Number]


class Field(Generic[Value]):
    """`Instance.dues` is the field, and `shop.dues` its value. `label` is in lower case, for sentences."""

    name: str
    per = Holds.OTHER  # JOB or CENTER, where it has an entry for each
    holds = Holds.OTHER  # what its value, or each entry, is
    is_content = True  # otherwise shops that differ in it are equal, and a file without it lacks nothing

    def __init__(self, label: str, *, changes_problem: bool = True) -> None:
        self.label = label
        self.changes_problem = changes_problem

    def __set_name__(self, owner: type, name: str) -> None:
        self.name = name

    @overload
    def __get__(self, shop: None, owner: type) -> Self: ...
    @overload
    def __get__(self, shop: object, owner: type) -> Value: ...
    def __get__(self, shop: object, owner: type) -> Any:
        if shop is not None:
            raise AttributeError(f"{self.name} is read before the fields that are declared above it.")
        return self

    def __repr__(self) -> str:
        return f"Instance.{self.name}"

    def read(self, given: Any, shop: ShopData) -> Value:
        """Check an argument, None if it was left out. `shop` has the fields that are declared earlier."""
        return given

    def is_used(self, shop: ShopData) -> bool:
        return bool(getattr(shop, self.name) != self.read(None, shop))

    def argument(self, shop: ShopData) -> Any:
        """What `read` takes to give the shop's value again."""
        return getattr(shop, self.name)

    def same(self, first: ShopData, second: ShopData) -> bool:
        return bool(self.argument(first) == self.argument(second))

    def means_same(self, first: ShopData, second: ShopData) -> bool:
        """Whether it asks the same of a schedule in both shops."""
        return not self.changes_problem or self.same(first, second)

    def grains(self, shop: ShopData) -> Iterable[int]:
        """Its times, all of which must be whole ticks."""
        return (round(time * shop.clock.grain) for _, time in self.times_in(self.argument(shop)))

    def editable(self, shop: ShopData) -> Any:
        """The value in a form that can be changed in place. The methods below take and give that form."""
        value = self.argument(shop)
        return list(value) if isinstance(value, tuple) else value

    def times_in(self, value: Any) -> list[tuple[Holds, Number]]:
        found = []

        def note(holds: Holds, time: Number) -> Number:
            found.append((holds, time))
            return time

        self.converted(value, note)
        return found

    def rearranged(self, value: Any, axis: Holds, sources: Sequence[int]) -> Any:
        """After jobs or centers were inserted or removed: `sources` has each one's old index, or -1."""
        if axis is not self.per:
            return value
        new = self.new_entries(value, sources)
        return [value[old] if old >= 0 else next(new) for old in sources]

    def new_entries(self, value: Any, sources: Sequence[int]) -> Iterator[Any]:
        """For the jobs or centers that are inserted."""
        raise NotImplementedError

    def converted(self, value: Any, convert: Conversion) -> Any:
        return converted_entry(value, self.holds, convert)

    def trimmed(self, value: Any, values: dict[str, Any]) -> Any:
        """Fitted to the machines and operations that an edit has left among all fields' `values`."""
        return value


class Single(Field[Value | None]):
    """One value for the whole shop, or None."""

    def __init__(self, label: str, read: Reader[Value], holds: Holds) -> None:
        super().__init__(label)
        self._read, self.holds = read, holds

    def read(self, given: Any, shop: ShopData) -> Value | None:
        place = Place(self.name, label=self.label.capitalize())
        return None if given is None else self._read(given, place, shop)


class Title(Field[str]):
    is_content = False

    def read(self, given: Any, shop: ShopData) -> str:
        return clean_name(given or "")


class Each(Field[tuple[Entry, ...]]):
    """An entry per job or per center. An entry of None stands for `blank`."""

    def __init__(
        self,
        per: Holds,
        label: str,
        entry: str,
        read: Reader[Entry],
        *,
        blank: Any,
        holds: Holds = Holds.OTHER,
        changes_problem: bool = True,
    ) -> None:
        super().__init__(label, changes_problem=changes_problem)
        self.per, self.entry, self._read, self.blank, self.holds = per, entry, read, blank, holds

    def read(self, given: Any, shop: ShopData) -> tuple[Entry, ...]:
        owners = shop.job_names if self.per is Holds.JOB else shop.center_names
        if given is None:
            return (self.blank,) * len(owners)
        return tuple(
            self.blank if value is None else self._read(value, self._place(at, owners[at]), shop)
            for at, value in enumerate(one_each(given, Place(self.name), len(owners), self.per.value))
        )

    def _place(self, index: int, owner: str) -> Place:
        job, center = (index, None) if self.per is Holds.JOB else (None, index)
        return Place(f"{owner}, {self.entry}", self.name, job=job, center=center)

    def new_entries(self, value: Any, sources: Sequence[int]) -> Iterator[Entry]:
        return repeat(self.blank)

    def converted(self, value: Any, convert: Conversion) -> Any:
        return [converted_entry(entry, self.holds, convert) for entry in value]


class Names(Field[tuple[str, ...]]):
    def __init__(self, per: Holds) -> None:
        super().__init__(f"{per.value} names", changes_problem=False)
        self.per, self._kind = per, per.value.capitalize()

    def read(self, given: Any, shop: ShopData) -> tuple[str, ...]:
        number = shop.job_count if self.per is Holds.JOB else shop.center_count
        if given is None:
            return default_names(self._kind, number)
        return checked_names(one_each(given, self.name, number, self.per.value), self._kind)

    def new_entries(self, value: Any, sources: Sequence[int]) -> Iterator[str]:
        taken = set(value)
        return (name for index in count(len(value) + 1) if (name := f"{self._kind} {index}") not in taken)


class Colours(Field[tuple[int, ...]]):
    """Each job's place in a palette. It is the job's own number until jobs are inserted or removed."""

    per = Holds.JOB
    is_content = False

    def read(self, given: Any, shop: ShopData) -> tuple[int, ...]:
        if given is None:
            return tuple(range(shop.job_count))
        places = one_each(given, self.name, shop.job_count, "job")
        if not all(type(place) is int and 0 <= place < MAX_JOBS for place in places):
            raise InputError(f"{self.name}: expected whole numbers from 0 to {MAX_JOBS - 1:,}.")
        return tuple(places)

    def new_entries(self, value: Any, sources: Sequence[int]) -> Iterator[int]:
        taken = {value[old] for old in sources if old >= 0}
        return (place for place in count() if place not in taken)


def converted_entry(entry: Any, holds: Holds, convert: Conversion) -> Any:
    return convert(holds, entry) if entry is not None and holds in (Holds.MOMENT, Holds.LENGTH) else entry


def labels(fields: Iterable[Field[Any]]) -> str:
    """`release times, weights`, for a sentence."""
    return ", ".join(field.label for field in fields)
