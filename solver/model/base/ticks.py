"""The array types that the model and the kernels share. All times in them are whole ticks.

The second argument of each `Annotated` is (dtype, dimensions, writable); kernels are compiled from it.
"""

from typing import Annotated, NamedTuple, TypeVar

import numpy as np
from numpy.typing import NDArray

Int64s = NDArray[np.int64]  # where no kernel is compiled from it
Ints = Annotated[NDArray[np.int64], ("int64", 1, True)]
IntMatrix = Annotated[NDArray[np.int64], ("int64", 2, True)]
Floats = Annotated[NDArray[np.float64], ("float64", 1, True)]
FloatMatrix = Annotated[NDArray[np.float64], ("float64", 2, True)]
# Unsigned, which spares compiled code the check for negative indices.
Indices = Annotated[NDArray[np.uint32], ("uint32", 1, True)]
IndexMatrix = Annotated[NDArray[np.uint32], ("uint32", 2, True)]
FixedInts = Annotated[NDArray[np.int64], ("int64", 1, False)]
FixedIntMatrix = Annotated[NDArray[np.int64], ("int64", 2, False)]

# Larger than any time or objective value, and still safe to add one of them to.
NEVER = 2**62

_Array = TypeVar("_Array", bound=np.ndarray)


def frozen(array: _Array) -> _Array:
    array.setflags(write=False)
    return array


class Ticks(NamedTuple):
    """A shop. Operations are its non-zero cells, numbered row by row."""

    time: FixedIntMatrix  # jobs x centers
    op_at: FixedIntMatrix  # jobs x centers: the operation's number, or -1
    job: FixedInts  # per operation
    center: FixedInts
    duration: FixedInts
    first_op: FixedInts  # job j has the operations first_op[j] to first_op[j + 1] - 1
    machines: FixedInts  # per center
    first_machine: FixedInts  # machine k of center c has the id first_machine[c] + k; one entry more ends it
    release: FixedInts  # per job
    job_count: int
    machine_count: int


class Goal(NamedTuple):
    """Any objective, as a sum of weight * max(0, completion - due) or as the largest completion - due.

    A job that does not count has a due time that it cannot miss.
    """

    is_sum: bool
    due: FixedInts
    weight: FixedInts


class Placement(NamedTuple):
    """A schedule, per operation. Machines count from 0 within their center."""

    start: NDArray[np.int64]
    machine: NDArray[np.int64]


class Log(NamedTuple):
    """Where a kernel notes the k-th iteration of a slice, for the live plot."""

    value: Ints  # of the current schedule
    extra: Floats  # a second curve, such as the temperature
    event: Ints  # 0, or one of the events below


RESTART = 1
BACK_JUMP = 2
