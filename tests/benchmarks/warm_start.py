"""A warm `openshop solve tai20x20-1`, against a process that has numba compile one empty function."""

import os
import statistics
import subprocess
import sys
import tempfile
import time

ROUNDS = 9
_PEER = ["-c", "import numba; numba.njit(lambda: None)()"]
_OURS = ["-m", "solver", "solve", "tai20x20-1"]


def seconds(arguments, bytecode):
    # An installed package has its bytecode, which a checkout may have been told not to write.
    variables = {**os.environ, "PYTHONDONTWRITEBYTECODE": "", "PYTHONPYCACHEPREFIX": bytecode}
    began = time.perf_counter()
    subprocess.run([sys.executable, *arguments], env=variables, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - began


def main():
    with tempfile.TemporaryDirectory() as bytecode:
        rounds = [(seconds(_PEER, bytecode), seconds(_OURS, bytecode)) for _ in range(1 + ROUNDS)][1:]
    peer, ours = map(statistics.median, zip(*rounds, strict=True))
    print(f"{ours:.2f} s against {peer:.2f} s, {ours / peer:.2f} times (limit 2).")


if __name__ == "__main__":
    main()
