"""A stretch of a schedule as a small graph of its own, in which operations are taken out and put back.

Every job and every machine is a chain from a source node to a sink node. A source ends when the part of
the schedule before the window frees that job or machine; a sink stands for all that follows. A round of
search thus costs time in step with the window, however large the shop.
"""

from typing import NamedTuple

import numpy as np

from solver.kernels.arrays import copy
from solver.kernels.decode import decode
from solver.kernels.jit import kernel, signed, step, unsigned
from solver.kernels.random import Rng, random_below
from solver.model.base.numbers import count_of
from solver.model.base.ticks import NEVER, Floats, IndexMatrix, Indices, Ints, Placement, Ticks
from solver.search.run import Run

# The rows of `Window.live` and `Window.kept`. MACHINE is the source of an operation's machine.
JOB_PRED, MACHINE_PRED, JOB_SUCC, MACHINE_SUCC, ORDER, MACHINE = range(6)


class Window(NamedTuple):
    """Nodes are numbered: `size` operations, then `chains` sources (jobs first), then as many sinks."""

    size: int
    jobs: int
    chains: int
    duration: Ints
    job: Indices  # per operation, the source of its job
    first_machine: Indices  # per operation, the sources of its center's machines
    past_machine: Indices
    live: IndexMatrix
    end: Ints
    kept: IndexMatrix  # the current schedule, to which a failed round returns
    kept_end: Ints
    slack: Ints  # per operation of the current schedule, give or take a constant. For a longest path
    best: IndexMatrix
    removed: Indices
    is_removed: Indices
    last_round: Ints  # how many operations it removed, and whether it was kept
    later: Indices  # scratch
    key: Floats  # scratch


class Surroundings(NamedTuple):
    """Where a window lies in the whole schedule."""

    order: Ints  # all operations, by start
    machine_id: Ints
    first: int  # the window holds order[first:past]
    past: int
    chain: Ints  # the window's chains as indices into: all jobs, then all machines
    free: Ints  # for all jobs and machines, when the operations before the window let go of them


def open_window(ticks: Ticks, placement: Placement, size: int, rng: Rng) -> tuple[Window, Surroundings]:
    order = np.argsort(placement.start, kind="stable")
    machine_id = ticks.first_machine[ticks.center] + placement.machine
    window, around = new_window(ticks, order, machine_id, placement.start + ticks.duration, size, rng)
    _link_all(window)
    return window, around


def new_window(
    ticks: Ticks, order: Ints, machine_id: Ints, ends: Ints, size: int, rng: Rng
) -> tuple[Window, Surroundings]:
    """At a random place in `order`, and not yet linked. Both ends are covered as often as the middle."""
    last = len(order) - size
    first = min(max(int(random_below(rng, last + size)) - size // 2, 0), last)
    ops, before = order[first : first + size], order[:first]
    job_count, machine_count = ticks.job_count, ticks.machine_count
    free = np.concatenate((ticks.release, np.zeros(machine_count, np.int64)))
    # Of repeated indices the last one stays, and along a chain that is the latest end.
    free[ticks.job[before]] = free[job_count + machine_id[before]] = ends[before]
    jobs, job = np.unique(ticks.job[ops], return_inverse=True)
    chain = np.concatenate((jobs, job_count + np.arange(machine_count)))
    nodes, machines_at = size + 2 * len(chain), size + len(jobs)
    live = np.zeros((MACHINE + 1, nodes), np.uint32)
    live[ORDER, :size] = np.arange(size)
    live[MACHINE, :size] = machines_at + machine_id[ops]
    end = np.concatenate((np.zeros(size, np.int64), free[chain], np.full(len(chain), NEVER)))
    window = Window(
        size=size,
        jobs=len(jobs),
        chains=len(chain),
        duration=ticks.duration[ops],
        job=(size + job).astype(np.uint32),
        first_machine=(machines_at + ticks.first_machine[ticks.center[ops]]).astype(np.uint32),
        past_machine=(machines_at + ticks.first_machine[ticks.center[ops] + 1]).astype(np.uint32),
        live=live,
        end=end,
        kept=live.copy(),
        kept_end=end.copy(),
        slack=np.zeros(size, np.int64),
        best=live.copy(),
        removed=np.zeros(size, np.uint32),
        is_removed=np.zeros(size, np.uint32),
        last_round=np.zeros(2, np.int64),
        later=np.zeros(size + 1, np.uint32),
        key=np.zeros(size),
    )
    return window, Surroundings(order, machine_id, first, first + size, chain, free)


def reordered(window: Window, around: Surroundings, state: IndexMatrix) -> tuple[Ints, Ints]:
    """The whole order, and each operation's machine, with the window as in `state`."""
    ops = around.order[around.first : around.past]
    order, machine_id = around.order.copy(), around.machine_id.copy()
    order[around.first : around.past] = ops[state[ORDER, : window.size]]
    machine_id[ops] = state[MACHINE, : window.size] - (window.size + window.jobs)
    return order, machine_id


def whole_schedule(ticks: Ticks, window: Window, around: Surroundings, state: IndexMatrix) -> Placement:
    """The schedule with the window as in `state`, which is `window.kept` or `window.best`."""
    order, machine_id = reordered(window, around, state)
    start, scratch = np.empty_like(order), np.empty_like(around.free)
    _decode(ticks, order, machine_id, start, scratch[: ticks.job_count], scratch[ticks.job_count :])
    return Placement(start, machine_id - ticks.first_machine[ticks.center])


def round_caption(window: Window, around: Surroundings) -> tuple[str, Ints]:
    """What the last round did, and to which operations."""
    count, accepted = window.last_round.tolist()
    outcome = "kept the result" if accepted else "undid that, as it was too much worse"
    moved = around.order[around.first + window.removed[:count].astype(np.int64)]
    return f"Took out {count_of(count, 'operation')}, put them back, and {outcome}.", moved


def show_round(run: Run, window: Window, around: Surroundings, *, restarted: bool = False) -> None:
    caption, moved = (
        ("Built the schedule again from nothing.", ()) if restarted else round_caption(window, around)
    )
    run.show(*whole_schedule(run.shop.ticks, window, around, window.kept), caption=caption, moved=moved)


@step
def empty_chains(window: Window) -> None:
    live = window.live
    for source in range(window.size, window.size + window.chains):
        sink = source + window.chains
        live[JOB_SUCC, source] = live[MACHINE_SUCC, source] = sink
        live[JOB_PRED, sink] = live[MACHINE_PRED, sink] = source


@step
def last_in_chain(window: Window, chain: int) -> int:
    return window.live[JOB_PRED if chain < window.jobs else MACHINE_PRED, window.size + window.chains + chain]


@step
def link_after(window: Window, op: int, job_pred: int, machine_pred: int) -> None:
    live = window.live
    job_succ, machine_succ = live[JOB_SUCC, job_pred], live[MACHINE_SUCC, machine_pred]
    live[JOB_PRED, op], live[JOB_SUCC, op] = job_pred, job_succ
    live[MACHINE_PRED, op], live[MACHINE_SUCC, op] = machine_pred, machine_succ
    live[JOB_SUCC, job_pred] = live[JOB_PRED, job_succ] = op
    live[MACHINE_SUCC, machine_pred] = live[MACHINE_PRED, machine_succ] = op


@step
def link_in_order(window: Window) -> None:
    live = window.live
    empty_chains(window)
    for op in range(window.size):
        job_sink, machine_sink = window.job[op] + window.chains, live[MACHINE, op] + window.chains
        link_after(window, op, live[JOB_PRED, job_sink], live[MACHINE_PRED, machine_sink])


@step
def _cut_out(window: Window, count: int) -> None:
    live = window.live
    window.last_round[0], window.last_round[1] = count, 0
    for index in range(count):
        op = window.removed[index]
        live[JOB_SUCC, live[JOB_PRED, op]] = live[JOB_SUCC, op]
        live[JOB_PRED, live[JOB_SUCC, op]] = live[JOB_PRED, op]
        live[MACHINE_SUCC, live[MACHINE_PRED, op]] = live[MACHINE_SUCC, op]
        live[MACHINE_PRED, live[MACHINE_SUCC, op]] = live[MACHINE_PRED, op]


@step
def unlink(window: Window, count: int) -> int:
    """Take out the first `count` of `removed` and close up the order. Returns the first changed place."""
    _cut_out(window, count)
    order, first = window.live[ORDER], 0
    while not window.is_removed[order[unsigned(first)]]:
        first += 1
    placed = first
    for place in range(first, window.size):
        op = order[unsigned(placed)] = order[unsigned(place)]
        placed += 1 - signed(window.is_removed[op])
        window.is_removed[op] = 0
    return first


@step
def take_out(window: Window, count: int) -> None:
    """As `unlink`, computing the ends again on the way."""
    _cut_out(window, count)
    live, end, order = window.live, window.end, window.live[ORDER]
    job_pred, machine_pred, placed = live[JOB_PRED], live[MACHINE_PRED], 0
    for place in range(window.size):
        op = order[place]
        end[op] = max(end[job_pred[op]], end[machine_pred[op]]) + window.duration[op]
        order[unsigned(placed)] = op
        placed += 1 - signed(window.is_removed[op])
        window.is_removed[op] = 0


@step
def _split(window: Window, placed: int, op: int, head: int) -> int:
    """Keep in the order what ends by `head`, and count it. `op` and the rest go to `later`."""
    end, order, later = window.end, window.live[ORDER], window.later
    later[0], earlier = op, 0
    for place in range(placed):
        other = order[place]
        order[unsigned(earlier)] = later[unsigned(1 + place - earlier)] = other
        earlier += end[other] <= head
    return earlier


@step
def split_order(window: Window, placed: int, op: int, head: int) -> int:
    """Put `op` into the order behind all that ends by `head`, and return its place."""
    earlier = _split(window, placed, op, head)
    copy(window.later, window.live[ORDER, earlier:], 1 + placed - earlier)
    return earlier


@step
def put_back(window: Window, placed: int, op: int, machine_id: int, job_pred: int, machine_pred: int) -> int:
    """Insert `op` at a cut, mend the order and the ends, and return its place in the order."""
    live, end, order, later = window.live, window.end, window.live[ORDER], window.later
    link_after(window, op, job_pred, machine_pred)
    live[MACHINE, op] = machine_id
    earlier = _split(window, placed, op, max(end[job_pred], end[machine_pred]))
    job_preds, machine_preds = live[JOB_PRED], live[MACHINE_PRED]
    for index in range(1 + placed - earlier):
        other = order[unsigned(earlier + index)] = later[index]
        end[other] = max(end[job_preds[other]], end[machine_preds[other]]) + window.duration[other]
    return earlier


@step
def update_plain_ends(window: Window, first: int, past: int) -> None:
    """For these places of the order, where an operation waits only for its two predecessors."""
    order, job_pred, machine_pred = window.live[ORDER], window.live[JOB_PRED], window.live[MACHINE_PRED]
    for place in range(first, past):
        op = order[unsigned(place)]
        window.end[op] = max(window.end[job_pred[op]], window.end[machine_pred[op]]) + window.duration[op]


@step
def update_reach(window: Window, reach: Ints, last: int) -> None:
    """Each operation's duration and tail, from this place of the order backwards."""
    order, job_succ, machine_succ = window.live[ORDER], window.live[JOB_SUCC], window.live[MACHINE_SUCC]
    for place in range(last, -1, -1):
        op = order[unsigned(place)]
        reach[op] = max(reach[job_succ[op]], reach[machine_succ[op]]) + window.duration[op]


@step
def copy_state(source: IndexMatrix, target: IndexMatrix) -> None:
    for row in range(MACHINE + 1):
        copy(source[row], target[row], source.shape[1])


@step
def keep(window: Window) -> None:
    window.last_round[1] = 1
    copy_state(window.live, window.kept)
    copy(window.end, window.kept_end, window.size)


@kernel
def _link_all(window: Window) -> None:
    link_in_order(window)
    update_plain_ends(window, 0, window.size)
    keep(window)


@kernel
def _decode(
    ticks: Ticks, order: Ints, machine_id: Ints, start: Ints, completion: Ints, machine_free: Ints
) -> None:
    decode(ticks, order, machine_id, start, completion, machine_free)
