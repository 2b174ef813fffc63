"""Random numbers whose whole state is an array, so that a kernel can be resumed: Marsaglia's xorshift."""

from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from solver.kernels.jit import signed, step

Rng = Annotated[NDArray[np.uint64], ("uint64", 1, True)]


def new_rng(seed: int) -> Rng:
    return np.random.SeedSequence(seed).generate_state(1, np.uint64) | np.uint64(1)


@step
def random_bits(rng: Rng) -> int:
    """32 random bits."""
    state = rng[0]
    state ^= state << np.uint64(13)
    state ^= state >> np.uint64(7)
    state ^= state << np.uint64(17)
    rng[0] = state
    # Adding the halves hides the generator's linearity. The cast keeps numba from going unsigned.
    mixed = (state >> np.uint64(32)) + (state & np.uint64(0xFFFFFFFF))
    return signed(mixed) & 0xFFFFFFFF


@step
def random_below(rng: Rng, count: int) -> int:
    """A whole number from 0 to count - 1, for counts below 2**31."""
    return (random_bits(rng) * count) >> 32


@step
def random_unit(rng: Rng) -> float:
    """A number strictly between 0 and 1."""
    return (random_bits(rng) + 0.5) / 4294967296.0


@step
def shuffle(rng: Rng, items: np.ndarray, count: int) -> None:
    """Put the first `count` items in random order."""
    for last in range(count - 1, 0, -1):
        other = random_below(rng, last + 1)
        items[last], items[other] = items[other], items[last]
