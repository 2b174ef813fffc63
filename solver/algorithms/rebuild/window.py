"""A stretch of a schedule as a small graph of its own, in which operations are taken out and put back.

Every job and every machine is a chain from a source node to a sink node. A source ends when the part of
the schedule before the window frees that job or machine; a sink stands for all that follows. A round of
search thus costs time in step with the window, however large the shop.
"""

from typing import NamedTuple

import numpy as np

from solver.algorithms.kernels.arrays import copy
from solver.algorithms.kernels.decode import decode
from solver.algorithms.kernels.jit import kernel, signed, step, unsigned
from solver.algorithms.kernels.random import Rng, random_below
from solver.model.numbers import count_of
from solver.model.ticks import NEVER, Floats, IndexMatrix, Indices, Ints, Placement, Ticks
from solver.search.run import Run

# The rows of `Window.live` and `Window.kept`. LANE is the source of an operation's machine.
JOB_PRED, LANE_PRED, JOB_SUCC, LANE_SUCC, ORDER, LANE = range(6)


class Window(NamedTuple):
    """Nodes are numbered: `size` operations, then `chains` sources (jobs first), then as many sinks."""

    size: int
    jobs: int
    chains: int
    duration: Ints
    job: Indices  # per operation, the source of its job
    first_lane: Indices  # per operation, the sources of its center's machines
    past_lane: Indices
    live: IndexMatrix
    end: Ints
    kept: IndexMatrix  # the current schedule, to which a failed round returns
    kept_end: Ints
    best: IndexMatrix
    removed: Indices
    is_removed: Indices
    last_round: Ints  # how many operations it removed, and whether it was kept
    later: Indices  # scratch
    key: Floats  # scratch


class Frame(NamedTuple):
    """Where a window lies in the whole schedule."""

    order: Ints  # all operations, by start
    lane: Ints
    first: int  # the window holds order[first:past]
    past: int
    chain: Ints  # the window's chains as indices into: all jobs, then all lanes
    free: Ints  # for all jobs and lanes, when the operations before the window let go of them


def open_window(shop: Ticks, placement: Placement, size: int, rng: Rng) -> tuple[Window, Frame]:
    """At a random place. Both ends of the schedule are covered as often as the middle."""
    last = len(shop.job) - size
    first = min(max(int(random_below(rng, last + size)) - size // 2, 0), last)
    order = np.argsort(placement.start, kind="stable")
    lane = shop.first_lane[shop.center] + placement.machine
    ops, before = order[first : first + size], order[:first]
    job_count, lane_count = len(shop.release), int(shop.first_lane[-1])
    free = np.concatenate((shop.release, np.zeros(lane_count, np.int64)))
    end_before = placement.start[before] + shop.duration[before]
    # Of repeated indices the last one stays, and along a chain that is the latest end.
    free[shop.job[before]] = free[job_count + lane[before]] = end_before
    jobs, job = np.unique(shop.job[ops], return_inverse=True)
    chain = np.concatenate((jobs, job_count + np.arange(lane_count)))
    nodes, lanes_at = size + 2 * len(chain), size + len(jobs)
    live = np.zeros((LANE + 1, nodes), np.uint32)
    live[ORDER, :size] = np.arange(size)
    live[LANE, :size] = lanes_at + lane[ops]
    end = np.concatenate((np.zeros(size, np.int64), free[chain], np.full(len(chain), NEVER)))
    window = Window(
        size=size,
        jobs=len(jobs),
        chains=len(chain),
        duration=shop.duration[ops],
        job=(size + job).astype(np.uint32),
        first_lane=(lanes_at + shop.first_lane[shop.center[ops]]).astype(np.uint32),
        past_lane=(lanes_at + shop.first_lane[shop.center[ops] + 1]).astype(np.uint32),
        live=live,
        end=end,
        kept=live.copy(),
        kept_end=end.copy(),
        best=live.copy(),
        removed=np.zeros(size, np.uint32),
        is_removed=np.zeros(size, np.uint32),
        last_round=np.zeros(2, np.int64),
        later=np.zeros(size + 1, np.uint32),
        key=np.zeros(size),
    )
    _link_all(window)
    return window, Frame(order, lane, first, first + size, chain, free)


def whole_schedule(shop: Ticks, window: Window, frame: Frame, state: IndexMatrix) -> Placement:
    """The schedule with the window as in `state`, which is `window.kept` or `window.best`."""
    ops = frame.order[frame.first : frame.past]
    order, lane = frame.order.copy(), frame.lane.copy()
    order[frame.first : frame.past] = ops[state[ORDER, : window.size]]
    lane[ops] = state[LANE, : window.size] - (window.size + window.jobs)
    start, scratch = np.empty_like(order), np.empty_like(frame.free)
    _decode(shop, order, lane, start, scratch[: len(shop.release)], scratch[len(shop.release) :])
    return Placement(start, lane - shop.first_lane[shop.center])


def show_round(run: Run, window: Window, frame: Frame, *, restarted: bool = False) -> None:
    count, accepted = window.last_round.tolist()
    moved = frame.order[frame.first + window.removed[: 0 if restarted else count].astype(np.int64)]
    outcome = "kept the result" if accepted else "undid that, as it was too much worse"
    caption = f"Took out {count_of(count, 'operation')}, put them back, and {outcome}."
    placement = whole_schedule(run.shop.ticks, window, frame, window.kept)
    run.show(
        *placement, caption="Built the schedule again from nothing." if restarted else caption, moved=moved
    )


@step
def empty_chains(window: Window) -> None:
    live = window.live
    for source in range(window.size, window.size + window.chains):
        sink = source + window.chains
        live[JOB_SUCC, source] = live[LANE_SUCC, source] = sink
        live[JOB_PRED, sink] = live[LANE_PRED, sink] = source


@step
def link_after(window: Window, op: int, job_pred: int, lane_pred: int) -> None:
    live = window.live
    job_succ, lane_succ = live[JOB_SUCC, job_pred], live[LANE_SUCC, lane_pred]
    live[JOB_PRED, op], live[JOB_SUCC, op] = job_pred, job_succ
    live[LANE_PRED, op], live[LANE_SUCC, op] = lane_pred, lane_succ
    live[JOB_SUCC, job_pred] = live[JOB_PRED, job_succ] = op
    live[LANE_SUCC, lane_pred] = live[LANE_PRED, lane_succ] = op


@step
def take_out(window: Window, count: int) -> None:
    """Unlink the first `count` of `removed`, close up the order, and compute the ends again."""
    live, end, order = window.live, window.end, window.live[ORDER]
    window.last_round[0], window.last_round[1] = count, 0
    for index in range(count):
        op = window.removed[index]
        live[JOB_SUCC, live[JOB_PRED, op]] = live[JOB_SUCC, op]
        live[JOB_PRED, live[JOB_SUCC, op]] = live[JOB_PRED, op]
        live[LANE_SUCC, live[LANE_PRED, op]] = live[LANE_SUCC, op]
        live[LANE_PRED, live[LANE_SUCC, op]] = live[LANE_PRED, op]
    job_pred, lane_pred, placed = live[JOB_PRED], live[LANE_PRED], 0
    for place in range(window.size):
        op = order[place]
        end[op] = max(end[job_pred[op]], end[lane_pred[op]]) + window.duration[op]
        order[unsigned(placed)] = op
        placed += 1 - signed(window.is_removed[op])
        window.is_removed[op] = 0


@step
def put_back(window: Window, placed: int, op: int, lane: int, job_pred: int, lane_pred: int) -> int:
    """Insert `op` at a cut, mend the order and the ends, and return its place in the order.

    Everything that ends by the time `op` starts goes before it and the rest after it, both in the old order.
    """
    live, end, order, later = window.live, window.end, window.live[ORDER], window.later
    link_after(window, op, job_pred, lane_pred)
    live[LANE, op] = lane
    head = max(end[job_pred], end[lane_pred])
    later[0], earlier = op, 0
    for place in range(placed):
        other = order[place]
        order[unsigned(earlier)] = later[unsigned(1 + place - earlier)] = other
        earlier += end[other] <= head
    job_preds, lane_preds = live[JOB_PRED], live[LANE_PRED]
    for index in range(1 + placed - earlier):
        other = order[unsigned(earlier + index)] = later[index]
        end[other] = max(end[job_preds[other]], end[lane_preds[other]]) + window.duration[other]
    return earlier


@step
def copy_state(source: IndexMatrix, target: IndexMatrix) -> None:
    for row in range(LANE + 1):
        copy(source[row], target[row], source.shape[1])


@step
def keep(window: Window) -> None:
    window.last_round[1] = 1
    copy_state(window.live, window.kept)
    copy(window.end, window.kept_end, window.size)


@kernel
def _link_all(window: Window) -> None:
    live, end = window.live, window.end
    empty_chains(window)
    for op in range(window.size):
        job_pred = live[JOB_PRED, window.job[op] + window.chains]
        lane_pred = live[LANE_PRED, live[LANE, op] + window.chains]
        link_after(window, op, job_pred, lane_pred)
        end[op] = max(end[job_pred], end[lane_pred]) + window.duration[op]
    keep(window)


@kernel
def _decode(shop: Ticks, order: Ints, lane: Ints, start: Ints, completion: Ints, lane_free: Ints) -> None:
    decode(shop, order, lane, start, completion, lane_free)
