"""A shop with its schedule, as one immutable value. Every event and every edit leads from one to the next."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction

from solver.algorithms.general.pins import in_time_for_pins
from solver.model.base.errors import BrokenPin
from solver.model.rules.rows import Row
from solver.model.schedule.schedule import Schedule
from solver.model.shop.fields import labels
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.model.shop.stages import Stage
from solver.model.time.dates import DateOrder
from solver.planning.cautions import new_caution
from solver.planning.draft import Draft
from solver.planning.record import has_begun
from solver.planning.retime import retime
from solver.search.control import Control

_PIN_SECONDS = 2.0


@dataclass(frozen=True)
class Plan:
    """What has happened is in the shop, as its `now`, the `pins` before that and its `past_hours`."""

    shop: Instance
    schedule: Schedule | None = None
    objective: Objective = Objective.MAKESPAN  # decides where a displaced operation goes
    proportionate: bool = False  # a time that is set for one job is set for all
    stages: tuple[Stage, ...] = ()  # as entered, since the shop holds only their pairs
    # By job and center name, the user's own pins that have become history. They stay if the time goes back.
    booked: frozenset[tuple[str, str]] = frozenset()
    # By name, the jobs that the start of the day has been moved past, and by how many seconds.
    early: Mapping[str, Fraction] = field(default_factory=dict)
    date_order: DateOrder | None = None  # how a typed 3/4/2026 is read
    note: str = ""  # what the user should be told of the last change

    def draft(self) -> Draft:
        """A copy of the shop that may be changed in place, and then given to `after`."""
        draft = Draft(self.shop, self.stages, proportionate=self.proportionate)
        draft.date_order = self.date_order
        draft.early = {
            job: self.early[name] for job, name in enumerate(self.shop.job_names) if name in self.early
        }
        return draft

    def after(self, draft: Draft) -> "Plan":
        """Raises InputError. The `cells` of a BrokenPin are the pins that could be set free to make way."""
        try:
            plan = self.with_shop(draft.shop())
        except BrokenPin as error:
            involved = [pin for pin in draft.values["pins"] if pin[:2] in error.cells]
            error.cells = [pin[:2] for pin in _may_give_way(self.shop, involved)]
            raise
        shop = plan.shop
        early = {shop.job_names[job]: by for job, by in draft.early.items() if not shop.releases[job]}
        if caution := new_caution(self.shop, shop):
            draft.tell(caution)
        return replace(plan, stages=tuple(draft.stages), early=early, note=draft.note)

    def edited(self, change: Callable[[Draft], object]) -> "Plan":
        change(draft := self.draft())
        return self.after(draft)

    def equalised(self) -> "Plan":
        """Every job gets the same times, and keeps them through later edits."""
        return replace(self.edited(Draft.equalise), proportionate=True)

    def transposed(self) -> "Plan":
        """Jobs become centers."""
        plan = self.with_shop(self.shop.transposed(), transposed=True)
        kept = (Instance.job_names, Instance.center_names, *plan.shop.used_fields)
        if lost := [field for field in self.shop.contents if field not in kept]:
            return replace(plan, note=f"These cannot be transposed: {labels(lost)}. Undo brings them back.")
        return plan

    def with_shop(self, shop: Instance, *, transposed: bool = False) -> "Plan":
        """Carries the schedule along. Raises `Infeasible` where a job would miss its pin."""
        old = self.shop
        if shop == old:
            return self
        schedule = self.schedule and retime(self.schedule, shop, self.objective, transposed=transposed)
        if schedule is None and (self.schedule or shop.pins != old.pins):
            in_time = in_time_for_pins(shop, Control(), _PIN_SECONDS)
            schedule = in_time if self.schedule else None
        same_arrivals = (shop.releases, shop.clock) == (old.releases, old.clock)
        return replace(
            self,
            shop=shop,
            schedule=schedule,
            proportionate=self.proportionate and shop.is_proportionate,
            early=self.early if same_arrivals else {},
        )


Event = Callable[[Plan], Plan]


def _may_give_way(shop: Instance, involved: Sequence[Row]) -> Sequence[Row]:
    """Never the pin that is being made. Of the past, only a visit that an earlier one has overrun."""
    pins = sorted(involved, key=lambda pin: pin[3])
    ahead = [pin for pin in pins if pin in shop.pins and not has_begun(pin, shop.now)]
    return ahead or [pin for pin in pins[1:2] if pin in shop.pins]
