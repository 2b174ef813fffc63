"""How ruin and recreate is tuned for the sums over jobs, with rules or without."""

from solver.model.base.ticks import Ticks

# Temperatures, in what it costs to delay an average job by an average operation.
HOT, COLD = 0.4, 0.03
AMBITION = 1.5  # of the mean time
NOISE = 2.0
_WINDOW = 200


def window_size(ticks: Ticks) -> int:
    return max(_WINDOW, 4 * ticks.machine_count)
