"""What a method shows of its insides while it is being watched."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np

from solver.model.base.numbers import Number
from solver.model.schedule.schedule import Schedule


@dataclass(frozen=True)
class Candidate:
    """A move that a tabu search weighed, on the schedule as it was before the move just made."""

    text: str  # what it does, in words
    moved: tuple[int, ...]  # operations
    value: Number  # of the objective after the move, in the user's units
    estimated: bool = False  # `value` is only a lower bound
    # How many entries must join the tabu list before the move is free; 0 if it is.
    tabu_for: int = 0
    tabu_unit: Literal["move", "arc"] = "move"  # what an entry of the list is
    aspires: bool = False  # it is tabu, but allowed because `value` is below the best so far
    taken: bool = False


@dataclass(frozen=True)
class Moment:
    """The inside of a search that is being watched. Operations are indices into `schedule.operations`."""

    schedule: Schedule  # the current one, which need not be the best
    caption: str = ""  # what just happened, as a sentence
    moved: tuple[int, ...] = ()
    tabu_arcs: tuple[tuple[int, int], ...] = ()  # oldest first
    candidates: tuple[Candidate, ...] = ()  # of the move just made, in the order in which they were weighed
    pending: tuple[int, ...] = ()  # what a method that builds has yet to place. `schedule` has them last

    @cached_property
    def placed(self) -> "Moment":
        """What there is to see: without the pending operations, in a shop that lacks them."""
        if not self.pending:
            return self
        whole, pending = self.schedule, list(self.pending)
        times = whole.instance.times.copy()
        times[whole.job[pending], whole.center[pending]] = 0
        shop = whole.instance.replace(times=times)
        op = shop.ticks.op_at[whole.job, whole.center]
        order = op[whole.order]
        schedule = Schedule.from_order(shop, order[order >= 0], np.delete(whole.machine, pending))
        return Moment(schedule, self.caption, tuple(op[list(self.moved)].tolist()))
