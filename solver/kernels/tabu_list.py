"""A tabu list of reversed arcs, oldest first, as Liaw and Abdelmaguid et al. both keep it.

An arc is held without its direction. That changes nothing in the plain search, where two operations can
only change places by a reversal, and it lets the list stored for a back jump bar the move made last time.
"""

from solver.kernels.jit import step
from solver.model.base.ticks import Ints

EMPTY = -1


@step
def arc_code(first: int, second: int) -> int:
    return (min(first, second) << 32) | max(first, second)


def arcs_in(tabu: Ints) -> list[tuple[int, int]]:
    """Each once. An operation that was reinserted is listed as its own partner, and is no arc."""
    pairs = (divmod(code, 1 << 32) for code in dict.fromkeys(tabu.tolist()) if code != EMPTY)
    return [(one, other) for one, other in pairs if one != other]


@step
def push(tabu: Ints, code: int) -> None:
    for place in range(len(tabu) - 1):
        tabu[place] = tabu[place + 1]
    tabu[len(tabu) - 1] = code


@step
def shifts_to_clear(tabu: Ints, codes: tuple[int, int, int]) -> int:
    """How many arcs must leave the list before none of these is in it; 0 if none is."""
    shifts = 0
    for place in range(len(tabu)):
        code = tabu[place]
        shifts = max(shifts, place + 1 if (code == codes[0]) | (code == codes[1]) | (code == codes[2]) else 0)
    return shifts
