"""A dense schedule of any shop, by the dispatcher that the shop needs."""

from collections.abc import Generator

import numpy as np

from solver.kernels.dense import dense_schedule
from solver.kernels.random import Rng
from solver.model.base.ticks import NEVER, Floats, Placement
from solver.model.rules.remaining import remaining_shop
from solver.model.rules.tables import Record, Rules
from solver.model.time.spans import fixed
from solver.search.run import Run


def dense_placement(
    run: Run, rule: int, rng: Rng, key: Floats | None = None, rules: Rules | None = None
) -> Generator[None, None, Placement]:
    """What has a deadline stays where it is known to be in time. `rules` may be stricter than the shop's."""
    shop = run.shop
    if not shop.has_rules:
        return dense_schedule(shop.ticks, rule, rng, key)
    # Importing compiles it, which a shop without rules should not wait for.
    from solver.kernels.ruled_dense import ruled_dense_schedule

    rules = rules or shop.rules
    if (urgent := rules.deadline < NEVER).any():
        assert run.in_time is not None
        kept = (run.in_time.machine_id, run.in_time.start, run.in_time.end)
        record = Record(*map(fixed, np.where(urgent | run.in_time.pinned, kept, -1)))
        rules = remaining_shop(shop, record, rules.now)._replace(operations=rules.operations)
    return ruled_dense_schedule(shop.ticks, rules, rule, rng, key)
