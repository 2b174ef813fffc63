"""A bound on the heaviest machine of a center whose machines are unequal.

Give each operation a reward. Each machine by itself packs the most rewarding operations that fit under a
load. If all machines together then earn less than all rewards, that load is too low. The rewards are whole
numbers, so this is exact; subgradient steps only choose them.
"""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.kernels.arrays import fill
from solver.kernels.jit import kernel, unsigned
from solver.model.base.ticks import IntMatrix, Ints

_Table = Annotated[NDArray[np.int32], ("int32", 2, True)]
_ALL_REWARDS = 2**28
_MAX_CELLS = 1_000_000  # operations times loads. Beyond it times are rounded down


class _Packing(NamedTuple):
    time: IntMatrix  # [machine, operation], or more than fits
    table: _Table
    earned: Ints  # per load, by all machines
    taken: Ints  # per operation, by how many


class KnapsackBound:
    """`load` is proved, and `step` may raise it as far as `ceiling`."""

    def __init__(self, time: IntMatrix, load: int, ceiling: int) -> None:
        """`time` is [operation, machine], with 0 where that machine cannot take it."""
        self._unit = 1 + ceiling * len(time) // _MAX_CELLS
        width = ceiling // self._unit + 1
        self._packing = _Packing(
            np.where(time > 0, time // self._unit, width).T.copy(),
            np.zeros((len(time) + 1, width), np.int32),
            np.zeros(width, np.int64),
            np.zeros(len(time), np.int64),
        )
        self._reward = np.where(time > 0, time, np.inf).min(axis=1)
        self._centre, self._direction = self._reward, np.zeros(len(time))
        self.load, self._lowest, self._stride, self.idle = load, np.inf, 0.02, 0

    def step(self) -> None:
        packing, at = self._packing, min(self.load // self._unit, len(self._packing.earned) - 1)
        reward = (self._reward * (_ALL_REWARDS / self._reward.sum())).astype(np.int64)
        _pack(packing, reward, at)
        total = int(reward.sum())
        proved = int(packing.earned.searchsorted(total))
        surplus = packing.earned[at] / total
        if proved * self._unit > self.load:
            self.load, surplus, self._lowest, self.idle = proved * self._unit, np.inf, np.inf, 0
        self.idle += 1
        if surplus <= self._lowest:
            self._centre, self._lowest, self._stride = self._reward, surplus, min(1.3 * self._stride, 0.1)
        else:
            self._stride = max(0.96 * self._stride, 1e-4)
        self._direction += 0.1 * (1 - packing.taken - self._direction)
        steepest = 1e-9 + np.abs(self._direction).max()
        self._reward = self._centre * np.exp(self._stride * self._direction / steepest)


@kernel
def _pack(packing: _Packing, reward: Ints, load: int) -> None:
    """What all machines can earn under each load, and which operations they take under this one."""
    table, width = packing.table, len(packing.earned)
    fill(packing.earned, 0)
    fill(packing.taken, 0)
    for machine in range(len(packing.time)):
        for op in range(len(reward)):
            without, best, time = table[op], table[op + 1], min(packing.time[machine, op], width)
            gain = np.int32(reward[op])
            for at in range(time):
                best[unsigned(at)] = without[unsigned(at)]
            for at in range(width - time):
                best[unsigned(at + time)] = max(
                    without[unsigned(at + time)], np.int32(without[unsigned(at)] + gain)
                )
        for at in range(width):
            packing.earned[at] += table[len(reward), at]
        room = load
        for op in range(len(reward) - 1, -1, -1):
            if table[op + 1, room] != table[op, room]:
                packing.taken[op] += 1
                room -= packing.time[machine, op]
