"""How far an annealing run has come, by its iterations or by the clock, and how hot it is there."""

import math
from collections.abc import Generator, Iterator

from solver.model.base.ticks import Placement
from solver.search.run import Run

# Works in slices, and returns the schedule that it ends with.
Attempt = Generator[None, None, Placement]

_ROUNDS_PER_WINDOW = 300
# With fewer rounds per operation than this, there is no time to cool every part again, and heat does harm.
_ROUNDS_TO_COOL = 200


def cooling(run: Run, length: int, chunk: int, share: float = 1.0) -> Iterator[tuple[int, float, float]]:
    """Split a run of `length` iterations, cut to `share` of what the limits leave, into chunks.

    Yields each chunk's size, the progress from 0 to 1, and how long the whole run is likely to be.
    There is one chunk at least.
    """
    clock = run.seconds
    if run.iteration_limit is not None:
        length = min(length, int(share * (run.iteration_limit - run.iterations)))
    began, seconds = clock(), max(share * run.seconds_left(), 1e-3)
    done, length, progress = 0, max(length, 1), 0.0
    while progress < 1:
        yield (size := min(chunk, length - done)), progress, done / progress if done else 0.0
        done += size
        progress = max(done / length, (clock() - began) / seconds)


def window_temperatures(
    run: Run, length: int, operations: int, unit: float, hot: float, cold: float, share: float = 1.0
) -> Iterator[tuple[int, float]]:
    """The rounds and the temperature of each window in turn. `hot` and `cold` are in `unit`s."""
    for count, progress, expected in cooling(run, length, max(_ROUNDS_PER_WINDOW, operations // 10), share):
        thoroughness = min(1.0, math.sqrt(expected / operations / _ROUNDS_TO_COOL))
        yield count, unit * thoroughness * hot * (cold / hot) ** progress
