"""How soon the first schedule comes, how soon Stop takes effect, and how much memory a search takes."""

import argparse
import sys
import threading
import time

import numpy as np

from solver import Control, Instance, solve
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective

GOALS = (Objective.MAKESPAN, Objective.TOTAL_COMPLETION)


def balanced(jobs, centers, scale=1, machines=1):
    """All job totals and all loads about equal, so that no search ends early."""
    times = np.random.default_rng(1).uniform(1, 100, (jobs, centers))
    for _ in range(30):
        times *= 50 * centers / times.sum(axis=1, keepdims=True)
        times *= 50 * jobs / times.sum(axis=0)
    return Instance(np.maximum(1, (times * scale).round()), [machines] * centers)


def peak_megabytes():
    import resource  # Linux and macOS only

    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def stopped_run(shop, method, goal, seconds):
    """Seconds until the first schedule, and from Stop until the result (None if it ended by itself)."""
    control, marks = Control(), {}
    timer = threading.Timer(seconds, lambda: (marks.update(stop=time.perf_counter()), control.stop()))
    began = time.perf_counter()
    timer.start()
    solve(
        shop,
        method,
        goal,
        600,
        control=control,
        on_progress=lambda _: marks.setdefault("first", time.perf_counter()),
    )
    ended = time.perf_counter()
    timer.cancel()
    while any(thread.name.startswith("cp-sat") for thread in threading.enumerate()):
        time.sleep(0.05)
    return marks["first"] - began, ended - marks["stop"] if "stop" in marks else None


def latency(arguments):
    shops = {
        "100x100": balanced(100, 100),
        "2000x20": balanced(2000, 20),
        "24x8, 3 machines": balanced(24, 8, machines=3),
        "pmosp": Instance([[7, 11, 13, 5, 9, 8, 12, 4]] * 69, [7, 11, 13, 5, 9, 8, 12, 4]),
    }
    for method in algorithms():
        firsts, stops = [], []
        for shop in shops.values():
            for goal in GOALS:
                if not method.why_not(shop, goal):
                    for module in method.modules(shop, goal):
                        __import__(module)
                    first, stop = stopped_run(shop, method.name, goal, arguments.seconds)
                    firsts.append(first)
                    stops += [] if stop is None else [stop]
        if firsts:
            print(
                f"{method.name:14} first schedule {max(firsts):.3f} s, stop {max(stops, default=0):.3f} s",
                flush=True,
            )


def memory(arguments):
    for size in ((200, 200), (5000, 20)):
        for goal in GOALS:
            solve(
                balanced(*size, scale=1000, machines=1 + (size[0] > 1000)),
                arguments.algorithm,
                goal,
                arguments.seconds,
            )
            print(f"{size} {goal}: peak so far {peak_megabytes():.0f} MB", flush=True)


def growth(arguments):
    marks = {}

    def note(progress):
        marks.setdefault(int(10 * progress.seconds / arguments.seconds), round(peak_megabytes()))

    solve(
        balanced(200, 200),
        arguments.algorithm,
        Objective.TOTAL_COMPLETION,
        arguments.seconds,
        on_progress=note,
    )
    print("Peak MB after each tenth of the run:", *list(marks.values())[1:])


def large_times(arguments):
    for goal in GOALS:
        small, large = (
            solve(balanced(20, 20, scale), "rebuild", goal, iterations=50_000) for scale in (1, 10**5)
        )
        print(f"{goal}: an iteration costs {large.seconds / small.seconds:.2f} times as much with huge times")


if __name__ == "__main__":
    checks = {check.__name__: check for check in (latency, memory, growth, large_times)}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("check", choices=checks)
    parser.add_argument("--seconds", type=float, default=1.0)
    parser.add_argument("--algorithm", default="auto")
    arguments = parser.parse_args()
    checks[arguments.check](arguments)
