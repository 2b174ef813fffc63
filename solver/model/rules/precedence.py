"""The order rules, closed transitively: a relation for the shop, and one for each job that adds to it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from graphlib import CycleError, TopologicalSorter

import numpy as np
from numpy.typing import NDArray

from solver.model.base.errors import InputError, Place
from solver.model.base.limits import MAX_ORDER_CELLS
from solver.model.base.ticks import Int64s, frozen
from solver.model.rules.shop_data import ShopData


def closed_orders(shop: ShopData) -> tuple[Int64s, NDArray[np.uint8]]:
    """Each job's layer, and the layers: [layer, before, after]."""
    own = defaultdict(set)
    for job, before, after in shop.job_order:
        own[job].add((before, after))
    layer_of: dict[frozenset[tuple[int, int]], int] = {frozenset(): 0}
    layers = [_closure(shop, shop.order, Place("order", label=""))]
    order_of = np.zeros(shop.job_count, np.int64)
    for job, pairs in own.items():
        order_of[job] = layer_of.setdefault(frozenset(pairs), len(layers))
        if order_of[job] == len(layers):
            if (len(layers) + 1) * shop.center_count**2 > MAX_ORDER_CELLS:
                raise InputError(
                    f"with {shop.center_count:,} centers, the limit is {len(layers) - 1:,} different orders.",
                    Place("job_order"),
                )
            name = shop.job_names[job]
            place = Place(f"job_order, {name}", "job_order", label=name, job=job)
            layers.append(_closure(shop, (*shop.order, *pairs), place))
    return frozen(order_of), frozen(np.stack(layers))


def _closure(shop: ShopData, pairs: Iterable[tuple[int, ...]], place: str) -> NDArray[np.uint8]:
    later: dict[int, list[int]] = defaultdict(list)
    for before, after in pairs:
        later[before].append(after)
    precedes = np.zeros((shop.center_count, shop.center_count), np.uint8)
    try:
        for center in TopologicalSorter(later).static_order():
            for after in later.get(center, ()):
                precedes[center] |= precedes[after]
                precedes[center, after] = 1
    except CycleError as error:
        circle = " before ".join(shop.center_names[center] for center in reversed(error.args[1]))
        raise InputError(f"the rules go in a circle: {circle}.", place) from None
    return precedes


def ordered_pairs(shop: ShopData) -> Iterator[tuple[Int64s, Int64s]]:
    """All pairs of operations of which the first must precede the second, in batches with no second twice."""
    ticks, rules = shop.ticks, shop.rules
    for center in np.flatnonzero(rules.operations.precedes.any(axis=(0, 2))).tolist():
        before = ticks.op_at[ticks.job, center]
        follows = rules.operations.precedes[rules.operations.order_of[ticks.job], center, ticks.center]
        after = np.flatnonzero((before >= 0) & (follows > 0))
        yield before[after], after


def direct_pairs(shop: ShopData) -> tuple[Int64s, Int64s]:
    """The ordered pairs of free operations that no third one links: all the first, and all the second."""
    ticks, rules = shop.ticks, shop.rules
    pairs, free = [np.zeros((2, 0), np.int64)], rules.is_free
    known: dict[tuple[int, bytes], Int64s] = {}
    for job in range(shop.job_count if shop.order or shop.job_order else 0):
        ops = ticks.first_op[job] + np.flatnonzero(free[shop.ops_of(job)])
        centers, layer = ticks.center[ops], int(rules.operations.order_of[job])
        if (key := (layer, centers.tobytes())) not in known:
            precedes = rules.operations.precedes[layer][np.ix_(centers, centers)].astype(np.float32)
            known[key] = np.array(np.nonzero((precedes > 0) & (precedes @ precedes == 0)))
        pairs.append(ops[known[key]])
    before, after = np.concatenate(pairs, axis=1)
    return before, after
