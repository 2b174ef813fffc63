"""What the toll bound tells the toll searches of the same run."""

import threading

import numpy as np

from solver.bounds.lagrangian.network import TollShop


class SharedTolls:
    """The rest may be read once `settled` is set."""

    def __init__(self) -> None:
        self.settled = threading.Event()
        self.useful: TollShop | None = None  # None where the tolls do not bound the goal as well as others do
        self.tolls = np.zeros(0)  # per group and cell
        self.starts = np.zeros(0)  # per slot: the mean over the last sweeps
