"""A shop as methods and bounds see it: a table of operations on resources, and what is left to do.

All times are in ticks, and machines are given by their ids. Kernels take these arrays as they are.
"""

from typing import Annotated, NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.model.base.ticks import FixedIntMatrix, FixedInts
from solver.model.time.calendars import Calendars
from solver.model.time.spans import Spans

Relations = Annotated[NDArray[np.uint8], ("uint8", 3, False)]

# The roles in which an operation holds a resource.
JOB, MACHINE = range(2)


class Operations(NamedTuple):
    """Each operation holds its job and one of its machines. Entries are per operation."""

    job: FixedInts
    center: FixedInts
    first_machine: FixedInts  # its machines are first_machine to past_machine - 1
    past_machine: FixedInts
    duration: FixedInts  # its shortest time
    has_times: FixedInts  # whether its machines are unequal
    first_time: FixedInts  # if so: add a machine to find its entry of `times`
    times: FixedInts
    order_of: FixedInts  # per job: its layer of `precedes`
    precedes: Relations  # [layer, center, center], closed transitively


class Resources(NamedTuple):
    """The machines, and after them the jobs. Each has a calendar and a transition.

    A transition is the least time between two consecutive operations on a resource: walking for a job, and
    cleaning for a machine. A job's calendar is that of the shop as a whole.
    """

    first_job: int  # the number of job 0 among the resources
    calendar: FixedInts  # per resource
    calendars: Calendars
    pausable: FixedInts  # per machine
    longest: FixedInts  # per machine: the most work that fits its open time
    # Tables of transitions, one behind the other. An entry lies at `leaves` of one operation plus `enters` of
    # the next. Both are by [role, operation], with a last operation that stands for none.
    transitions: FixedInts
    leaves: FixedIntMatrix
    enters: FixedIntMatrix
    least_transition: FixedInts  # per resource, between any two operations


class Record(NamedTuple):
    """What has happened or is fixed in advance, per operation. All three are -1 for one that is free."""

    machine_id: FixedInts
    start: FixedInts
    end: FixedInts


class Rules(NamedTuple):
    """The remaining shop.

    A recorded operation is an obstacle to the others: it bars a span of its machine and of its job, and gives
    the operations that come after it an earliest start, and those before it a deadline.
    """

    operations: Operations
    resources: Resources
    record: Record
    now: int
    earliest: FixedInts  # per operation: its release, now, and the recorded operations before it
    deadline: FixedInts  # per operation: the latest end that the recorded ones after it leave, or NEVER
    barred: Spans  # when a resource is taken; the first sets are the machines'
    job_spans: FixedInts  # per operation: the set of `barred` that its job's absences and record make
    recorded_end: FixedInts  # per job: it ends no sooner

    @property
    def is_free(self) -> NDArray[np.bool_]:
        """Which operations are still to be placed."""
        return self.record.start < 0

    @property
    def has_begun(self) -> NDArray[np.bool_]:
        return (self.record.start >= 0) & (self.record.start < self.now)
