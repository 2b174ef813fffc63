"""A schedule that needs no kernel, for the time before a method has one of its own."""

import numpy as np

from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance


def first_guess(shop: Instance) -> Schedule:
    """Jobs in order of release, each one step further round the centers than the job before it."""
    ticks = shop.ticks
    place = np.argsort(np.argsort(ticks.release, kind="stable"))[ticks.job]
    wave, offset = np.divmod(place, shop.center_count)
    turn = wave * shop.center_count + (ticks.center - offset) % shop.center_count
    # Pins go last, where they hold nothing back.
    pinned = shop.rules.record.start >= 0 if shop.pins else 0 * turn
    return Schedule.from_order(shop, np.lexsort((turn, pinned)))
