"""The lanes of a chart and the labels of its bars."""

from bisect import bisect_right
from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate

import numpy as np
from numpy.typing import NDArray

from openshop_gui.widgets.labels import short_names, tags


@dataclass(frozen=True, eq=False)
class Lanes:
    """A lane's owner is a machine id or a job. A group is a center's lanes, or a job's one lane."""

    owners: NDArray[np.int64]  # per lane, rising
    lane_of: NDArray[np.int64]  # per owner; -1 where its lane is left out
    names: tuple[str, ...]  # per group
    first: tuple[int, ...]  # each group's first lane; the last entry counts the lanes
    # The rest is the same whichever lanes are left out, so that the chart stands still as they change.
    numbers: tuple[str, ...]  # per owner: its own name, or `#2` where its center has several machines
    longest_names: tuple[str, ...]  # enough to measure how wide the names are
    largest_group: int
    labels: tuple[str, ...]
    short_labels: tuple[str, ...]
    tags: tuple[str, ...]  # where even those have no room
    longest_numbers: tuple[str, ...]  # empty where no lane has one

    @property
    def count(self) -> int:
        return self.first[-1]

    def group_of(self, lane: int) -> int:
        return bisect_right(self.first, lane) - 1

    def only(self, lanes: NDArray[np.int64]) -> "Lanes":
        kept = np.unique(lanes)
        groups, first = np.unique(np.searchsorted(self.first, kept, "right") - 1, return_index=True)
        lane_of = np.full(len(self.lane_of), -1)
        lane_of[self.owners[kept]] = np.arange(len(kept))
        names = tuple(self.names[group] for group in groups.tolist())
        return replace(
            self, owners=self.owners[kept], lane_of=lane_of, names=names, first=(*first.tolist(), len(kept))
        )


@lru_cache(maxsize=4)
def lanes_of(
    jobs: tuple[str, ...],
    centers: tuple[str, ...],
    machines: tuple[int, ...],
    machine_names: tuple[tuple[str | None, ...] | None, ...],
    by_job: bool,
) -> Lanes:
    places = [(center, machine) for center, count in enumerate(machines) for machine in range(count)]
    numbers = tuple(
        (own[machine] if (own := machine_names[center]) else None)
        or (f"#{machine + 1}" if machines[center] > 1 else "")
        for center, machine in places
    )
    if by_job:
        short_centers, center_tags = short_names(centers), tags(centers)
        labels = tuple(
            f"{centers[center]} {number}".rstrip()
            for (center, _), number in zip(places, numbers, strict=True)
        )
        short = tuple(short_centers[center] for center, _ in places)
        signs = tuple(center_tags[center] for center, _ in places)
        names, sizes, numbers = jobs, (1,) * len(jobs), ("",) * len(jobs)
    else:
        names, sizes, labels, short, signs = centers, machines, jobs, short_names(jobs), tags(jobs)
    every = np.arange(len(numbers))
    return Lanes(
        every,
        every,
        names,
        (0, *accumulate(sizes)),
        numbers,
        _longest(names),
        max(sizes),
        labels,
        short,
        signs,
        _longest(dict.fromkeys(filter(None, numbers))),
    )


def _longest(texts: Iterable[str]) -> tuple[str, ...]:
    """Several, since the one with the most letters need not be the widest."""
    return tuple(nlargest(12, texts, key=lambda text: len(text.encode())))
