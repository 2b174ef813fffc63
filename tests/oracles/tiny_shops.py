"""Seeded shops that are small enough for brute force, each with its own mix of rules."""

from datetime import date, timedelta
from itertools import combinations, product
from random import Random

from tests.oracles.brute_force import random_schedule
from tests.oracles.checker import Checker

RULES = (
    "order", "job_order", "walking", "cleaning", "closed", "hours", "pausable", "away", "unequal", "now",
    "history", "pins",
)  # fmt: skip
DAYS = (None, None, "Mon-Fri", "Sat-Mon", "Tue", "Mon,Wed,Thu")


def tiny_shop(seed, rules=RULES, operations=6):
    """The arguments of a sound `Instance` with some of `rules`. Its pins may leave it without a schedule."""
    random = Random(seed)
    share = random.choice([0.15, 0.4, 0.4, 0.8])
    chosen = {rule for rule in rules if random.random() < share} or {random.choice(rules)}
    while True:
        draw = _Draw(random, chosen, operations)
        checker = Checker(draw.arguments)
        if all(
            any(checker.earliest(job, center, machine, 0) for machine in range(len(times)))
            for (job, center), times in checker.times.items()
        ):
            break
    if chosen & {"now", "history"}:
        draw.arguments["now"] = draw.time(1, 10)
        if "hours" in rules and seed % 3 == 0:
            draw.draw_past_hours()
    if "history" in chosen:
        draw.pin_history()
    if "pins" in chosen:
        draw.pin_future()
    return draw.arguments


def tight_shop(seed, operations=6):
    """With pins behind order rules, so early that there is often no schedule."""
    random = Random(seed)
    others = [
        rule for rule in RULES if rule not in ("hours", "history", "pins", "now") and random.random() < 0.3
    ]
    while True:
        draw = _Draw(random, {random.choice(["order", "job_order"]), *others}, operations)
        checker = Checker(draw.arguments)
        for job in checker.jobs:
            for before, after in sorted(checker.before[job]):
                soonest = checker.units(checker.releases[job] + min(filter(None, checker.times[job, before])))
                if (job, before) not in Checker(draw.arguments).pins and random.random() < 0.7:
                    draw.try_pin(
                        job, after, random.randrange(draw.machines[after]), soonest + draw.time(0, 5)
                    )
        if "pins" in draw.arguments:
            return draw.arguments


class _Draw:
    def __init__(self, random, rules, operations):
        self.random, self.origin = random, 8
        self.step = random.choice([1, 1, 1, 0.5, 0.25])
        jobs, centers = random.choice(
            [(1, 4), (2, 2), (2, 3), (2, 3), (2, 4), (3, 2), (3, 2), (3, 3), (4, 2), (4, 1)]
        )
        self.jobs, self.centers = range(jobs), range(centers)
        self.machines = [random.choice([1, 1, 1, 2, 2, 3]) for _ in self.centers]
        self.arguments = {"machines": self.machines}
        self.equal_jobs = random.random() < 0.25
        self.draw_jobs(operations, "unequal" in rules)
        self.draw_order(rules)
        self.draw_gaps(rules)
        self.draw_calendar(rules)

    def time(self, least, most):
        return self.random.randint(least, most) * self.step

    def span(self):
        start = self.time(0, 14)
        return start, start + self.time(1, 6)

    def some(self, most):
        return range(self.random.randint(1, most))

    def owner(self):
        center = self.random.choice([None, *self.centers, *self.centers])
        return center, None if center is None else self.random.choice([None, *range(self.machines[center])])

    def cell(self, center, unequal):
        if not unequal or self.random.random() < 0.3:
            return self.time(1, 5)
        times = [self.random.choice([0, None, *[self.time(1, 6)] * 6]) for _ in range(self.machines[center])]
        times[self.random.randrange(len(times))] = self.time(1, 5)
        if len(times) == 3 and times[0] and self.random.random() < 0.5:
            times[2] = times[0]
        return times

    def draw_jobs(self, operations, unequal):
        """Equal jobs, with at most a rule to tell them apart, are where a wrong symmetry shows."""
        random = self.random
        if self.equal_jobs:
            visited = random.sample(
                self.centers, min(len(self.centers), max(1, operations // len(self.jobs)))
            )
            row = [self.cell(center, unequal) if center in visited else 0 for center in self.centers]
            self.arguments["times"] = [list(row) for _ in self.jobs]
            self.arguments["dues"] = [self.time(2, 12)] * len(self.jobs)
            return
        cells = list(product(self.jobs, self.centers))
        cells = random.sample(cells, min(len(cells), operations))
        self.arguments["times"] = [
            [self.cell(center, unequal) if (job, center) in cells else 0 for center in self.centers]
            for job in self.jobs
        ]
        if random.random() < 0.5:
            self.arguments["releases"] = [random.choice([0, self.time(1, 8)]) for _ in self.jobs]
        if random.random() < 0.9:
            self.arguments["dues"] = [self.time(1, 20) if random.random() < 0.8 else None for _ in self.jobs]
        if random.random() < 0.6:
            self.arguments["weights"] = [random.choice([0, 0.5, 1, 2, 3, 7]) for _ in self.jobs]

    def draw_order(self, rules):
        random = self.random
        pairs = list(combinations(random.sample(self.centers, len(self.centers)), 2))
        if "order" in rules:
            self.arguments["order"] = [pair for pair in pairs if random.random() < 0.5]
        if "job_order" in rules:
            self.arguments["job_order"] = []
            for job in self.jobs:
                own = (
                    pairs
                    if "order" in rules
                    else combinations(random.sample(self.centers, len(self.centers)), 2)
                )
                self.arguments["job_order"] += [(job, *pair) for pair in own if random.random() < 0.5]

    def draw_gaps(self, rules):
        if "walking" in rules:
            table = [
                [
                    0 if a == b else self.random.choice([self.time(0, 2), self.time(1, 7)])
                    for b in self.centers
                ]
                for a in self.centers
            ]
            self.arguments["walking"] = self.random.choice([self.time(1, 3), table, table])
        if "cleaning" in rules:
            self.arguments["cleaning"] = [self.time(0, 3) for _ in self.centers]

    def draw_calendar(self, rules):
        random = self.random
        if "closed" in rules or ("pausable" in rules and "hours" not in rules):
            self.arguments["closed"] = [(*self.owner(), *self.span()) for _ in self.some(4)]
        if "away" in rules:
            self.arguments["away"] = [(random.choice(self.jobs), *self.span()) for _ in self.some(3)]
        if "pausable" in rules:
            self.arguments["pausable"] = [random.random() < 0.7 for _ in self.centers]
        if "hours" in rules:
            self.origin = random.choice([0, 8, 8, 21])
            self.arguments["hours"] = self.opening_hours()

    def draw_past_hours(self):
        ends = {self.time(1, round(self.arguments["now"] / self.step)) for _ in self.some(2)}
        self.arguments["past_hours"] = [(*row, end) for end in sorted(ends) for row in self.opening_hours()]

    def opening_hours(self):
        """Also gives the shop the clock that they need."""
        random, rows = self.random, []
        for _ in self.some(3):
            owner, days = self.owner(), random.choice(DAYS)
            opens = self.origin + self.time(-3, 4)
            for _ in self.some(2):
                closes = opens + self.time(2, 9)
                rows.append((*owner, days, _clock(opens), _clock(closes)))
                opens = closes + self.time(0, 2)
        self.arguments |= {"time_unit": "hours", "start_time": _clock(self.origin)}
        if any(row[2] for row in rows) or random.random() < 0.5:
            self.arguments.setdefault("start_date", f"2026-03-0{random.randint(1, 7)}")
        if "start_date" in self.arguments and random.random() < 0.4:
            day = date.fromisoformat(self.arguments["start_date"]) + timedelta(random.randint(-1, 2))
            opens = self.origin + self.time(-3, 12)
            rows.append((*self.owner(), day.isoformat(), _clock(opens), _clock(opens + self.time(2, 9))))
        return rows

    def try_pin(self, job, center, machine, start):
        """Keeps the pin unless it breaks a rule by itself or with the pins so far."""
        pins = self.arguments.get("pins", [])
        if all(pin[:2] != (job, center) for pin in pins):
            pins = [*pins, (job, center, machine, start)]
            checker = Checker(self.arguments | {"pins": pins})
            if not checker.faults_among([checker.pinned(*cell) for cell in checker.pins]):
                self.arguments["pins"] = pins

    def anywhere(self, checker):
        job, center = self.random.choice(sorted(checker.times))
        return job, center, self.random.randrange(self.machines[center])

    def pin_history(self):
        """Anywhere before now, so that it often breaks a rule."""
        checker = Checker(self.arguments)
        for _ in self.some(5):
            self.try_pin(*self.anywhere(checker), self.time(0, round(self.arguments["now"] / self.step) - 1))

    def pin_future(self):
        """Where some schedule has the operation, or a little off, or anywhere."""
        checker = Checker(self.arguments)
        now = self.arguments.get("now", 0)
        if self.random.random() < 0.6:
            placed = checker.in_units(random_schedule(checker, self.random))
            for _ in self.some(3):
                op = self.random.choice(placed)
                self.try_pin(*op[:3], max(now, op.start + self.random.choice([0, self.time(-2, 3)])))
        else:
            for _ in self.some(4):
                self.try_pin(*self.anywhere(checker), now + self.time(0, 9))


def _clock(hours):
    minutes = round(hours * 60) % 1440
    return f"{minutes // 60}:{minutes % 60:02}"
