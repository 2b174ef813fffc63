"""Runs the searches of the plan side by side, and brings in CP-SAT when they stall."""

import importlib
import itertools
from collections.abc import Callable
from contextlib import ExitStack, closing

from solver.algorithms.auto.parts import Part
from solver.algorithms.auto.plan import plan_for
from solver.algorithms.auto.threads import Task, Workers, take_turns
from solver.algorithms.general.cp_sat import CpSatParams
from solver.algorithms.general.cp_sat.search import search as cp_sat
from solver.algorithms.general.rebuild.first import first_schedule
from solver.kernels.random import new_rng
from solver.search.params import NoParams
from solver.search.run import Run, Slices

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
        streams, shared = itertools.count(), dict[type, object]()
        by_thread = [
            [
                _task(stack, run.fork(part.label, stream=next(streams), leading=index == 0), part, shared)
                for part in own
            ]
            for index, own in enumerate(plan.on(1 if repeatable else run.threads))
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


def _task(stack: ExitStack, run: Run, part: Part, shared: dict[type, object]) -> Task:
    begin = getattr(importlib.import_module(f"solver.algorithms.{part.module}"), part.function)
    slices = begin(run, shared.setdefault(part.takes, part.takes())) if part.takes else begin(run)
    return Task(run, stack.enter_context(closing(slices)), part.turn, part.growth)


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
    with closing(cp_sat(helper, CpSatParams(), waits=alone)) as slices:
        for _ in slices:
            if not alone:
                next(lead, None)
            yield
            if clock() >= deadline or run.watched:
                return
