"""The lanes of a chart and the labels of its bars, which depend on the shop alone."""

from bisect import bisect_right
from dataclasses import dataclass
from functools import lru_cache
from heapq import nlargest
from itertools import accumulate

from openshop_gui.views.wording import short_names


@dataclass(frozen=True, eq=False)
class Lanes:
    """A group is a center with a lane for each machine, or a job with its one lane."""

    names: tuple[str, ...]  # per group
    first: tuple[int, ...]  # each group's first lane; the last entry counts the lanes
    longest_names: tuple[str, ...]  # enough to measure how wide the names are
    largest_group: int
    labels: tuple[str, ...]
    short_labels: tuple[str, ...]

    @property
    def count(self) -> int:
        return self.first[-1]

    def group_of(self, lane: int) -> int:
        return bisect_right(self.first, lane) - 1


@lru_cache(maxsize=4)
def lanes_of(
    jobs: tuple[str, ...], centers: tuple[str, ...], machines: tuple[int, ...], by_job: bool
) -> Lanes:
    if by_job:
        names, sizes = jobs, (1,) * len(jobs)
        places = [(center, machine) for center, count in enumerate(machines) for machine in range(count)]
        short_centers = short_names(centers)
        labels = tuple(
            centers[center] + (f" #{machine + 1}" if machines[center] > 1 else "")
            for center, machine in places
        )
        short = tuple(short_centers[center] for center, _ in places)
    else:
        names, sizes, labels, short = centers, machines, jobs, short_names(jobs)
    longest = tuple(nlargest(12, names, key=lambda name: len(name.encode())))
    return Lanes(names, (0, *accumulate(sizes)), longest, max(sizes), labels, short)
