"""Fills the gaps of a shop with rules."""

from solver.algorithms.general.tidy.gaps import Gaps, fill_gaps, fill_once
from solver.kernels.jit import kernel
from solver.model.base.ticks import Ints, Placement, Ticks
from solver.model.rules.tables import Rules
from solver.model.shop.instance import Instance


def without_gaps(shop: Instance, placement: Placement) -> Placement:
    return fill_gaps(shop, placement, lambda order, gaps: _fill(shop.ticks, shop.rules, order, gaps))


@kernel
def _fill(ticks: Ticks, rules: Rules, order: Ints, gaps: Gaps) -> int:
    return fill_once(ticks, rules, order, gaps)
