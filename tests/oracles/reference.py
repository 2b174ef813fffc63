"""Slow and obvious versions of what the solver does, written against the public API alone."""

from fractions import Fraction
from functools import lru_cache
from itertools import combinations

OBJECTIVES = ("makespan", "total-completion", "weighted-completion", "weighted-tardiness", "max-lateness")


def exact(number):
    return Fraction(str(number))


def value_from_ends(shop, ends, objective):
    """`ends` maps each job that has an operation to its exact end."""
    late = {job: end - exact(shop.dues[job]) for job, end in ends.items() if shop.dues[job] is not None}
    if objective == "makespan":
        return max(ends.values())
    if objective == "total-completion":
        return sum(ends.values())
    if objective == "weighted-completion":
        return sum(exact(shop.weights[job]) * end for job, end in ends.items())
    if objective == "weighted-tardiness":
        return sum(exact(shop.weights[job]) * max(delay, 0) for job, delay in late.items())
    return max(late.values())


def value_of(shop, operations, objective="makespan"):
    ends = {}
    for op in operations:
        ends[op.job] = max(ends.get(op.job, 0), exact(op.end))
    return float(value_from_ends(shop, ends, objective))


def assert_feasible(shop, operations):
    """Also asserts that the schedule is left-shifted."""
    needed = {(job, center) for job, row in enumerate(shop.times) for center, time in enumerate(row) if time}
    assert sorted((op.job, op.center) for op in operations) == sorted(needed)
    held_up = {op for op in operations if op.start == shop.releases[op.job]}
    for op in operations:
        assert 0 <= op.machine < shop.machines[op.center]
        assert op.start >= shop.releases[op.job]
        assert exact(op.end) - exact(op.start) == exact(shop.times[op.job, op.center])
    for one, other in combinations(sorted(operations, key=lambda op: op.start), 2):
        if one.job == other.job or (one.center, one.machine) == (other.center, other.machine):
            assert one.end <= other.start, (one, other)
            if one.end == other.start:
                held_up.add(other)
    assert held_up == set(operations)


@lru_cache
def all_job_ends(shop):
    """The jobs' ends under every order of the operations, each on the machine that is free first."""
    cells = [(job, center) for job, row in enumerate(shop.times) for center, time in enumerate(row) if time]
    length = {cell: int(exact(shop.times[cell]) * 1000) for cell in cells}
    releases = tuple(int(exact(release) * 1000) for release in shop.releases)
    states = {(frozenset(cells), releases, tuple((0,) * count for count in shop.machines))}
    for _ in cells:
        following = set()
        for left, jobs, centers in states:
            for job, center in left:
                end = max(jobs[job], centers[center][0]) + length[job, center]
                rest = left - {(job, center)}
                wanted = any(other == center for _, other in rest)
                machines = tuple(sorted((end, *centers[center][1:]))) if wanted else ()
                following.add(
                    (
                        rest,
                        (*jobs[:job], end, *jobs[job + 1 :]),
                        (*centers[:center], machines, *centers[center + 1 :]),
                    )
                )
        states = following
    return [{job: Fraction(jobs[job], 1000) for job, _ in cells} for jobs in {state[1] for state in states}]


def optimum(shop, objective="makespan"):
    """By brute force: for up to about nine operations."""
    return float(min(value_from_ends(shop, ends, objective) for ends in all_job_ends(shop)))
