"""A sample of every family, solved in turns by this checkout and an older one. About 15 minutes on two cores.

Each checkout runs in a process of its own, with a kernel cache of its own. They take turns shop by shop, so
that a change in the machine's speed meets both. Compiling is not timed.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
from contextlib import ExitStack
from pathlib import Path

from tests.benchmarks import families
from tests.benchmarks.families import FAMILIES, Sums


def worker(checkout, cache):
    return subprocess.Popen(
        [sys.executable, "-P", families.__file__],
        cwd=checkout,
        env={**os.environ, "PYTHONPATH": str(checkout), "OPENSHOP_CACHE": str(cache)},
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        text=True,
    )


def ask(process, *request):
    print(json.dumps(request), file=process.stdin, flush=True)
    return Sums(*json.loads(process.stdout.readline()))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("older", type=Path, help="the other checkout")
    parser.add_argument("shops", type=Path, help="the folder of the public shops")
    parser.add_argument("--seconds", type=float, default=6)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--only", nargs="+", choices=FAMILIES, default=FAMILIES)
    parser.add_argument("--caches", type=Path, help="a folder that keeps both caches for the next time")
    arguments = parser.parse_args()
    checkouts = {"older": arguments.older.resolve(), "this": Path(__file__).resolve().parents[2]}
    public = str(arguments.shops.resolve())
    with ExitStack() as stack:
        caches = (arguments.caches or Path(stack.enter_context(tempfile.TemporaryDirectory()))).resolve()
        workers = {side: stack.enter_context(worker(path, caches / side)) for side, path in checkouts.items()}
        for name in arguments.only:
            results = {side: [] for side in workers}
            for index in range(len(FAMILIES[name].shops(public))):
                for side in sorted(workers, reverse=index % 2):
                    request = name, public, index, arguments.seconds, arguments.seed
                    results[side].append(ask(workers[side], *request))
            for side, own in results.items():
                print(f"{name:<18}{side:<6}{Sums.of(own)}", flush=True)


if __name__ == "__main__":
    main()
