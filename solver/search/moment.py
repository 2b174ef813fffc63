"""What a method shows of its insides while it is being watched."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Literal

import numpy as np

from solver.model.base.numbers import Number, count_of
from solver.model.schedule.schedule import Schedule

Arc = tuple[int, int]  # two operations of one job or one machine


@dataclass(frozen=True)
class Candidate:
    """A move that a search weighs on the schedule on view, before it makes the next one."""

    text: str  # what it does, for a table
    arcs: tuple[Arc, ...]  # the pairs that change places. An operation that is reinserted is its own partner
    value: Number  # of the objective after the move, in the user's units
    estimated: bool = False  # `value` is only a lower bound
    # How many entries must join the tabu list before the move is free; 0 if it is.
    tabu_for: int = 0
    tabu_unit: Literal["move", "arc"] = "move"  # what an entry of the list is
    aspires: bool = False  # it is tabu, but allowed because `value` is below the best so far
    taken: bool = False  # it is the next move
    remark: str = ""  # in sentences, what `text` says in the paper's terms

    @property
    def moved(self) -> tuple[int, ...]:
        return tuple(dict.fromkeys(op for arc in self.arcs for op in arc))

    @property
    def barred(self) -> bool:
        return self.tabu_for > 0 and not (self.aspires or self.taken)

    @property
    def explanation(self) -> str:
        """The move and its standing on the tabu list, in plain words."""
        sentences = [self.remark or f"{self.text}."]
        if self.tabu_for:
            wait = count_of(self.tabu_for, "more pair" if self.tabu_unit == "arc" else "more move")
            sentences.append(
                f"Tabu for {count_of(self.tabu_for, self.tabu_unit)}: it would undo a recent move, which is "
                f"barred until the search has {'swapped' if self.tabu_unit == 'arc' else 'made'} {wait}."
            )
        if self.aspires:
            sentences.append("It is allowed all the same, since it promises a new best.")
        elif self.tabu_for and self.taken:
            sentences.append("Every move is tabu, so the search takes this one, which is free soonest.")
        return " ".join(sentences)


@dataclass(frozen=True)
class BeamEntry:
    """A partial schedule that a beam search has kept."""

    father: int  # the entry of the step before from which it grew, counted from 1
    op: int  # the operation that it has placed last
    cost: Number  # in the user's units
    ranks: tuple[int, ...]  # per operation; 0 for one that is not yet placed
    best: bool  # the one that is on view, unless another is chosen


@dataclass(frozen=True)
class Moment:
    """The inside of a search that is being watched. Operations are indices into `schedule.operations`."""

    schedule: Schedule  # the current one, which need not be the best
    caption: str = ""  # what just happened, as a sentence
    moved: tuple[int, ...] = ()
    tabu_arcs: tuple[Arc, ...] = ()  # oldest first
    candidates: tuple[Candidate, ...] = ()  # for the next move, in the order in which they are weighed
    path: tuple[int, ...] = ()  # the critical path from which the search draws them, if it uses one
    building: bool = False  # the method is filling a rank matrix
    pending: tuple[int, ...] = ()  # what it has yet to place. `schedule` has them last
    beam: tuple[BeamEntry, ...] = ()

    @classmethod
    def of(
        cls,
        schedule: Schedule,
        moved: Iterable[int] = (),
        tabu_arcs: Iterable[Arc] = (),
        candidates: Iterable[Candidate] = (),
        pending: Iterable[int] = (),
        **details: Any,
    ) -> "Moment":
        """From a kernel's arrays. Tabu arcs, which have no direction there, point as in `schedule`."""
        start = schedule.start
        return cls(
            schedule,
            moved=tuple(map(int, moved)),
            tabu_arcs=tuple((a, b) if start[a] < start[b] else (b, a) for a, b in tabu_arcs),
            candidates=tuple(candidates),
            pending=tuple(map(int, pending)),
            **details,
        )

    def pointing_at(self, move: Candidate) -> "Moment":
        verdict = "The next move" if move.taken else "Weighed, but not taken"
        return replace(self, caption=f"{verdict}: {move.text}.", moved=move.moved)

    def showing(self, entry: BeamEntry) -> "Moment":
        """With another partial schedule of the beam on view."""
        ranks = np.array(entry.ranks)
        schedule = Schedule.from_order(self.schedule.instance, np.lexsort((ranks, ranks == 0)))
        caption = f"Partial schedule {self.beam.index(entry) + 1} of the beam."
        pending = tuple(np.flatnonzero(ranks == 0).tolist())
        return replace(self, schedule=schedule, caption=caption, moved=(entry.op,), pending=pending)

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
        return Moment(schedule, self.caption, tuple(op[list(self.moved)].tolist()), building=True)
