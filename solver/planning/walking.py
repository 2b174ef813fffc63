"""Edits of the walking times, which are one number or a table."""

from collections.abc import Mapping
from itertools import permutations
from statistics import median_high

from solver.model.base.numbers import Number
from solver.model.shop.instance import Instance
from solver.planning.plan import Plan


def set_ways(plan: Plan, texts: Mapping[tuple[int, int], str]) -> Plan:
    """Walking times by origin and goal. The way back follows, until it is given a time of its own."""
    draft, names, centers = plan.draft(), plan.shop.center_names, range(plan.shop.center_count)
    ways = draft.values["walking"] = [
        [typed_walk(plan.shop, one, other) for other in centers] for one in centers
    ]
    for (origin, goal), text in sorted(texts.items()):
        time = draft.length(text, f"From {names[origin]} to {names[goal]}") or 0
        if origin < goal and ways[goal][origin] == ways[origin][goal]:
            ways[goal][origin] = time
        ways[origin][goal] = time
    return plan.after(draft)


def set_one_walk(plan: Plan, text: str | None = None) -> Plan:
    """One walking time for every way: as typed, or else the middle one of the table."""
    draft, shop = plan.draft(), plan.shop
    if text is not None:
        draft.values["walking"] = draft.length(text, "Walking") or 0
    elif isinstance(shop.walking, tuple):
        times = [shop.walking[origin][goal] for origin, goal in permutations(range(shop.center_count), 2)]
        draft.values["walking"] = time = median_high(times or [0])
        draft.note = f"Every way now takes {draft.clock.span(time)}. Undo brings back the table."
    return plan.after(draft)


def typed_walk(shop: Instance, origin: int, goal: int) -> Number:
    """As it was entered, though a way past other centers may be quicker."""
    if isinstance(shop.walking, tuple):
        return shop.walking[origin][goal]
    return 0 if origin == goal else shop.walking
