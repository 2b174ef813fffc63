"""Sums a batch up: a line per objective, group of shops and method."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from solver.bench.batch import Task
from solver.bench.references import Reference, best_bound
from solver.bench.results import Outcome
from solver.bench.suites import Case
from solver.model.base.numbers import Number
from solver.model.shop.objective import Objective, gap_percent

ALL = "all"
GROUPINGS: dict[str, Callable[[Case], str]] = {
    "family": lambda case: case.family,
    "size": lambda case: f"{case.shop.job_count}x{case.shop.center_count}",
    "source": lambda case: case.source,
    "shop": lambda case: case.name,
    ALL: lambda case: ALL,
}


@dataclass(frozen=True)
class Versus:
    """Shop by shop against the better peer: the one with the lower value or, at equal values, the faster."""

    better: int
    equal: int
    worse: int
    speedup: float  # the peer's total time over the method's


@dataclass(frozen=True)
class Line:
    """Where a shop has several runs, counts and sums take the mean of its runs, and `best_` its best run.

    Gaps are percentages. They are None if a run has none: it found no schedule, or missed a reference of
    zero or less.
    """

    objective: Objective
    group: str
    method: str
    shops: int
    runs: int
    failed: int  # runs that found no schedule
    mean_gap: float | None
    max_gap: float | None
    reached: float
    proven: float
    total: float | None
    seconds: float
    best_gap: float | None
    best_reached: int
    versus: Versus | None


@dataclass(frozen=True)
class _Runs:
    """The runs of one method on one shop. A run without a schedule has an infinite value."""

    outcomes: list[Outcome]
    reference: Number

    @property
    def values(self) -> list[Number]:
        return [math.inf if outcome.value is None else outcome.value for outcome in self.outcomes]

    @property
    def figure(self) -> tuple[float, float]:
        """Mean value and mean seconds. Rounded, since equal means may differ in their last bit."""
        return round(fmean(self.values), 7), fmean(outcome.seconds for outcome in self.outcomes)

    def gap(self, value: Number) -> float:
        percent = gap_percent(value, self.reference)
        return math.inf if percent is None else percent


# On one shop: a method's runs, and the better peer's where there is one to compare with.
_Pair = tuple[_Runs, _Runs | None]


def summarise(
    results: Iterable[tuple[Task, Outcome]], reference: Reference = best_bound, grouping: str = "family"
) -> list[Line]:
    """Groups come in the order of the results, followed by `all` where there are several."""
    by_shop: dict[tuple[Objective, str, str], list[tuple[Task, Outcome]]] = defaultdict(list)
    for task, outcome in results:
        by_shop[task.objective, task.case.name, task.case.fingerprint].append((task, outcome))
    tables: dict[Objective, dict[str, dict[str, list[_Pair]]]] = defaultdict(dict)
    for runs in by_shop.values():
        first = runs[0][0]
        target = reference(first, [outcome for _, outcome in runs])
        by_label = _gather(((task.method.label, outcome) for task, outcome in runs), target)
        peers = _gather(
            ((str(task.method), outcome) for task, outcome in runs if task.method.is_peer), target
        )
        peer = min(peers.values(), key=lambda each: each.figure, default=None)
        ours = {task.method.label for task, _ in runs if not task.method.is_peer}
        group = tables[first.objective].setdefault(GROUPINGS[grouping](first.case), defaultdict(list))
        for label, each in by_label.items():
            group[label].append((each, peer if label in ours else None))
    lines = []
    for objective, groups in tables.items():
        overall: dict[str, list[_Pair]] = defaultdict(list)
        for name, group in groups.items():
            for label, shops in group.items():
                lines.append(_line(objective, name, label, shops))
                overall[label] += shops
        if len(groups) > 1:
            lines += (_line(objective, ALL, label, shops) for label, shops in overall.items())
    return lines


def _gather(outcomes: Iterable[tuple[str, Outcome]], reference: Number) -> dict[str, _Runs]:
    gathered: dict[str, _Runs] = {}
    for name, outcome in outcomes:
        gathered.setdefault(name, _Runs([], reference)).outcomes.append(outcome)
    return gathered


def _line(objective: Objective, group: str, method: str, pairs: Sequence[_Pair]) -> Line:
    shops = [runs for runs, _ in pairs]
    gaps = [[runs.gap(value) for value in runs.values] for runs in shops]
    return Line(
        objective,
        group,
        method,
        shops=len(shops),
        runs=sum(len(runs.outcomes) for runs in shops),
        failed=sum(runs.values.count(math.inf) for runs in shops),
        mean_gap=_finite(fmean(map(fmean, gaps))),
        max_gap=_finite(max(map(max, gaps))),
        reached=sum(fmean(value <= runs.reference for value in runs.values) for runs in shops),
        proven=sum(fmean(outcome.optimal for outcome in runs.outcomes) for runs in shops),
        total=_finite(sum(runs.figure[0] for runs in shops)),
        seconds=sum(runs.figure[1] for runs in shops),
        best_gap=_finite(fmean(runs.gap(min(runs.values)) for runs in shops)),
        best_reached=sum(min(runs.values) <= runs.reference for runs in shops),
        versus=_versus([(runs.figure, peer.figure) for runs, peer in pairs if peer is not None]),
    )


def _versus(figures: Sequence[tuple[tuple[float, float], tuple[float, float]]]) -> Versus | None:
    if not figures:
        return None
    better = sum(ours[0] < peers[0] for ours, peers in figures)
    worse = sum(ours[0] > peers[0] for ours, peers in figures)
    our_seconds = max(sum(ours[1] for ours, _ in figures), 1e-6)
    speedup = sum(peers[1] for _, peers in figures) / our_seconds
    return Versus(better, len(figures) - better - worse, worse, speedup)


def _finite(number: float) -> float | None:
    return number if math.isfinite(number) else None
