"""Sets of spans of time, as lists of (start, end) and as the arrays that kernels take."""

from collections.abc import Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import frozen
from solver.model.rules.fitting import Spans

Span = tuple[int, int]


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
