"""The neighbourhoods of Andresen et al. (section 3.1), shared by `annealing` and `tabu-sampled`."""

from solver.search.params import param

NEIGHBOURHOODS = ("api", "crit-api", "k-api", "shift", "shift-both", "crit-shift", "pi", "h-reinsertion")


def neighbourhood_param(default: str) -> str:
    return param(
        default,
        "Neighbourhood",
        "How a schedule is changed, within one job or on one machine. api: swap two adjacent operations. "
        "k-api: up to k such swaps. shift: move one operation. shift-both: move it in its job and on its "
        "machine at once, as the authors' software does. pi: swap any two. crit-: only changes that break a "
        "critical path. h-reinsertion: put up to h operations of a job at their best places.",
        choices=NEIGHBOURHOODS,
    )


def depth_param() -> int:
    return param(3, "Depth", "The k of k-api, or the h of h-reinsertion.", low=1, high=20)
