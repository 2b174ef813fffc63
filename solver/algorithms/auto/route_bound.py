"""Raises the bound of a PMOSP shop, one tick at a time, for as long as its routes cannot fit."""

from solver.bounds.routes import network_size, routes_cannot_fit
from solver.search.run import Run, Slices

# A linear program cannot be interrupted, so only small ones are tried, and none for longer than this.
_MAX_SIZE = 10_000
_SECONDS = 0.2


def search(run: Run) -> Slices:
    ticks = run.shop.ticks
    while network_size(ticks, bound := run.bound) <= _MAX_SIZE and routes_cannot_fit(ticks, bound, _SECONDS):
        run.raise_bound(bound + 1)
        yield
