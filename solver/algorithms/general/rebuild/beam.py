"""A series of beam searches: narrow ones to fit the guide to the shop, then wider and wider ones."""

import math
from collections.abc import Generator

import numpy as np

from solver.algorithms.general.rebuild.beam_steps import DEPTH, DONE, PARENTS, Beam, Guide, Table, advance
from solver.bounds.load import earliest_completions
from solver.kernels.machines import assign_machines
from solver.kernels.pacer import Pacer
from solver.kernels.vectors import WIDTH, aligned_singles, padded
from solver.model.base.ticks import Goal, Placement, Ticks
from solver.search.run import Run

_USUAL_GUIDE = Guide(idle_price=0.5, load_emphasis=2.0, long_first=0.05, relief=0.8, urgency=0.03)
_TRIALS = 24
_TRIAL_NODES = 24_000
_GROWTH = 3
_TIME_SHARE = 0.8
_MAX_NODES = 12_000_000
_MAX_WIDTH = 30_000
_PRESSURE_STEPS = 256


class Beams:
    def __init__(self, run: Run) -> None:
        self._run = run
        self._table = _table(run.shop.ticks, run.goal)
        self._random = np.random.default_rng(run.seed)
        self._trials: list[tuple[int, Guide]] = []
        self._width = 0
        self._seconds_per_width = 0.0
        self._reserve = (1 - _TIME_SHARE) * run.seconds_left()

    def next_width(self) -> int:
        """0 once the series is over."""
        operations = self._table.operations
        if len(self._trials) < _TRIALS:
            width = max(4, _TRIAL_NODES // operations)
        else:
            width = min(_GROWTH * self._width, _MAX_NODES // operations, _MAX_WIDTH)
            if width <= self._width:
                return 0
        if self._seconds_per_width and math.isfinite(self._reserve):
            width = min(width, int((self._run.seconds_left() - self._reserve) / self._seconds_per_width))
        return width if width >= self._width else 0

    def build(self, width: int) -> Generator[None, None, Placement]:
        """One search, which counts as one iteration."""
        run, ticks, guide = self._run, self._run.shop.ticks, self._next_guide()
        began, beam, pacer = run.seconds(), _root(ticks, self._table, width), Pacer(1000)
        while beam.counters[DEPTH] < len(ticks.job):
            pacer.done(advance(self._table, beam, guide, pacer.grant()))
            yield
        placement = assign_machines(ticks, _places(beam, len(ticks.job)))
        if len(self._trials) < _TRIALS:
            self._trials.append((run.value_of(placement.start), guide))
        self._width, self._seconds_per_width = width, (run.seconds() - began) / width
        if run.watched:
            run.show(*placement, caption=f"Built a schedule by a beam search of width {width:,}.")
        run.count(1)
        run.offer(*placement)
        yield
        return placement

    def _next_guide(self) -> Guide:
        """Near the mean of the best few so far. Single results are too noisy to follow."""
        best = [guide for _, guide in sorted(self._trials)[: 1 + len(self._trials) // 5]] or [_USUAL_GUIDE]
        spread = 0.7 if 0 < len(self._trials) < _TRIALS else 0.0
        centre = np.log(best).mean(axis=0)
        return Guide(*np.exp(centre + spread * self._random.standard_normal(len(centre))).tolist())


def _table(ticks: Ticks, goal: Goal) -> Table:
    (jobs, centers), mean = ticks.time.shape, ticks.duration.mean()
    time = np.zeros((jobs, padded(centers)), np.float32)
    time[:, :centers] = ticks.time / mean
    weight = goal.weight / max(goal.weight.mean(), 1e-9)
    ends = 1.03 * earliest_completions(ticks) / mean
    moments = np.arange(_PRESSURE_STEPS) * ends.max() / (_PRESSURE_STEPS - 1)
    pressure = (ends > moments[:, None]) @ weight / centers
    return Table(
        jobs=padded(jobs),
        centers=padded(centers),
        op_at=ticks.op_at,
        time=time.ravel(),
        weight=weight.astype(np.float32),
        pressure=pressure.astype(np.float32),
        pressure_step=float(1 / moments[1]),
        operations=len(ticks.job),
    )


def _root(ticks: Ticks, table: Table, width: int) -> Beam:
    (jobs, centers), mean = ticks.time.shape, ticks.duration.mean()
    needed = np.zeros((table.jobs, table.centers), bool)
    needed[:jobs, :centers] = ticks.time > 0
    sets = np.concatenate((needed[:jobs].ravel(), needed.T[:centers].ravel()))
    first_bits = (sets.reshape(-1, WIDTH) @ (1 << np.arange(WIDTH))).astype(np.uint16)
    row = np.zeros((2, table.jobs + table.centers), np.float32)
    row[0, :jobs] = np.where(needed[:jobs].any(axis=1), ticks.release / mean, DONE)
    row[1, :jobs] = ticks.time.sum(axis=1) / mean
    row[1, table.jobs : table.jobs + centers] = ticks.time.sum(axis=0) / mean
    children = 2 * width + centers
    beam = Beam(
        width=width,
        counters=np.array([0, 1, 0, 0], np.int64),
        cutoff=np.array([np.inf]),
        floats=aligned_singles(2 * width * row.size, 0),
        bits=np.zeros(2 * width * len(first_bits), np.uint16),
        cost=np.zeros(2 * width, np.float32),
        value=np.zeros(2 * width, np.float32),
        child_score=np.zeros(children, np.float32),
        child_cost=np.zeros(children, np.float32),
        child_parent=np.zeros(children, np.uint32),
        child_cell=np.zeros(children, np.uint32),
        parent=np.zeros(table.operations * width, np.uint32),
        op=np.zeros(table.operations * width, np.uint32),
        rate=aligned_singles(table.jobs + table.centers, 0),
        next_cost=aligned_singles(table.jobs, 0),
    )
    beam.floats[: row.size], beam.bits[: len(first_bits)] = row.ravel(), first_bits
    return beam


def _places(beam: Beam, operations: int) -> np.ndarray:
    """Each operation's place in the order of the best complete schedule."""
    last_level = (operations & 1) * beam.width
    node = int(beam.value[last_level : last_level + beam.counters[PARENTS]].argmin())
    place = np.empty(operations, np.int64)
    for depth in range(operations - 1, -1, -1):
        place[beam.op[depth * beam.width + node]] = depth
        node = int(beam.parent[depth * beam.width + node])
    return place
