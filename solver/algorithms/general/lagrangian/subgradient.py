"""Drives the ascent of the multipliers in slices, and reads its bound in the goal's own ticks."""

from collections.abc import Generator

from solver.bounds.lagrangian.ascent import BEST, ascend, new_ascent
from solver.bounds.lagrangian.network import Relaxation
from solver.bounds.lagrangian.routes import new_routes
from solver.model.base.ticks import NEVER
from solver.search.run import Run


class SubgradientMethod:
    def __init__(self, run: Run, relaxation: Relaxation) -> None:
        self._run, self._relaxation, self._network = run, relaxation, relaxation.network
        self.routes, self.ascent = new_routes(relaxation.network), new_ascent(relaxation.network)

    def value(self) -> float:
        """The best bound since the last restart, before it is rounded up."""
        scale = 2.0 ** (self._network.down - self._network.up)
        return self._relaxation.floor + int(self.ascent.counters[BEST]) * scale

    def bound(self) -> int:
        cost = max(int(self.ascent.counters[BEST]), 0)
        return self._relaxation.floor - (-(cost << self._network.down) >> self._network.up)

    def climb(self, sweeps: int, strides: tuple[float, float], momentum: float) -> Generator[None, None, int]:
        """Returns the bound. Ends early once that leaves nothing better than the best schedule."""
        run, network, ascent = self._run, self._network, self.ascent
        first, last = strides
        ascent.rates[:] = first * self._relaxation.price, (last / first) ** (1 / sweeps), momentum
        enough = ((run.best_value - 1 - self._relaxation.floor) << network.up >> network.down) + 1
        left = sweeps * len(network.job)
        while True:
            done = ascend(network, self.routes, ascent, min(enough, NEVER), min(left, run.steps()))
            run.count(done)
            left -= done
            if not left or ascent.counters[BEST] >= enough:
                return self.bound()
            yield
