"""The makespan of `auto` beside the peer's, on twelve clinic days of 40 jobs with all rules.

Exits with 1 if `auto` is worse on any day. Another `--seed` makes twelve other days.
"""

import argparse
import sys

from solver import solve
from solver.bench.peer import solve_peer
from solver.bench.suites import cases_named
from solver.model.shop.objective import Objective

# The peer is at its best with few centers and few machines.
KINDS = ("40x4,machines=2", "40x5,machines=2", "40x6,machines=2", "40x8,machines=4")


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seconds", type=float, default=8)
    parser.add_argument("--seed", type=int, default=1001)
    arguments, worse = parser.parse_args(), 0
    for case in cases_named(f"clinic:{kind},rules=all,count=3,seed={arguments.seed}" for kind in KINDS):
        own = solve(case.shop, time_limit=arguments.seconds, threads=2)
        peer = solve_peer(
            case.shop, Objective.MAKESPAN, tuned=True, time_limit=arguments.seconds, seed=1, threads=2
        )
        worse += peer.value is not None and peer.value < own.value
        print(f"{case.name}: {own.value} (bound {own.lower_bound}), the peer {peer.value}", flush=True)
    print(f"auto is worse on {worse} days")
    sys.exit(worse > 0)


if __name__ == "__main__":
    main()
