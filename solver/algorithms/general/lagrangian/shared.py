"""What the Lagrangian bound tells the Lagrangian searches of the same run."""

import threading

import numpy as np

from solver.bounds.lagrangian.network import Relaxation


class SharedMultipliers:
    """The rest may be read once `settled` is set."""

    def __init__(self) -> None:
        self.settled = threading.Event()
        # None where the multipliers do not bound the goal as well as other bounds do.
        self.useful: Relaxation | None = None
        self.multipliers = np.zeros(0)  # per group and cell
        self.starts = np.zeros(0)  # per slot: the mean over the last sweeps
