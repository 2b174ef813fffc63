"""`solve`: checks the request, has the driver run it, and makes the result."""

import dataclasses
import math
from collections.abc import Callable, Mapping
from numbers import Integral, Real

from solver.algorithms.general.pins import in_time_for_pins
from solver.algorithms.registry import algorithm_named
from solver.bounds.quick import quick_bound
from solver.kernels.cores import core_count
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective, goal_value
from solver.search.board import Board
from solver.search.control import Control
from solver.search.driver import Driver
from solver.search.entry import Algorithm
from solver.search.params import parse
from solver.search.result import Progress, Result
from solver.search.run import Run

DEFAULT_SECONDS = 10.0
MAX_THREADS = 256
MAX_SEED = 2**63 - 1


def solve(
    shop: Instance,
    algorithm: str = "auto",
    objective: str = "makespan",
    time_limit: float | None = None,
    seed: int = 1,
    *,
    iterations: int | None = None,
    threads: int | None = None,
    params: Mapping[str, object] | None = None,
    start: Schedule | None = None,
    on_progress: Callable[[Progress], object] | None = None,
    control: Control | None = None,
) -> Result:
    """Schedule a shop.

    With neither `time_limit` (seconds; `math.inf` for none) nor `iterations`, a paper's method runs to its
    own stopping rule and the others get 10 s. Compiling does not count. `threads` defaults to all cores.
    `on_progress` is called on this thread, at most about ten times a second. `control.stop()` ends the
    search from anywhere. With one thread, a seed and an iteration limit, the result is always the same.
    """
    if not isinstance(shop, Instance):
        raise InputError(f"shop: expected an Instance, not {type(shop).__name__}.")
    entry, chosen = algorithm_named(algorithm), Objective.named(objective)
    if reason := chosen.why_not(shop) or entry.why_not(shop, chosen):
        raise InputError(reason)
    if params is not None and not isinstance(params, Mapping):
        raise InputError(f"params: expected a mapping of names to values, not {type(params).__name__}.")
    settings = parse(entry.params, {**entry.defaults(shop, chosen), **(params or {})}, entry.name)
    board = Board(shop, chosen, quick_bound(shop, chosen), control or Control())
    run = Run(
        board,
        entry.name,
        seed=_whole(seed, "Seed", 0, MAX_SEED),
        threads=core_count() if threads is None else _whole(threads, "Threads", 1, MAX_THREADS),
        start=_start(start, shop, entry),
        time_limit=_seconds(time_limit, limited=entry.endless and iterations is None),
        iteration_limit=None if iterations is None else _whole(iterations, "Iterations", 1, MAX_SEED),
    )
    run.in_time = run.start or in_time_for_pins(shop, board.control, _seconds(time_limit, limited=True))
    driver = Driver(board, run, on_progress)
    ending = driver.drive(entry, settings)
    seconds = board.control.seconds()
    schedule = driver.schedule()
    value = goal_value(board.goal, schedule.completion)
    if value < board.bound:
        raise RuntimeError(f"{entry.name} claimed a lower bound above the value of a feasible schedule.")
    return Result(
        schedule=schedule,
        value=chosen.to_user(shop, value),
        lower_bound=board.bound_beside(value),
        optimal=value == board.bound,
        seconds=seconds,
        iterations=board.iterations,
        algorithm=entry.name,
        objective=chosen,
        seed=run.seed,
        params=dataclasses.asdict(settings),
        ending="optimal" if value == board.bound else ending,
        trace=board.trace(),
    )


def _whole(value: object, place: str, low: int, high: int) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or not low <= int(value) <= high:
        raise InputError(f"{place}: {value!r} is not a whole number from {low} to {high:,}.")
    return int(value)


def _seconds(time_limit: object, *, limited: bool) -> float:
    if time_limit is None:
        return DEFAULT_SECONDS if limited else math.inf
    if isinstance(time_limit, bool) or not isinstance(time_limit, Real) or not float(time_limit) > 0:
        raise InputError(f"Time limit: {time_limit!r} is not a number of seconds above 0.")
    return float(time_limit)


def _start(start: object, shop: Instance, entry: Algorithm) -> Schedule | None:
    if start is None:
        return None
    if not isinstance(start, Schedule):
        raise InputError(f"start: expected a Schedule, not {type(start).__name__}.")
    if not entry.iterative:
        raise InputError(f"{entry.name} builds its schedule from nothing, so it cannot start from one.")
    if start.instance is shop:
        return start
    try:
        return Schedule(shop, start.operations)
    except InputError as error:
        raise InputError(f"start belongs to another shop. {error}") from None
