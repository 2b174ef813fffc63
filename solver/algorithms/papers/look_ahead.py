"""A watcher sees the moves before a search chooses among them.

To know its random critical path and its choice, a search makes its next iteration on a copy of its state
and its random numbers.
"""

import numpy as np

from solver.kernels.graph import Graph
from solver.model.base.ticks import Indices, Log


def scratch_log() -> Log:
    """For the one iteration that is made on a copy."""
    return Log(np.zeros(1, np.int64), np.zeros(1), np.zeros(1, np.int64))


def path_in(graph: Graph, buffer: Indices) -> tuple[int, ...]:
    """The critical path at the front of the buffer. It ends with the first operation that has no tail."""
    return tuple(buffer[: (graph.reach[buffer] == graph.duration[buffer]).argmax() + 1].tolist())
