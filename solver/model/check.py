"""The feasibility check: names everything that is wrong with a list of operations."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from numbers import Integral
from typing import NamedTuple

from solver.model.errors import InputError
from solver.model.instance import Instance
from solver.model.limits import MAX_OBJECTIVE_TICKS
from solver.model.numbers import Number, count_of, from_thousandths, thousandths


class Operation(NamedTuple):
    """One visit of a job to a machine. Indices count from 0, the machine within its center."""

    job: int
    center: int
    machine: int
    start: Number
    end: Number


class _Busy(NamedTuple):
    """A stretch of time in thousandths, and what fills it."""

    start: int
    end: int
    name: str


def violations(shop: Instance, operations: Iterable[Operation]) -> list[str]:
    """One sentence for each fault. An empty list means that the operations are a feasible schedule."""
    faults: list[str] = []
    by_job: dict[int, list[_Busy]] = defaultdict(list)
    by_machine: dict[tuple[int, int], list[_Busy]] = defaultdict(list)
    seen: set[tuple[int, int]] = set()
    for number, (job, center, machine, start, end) in enumerate(operations, 1):
        if not (_is_index(job, shop.job_count) and _is_index(center, shop.center_count)):
            faults.append(f"Operation {number}: the shop has no job {job!r} at a center {center!r}.")
            continue
        place = f"{shop.job_names[job]} at {shop.center_names[center]}"
        if (job, center) in seen:
            faults.append(f"{place} is scheduled more than once.")
        seen.add((job, center))
        try:
            begin, finish = _moment(start, f"{place}, start"), _moment(end, f"{place}, end")
        except InputError as error:
            faults.append(str(error))
            continue
        faults += (f"{place} {fault}." for fault in _timing_faults(shop, job, center, begin, finish))
        by_job[job].append(_Busy(begin, finish, shop.center_names[center]))
        if _is_index(machine, shop.machines[center]):
            by_machine[center, machine].append(_Busy(begin, finish, shop.job_names[job]))
        else:
            named = machine + 1 if isinstance(machine, Integral) else repr(machine)
            available = count_of(shop.machines[center], "machine")
            faults.append(f"{place} is on machine {named}, but the center has {available}.")
    for job, center in zip(shop.ticks.job.tolist(), shop.ticks.center.tolist(), strict=True):
        if (job, center) not in seen:
            faults.append(f"{shop.job_names[job]} at {shop.center_names[center]} is missing.")
    for job, busy in sorted(by_job.items()):
        faults += (f"Overlap in {shop.job_names[job]}: {both}." for both in _overlaps(shop, busy))
    for machine_id, busy in sorted(by_machine.items()):
        faults += (f"Overlap on {shop.machine_name(*machine_id)}: {both}." for both in _overlaps(shop, busy))
    return faults


def _is_index(value: object, count: int) -> bool:
    return isinstance(value, Integral) and 0 <= int(value) < count


def _moment(value: Number, place: str) -> int:
    if type(value) is int and abs(value) <= MAX_OBJECTIVE_TICKS:
        return value * 1000
    return thousandths(value, place, signed=True, limit=MAX_OBJECTIVE_TICKS)


def _timing_faults(shop: Instance, job: int, center: int, start: int, end: int) -> Iterator[str]:
    clock = shop.clock
    needed = shop.times[job, center].item()
    if needed == 0:
        yield "is scheduled, but the job skips that center"
    elif end - start != round(needed * 1000):
        lasts = clock.span(from_thousandths(end - start))
        yield f"has the wrong length: it lasts {lasts} but needs {clock.span(needed)}"
    release = shop.releases[job]
    if start < round(release * 1000):
        earliest = f"its release at {clock.moment(release)}" if release else clock.moment(0)
        yield f"starts at {clock.moment(from_thousandths(start))}, before {earliest}"


def _overlaps(shop: Instance, busy: list[_Busy]) -> Iterator[str]:
    """Each stretch that begins inside an earlier one, paired with the earlier one that ends last."""

    def describe(stretch: _Busy) -> str:
        start, end = (shop.clock.moment(from_thousandths(time)) for time in stretch[:2])
        return f"{stretch.name} ({start} to {end})"

    latest: _Busy | None = None
    for stretch in sorted(busy):
        if latest is not None and stretch.start < latest.end:
            yield f"{describe(latest)} and {describe(stretch)}"
        if latest is None or stretch.end > latest.end:
            latest = stretch
