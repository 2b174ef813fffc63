"""Which machines nothing tells apart, so that a search need only count them."""

from collections import defaultdict

import numpy as np

from solver.model.shop.features import WITH_RULES
from solver.model.shop.instance import Instance


def alike_machines(shop: Instance) -> list[list[int]]:
    """Groups of machine ids, center by center. Under a feature that is unknown here, each stands alone."""
    rules, ticks = shop.rules, shop.ticks
    groups = defaultdict(list)
    unknown = bool(shop.unsupported_features(WITH_RULES))
    for center in range(shop.center_count):
        ops = ticks.op_at[:, center][ticks.op_at[:, center] >= 0]
        rows = rules.operations.first_time[
            ops[(rules.operations.has_times[ops] > 0) & (rules.record.start[ops] < 0)]
        ]
        for machine_id in shop.machines_of(center):
            pins = slice(*rules.barred.first[machine_id : machine_id + 2])
            marks = (
                rules.operations.times[rows + machine_id],
                rules.barred.start[pins],
                rules.barred.end[pins],
            )
            key = (center, int(rules.resources.calendar[machine_id]), *map(np.ndarray.tobytes, marks))
            groups[machine_id if unknown else key].append(machine_id)
    return list(groups.values())
