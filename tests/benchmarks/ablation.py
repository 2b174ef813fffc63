"""What each part of `auto` earns. Every family is solved whole with two seeds, then without each part.

The difference between the two seeds shows the noise.
"""

import argparse
from itertools import chain
from unittest.mock import patch

from solver.algorithms.auto import parts
from solver.algorithms.auto.plan import plan_for
from solver.algorithms.general import lagrangian, rebuild
from solver.algorithms.general.lagrangian.search import Heuristics
from solver.algorithms.general.rebuild.ruled import search as ruled
from solver.model.shop.objective import Objective
from tests.benchmarks.families import FAMILIES, measure

GENERAL = "solver.algorithms.general"
SEARCHES = (parts.LAGRANGIAN_SEARCH, parts.LATER_LAGRANGIAN_SEARCH)
# The parts that are switched off together, by name. A thread that is left with nothing runs `rebuild`.
DROPPED = {
    **{name.lower(): (part,) for name, part in vars(parts).items() if isinstance(part, parts.Part)},
    "lagrangian_bound": (parts.LAGRANGIAN_BOUND, *SEARCHES),
    "lagrangian_search": SEARCHES,
}
del DROPPED["rebuild"], DROPPED["later_lagrangian_search"]


def replanned(change):
    return patch("solver.algorithms.auto.search.plan_for", lambda *case: change(plan_for(*case)))


def without(dropped):
    def kept(own):
        others = [part for part in own if part not in dropped]
        return [*others, parts.REBUILD] if not others or set(own) & set(dropped) & set(SEARCHES) else others

    return replanned(lambda plan: plan._replace(wanted=[kept(own) for own in plan.wanted]))


def switches(shop, objective):
    """A name and a patch for each part that this shop uses."""
    plan = plan_for(shop, objective)
    used = set(chain(*plan.wanted))
    for name, dropped in DROPPED.items():
        if dropped[0] in used:
            yield name, without(dropped)
    if parts.LAGRANGIAN_BOUND in used and lagrangian.branches(shop):
        yield "branching", patch(f"{GENERAL}.lagrangian.bound.branches", lambda shop: False)
    if used & {parts.LAGRANGIAN_SEARCH, parts.OVERRUN}:
        yield "negotiation", patch.object(Heuristics, "negotiated", Heuristics.dispatched)
    if plan.cp_sat:
        yield "cp-sat", replanned(lambda plan: plan._replace(cp_sat=False))
    if not shop.has_rules:
        yield "the plain kernels", patch(f"{GENERAL}.rebuild.search.modules_for", lambda *_: [ruled.__name__])
    if rebuild.beam_suits(shop, objective):
        yield "beam", patch(f"{GENERAL}.rebuild.for_sums.beam_suits", lambda *_: False)
    elif objective.is_sum and not shop.has_rules:
        yield "priorities", patch(f"{GENERAL}.rebuild.for_sums._MAX_REORDERED_JOBS", 0)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shops", help="the folder of the public shops")
    parser.add_argument("--seconds", type=float, default=2)
    parser.add_argument("--only", nargs="+", choices=FAMILIES, default=FAMILIES)
    arguments = parser.parse_args()
    for name in arguments.only:
        family = FAMILIES[name]
        shops = family.shops(arguments.shops)
        print(f"{name} ({len(shops)} shops)")
        for seed in (1, 2):
            print(
                f"  {f'whole, seed {seed}':<28}{measure(family, shops, arguments.seconds, seed)}", flush=True
            )
        for part, switch in dict(chain(*(switches(shop, Objective(family.goal)) for shop in shops))).items():
            with switch:
                print(f"  {f'without {part}':<28}{measure(family, shops, arguments.seconds)}", flush=True)


if __name__ == "__main__":
    main()
