"""Upright rectangles in bulk."""

import numpy as np
from numpy.typing import ArrayLike, NDArray

# Four numbers per box: left, top, width, height. That is also how a QRectF lies in memory.
Boxes = NDArray[np.float64]

_DASH, _DASH_PERIOD = 4, 7


def boxes(left: ArrayLike, top: ArrayLike, width: ArrayLike, height: ArrayLike) -> Boxes:
    """Each argument is a number or an array."""
    result = np.empty((np.broadcast(left, top, width, height).size, 4))
    result[:, 0], result[:, 1], result[:, 2], result[:, 3] = left, top, width, height
    return result


def grown(inner: Boxes, margin: float) -> Boxes:
    return inner + np.array((-margin, -margin, 2 * margin, 2 * margin))


def dashed(lines: Boxes, *, upright: bool) -> Boxes:
    """Thin boxes cut into dashes, which fill much faster than Qt strokes them."""
    along = int(upright)
    counts = np.ceil(np.maximum(lines[:, along + 2], 0) / _DASH_PERIOD).astype(np.int64)
    dashes = np.repeat(lines, counts, axis=0)
    offset = (np.arange(len(dashes)) - np.repeat(np.cumsum(counts) - counts, counts)) * _DASH_PERIOD
    dashes[:, along] += offset
    dashes[:, along + 2] = np.minimum(_DASH, dashes[:, along + 2] - offset)
    return dashes


def overlaps(some: Boxes, others: Boxes) -> NDArray[np.bool_]:
    """A matrix that says which of `some` overlap which of `others`."""
    left, top, width, height = some.T[:, :, None]
    across = (left < others[:, 0] + others[:, 2]) & (others[:, 0] < left + width)
    return across & (top < others[:, 1] + others[:, 3]) & (others[:, 1] < top + height)


def interrupted(lines: Boxes, obstacles: Boxes, *, upright: bool) -> Boxes:
    """The pieces that are left of thin boxes, with a gap wherever they meet an obstacle."""
    along = int(upright)
    line, obstacle = np.nonzero(overlaps(lines, obstacles))
    if not len(line):
        return lines[lines[:, along + 2] > 0]
    begin, end = lines[:, along], lines[:, along] + lines[:, along + 2]
    gap_begin = np.maximum(np.floor(obstacles[obstacle, along]), begin[line])
    gap_end = np.minimum(np.ceil(obstacles[obstacle, along] + obstacles[obstacle, along + 2]), end[line])
    # A line's nth piece runs from its nth beginning to its nth end. Between overlapping gaps it is empty.
    owner = np.append(np.arange(len(lines)), line)
    begins, ends = (
        edges[np.lexsort((edges, owner))] for edges in (np.append(begin, gap_end), np.append(end, gap_begin))
    )
    pieces = lines[np.sort(owner)]
    pieces[:, along], pieces[:, along + 2] = begins, ends - begins
    return pieces[ends > begins]
