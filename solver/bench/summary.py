"""Sums a batch up: a line per objective, group of shops and method."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from statistics import fmean
from typing import TypeVar

from solver.bench.batch import Task
from solver.bench.references import Reference, best_bound
from solver.bench.results import Outcome
from solver.bench.suites import Case
from solver.model.base.numbers import Number, format_number
from solver.model.shop.objective import gap_percent

ALL = "all"
GROUPINGS: dict[str, Callable[[Case], str]] = {
    "family": lambda case: case.family,
    "size": lambda case: f"{case.shop.job_count}x{case.shop.center_count}",
    "source": lambda case: case.source,
    "shop": lambda case: case.name,
    ALL: lambda case: ALL,
}

# The cells of a line, by the headings of their columns.
Line = dict[str, str]
_Item = TypeVar("_Item")


class _Runs:
    """The runs of one method on one shop.

    Without a schedule, value and gap are infinite. So is the gap to a reference of zero or less, if missed.
    """

    def __init__(self, results: Sequence[tuple[Task, Outcome]], reference: Number) -> None:
        self.task, self.outcomes = results[0][0], [outcome for _, outcome in results]
        self.values = [math.inf if outcome.value is None else outcome.value for outcome in self.outcomes]
        gaps = (gap_percent(value, reference) for value in self.values)
        self.gaps = [math.inf if gap is None else gap for gap in gaps]
        self.reached = [value <= reference for value in self.values]
        self.value = round(fmean(self.values), 7)  # equal means may differ in their last bit
        self.seconds = fmean(outcome.seconds for outcome in self.outcomes)
        self.peer: _Runs | None = None  # the runs to compare these with


def summarise(
    results: Iterable[tuple[Task, Outcome]], reference: Reference = best_bound, grouping: str = "family"
) -> list[Line]:
    """Groups come in the order of the results, followed by `all` where there are several."""
    lines: list[Line] = []
    for of_goal in _grouped(results, lambda result: result[0].objective):
        shops = _grouped(of_goal, lambda result: result[0].case.key)
        everything = [runs for of_shop in shops for runs in _runs_by_label(of_shop, reference)]
        groups = _grouped(everything, lambda runs: GROUPINGS[grouping](runs.task.case))
        for group in groups:
            lines += _lines(GROUPINGS[grouping](group[0].task.case), group)
        if len(groups) > 1:
            lines += _lines(ALL, everything)
    return lines


def _grouped(items: Iterable[_Item], key: Callable[[_Item], object]) -> list[list[_Item]]:
    groups = defaultdict(list)
    for item in items:
        groups[key(item)].append(item)
    return list(groups.values())


def _runs_by_label(of_shop: list[tuple[Task, Outcome]], reference: Reference) -> Iterator[_Runs]:
    """Ours are set against the better peer: the one with the lower value or, at equal values, the faster."""
    target = reference(of_shop[0][0], [outcome for _, outcome in of_shop])
    by_method = _grouped(of_shop, lambda result: result[0].method)
    peers = [_Runs(results, target) for results in by_method if results[0][0].method.is_peer]
    for results in _grouped(of_shop, lambda result: result[0].method.label):
        runs = _Runs(results, target)
        if peers and not all(task.method.is_peer for task, _ in results):
            runs.peer = min(peers, key=lambda peer: (peer.value, peer.seconds))
        yield runs


def _lines(group: str, members: list[_Runs]) -> Iterator[Line]:
    """Where a shop has several runs, counts and sums take the mean of its runs, and `Best` its best run."""
    for shops in _grouped(members, lambda runs: runs.task.method.label):
        total = sum(runs.value for runs in shops)
        proven = sum(fmean(outcome.optimal for outcome in runs.outcomes) for runs in shops)
        yield {
            "Objective": shops[0].task.objective.value,
            "Group": group,
            "Method": shops[0].task.method.label,
            "Shops": str(len(shops)),
            "Runs": str(sum(len(runs.values) for runs in shops)),
            "No schedule": str(sum(runs.values.count(math.inf) for runs in shops) or ""),
            "Mean gap %": _gap(fmean(fmean(runs.gaps) for runs in shops)),
            "Max gap %": _gap(max(max(runs.gaps) for runs in shops)),
            "Reached": format_number(round(sum(fmean(runs.reached) for runs in shops), 1)),
            "Best gap %": _gap(fmean(min(runs.gaps) for runs in shops)),
            "Best reached": str(sum(any(runs.reached) for runs in shops)),
            "Proven": format_number(round(proven, 1)),
            "Sum": "-" if total == math.inf else format_number(round(total, 3)),
            "Seconds": f"{sum(runs.seconds for runs in shops):.3f}",
            **_against_peers([(runs, runs.peer) for runs in shops if runs.peer]),
        }


def _against_peers(pairs: list[tuple[_Runs, _Runs]]) -> Line:
    better = sum(ours.value < peer.value for ours, peer in pairs)
    worse = sum(ours.value > peer.value for ours, peer in pairs)
    speedup = sum(peer.seconds for _, peer in pairs) / max(sum(ours.seconds for ours, _ in pairs), 1e-6)
    return {
        "Better/equal/worse": f"{better}/{len(pairs) - better - worse}/{worse}" if pairs else "",
        "Speed-up": f"{speedup:.{2 if speedup < 100 else 0}f}" if pairs else "",
    }


def _gap(percent: float) -> str:
    return "-" if percent == math.inf else f"{percent:.3f}"
