"""A shop while it is being changed. Every field is carried along, whether or not the editor knows it."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from itertools import product
from typing import Any

from numpy.typing import NDArray

from solver.model.base.errors import InputError
from solver.model.base.limits import check_size
from solver.model.rules.rows import Holds
from solver.model.shop.fields import Conversion
from solver.model.shop.instance import Instance
from solver.model.time.clock import Clock


class ShopEdit:
    """`values` holds each field by its name, in a form that may be changed in place."""

    def __init__(self, shop: Instance) -> None:
        self._kind = type(shop)
        self.values: dict[str, Any] = {field.name: field.editable(shop) for field in shop.fields()}
        self.clock: Clock = shop.clock  # in place of its fields in `values`

    @property
    def times(self) -> NDArray[Any]:
        return self.values["times"]

    @property
    def machines(self) -> list[int]:
        return self.values["machines"]

    @property
    def job_names(self) -> list[str]:
        return self.values["job_names"]

    @property
    def center_names(self) -> list[str]:
        return self.values["center_names"]

    def shop(self) -> Instance:
        values = {
            field.name: field.trimmed(self.values[field.name], self.values) for field in self._kind.fields()
        }
        return self._kind(**values | self.clock.arguments())

    def insert_jobs(self, before: int, number: int) -> None:
        check_size(len(self.job_names) + number, len(self.center_names))
        self.rearrange(Holds.JOB, _with_room(len(self.job_names), before, number))

    def insert_centers(self, before: int, number: int) -> None:
        check_size(len(self.job_names), len(self.center_names) + number)
        self.rearrange(Holds.CENTER, _with_room(len(self.center_names), before, number))

    def remove_jobs(self, jobs: Collection[int]) -> None:
        self.rearrange(Holds.JOB, sorted(set(range(len(self.job_names))) - set(jobs)))

    def remove_centers(self, centers: Collection[int]) -> None:
        self.rearrange(Holds.CENTER, sorted(set(range(len(self.center_names))) - set(centers)))

    def rearrange(self, axis: Holds, sources: Sequence[int]) -> None:
        """`sources` has the old index of each job or center to be, or -1 for a new one."""
        if not sources:
            raise InputError(f"A shop needs at least one {axis.value}.")
        if axis is Holds.CENTER:
            for center in set(range(len(self.center_names))) - set(sources):
                self._bridge(center)
        for field in self._kind.fields():
            self.values[field.name] = field.rearranged(self.values[field.name], axis, sources)

    def _bridge(self, center: int) -> None:
        """Chains of order rules hold through a center that is removed, as through one that a job skips."""
        order, job_order = self.values["order"], self.values["job_order"]
        before: defaultdict[Any, list[Any]] = defaultdict(list)
        after: defaultdict[Any, list[Any]] = defaultdict(list)
        for job, first, second in [(None, *pair) for pair in order] + job_order:
            if second == center:
                before[job].append(first)
            elif first == center:
                after[job].append(second)
        for_all = list(product(before[None], after[None]))
        for job in sorted(job for job in before.keys() | after.keys() if job is not None):
            pairs = product(before[None] + before[job], after[None] + after[job])
            job_order += [(job, *pair) for pair in pairs if pair not in for_all]
        self.values["order"] = list(dict.fromkeys(order + for_all)) if for_all else order
        self.values["job_order"] = list(dict.fromkeys(job_order))

    def convert_times(self, convert: Conversion) -> None:
        """Give every moment and every length of time a new number, as for another unit or start of day."""
        for field in self._kind.fields():
            self.values[field.name] = field.converted(self.values[field.name], convert)


def _with_room(count: int, before: int, number: int) -> list[int]:
    return [*range(before), *[-1] * number, *range(before, count)]
