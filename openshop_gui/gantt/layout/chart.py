"""What a chart shows, apart from its size, zoom and colours."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from openshop_gui.document import figures
from openshop_gui.gantt.layout.folding import Folding, nights_of
from openshop_gui.gantt.layout.lanes import Lanes, lanes_of
from openshop_gui.views.base import usable_objective
from openshop_gui.views.terms import Terms
from solver.model.base.numbers import Number
from solver.model.base.ticks import NEVER
from solver.model.schedule import critical
from solver.model.schedule.schedule import Schedule
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.model.time.daytime import DAY
from solver.search.moment import Candidate, Moment

Ops = NDArray[np.int64]

# Operations. The slack of more takes longer than a frame.
_MOST_FLEETING_SLACK, _MOST_SLACK_UNDER_RULES = 20_000, 1500
_MOST_PAUSED = 500


@dataclass(frozen=True)
class ChartOptions:
    """The user's choices of how a chart is drawn."""

    by_job: bool = False
    critical_path: bool = True
    blocks: bool = True
    other_paths: bool = False  # with the critical path, every other operation that has no slack
    critical_lanes: bool = False  # no others
    fit_lanes: bool = False  # squeezed, where they would scroll
    fold_nights: bool = True


@dataclass(frozen=True, eq=False)
class Chart:
    """`lower_bound` is in the user's unit. All times that it hands out are in ticks."""

    schedule: Schedule
    objective: Objective = Objective.MAKESPAN
    lower_bound: Number | None = None
    options: ChartOptions = field(default_factory=ChartOptions)
    title: str = ""
    path_job: int | None = None  # by default the job that decides the goal
    fleeting: bool = False  # a search will soon replace it
    moment: Moment | None = None  # of a watched search, where `schedule` is its current one

    @property
    def shop(self) -> Instance:
        return self.schedule.instance

    @cached_property
    def goal(self) -> Objective:
        return usable_objective(self.schedule, self.objective)

    @cached_property
    def terms(self) -> Terms:
        return Terms(self.shop, self.goal)

    @cached_property
    def colours(self) -> Ops:
        """Per job: its place in the palette."""
        return np.array(self.shop.job_colours)

    @cached_property
    def nights(self) -> Ops:
        """Those that could be folded, until well beyond what any view shows."""
        return nights_of(self.schedule, 3 * max(self.makespan, self.schedule.now or 0))

    @property
    def has_nights(self) -> bool:
        return bool((self.nights[0] < self.extent[1]).any())

    @cached_property
    def folding(self) -> Folding:
        return Folding(self.nights if self.options.fold_nights and self.has_nights else None)

    @cached_property
    def paused_parts(self) -> Ops:
        """Three rows, with a column for each stretch of work that pauses: its operation, start and end."""
        schedule = self.schedule
        paused = np.flatnonzero(schedule.end - schedule.start > schedule.work)[:_MOST_PAUSED].tolist()
        parts = [(op, *span) for op in paused for span in schedule.worked_spans(op)]
        return np.array(parts, np.int64).reshape(-1, 3).T

    @cached_property
    def all_lanes(self) -> Lanes:
        shop = self.shop
        return lanes_of(
            shop.job_names, shop.center_names, shop.machines, shop.machine_names, self.options.by_job
        )

    @cached_property
    def lanes(self) -> Lanes:
        """Those that are drawn."""
        if not (self.options.critical_lanes and self.makespan):
            return self.all_lanes
        return self.all_lanes.only(self._owner[np.append(self.path, self.others_shown)])

    @property
    def _owner(self) -> Ops:
        return self.schedule.job if self.options.by_job else self.schedule.machine_id

    @cached_property
    def lane(self) -> Ops:
        """Per operation; -1 where its lane is left out."""
        return self._owner if self.lanes is self.all_lanes else self.lanes.lane_of[self._owner]

    @property
    def preceding(self) -> Ops:
        """Per operation: the one before it in its lane, or -1."""
        return self.schedule.links.job_pred if self.options.by_job else self.schedule.links.machine_pred

    @property
    def following(self) -> Ops:
        return self.schedule.links.job_succ if self.options.by_job else self.schedule.links.machine_succ

    @property
    def label(self) -> Ops:
        """Per operation: an index into `lanes.labels`."""
        return self.schedule.machine_id if self.options.by_job else self.schedule.job

    @cached_property
    def path(self) -> Ops:
        """Of several critical paths, the one that a watched search is using."""
        used = self.moment and self.moment.path
        return np.array(used or critical.critical_path(self.schedule, self.goal, self.path_job), np.int64)

    @cached_property
    def moved(self) -> Ops:
        return np.array(self.moment.moved if self.moment else (), np.int64)

    @property
    def candidates(self) -> tuple[Candidate, ...]:
        return self.moment.candidates if self.moment else ()

    @cached_property
    def blocks(self) -> tuple[critical.Block, ...]:
        return critical.critical_blocks(self.schedule, self.path.tolist())

    @cached_property
    def block_ends(self) -> Ops:
        """Block `k` runs from place `block_ends[k]` on the path to place `block_ends[k + 1]`."""
        return np.cumsum([0, *(len(block.ops) - 1 for block in self.blocks)])

    @cached_property
    def is_job_block(self) -> NDArray[np.bool_]:
        return np.array([block.kind == "job" for block in self.blocks])

    @property
    def shows_path(self) -> bool:
        return self.options.critical_path or self.options.blocks

    @cached_property
    def slack(self) -> Ops:
        return figures.slack(self.schedule, self.goal)

    @cached_property
    def others(self) -> Ops:
        """The operations that have no slack, and are not on `path`."""
        tight = (self.slack == 0) & ~self.schedule.pinned
        tight[self.path] = False
        return np.flatnonzero(tight)

    @property
    def others_shown(self) -> Ops:
        return self.others if self.options.critical_path and self.options.other_paths else self.path[:0]

    @property
    def has_other_paths(self) -> bool:
        """Not looked into where the path is not shown, or where that would hold up the next frame."""
        size = self.shop.operation_count
        too_slow = (
            size > _MOST_SLACK_UNDER_RULES
            if self.shop.has_rules
            else self.fleeting and size > _MOST_FLEETING_SLACK
        )
        # Under a sum every job's end is critical, which is no news to a planner.
        idle = self.terms.for_planner and self.goal.is_sum
        return self.shows_path and not (too_slow or idle) and len(self.others) > 0

    def day_at(self, time: float) -> int:
        """Counted from the day of the start."""
        return self.shop.clock.wall_seconds(self.shop.to_user(int(time))) // DAY

    @cached_property
    def makespan(self) -> int:
        return int(self.schedule.completion.max())

    @cached_property
    def typical_work(self) -> float:
        return float(self.schedule.work.mean()) if self.makespan else 1

    @property
    def bound(self) -> float | None:
        """Only a bound on the makespan is a point in time."""
        if self.lower_bound is None or self.objective != Objective.MAKESPAN:
            return None
        return self.lower_bound / float(self.shop.tick)

    @cached_property
    def release(self) -> Ops:
        """Per job; `NEVER` where there is nothing to mark, as in `Schedule.due`."""
        return np.where(self.shop.has_releases & (self.schedule.completion > 0), self.schedule.release, NEVER)

    @cached_property
    def late(self) -> NDArray[np.bool_]:
        return self.schedule.completion > self.schedule.due

    @cached_property
    def late_ops(self) -> Ops:
        """Those that end after their job's due time, by lane and then by start."""
        order = self.schedule.order
        ops = order[self.schedule.end[order] > self.schedule.due[self.schedule.job[order]]]
        return ops[np.argsort(self.lane[ops], kind="stable")]

    @cached_property
    def has_dates(self) -> bool:
        return self.shop.has_releases or self.shop.has_dues

    @cached_property
    def extent(self) -> tuple[float, float]:
        """The time on view when all is shown. A long idle start and far-off due times are left out."""
        if self.moment and self.moment.building:
            return 0, max(self.makespan, 1.15 * (self.bound or 0), 1)  # with room for what is to come
        first = int(self.schedule.start.min(initial=self.makespan))
        begin = first if 4 * first > self.makespan else 0
        near = self.schedule.due[self.schedule.due <= self.makespan + (self.makespan - begin) / 3]
        now = self.schedule.now or 0
        return begin, max(int(near.max(initial=self.makespan)), now if now <= 2 * self.makespan else 0)


@dataclass(frozen=True, eq=False)
class Focus:
    """What the screen singles out. Exports have none."""

    job: int = -1
    op: int = -1
    chain: Ops = field(default_factory=lambda: np.zeros(0, np.int64))  # what holds `op` up, and `op` itself
    first_end: int = 0  # the makespan with which a watched search began
