"""Turns traces into the curves and marks of a plot."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import Enum

import numpy as np
from numpy.typing import NDArray

from openshop_gui.solving.plot.axes import Axis
from openshop_gui.views.terms import Terms
from openshop_gui.widgets import theme
from solver import Progress, Result
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective
from solver.search.trace import EVENT_LABELS, Trace

Floats = NDArray[np.float64]
Points = NDArray[np.void]
# The summary may show a higher one, which another run has proved.
_BOUND = "Run's bound"

_MOST_STEPS = 2000
_MOST_MARKS = 60


class Kind(Enum):
    BEST = "best"  # steps
    LEVEL = "level"  # a bound or a known value: dashed steps
    CURRENT = "current"  # a thin line
    APART = "apart"  # a thin line with a scale of its own, on the right
    FOUND = "found"  # marks on the best curve
    EVENT = "event"  # marks along the top edge, where they hide no curve


@dataclass(frozen=True, eq=False)
class Series:
    name: str
    kind: Kind
    colour: str
    xs: Floats
    ys: Floats
    symbol: str = ""  # of marks, as pyqtgraph names it


def search_series(
    search: Progress | Result,
    objective: Objective,
    axis: Axis,
    extra_name: str,
    optimum: float | None,
    proven: float = -np.inf,
) -> list[Series]:
    """`proven` is the best bound that any run has."""
    trace, colours = search.trace, theme.current()
    bests, bands = _bests(trace, axis), trace.envelope
    across = float(axis.of(0, 0)), float(axis.of(search.iterations, search.seconds))
    # A line through each band's highest and lowest value: the curve itself, or the area that it sweeps.
    swept = np.repeat(axis.at(bands), 2), np.column_stack((bands["high"], bands["low"])).ravel()
    if len(bands) and len(first := trace.until(0).descent):
        # From the first schedule on, or the first move would be a line of no length.
        swept = np.append(axis.at(first), swept[0]), np.append(first["value"], swept[1])
    pale = theme.blend(colours.current, colours.base, 0.35).name()
    series = [
        Series("Current", Kind.CURRENT, pale, *swept),
        _steps("Best", Kind.BEST, colours.best, bests, axis, search),
        _steps(_BOUND, Kind.LEVEL, colours.bound, trace.bounds, axis, search),
    ]
    if optimum is not None and optimum > search.lower_bound:
        series.append(_level("Known optimum", colours.muted, optimum, *across))
    elif proven > search.lower_bound:
        series.append(_level("Another run's bound", colours.muted, proven, *across))
    if len(extra := bands[np.isfinite(bands["extra"])]):
        # A mean of values belongs on their axis. A temperature lies far below them, and gets its own.
        name, apart = extra_name.capitalize() or "Second curve", extra["extra"].min() < search.value
        kind = Kind.APART if apart else Kind.CURRENT
        series.append(
            Series(f"{name} (right)" if apart else name, kind, colours.extra, axis.at(extra), extra["extra"])
        )
    for label, symbol, colour in zip(
        EVENT_LABELS.values(), "td", (colours.restart, colours.back_jump), strict=True
    ):
        events = trace.events[trace.events["label"] == label]
        series.append(_marks(label.capitalize(), Kind.EVENT, colour, events, axis, symbol))
    # Where several methods work together, who found each improvement.
    finders = list(dict.fromkeys(bests["label"].tolist()))
    for index, name in enumerate(finders if len(finders) > 1 else ()):
        found = bests[bests["label"] == name]
        series.append(_marks(name, Kind.FOUND, theme.series_colour(index).name(), found, axis, "o"))
    terms = Terms(search.schedule.instance, objective)
    return _in_terms([one for one in series if len(one.xs)], terms)


def _in_terms(series: list[Series], terms: Terms) -> list[Series]:
    """A planner sees the figure of the headline, such as the mean stay, and not which method found it."""
    if not terms.for_planner:
        return series
    caption = "All done after" if terms.objective is Objective.MAKESPAN else terms.caption
    names = {"Best": f"{caption} ({terms.shop.clock.symbol})", _BOUND: terms.bound_caption}
    return [
        one
        if one.kind is Kind.APART
        else replace(one, name=names.get(one.name, one.name), ys=terms.figure(one.ys))
        for one in series
        if one.kind is not Kind.FOUND
    ]


def runs_series(runs: Sequence[tuple[str, str, Result]], axis: Axis, optimum: float | None) -> list[Series]:
    """Each run's best value, under its name and in its colour."""
    runs = [one for one in runs if len(one[2].trace.improvements)]
    series = [
        _steps(name, Kind.BEST, colour, _bests(run.trace, axis), axis, run) for name, colour, run in runs
    ]
    if not series:
        return []
    across = min(one.xs[0] for one in series), max(one.xs[-1] for one in series)
    # A run that only built a schedule has no curve to speak of.
    searching = {method.name for method in algorithms() if method.iterative}
    for at, (one, (*_, run)) in enumerate(zip(series, runs, strict=True)):
        if len(one.xs) == 2 and not (run.iterations and run.algorithm in searching):
            series[at] = replace(one, xs=one.xs[1:], ys=one.ys[1:], symbol="o")
    bound, colours = max(run.lower_bound for *_, run in runs), theme.current()
    series.append(_level(_BOUND, colours.bound, bound, *across))
    if optimum is not None and optimum > bound:
        series.append(_level("Known optimum", colours.muted, optimum, *across))
    return _in_terms(series, Terms(runs[-1][2].schedule.instance, runs[-1][2].objective))


def _bests(trace: Trace, axis: Axis) -> Points:
    """By iterations, the choice among first schedules would look like a gain of the search's."""
    return trace.improvements if axis.measure == "seconds" else trace.descent


def _steps(name: str, kind: Kind, colour: str, points: Points, axis: Axis, run: Progress | Result) -> Series:
    """Each value holds until the next, and the last until the run's end."""
    points = _thinned(points, _MOST_STEPS)
    xs = np.maximum.accumulate(np.append(axis.at(points), axis.of(run.iterations, run.seconds)))
    return Series(name, kind, colour, np.repeat(xs, 2)[1:-1], np.repeat(points["value"], 2))


def _level(name: str, colour: str, value: float, left: float, right: float) -> Series:
    return Series(name, Kind.LEVEL, colour, np.array([left, right]), np.full(2, float(value)))


def _marks(name: str, kind: Kind, colour: str, points: Points, axis: Axis, symbol: str) -> Series:
    points = _thinned(points, _MOST_MARKS)
    return Series(name, kind, colour, axis.at(points), points["value"], symbol)


def _thinned(points: Points, most: int) -> Points:
    """Evenly spread, with the first and the last."""
    return points if len(points) <= most else points[np.linspace(0, len(points) - 1, most).astype(int)]
