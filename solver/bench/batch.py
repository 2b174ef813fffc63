"""Runs methods x shops x seeds on any executor."""

import time
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import Executor, as_completed
from dataclasses import dataclass
from itertools import product

from solver.algorithms.solve import DEFAULT_SECONDS, solve
from solver.bench.methods import Method
from solver.bench.results import Key, Outcome, ResultFile
from solver.bench.suites import Case
from solver.bounds.quick import quick_bound
from solver.kernels.compiler import compile_modules
from solver.model.base.errors import Infeasible
from solver.model.shop.objective import Objective


@dataclass(frozen=True)
class Limits:
    """Of each run, as `solve` takes them. The peer has no iterations, and 10 s unless told otherwise."""

    time_limit: float | None = None
    iterations: int | None = None
    threads: int = 1


@dataclass(frozen=True)
class Task:
    case: Case
    objective: Objective
    method: Method
    seed: int
    limits: Limits

    @property
    def key(self) -> Key:
        limits = self.limits
        seconds = None if limits.time_limit is None else float(limits.time_limit)
        numbers = (self.seed, seconds, limits.iterations, limits.threads)
        seed, time_limit, iterations, threads = ("" if number is None else str(number) for number in numbers)
        names = (self.case.name, self.objective.value, str(self.method))
        return Key(*names, seed, time_limit, iterations, threads, self.case.fingerprint)


def plan(
    cases: Iterable[Case],
    methods: Iterable[Method],
    objectives: Iterable[Objective] = (Objective.MAKESPAN,),
    seeds: Sequence[int] = (1,),
    limits: Limits | None = None,
) -> tuple[list[Task], Counter[str]]:
    """The runs to make, and for each reason why a method does not suit a shop, the runs that it rules out."""
    tasks: list[Task] = []
    refused: Counter[str] = Counter()
    for objective, case, method in product(objectives, cases, methods):
        if reason := method.why_not(case.shop, objective):
            refused[reason] += len(seeds)
        else:
            tasks += (Task(case, objective, method, seed, limits or Limits()) for seed in seeds)
    return tasks, refused


def run_batch(
    tasks: Sequence[Task],
    executor: Executor,
    file: ResultFile | None = None,
    on_progress: Callable[[int, int], object] = lambda done, total: None,
) -> list[tuple[Task, Outcome]]:
    """Each task with its outcome, in the order given. Runs that `file` already holds are not made again.

    `on_progress` gets the runs done and their total, first when the kernels are ready.
    """
    outcomes = {} if file is None else dict(file.results)
    distinct = {task.key: task for task in tasks}
    waiting = {key: task for key, task in distinct.items() if key not in outcomes}
    # Here, or every worker would compile them for itself, beside runs that are being timed.
    needed = (task.method.modules(task.case.shop, task.objective) for task in waiting.values())
    compile_modules(set().union(*needed))
    kept = len(distinct) - len(waiting)
    on_progress(kept, len(distinct))
    futures = {executor.submit(run_task, task): key for key, task in waiting.items()}
    try:
        for done, future in enumerate(as_completed(futures), kept + 1):
            key = futures[future]
            # Rounded as the result file holds them, so that a resumed batch reports the same seconds.
            outcomes[key] = future.result()._replace(seconds=round(future.result().seconds, 6))
            if file is not None:
                file.add(key, outcomes[key])
            on_progress(done, len(distinct))
    finally:
        for future in futures:
            future.cancel()
    return [(task, outcomes[task.key]) for task in tasks]


def run_task(task: Task) -> Outcome:
    shop, method, limits = task.case.shop, task.method, task.limits
    if method.is_peer:
        from solver.bench.peer import solve_peer

        return solve_peer(
            shop,
            task.objective,
            tuned=method.algorithm == "peer-tuned",
            time_limit=limits.time_limit or DEFAULT_SECONDS,
            seed=task.seed,
            threads=limits.threads,
        )
    began = time.perf_counter()
    try:
        result = solve(
            shop,
            method.algorithm,
            task.objective,
            limits.time_limit,
            task.seed,
            iterations=limits.iterations,
            threads=limits.threads,
            params=dict(method.settings),
        )
    except Infeasible as error:
        bound = task.objective.to_user(shop, quick_bound(shop, task.objective))
        ending = "infeasible" if error.proved else "no schedule"
        return Outcome(None, bound, time.perf_counter() - began, 0, ending)
    return Outcome(result.value, result.lower_bound, result.seconds, result.iterations, result.ending)
