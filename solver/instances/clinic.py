"""Random days at a clinic, with or without its rules."""

from dataclasses import dataclass
from typing import Any

from solver.instances import synthetic
from solver.instances.synthetic import Dice, Generator
from solver.model.shop.instance import Instance
from solver.search.params import param

_BREAK_MINUTES = 30
_BREAK_EVERY = 300


@dataclass(frozen=True)
class Clinic(Generator):
    name, title = "clinic", "Clinic day"
    help = (
        "Patients arrive one after another from 8:00, each with a due time and a weight, and visit most of "
        "the stations. Slow stations have several rooms."
    )
    jobs: int = synthetic.jobs_param(30)
    centers: int = synthetic.centers_param(8)
    machines: int = synthetic.machines_param(4)
    skipped: float = synthetic.skipped_param(0.25)
    load: float = param(
        1.1,
        "Load",
        "How fast patients arrive. At 1 the busiest center just keeps up; above that, queues grow.",
        low=0.1,
        high=100,
    )
    seed: int = synthetic.seed_param()
    rules: str = param(
        "none",
        "Rules",
        "order: reception first, the doctor last, and some stations in pairs. all: also staggered breaks, "
        "absences, walking, cleaning and doctors of unequal speed.",
        choices=("none", "order", "all"),
    )
    walking: str = param(
        "number",
        "Walking",
        "With all rules: one time for every way, or a table.",
        choices=("number", "table"),
    )

    def shop(self, name: str) -> Instance:
        dice = Dice("clinic", self.jobs, self.centers, self.seed)
        machines = [dice.between(1, self.machines) for _ in range(self.centers)]
        # Slow examinations have more rooms, so that no single center decides the day.
        usual = [count * dice.between(6, 10) for count in machines]
        times = [
            dice.skip_some([dice.between(time - time // 2, time + time // 2) for time in usual], self.skipped)
            for _ in range(self.jobs)
        ]
        stations = [f"Station {center + 1}" for center in range(self.centers)]
        # The rules have dice of their own, so that they leave the rest of a seed's clinic as it is.
        rule_dice = Dice("clinic rules", self.jobs, self.centers, self.seed)
        if self.rules != "none":
            stations[0], stations[-1] = "Reception", "Doctor"
            for row in times:
                row[0], row[-1] = rule_dice.between(2, 6), row[-1] or usual[-1]
        columns = zip(*times, strict=True)
        busiest = max(sum(column) / count for column, count in zip(columns, machines, strict=True))
        arrivals = sorted(5 * dice.between(0, int(busiest / self.load) // 5) for _ in times)
        releases = [arrival - arrivals[0] for arrival in arrivals]
        stays = [sum(row) * dice.between(100, 160) // 100 for row in times]
        shop = Instance(
            times,
            machines,
            job_names=[f"Patient {job + 1}" for job in range(self.jobs)],
            center_names=stations,
            releases=releases,
            dues=[release + stay + -stay % 5 for release, stay in zip(releases, stays, strict=True)],
            weights=[dice.weight() for _ in times],
            start_time="8:00",
            name=name,
        )
        if self.rules == "none":
            return shop
        others = _other_rules(shop, self.walking, rule_dice) if self.rules == "all" else {}
        return shop.replace(order=_order(self.centers), **others)


def _order(centers: int) -> list[tuple[int, int]]:
    tests = range(1, centers - 1)
    pairs = [pair for test in tests for pair in ((0, test), (test, centers - 1))]
    if centers == 2:
        pairs.append((0, 1))
    return pairs + [(test, test + 1) for test in (1, 3) if test + 1 in tests]


def _other_rules(shop: Instance, walking: str, dice: Dice) -> dict[str, Any]:
    times = shop.times.tolist()
    for row in times:
        # Each doctor is slower than the one before, and some cannot see this patient.
        speeds = [round(row[-1] * (1 + 0.25 * doctor)) for doctor in range(shop.machines[-1])]
        row[-1] = dice.skip_some(speeds, 0.15)
    day = int(max(*shop.releases, *(shop.times.sum(axis=0) / shop.machines)))
    first_break = 5 * (min(day // 2, _BREAK_EVERY - 2 * _BREAK_MINUTES) // 5)
    return {
        "times": times,
        "closed": [
            (center, machine, start, start + _BREAK_MINUTES)
            for center in range(1, shop.center_count)
            for machine in range(shop.machines[center])
            for since in range(first_break, day + 1, _BREAK_EVERY)
            for start in [since + machine % 2 * _BREAK_MINUTES]
        ],
        "away": [
            (job, release + 40, release + 60)
            for job, release in enumerate(shop.releases)
            if dice.between(0, 9) == 0
        ],
        "cleaning": [dice.between(2, 5) * (center % 2) for center in range(shop.center_count)],
        "walking": _ways(shop.center_count, dice) if walking == "table" else 2,
    }


def _ways(centers: int, dice: Dice) -> list[list[int]]:
    """Along the corridors between doors on a grid."""
    doors = [(dice.between(0, 3), dice.between(0, 2)) for _ in range(centers)]
    return [
        [(a != b) + abs(x - other_x) + abs(y - other_y) for b, (other_x, other_y) in enumerate(doors)]
        for a, (x, y) in enumerate(doors)
    ]
