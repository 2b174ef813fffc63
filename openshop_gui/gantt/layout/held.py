"""The time axis during a search. Fitted to each schedule, it would make all look equally long."""

from openshop_gui.gantt.layout.chart import Chart

_SPARE = 0.04  # beyond a schedule that outgrew the axis, so that the next one seldom does
_LEAST_FILLED, _REFILLED = 0.35, 0.7


class HeldAxis:
    """Stands still, unless a schedule outgrows it or has shrunk too far to be read."""

    def __init__(self, chart: Chart) -> None:
        self.shop = chart.shop
        self.extent = _stretched(*chart.extent, 1 + _SPARE)

    def follow(self, chart: Chart) -> None:
        begin, end = min(self.extent[0], chart.extent[0]), self.extent[1]
        if chart.makespan > end:
            self.extent = _stretched(begin, chart.extent[1], 1 + _SPARE)
        elif chart.extent[1] - begin < _LEAST_FILLED * (end - begin):
            self.extent = _stretched(begin, chart.extent[1], 1 / _REFILLED)
        else:
            self.extent = begin, end


def _stretched(begin: float, end: float, factor: float) -> tuple[float, float]:
    return begin, begin + (end - begin) * factor
