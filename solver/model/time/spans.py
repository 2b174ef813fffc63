"""Sets of spans of time, as lists of (start, end) and as the arrays that kernels take."""

from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import NEVER, FixedInts, frozen

Span = tuple[int, int]


class Spans(NamedTuple):
    """Set s has the spans first[s] to first[s + 1] - 1, which are sorted and apart."""

    first: FixedInts
    start: FixedInts
    end: FixedInts


def merged(spans: Iterable[Span]) -> list[Span]:
    """Sorted, with those that touch or overlap joined."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            joined[-1] = (joined[-1][0], max(joined[-1][1], end))
        else:
            joined.append((start, end))
    return joined


def packed(sets: Sequence[Sequence[Span]]) -> Spans:
    flat = np.array([span for spans in sets for span in spans], np.int64).reshape(-1, 2)
    return Spans(fixed(np.cumsum([0, *map(len, sets)])), fixed(flat[:, 0]), fixed(flat[:, 1]))


def fixed(values: Any) -> NDArray[np.int64]:
    return frozen(np.array(values, np.int64, order="C"))


def next_span(spans: Spans, which: int, time: int) -> tuple[int, int]:
    """The first span of a set that ends after `time`."""
    low, high = spans.first[which], spans.first[which + 1]
    if low == high or spans.end[high - 1] <= time:
        return NEVER, NEVER
    while low < high:
        middle = (low + high) >> 1
        if spans.end[middle] > time:
            high = middle
        else:
            low = middle + 1
    return spans.start[low], spans.end[low]
