"""Memory and threads over 200 solve-and-stop cycles in one window. It reads /proc, and so needs Linux."""

import gc
import math
from pathlib import Path

from PySide6.QtCore import QObject

from openshop_gui.document.document import MAX_RUNS
from openshop_gui.document.state import DocumentState
from solver.formats.project.contents import SolveSettings
from solver.model.shop.objective import Objective
from tests.benchmarks.desk import open_window, wait, wait_until
from tests.shops import random_shop

CYCLES = 200
EVERY = 25


def usage():
    status = dict(line.split(":", 1) for line in Path("/proc/self/status").read_text().splitlines())
    return int(status["VmRSS"].split()[0]) / 1024, int(status["Threads"])


def cycle(window):
    document, runner = window.document, window.runner
    window.solving.solve.trigger()
    wait_until(lambda: not runner.busy or (document.live and document.live.iterations))
    window.solving.stop.trigger()
    wait_until(lambda: not runner.busy)


def main():
    with open_window(1280, 720) as window:
        settings = SolveSettings(objective=Objective.TOTAL_COMPLETION, time_limit=math.inf)
        window.document.load(DocumentState(random_shop(1, 15, 15, longest=99), settings))
        samples = []
        for number in range(1, CYCLES + 1):
            cycle(window)
            if number == 1 or number % EVERY == 0:
                wait(1)
                gc.collect()
                samples.append((number, *usage()))
                objects = len(window.findChildren(QObject))
                print(
                    "cycle {:3}: {:6.1f} MB, {} threads, {} Qt objects".format(*samples[-1], objects),
                    flush=True,
                )
    first, last = next(sample for sample in samples if sample[0] >= MAX_RUNS), samples[-1]
    print(
        f"From cycle {first[0]}, when the table of runs is full, to cycle {last[0]}: "
        f"{last[1] - first[1]:+.1f} MB and {last[2] - first[2]:+} threads."
    )


if __name__ == "__main__":
    main()
