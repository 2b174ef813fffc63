"""Solve in a window with an empty kernel cache: how soon a schedule shows, and how soon the search begins."""

import os
import subprocess
import sys
import tempfile
import time

from openshop_gui.document import projects
from solver.kernels.cache import CACHE_VARIABLE
from tests.benchmarks.desk import open_window, wait

SHOPS = ("clinic", "tai10x10-1")


def measure(name):
    with open_window() as window:
        document = window.document
        projects.open_example(document, name)
        window.warm_up()
        began, shown = time.perf_counter(), None
        window.solving.solve.trigger()
        while window.runner.busy and not (document.live and not document.live.preparing):
            wait(0.01)
            if shown is None and document.schedule:
                shown = time.perf_counter() - began
        print(f"{name}: a schedule after {shown:.2f} s, the search after {time.perf_counter() - began:.1f} s")
        window.runner.finish()


def main():
    for name in SHOPS:
        with tempfile.TemporaryDirectory() as cache:
            command = [sys.executable, "-m", __spec__.name, name]
            subprocess.run(command, env={**os.environ, CACHE_VARIABLE: cache}, check=True)


if __name__ == "__main__":
    measure(sys.argv[1]) if sys.argv[1:] else main()
