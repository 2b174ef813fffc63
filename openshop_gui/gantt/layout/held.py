"""The time axis during a search. Fitted to each schedule, it would make all look equally long."""

from openshop_gui.gantt.layout.chart import Chart

_SPARE = 0.04  # beyond a schedule that outgrew the axis, so that the next one seldom does
_LEAST_FILLED, _REFILLED = 0.35, 0.7


def held_extent(held: tuple[float, float] | None, chart: Chart) -> tuple[float, float]:
    """It stays as it was held, unless the schedule outgrows it or has shrunk too far to be read."""
    if held is None:
        return _stretched(*chart.extent, 1 + _SPARE)
    begin, end = min(held[0], chart.extent[0]), held[1]
    if chart.makespan > end:
        return _stretched(begin, chart.extent[1], 1 + _SPARE)
    if chart.extent[1] - begin < _LEAST_FILLED * (end - begin):
        return _stretched(begin, chart.extent[1], 1 / _REFILLED)
    return begin, end


def _stretched(begin: float, end: float, factor: float) -> tuple[float, float]:
    return begin, begin + (end - begin) * factor
