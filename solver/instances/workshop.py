"""Random workshops: weeks of opening hours, with work that pauses overnight."""

from dataclasses import dataclass
from itertools import pairwise

from solver.instances import synthetic
from solver.model.shop.instance import Instance
from solver.search.params import param

_DAY = 24 * 60
_SHIFTS = (("8:00", "12:00"), ("12:30", "16:30"))
_SHIFT_MINUTES = 240
_OPEN_A_WEEK = 5 * len(_SHIFTS) * _SHIFT_MINUTES


@dataclass(frozen=True)
class Workshop(synthetic.Generator):
    name, title = "workshop", "Workshop weeks"
    help = (
        "Orders arrive over some weeks, each with a due time and a part of its route fixed. The shop opens "
        "from Monday to Friday, with a lunch break, and work at every second center can pause."
    )
    jobs: int = synthetic.jobs_param(40)
    centers: int = synthetic.centers_param(6)
    machines: int = synthetic.machines_param(3)
    skipped: float = synthetic.skipped_param(0.3)
    weeks: int = param(2, "Weeks", "Orders arrive for this long, from a Monday on.", low=1, high=520)
    load: float = param(
        0.8, "Load", "The share of those weeks' open time that the work fills.", low=0.1, high=10
    )
    seed: int = synthetic.seed_param()

    def shop(self, name: str) -> Instance:
        """Every second center can pause. At the others no operation is longer than a shift."""
        dice = synthetic.Dice("workshop", self.jobs, self.centers, self.seed)
        centers = range(self.centers)
        machines = [dice.between(1, self.machines) for _ in centers]
        pausable = [center % 2 == 0 for center in centers]
        mean = self.load * self.weeks * _OPEN_A_WEEK / (self.jobs * (1 - self.skipped))

        def time(center: int) -> int:
            drawn = max(1, round(mean * machines[center] * dice.between(20, 180) / 100))
            return drawn if pausable[center] else min(drawn, _SHIFT_MINUTES)

        times = [dice.skip_some([time(center) for center in centers], self.skipped) for _ in range(self.jobs)]
        arrivals = sorted(dice.between(0, 5 * self.weeks - 1) for _ in times)
        arrivals = [day - arrivals[0] for day in arrivals]
        allowed = [sum(row) * 5 // _OPEN_A_WEEK + dice.between(0, 3) for row in times]
        routes = [[center for center in centers if row[center] and dice.between(0, 1)] for row in times]
        return Instance(
            times,
            machines,
            job_names=[f"Order {job + 1}" for job in range(self.jobs)],
            center_names=[f"Bay {center + 1}" for center in centers],
            releases=[_morning_of(day) for day in arrivals],
            dues=[_morning_of(day + days) + 510 for day, days in zip(arrivals, allowed, strict=True)],
            weights=[dice.weight() for _ in times],
            start_time=_SHIFTS[0][0],
            start_date="2026-03-02",
            hours=[(None, None, "Mon-Fri", *shift) for shift in _SHIFTS],
            pausable=pausable,
            job_order=[(job, *pair) for job, route in enumerate(routes) for pair in pairwise(route)],
            name=name,
        )


def _morning_of(working_day: int) -> int:
    weeks, days = divmod(working_day, 5)
    return (7 * weeks + days) * _DAY
