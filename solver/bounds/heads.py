"""What each job's own rules demand, whatever the other jobs do: heads, tails and earliest ends."""

from typing import NamedTuple

import numpy as np

from solver.model.base.ticks import Int64s
from solver.model.rules.compiling import walking_table
from solver.model.rules.precedence import ordered_pairs
from solver.model.shop.instance import Instance


class Alone(NamedTuple):
    """Heads and tails mean nothing for pinned operations."""

    head: Int64s  # per operation: it starts no sooner
    tail: Int64s  # per operation: its job ends at least this much later than it does
    completion: Int64s  # per job; 0 for one with no operation


def alone(shop: Instance) -> Alone:
    ticks, rules = shop.ticks, shop.rules
    free = rules.is_free
    way_in, way_out = _shortest_ways(shop)
    head, tail, first_start = rules.earliest.copy(), np.zeros_like(rules.earliest), rules.earliest.copy()
    ahead = np.zeros_like(head)
    for before, after in ordered_pairs(shop):
        before, after = before[free[before] & free[after]], after[free[before] & free[after]]
        ahead[after] += ticks.duration[before] + way_out[before]
        first_start[after] = np.minimum(first_start[after], rules.earliest[before])
        np.add.at(tail, before, way_in[after] + ticks.duration[after])
    head = np.maximum(head, first_start + ahead)

    completion = np.zeros(shop.job_count, np.int64)
    np.maximum.at(completion, ticks.job, np.where(free, head + ticks.duration + tail, rules.record.end))
    jobs, begins = np.unique(ticks.job[free], return_index=True)
    if len(jobs):
        longest_way = np.maximum.reduceat(way_in[free], begins)
        work = np.add.reduceat((ticks.duration + way_in)[free], begins) - longest_way
        completion[jobs] = np.maximum(completion[jobs], np.minimum.reduceat(head[free], begins) + work)
    return Alone(head, tail, completion)


def _shortest_ways(shop: Instance) -> tuple[Int64s, Int64s]:
    """Per operation, the shortest walk to it from another center, and from it."""
    spots, walk = walking_table(shop)
    spot = spots[shop.ticks.center]
    apart = walk + np.eye(len(walk), dtype=np.int64) * walk.max() * (len(walk) > 1)
    return apart.min(axis=0)[spot], apart.min(axis=1)[spot]
