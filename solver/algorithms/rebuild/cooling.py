"""How far an annealing run has come, by its iterations or by the clock, whichever is further."""

from collections.abc import Iterator

from solver.search.run import Run


def cooling(run: Run, length: int, chunk: int, share: float = 1.0) -> Iterator[tuple[int, float, float]]:
    """Split a run of `length` iterations, cut to `share` of what the limits leave, into chunks.

    Yields each chunk's size, the progress from 0 to 1, and how long the whole run is likely to be.
    """
    clock = run.seconds
    if run.iteration_limit is not None:
        length = min(length, int(share * (run.iteration_limit - run.iterations)))
    began, seconds = clock(), max(share * run.seconds_left(), 1e-3)
    done, length = 0, max(length, 1)
    while (progress := max(done / length, (clock() - began) / seconds)) < 1:
        yield (size := min(chunk, length - done)), progress, done / progress if done else 0.0
        done += size
