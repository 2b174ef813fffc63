"""Shops with rules: the first schedule, large shops, long nights, and the waiting that ties leave.

Each large shop is solved in a process of its own, so that its peak memory is its own too.
"""

import resource
import threading
import time
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import solver
from solver.instances.generators import generator_named
from solver.model.shop.objective import Objective

SECONDS = 10


def made(kind, **settings):
    return generator_named(kind).generate(settings)


def with_long_nights(shop):
    """The same work and the same hours a day, on one day a week."""
    stretch = [
        None if moment is None else moment // 1440 * 6 * 1440 + moment for moment in shop.releases + shop.dues
    ]
    hours = [(None, None, "Mon", *row[3:]) for row in shop.hours]
    return shop.replace(hours=hours, releases=stretch[: shop.job_count], dues=stretch[shop.job_count :])


LARGE = {
    "workshop, 200 jobs in 4 weeks": lambda: made("workshop", jobs=200, weeks=4),
    "the same, open one day a week": lambda: with_long_nights(made("workshop", jobs=200, weeks=4)),
    "clinic, 2,000 jobs, all rules": lambda: made("clinic", jobs=2000, rules="all", walking="table"),
}


def large(name, objective):
    shop, control, stops = LARGE[name](), solver.Control(), []
    solver.solve(shop, objective=objective, time_limit=0.01)
    timer = threading.Timer(SECONDS, lambda: (stops.append(time.perf_counter()), control.stop()))
    timer.start()
    result = solver.solve(shop, objective=objective, time_limit=3 * SECONDS, control=control)
    timer.cancel()
    stop = f"{time.perf_counter() - stops[0]:.2f} s" if stops else "no time"
    first, megabytes = (
        result.trace.improvements[0],
        resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024,
    )
    return (
        f"{name}, {objective}: {first['value']:,.0f} after {first['seconds']:.2f} s, then {result.value:,} "
        f"in {result.iterations:,} iterations; stops in {stop}; {megabytes} MB"
    )


def first_schedules():
    slowest = 0
    for jobs in (12, 30, 60, 200):
        shop = made("clinic", jobs=jobs, rules="all", walking="table")
        for objective in Objective:
            solver.solve(shop, objective=objective, time_limit=0.01)
            began, seen, control = time.perf_counter(), [], solver.Control()

            def note(progress, seen=seen, control=control):
                seen.append(time.perf_counter())
                control.stop()

            solver.solve(shop, objective=objective, on_progress=note, control=control)
            slowest = max(slowest, seen[0] - began)
    print(f"First schedule of a clinic of up to 200 with all rules: {slowest:.3f} s at most")


def waiting():
    """Against a bound on the total completion time of all schedules in which no job spoils the goal."""
    for seed in (1, 2):
        shop = made("clinic", jobs=30, load=0.6, seed=seed)
        shop = shop.replace(dues=[due + 120 for due in shop.dues])
        for objective in (Objective.MAKESPAN, Objective.MAX_LATENESS, Objective.WEIGHTED_TARDINESS):
            result = solver.solve(shop, objective=objective)
            ends = [result.value + due * objective.uses_dues for due in shop.dues]
            held = shop.replace(away=[(job, end, 10**5) for job, end in enumerate(ends)])
            best = solver.solve(held, objective="total-completion", time_limit=2, start=result.schedule)
            excess = (result.schedule.value("total-completion") - best.lower_bound) / shop.job_count
            print(f"Light clinic {seed}, {objective}: mean wait at most {excess:.2f} min above the best")


def main():
    first_schedules()
    waiting()
    for name in LARGE:
        for objective in ("makespan", "weighted-tardiness"):
            with ProcessPoolExecutor(1, get_context("spawn")) as pool:
                print(pool.submit(large, name, objective).result(), flush=True)


if __name__ == "__main__":
    main()
