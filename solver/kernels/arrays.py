"""Copying, sorting and heaps as plain loops, which compile far faster than numpy's own versions."""

import numpy as np

from solver.kernels.jit import routine, step


@step
def copy(source: np.ndarray, target: np.ndarray, count: int) -> None:
    for index in range(count):
        target[index] = source[index]


@step
def fill(target: np.ndarray, value: float) -> None:
    for index in range(len(target)):
        target[index] = value


@step
def heap_push(heap: np.ndarray, size: int, key: np.ndarray, item: int) -> int:
    """Add an item to a heap that has the lowest `key[item]` on top. Returns the new size."""
    place = size
    while place > 0 and key[heap[(place - 1) >> 1]] > key[item]:
        heap[place] = heap[(place - 1) >> 1]
        place = (place - 1) >> 1
    heap[place] = item
    return size + 1


@step
def heap_pop(heap: np.ndarray, size: int, key: np.ndarray) -> int:
    """Remove the top, `heap[0]`. Returns the new size."""
    size -= 1
    item, place = heap[size], 0
    while 2 * place + 1 < size:
        child = 2 * place + 1
        if child + 1 < size and key[heap[child + 1]] < key[heap[child]]:
            child += 1
        if key[heap[child]] >= key[item]:
            break
        heap[place] = heap[child]
        place = child
    heap[place] = item
    return size


@routine
def sort_by(items: np.ndarray, count: int, key: np.ndarray) -> None:
    """Sort the first `count` items by rising `key[item]` (Shell's method; not stable)."""
    gap = 1
    while 3 * gap + 1 < count // 2:
        gap = 3 * gap + 1
    while gap > 0:
        for index in range(gap, count):
            item, place = items[index], index
            while place >= gap and key[items[place - gap]] > key[item]:
                items[place] = items[place - gap]
                place -= gap
            items[place] = item
        gap //= 3
