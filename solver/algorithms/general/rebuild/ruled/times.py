"""Ends and latest starts in a window, under the rules.

Asking the rules is slow beside the rest of a round, so each operation remembers the range of starts that it
was last given. Inside that range it behaves as in a shop with no closed time.
"""

from typing import NamedTuple

from solver.algorithms.general.rebuild.window import (
    JOB_PRED,
    JOB_SUCC,
    MACHINE,
    MACHINE_PRED,
    MACHINE_SUCC,
    ORDER,
    Window,
    update_plain_ends,
)
from solver.kernels.fitting import earliest_fit, latest_fit, work_on
from solver.kernels.jit import routine, signed, step, unsigned
from solver.model.base.ticks import NEVER, FixedInts, IndexMatrix, Indices, IntMatrix, Ints
from solver.model.rules import tables
from solver.model.rules.fitting import FAR
from solver.model.rules.tables import Rules

_JOB, _MACHINE = tables.JOB, tables.MACHINE  # roles, where the window's MACHINE is a row
# The columns of `ahead`: ready from FROM to LAST, an operation starts at once, though not before FIRST.
FROM, FIRST, LAST = range(3)
# Those of `back`: asked to end from BY_LOW to BY_HIGH, it starts LENGTH sooner, though by START_BY.
BY_LOW, BY_HIGH, START_BY, LENGTH = range(4)


class WindowTimes(NamedTuple):
    """By the window's nodes. The window's `duration` is each operation's present length, pauses included."""

    lagged: bool  # there is walking or cleaning
    barred: bool  # when an operation may run depends on more than its neighbours
    op: Ints  # its number in the shop
    center: Indices
    layer: Indices  # of `Rules.precedes`
    leaves: IndexMatrix  # [role, node], as in `Resources`
    enters: IndexMatrix
    transitions: FixedInts
    work: Ints
    ahead: IntMatrix
    back: IntMatrix
    latest: Ints  # start; for a sink, by when its chain must be ready
    late: Ints  # its one entry is set when an operation misses its deadline


@step
def machine_id_of(window: Window, source: int) -> int:
    return signed(source) - window.size - window.jobs


@step
def walk_between(times: WindowTimes, before: int, after: int) -> int:
    return times.transitions[times.leaves[_JOB, before] + times.enters[_JOB, after]]


@step
def setup_between(times: WindowTimes, before: int, after: int) -> int:
    return times.transitions[times.leaves[_MACHINE, before] + times.enters[_MACHINE, after]]


@step
def ready_after(window: Window, times: WindowTimes, op: int, job_pred: int, machine_pred: int) -> int:
    in_job = window.end[job_pred] + walk_between(times, job_pred, op)
    return max(in_job, window.end[machine_pred] + setup_between(times, machine_pred, op))


@step
def put_on_machine(window: Window, times: WindowTimes, rules: Rules, op: int, source: int) -> None:
    window.duration[op] = times.work[op] = work_on(rules, times.op[op], machine_id_of(window, source))
    times.ahead[op, FROM] = times.back[op, BY_LOW] = NEVER


@routine
def _ask_ahead(
    rules: Rules, ahead: IntMatrix, late: Ints, op: int, number: int, machine_id: int, ready: int
) -> int:
    start, end, room = earliest_fit(rules, number, machine_id, ready)
    spare = rules.deadline[number] - end
    late[0] |= spare < 0
    ahead[op, FROM] = NEVER if spare < 0 else 0 if start == rules.earliest[number] else ready
    ahead[op, FIRST], ahead[op, LAST] = start, start + min(room, spare)
    return end - start


@routine
def _ask_back(rules: Rules, back: IntMatrix, op: int, number: int, machine_id: int, by: int) -> None:
    latest = latest_fit(rules, number, machine_id, by)
    start, end, room = earliest_fit(rules, number, machine_id, latest)
    if start != latest:
        # Too early to be of use, and so hardly worth remembering.
        back[op, BY_LOW], back[op, BY_HIGH], back[op, START_BY], back[op, LENGTH] = by, by, latest, 0
        return
    room = min(room, rules.deadline[number] - end, FAR)
    back[op, BY_LOW], back[op, BY_HIGH] = end, max(by, end + room)
    back[op, START_BY], back[op, LENGTH] = start + room, end - start


@routine
def update_ends(window: Window, times: WindowTimes, rules: Rules, first: int, past: int) -> None:
    """For these places of the order."""
    order, job_pred, machine_pred = window.live[ORDER], window.live[JOB_PRED], window.live[MACHINE_PRED]
    end, duration, ahead = window.end, window.duration, times.ahead
    if not (times.lagged or times.barred):
        update_plain_ends(window, first, past)
        return
    for place in range(first, past):
        op = order[unsigned(place)]
        ready = ready_after(window, times, op, job_pred[op], machine_pred[op])
        if times.barred:
            if (ready < ahead[op, FROM]) | (ready > ahead[op, LAST]):
                machine_id = machine_id_of(window, window.live[MACHINE, op])
                duration[op] = _ask_ahead(
                    rules, ahead, times.late, signed(op), times.op[op], machine_id, ready
                )
            ready = max(ready, ahead[op, FIRST])
        end[op] = ready + duration[op]


@routine
def update_latest(window: Window, times: WindowTimes, rules: Rules, last: int) -> None:
    """From this place of the order backwards."""
    order, job_succ, machine_succ = window.live[ORDER], window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    latest, back = times.latest, times.back
    if not (times.lagged or times.barred):
        for place in range(last, -1, -1):
            op = order[unsigned(place)]
            latest[op] = min(latest[job_succ[op]], latest[machine_succ[op]]) - times.work[op]
        return
    for place in range(last, -1, -1):
        op = order[unsigned(place)]
        by = end_by(times, op, job_succ[op], machine_succ[op])
        if not times.barred:
            latest[op] = by - times.work[op]
            continue
        if (by < back[op, BY_LOW]) | (by > back[op, BY_HIGH]):
            _ask_back(
                rules, back, signed(op), times.op[op], machine_id_of(window, window.live[MACHINE, op]), by
            )
        latest[op] = min(by - back[op, LENGTH], back[op, START_BY])


@step
def end_by(times: WindowTimes, op: int, job_succ: int, machine_succ: int) -> int:
    in_job = times.latest[job_succ] - walk_between(times, op, job_succ)
    return min(in_job, times.latest[machine_succ] - setup_between(times, op, machine_succ))
