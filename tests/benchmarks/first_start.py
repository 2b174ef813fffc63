"""A first start, with an empty kernel cache: how soon each card of the start page shows a search.

Times count from the start of the process. The card is clicked as soon as the page is there.
"""

import os
import subprocess
import sys
import tempfile
import time

from solver.kernels.cache import CACHE_VARIABLE


def measure(card, began):
    from openshop_gui.window.shell.start_page import TOURS
    from tests.benchmarks.desk import open_window, wait

    with open_window() as window:
        document, shown, first = window.document, None, None
        window.start(None)
        window.start_page.cards[card].click()
        while window.runner.busy:
            wait(0.01)
            if shown is None and document.schedule:
                shown = time.time() - began
            if live := document.live:
                first = live.value if first is None else first
                # While the kernels compile, a stand-in is seen at work by its gains.
                if not live.preparing or live.value < first:
                    break
        searching = time.time() - began
        print(f"{TOURS[card].title}: a schedule after {shown:.1f} s, the search after {searching:.1f} s")
        window.runner.finish()


def main():
    for card in range(3):
        with tempfile.TemporaryDirectory() as cache:
            command = [sys.executable, "-m", __spec__.name, str(card), str(time.time())]
            subprocess.run(command, env={**os.environ, CACHE_VARIABLE: cache}, check=True)


if __name__ == "__main__":
    measure(int(sys.argv[1]), float(sys.argv[2])) if sys.argv[1:] else main()
