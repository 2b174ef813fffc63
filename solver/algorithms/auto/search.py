"""Runs the searches of the plan side by side, and brings in CP-SAT when they stall."""

import importlib
import itertools
from collections.abc import Callable
from contextlib import ExitStack, closing
from typing import Any

from solver.algorithms.auto.plan import Plan, plan_for
from solver.algorithms.auto.threads import Task, Workers, take_turns
from solver.algorithms.cp_sat import CpSatParams
from solver.algorithms.rebuild import RebuildParams
from solver.algorithms.rebuild.first import first_schedule
from solver.algorithms.rebuild.search import search as rebuild
from solver.algorithms.reroute import RerouteParams
from solver.kernels.random import new_rng
from solver.search.params import NoParams
from solver.search.run import Run, Slices

# Iterations that make a turn of some hundredths of a second on the shops that each search is given.
_TURNS = {
    "rebuild": 3000,
    "squeeze": 15_000,
    "no waiting": 15_000,
    "reroute": 20_000,
    "prover": 1000,
    "probe": 1500,
    "route bound": 1,
    "relink": 20_000,
}
_PLOTTED_AS = {"probe": "prover", "no waiting": "squeeze"}
# Most small shops are solved in fewer rounds than it takes to start a thread.
_OPENING_ITERATIONS = 500
_OPENING_WORK = 100_000  # iterations times operations
_STALL_SECONDS = 0.25
_FIRST_CP_SAT_SECONDS = 2.0
# Up to this many operations a proof is likely, and nothing is left for a local search to find.
_TINY = 40


def search(run: Run, params: NoParams) -> Slices:
    plan = plan_for(run.shop, run.objective)
    yield from first_schedule(run.fork("dispatch"), new_rng(run.seed))
    yield
    # An iteration limit asks for a result that can be repeated, which rules out threads and the clock.
    repeatable = run.iteration_limit is not None
    with ExitStack() as stack:
        streams = itertools.count()
        by_thread = [
            [_task(stack, run, name, next(streams), leading=index == 0) for name in names]
            for index, names in enumerate(
                _searches_by_thread(plan, run.goal.is_sum, 1 if repeatable else run.threads)
            )
        ]
        yield from _opening(by_thread[0][0])
        lead = take_turns(by_thread[0])
        workers = Workers(run, [take_turns(tasks) for tasks in by_thread[1:]])
        stack.callback(workers.rest)
        for attempt in itertools.count():
            workers.start()
            stalled = _stall_detector(run)
            for _ in lead:
                yield
                workers.raise_failure()
                if plan.cp_sat and not repeatable and stalled():
                    break
            else:
                return  # another thread has closed the gap, and left the lead nothing to do
            workers.rest()
            yield from _cp_sat(run, lead, attempt)


def _searches_by_thread(plan: Plan, is_sum: bool, threads: int) -> list[list[str]]:
    """For each thread, the searches that take turns on it."""
    local = ["rebuild", "squeeze"] if plan.squeeze else ["rebuild"]
    if is_sum:
        wanted = [["rebuild"], ["no waiting", "rebuild"] if plan.squeeze else local]
    elif plan.relink:
        wanted = [["relink", "rebuild"], ["prover", "probe"] if plan.prover else ["relink"], ["relink"]]
    elif plan.prover:
        wanted = [[*local, "probe"], ["prover"], local[-1:], ["probe"]]
    elif plan.route_bound:
        wanted = [["reroute", "route bound"], ["reroute", "rebuild"], ["reroute"]]
    elif plan.reroute:
        wanted = [local, ["reroute"]]
    else:
        wanted = [local, local[-1:]]
    if threads == 1:
        return [list(dict.fromkeys(itertools.chain(*wanted)))]
    return list(itertools.islice(itertools.chain(wanted, itertools.repeat(wanted[0][:1])), threads))


def _engine(name: str) -> Any:
    """Imported only here, since the driver loads no more kernels than the plan needs."""
    return importlib.import_module(f"solver.algorithms.{name}")


def _task(stack: ExitStack, parent: Run, name: str, stream: int, *, leading: bool) -> Task:
    searches: dict[str, Callable[[Run], Slices]] = {
        "rebuild": lambda run: rebuild(run, RebuildParams()),
        "squeeze": lambda run: _engine("rebuild.squeeze").search(run),
        "no waiting": lambda run: _engine("rebuild.squeeze").search_without_waiting(run),
        "reroute": lambda run: _engine("reroute.search").search(run, RerouteParams()),
        "relink": lambda run: _engine("relink.search").search(run),
        "prover": lambda run: _engine("prover.search").descend(run),
        "probe": lambda run: _engine("prover.search").probe(run),
        "route bound": lambda run: _engine("auto.route_bound").search(run),
    }
    run = parent.fork(_PLOTTED_AS.get(name, name), stream=stream, leading=leading)
    return Task(run, stack.enter_context(closing(searches[name](run))), _TURNS[name])


def _opening(task: Task) -> Slices:
    task.run.quota = min(1 + _OPENING_WORK // task.run.shop.operation_count, _OPENING_ITERATIONS)
    for _ in task.slices:
        yield
        if task.run.quota <= 0:
            return


def _stall_detector(run: Run) -> Callable[[], bool]:
    """A search has stalled when its last gain lies further back than half the time that led up to it."""
    clock = run.seconds
    value, gained_at = run.best_value, clock()

    def stalled() -> bool:
        nonlocal value, gained_at
        if run.best_value < value:
            value, gained_at = run.best_value, clock()
        return not run.watched and clock() - gained_at > max(_STALL_SECONDS, gained_at / 2)

    return stalled


def _cp_sat(run: Run, lead: Slices, attempt: int) -> Slices:
    """Each attempt gets twice the time of the last. The local search keeps a core unless the shop is tiny."""
    alone = run.threads == 1 or run.shop.operation_count <= _TINY
    clock = run.seconds
    deadline = clock() + _FIRST_CP_SAT_SECONDS * 2**attempt * (4 if run.shop.operation_count <= _TINY else 1)
    helper = run.fork("cp-sat", stream=1000 + attempt, threads=run.threads - (not alone))
    with closing(_engine("cp_sat.search").search(helper, CpSatParams(), waits=alone)) as slices:
        for _ in slices:
            if not alone:
                next(lead, None)
            yield
            if clock() >= deadline or run.watched:
                return
