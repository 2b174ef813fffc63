"""Rounds of ruin and recreate under the rules. Tails and latest starts choose a cut; true ends judge it."""

import math
from typing import NamedTuple

import numpy as np

from solver.algorithms.general.rebuild.columns import Ends, aim, cost_of, cost_of_cut, push_ends
from solver.algorithms.general.rebuild.ruin import (
    AT_RANDOM,
    LITTLE_SLACK,
    NEAR_IN_TIME,
    RELATED,
    WHOLE_JOBS,
    Ruin,
    choose_ruin,
    choose_ruin_for_sum,
    critical_operation,
)
from solver.algorithms.general.rebuild.ruled.times import (
    WindowTimes,
    end_by,
    machine_id_of,
    put_on_machine,
    ready_after,
    setup_between,
    update_ends,
    update_latest,
    walk_between,
)
from solver.algorithms.general.rebuild.window import (
    JOB_PRED,
    JOB_SUCC,
    MACHINE,
    MACHINE_SUCC,
    ORDER,
    Window,
    copy_state,
    keep,
    last_in_chain,
    link_after,
    link_in_order,
    split_order,
    unlink,
)
from solver.kernels.arrays import copy
from solver.kernels.fitting import earliest_fit, work_on
from solver.kernels.jit import kernel, routine, signed, step, unsigned
from solver.kernels.random import Rng, random_below, random_unit
from solver.kernels.vectors import WIDTH, load, spread, store
from solver.model.base.ticks import NEVER, Floats, Ints
from solver.model.rules.tables import Rules

# The entries of `WindowGoal.values`. A sum counts from the schedule that the window was opened on, and a
# longest path from the cap. COST adds the price of the work to CURRENT.
CURRENT, COST, BEST = range(3)
_BROKEN = 1e30
_SLACK_WEIGHT = 0.02


class RuledSettings(NamedTuple):
    is_sum: bool
    limited: bool  # latest starts are needed, since not every cut is in time
    ordered: bool
    ruin: Ruin
    temperature: float
    ambition: float
    harm: float  # what a cut costs at least, if it makes some job end later than it does
    harm_slope: float  # and more for each tick by which it does
    work_price: float  # of a tick of work when a schedule is judged, which unequal machines can save
    cut_work_price: float  # the same when a cut is chosen


class WindowGoal(NamedTuple):
    cap: int
    outside: int
    limit: Ints  # per chain
    reach: Ints
    values: Floats
    due: Ints  # per job of the window; FAR where its end lies behind the window or does not count


@step
def _update_tails(window: Window, times: WindowTimes, ends: Ends, last: int) -> None:
    order, job_succ, machine_succ = window.live[ORDER], window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    tails, columns = ends.tails, ends.columns
    for place in range(last, -1, -1):
        op = order[unsigned(place)]
        in_job = spread(window.duration[op] + walk_between(times, op, job_succ[op]))
        on_machine = spread(window.duration[op] + setup_between(times, op, machine_succ[op]))
        job_row, machine_row = job_succ[op] * columns, machine_succ[op] * columns
        for block in range(0, columns, WIDTH):
            after_job, after_machine = load(tails, job_row + block), load(tails, machine_row + block)
            store(tails, op * columns + block, max(after_job + in_job, after_machine + on_machine))


@routine
def _measure(window: Window, times: WindowTimes, goal: WindowGoal, ends: Ends, is_sum: bool) -> float:
    """The value of what is in place. More operations can only raise it."""
    first_sink, longest, broken = window.size + window.chains, goal.outside, times.late[0] > 0
    copy(ends.outside, ends.shift, ends.columns if is_sum else 0)
    for chain in range(window.chains):
        last, sink = last_in_chain(window, chain), unsigned(first_sink + chain)
        lag = walk_between(times, last, sink) if chain < window.jobs else setup_between(times, last, sink)
        ready = window.end[last] + lag
        broken |= ready > goal.limit[chain]
        longest = max(longest, ready + goal.reach[chain])
        if is_sum:
            push_ends(ends, sink, ready)
    return _BROKEN if broken else float(cost_of(ends)) if is_sum else float(longest - goal.cap)


@step
def _allowed_stretch(window: Window, times: WindowTimes, rules: Rules, op: int) -> tuple[int, int]:
    """The last node of its job that must precede `op`, and the first that must follow it."""
    job_succ = window.live[JOB_SUCC]
    precedes = rules.operations.precedes[times.layer[op]]
    center = times.center[op]
    after, node = signed(window.job[op]), signed(job_succ[window.job[op]])
    while node < window.size and not precedes[center, times.center[node]]:
        after = node if precedes[times.center[node], center] else after
        node = signed(job_succ[node])
    return after, node


@step
def _divide(window: Window, job_pred: int, machine_pred: int) -> int:
    """What ends by this time lies before the cut.

    A machine's source does not count: it may end later than an operation that must follow the cut.
    """
    return max(window.end[job_pred], window.end[machine_pred] if machine_pred < window.size else 0)


@step
def _cost_in_columns(
    times: WindowTimes, ends: Ends, op: int, end: int, job_succ: int, machine_succ: int
) -> tuple[float, float]:
    job_ready = end + walk_between(times, op, job_succ)
    machine_ready = end + setup_between(times, op, machine_succ)
    cost, overshoot = cost_of_cut(ends, job_ready, machine_ready, job_succ, machine_succ)
    return float(cost), float(overshoot)


@routine
def _cheapest_allowed_cut(
    window: Window, times: WindowTimes, rules: Rules, ends: Ends, settings: RuledSettings, op: int, rng: Rng
) -> tuple[int, int, int]:
    """As `cheapest_cut`, but between the operations that the order rules put before and after it.

    It has a walk of its own, which begins and ends inside the job and remembers each machine's last fit.
    """
    end, job_succ, machine_succ = window.end, window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    number, begin, stop = times.op[op], signed(window.job[op]), -1
    if settings.ordered:
        begin, stop = _allowed_stretch(window, times, rules, op)
    best, lowest, lowest_tie = (0, 0, 0), np.inf, np.inf
    for source in range(signed(window.first_machine[op]), signed(window.past_machine[op])):
        work = work_on(rules, number, machine_id_of(window, source))
        in_job, on_machine = unsigned(begin), unsigned(source)
        first, last, length = 0, -1 if times.barred else NEVER, work
        price = settings.cut_work_price * (work - rules.operations.duration[number])
        while work and price <= lowest + (0 if settings.is_sum else np.inf):
            next_in_job, next_on_machine = unsigned(job_succ[in_job]), unsigned(machine_succ[on_machine])
            following = min(end[next_in_job], end[next_on_machine])
            if following > _divide(window, in_job, on_machine):
                ready = ready_after(window, times, op, in_job, on_machine)
                if ready > last:
                    first, finish, room = earliest_fit(rules, number, machine_id_of(window, source), ready)
                    last, length = first + room, finish - first
                finish = max(ready, first) + length
                over = -1.0
                if settings.limited:
                    by = min(end_by(times, op, next_in_job, next_on_machine), rules.deadline[number])
                    over = max(float(finish - by), -1e15)
                if settings.is_sum:
                    cost, tie = _cost_in_columns(times, ends, op, finish, next_in_job, next_on_machine)
                    cost = price + max(cost, settings.harm + settings.harm_slope * over if over > 0 else 0.0)
                else:
                    cost = max(over, 0.0) + _SLACK_WEIGHT * over + price
                    tie = random_unit(rng) if cost <= lowest else 0.0
                if cost < lowest or (cost == lowest and tie < lowest_tie):
                    best, lowest, lowest_tie = (source, signed(in_job), signed(on_machine)), cost, tie
            job_first = end[next_in_job] == following
            if following == NEVER or (job_first and signed(next_in_job) == stop):
                break
            in_job = next_in_job if job_first else in_job
            on_machine = on_machine if job_first else next_on_machine
    return best


@step
def _extra_work(times: WindowTimes, rules: Rules, op: int) -> int:
    return times.work[op] - rules.operations.duration[times.op[op]]


@step
def _ruin(window: Window, settings: RuledSettings, rng: Rng) -> int:
    if settings.is_sum:
        return choose_ruin_for_sum(window, settings.ruin, rng)
    how = (AT_RANDOM, RELATED, NEAR_IN_TIME, LITTLE_SLACK, WHOLE_JOBS)[random_below(rng, 5)]
    return choose_ruin(window, critical_operation(window, rng), how, settings.ruin, rng)


@step
def _keep(window: Window, times: WindowTimes, ends: Ends) -> None:
    keep(window)
    copy(ends.shift, ends.kept_shift, ends.columns)
    for op in range(window.size):
        window.slack[op] = times.latest[op] + window.duration[op] - window.end[op]


@step
def _undo(window: Window, times: WindowTimes, rules: Rules, count: int) -> None:
    for index in range(count):
        op = signed(window.removed[index])
        if window.live[MACHINE, op] != window.kept[MACHINE, op]:
            put_on_machine(window, times, rules, op, window.kept[MACHINE, op])
    copy_state(window.kept, window.live)
    copy(window.kept_end, window.end, window.size)


@kernel
def rounds(
    window: Window,
    times: WindowTimes,
    rules: Rules,
    goal: WindowGoal,
    ends: Ends,
    settings: RuledSettings,
    rng: Rng,
    enough: float,
    most: int,
) -> int:
    """Returns early once the best value is `enough`. A first call with `most` at -1 links the window."""
    values, live = goal.values, window.live
    if most < 0:
        link_in_order(window)
        for op in range(window.size):
            put_on_machine(window, times, rules, op, live[MACHINE, op])
        update_ends(window, times, rules, signed(0), window.size)
        update_latest(window, times, rules, window.size - 1)
        values[CURRENT] = values[COST] = _measure(window, times, goal, ends, settings.is_sum)
        _keep(window, times, ends)
    for done in range(most):
        if values[BEST] <= enough:
            return done
        count = _ruin(window, settings, rng)
        placed, price = window.size - count, values[COST] - values[CURRENT]
        for index in range(count):
            price -= settings.work_price * _extra_work(times, rules, signed(window.removed[index]))
        times.late[0] = 0
        update_ends(window, times, rules, unlink(window, count), placed)
        threshold = values[COST] - settings.temperature * math.log(random_unit(rng))
        if settings.is_sum:
            aim(ends, settings.ambition, rng)
            for chain in range(window.jobs):
                sink = window.size + window.chains + chain
                level = max(window.kept_end[window.kept[JOB_PRED, sink]], goal.due[chain])
                times.latest[sink] = min(goal.limit[chain], level)
        value, last = _measure(window, times, goal, ends, settings.is_sum), placed - 1
        while placed < window.size and value + price <= threshold:
            op = signed(window.removed[placed + count - window.size])
            if settings.limited:
                update_latest(window, times, rules, last)
            if settings.is_sum:
                _update_tails(window, times, ends, last)
            source, job_pred, machine_pred = _cheapest_allowed_cut(
                window, times, rules, ends, settings, op, rng
            )
            link_after(window, op, job_pred, machine_pred)
            if source != live[MACHINE, op]:
                live[MACHINE, op] = source
                put_on_machine(window, times, rules, op, source)
            last = split_order(window, placed, op, _divide(window, job_pred, machine_pred))
            placed += 1
            update_ends(window, times, rules, last, placed)
            price += settings.work_price * _extra_work(times, rules, op)
            value = _measure(window, times, goal, ends, settings.is_sum)
        if placed < window.size or value + price > threshold:
            _undo(window, times, rules, count)
            continue
        if not settings.is_sum:
            update_latest(window, times, rules, last)
        _keep(window, times, ends)
        values[CURRENT], values[COST] = value, value + price
        if value < values[BEST]:
            values[BEST] = value
            copy_state(window.kept, window.best)
    return max(most, 0)
