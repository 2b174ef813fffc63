"""How fast each machine of a center is. A shop holds only the times that follow from that."""

from collections.abc import Collection, Iterable, Sequence
from statistics import median

from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.shop.instance import Instance
from solver.model.time.clock import Clock
from solver.planning.columns import MachineColumn
from solver.planning.draft import Draft
from solver.planning.plan import Plan
from solver.planning.record import history


def _yet_to_come(shop: Instance, center: int) -> list[int]:
    """The jobs with a visit there that has not begun."""
    begun = history(shop.pins, shop.now)
    return [
        job for job, time in enumerate(shop.times[:, center].tolist()) if time and (job, center) not in begun
    ]


def speeds_of(shop: Instance, center: int) -> list[int]:
    """In percent of the fastest, for a typical job. 0 for a machine that takes none."""
    rows = [row[center] for row in shop.machine_times if any(row[center])]
    rows = [shop.machine_times[job][center] for job in _yet_to_come(shop, center)] or rows
    shares = [
        median([min(filter(None, row)) / row[machine] for row in rows if row[machine]] or [not rows])
        for machine in range(shop.machines[center])
    ]
    return [round(100 * share) for share in shares]


def set_machines(plan: Plan, center: int, names: Sequence[str], speeds: Sequence[int]) -> Plan:
    """Names and speeds of the center's first machines. Visits that have begun keep their times."""
    draft, old = plan.draft(), speeds_of(plan.shop, center)
    for machine, name in enumerate(names):
        draft.name_machine(center, machine, name)
    _set_speeds(draft, center, old, [*speeds, *old[len(speeds) :]], _yet_to_come(plan.shop, center))
    return plan.after(draft)


def _set_speeds(draft: Draft, center: int, old: list[int], new: list[int], jobs: Iterable[int]) -> None:
    """Only the machines whose speed is another get other times. A job that one cannot take stays so."""
    for job in jobs:
        times = draft.machine_times(job, center)
        if not any(times):
            continue
        fastest = min((machine for machine, time in enumerate(times) if time), key=times.__getitem__)
        work = times[fastest] * old[fastest]
        changed = [m for m in range(len(old)) if new[m] != old[m] and (times[m] or not old[m])]
        # Those that stop come last, so that the job is never without a machine in between.
        for machine in sorted(changed, key=lambda machine: not new[machine]):
            time = new[machine] and _rounded(work / new[machine], times[fastest], draft.clock)
            draft.put(job, MachineColumn(center, machine), time)
        if not any(draft.machine_times(job, center)):
            raise InputError(f"No machine would be left for {draft.job_names[job]}.")


def apply_speeds(draft: Draft, shop: Instance, jobs: Collection[int]) -> list[str]:
    """Jobs that came with one time per center take longer on `shop`'s slower machines. Returns where."""
    unequal = sorted({center for _, center in shop.unequal_times})
    slower = []
    for center in (center for center in unequal if draft.machines[center] == shop.machines[center]):
        plain = [
            job for job in jobs if draft.times[job, center] and type(draft.times[job, center]) is not tuple
        ]
        usual, speeds = [100] * shop.machines[center], speeds_of(shop, center)
        if plain and speeds != usual:
            _set_speeds(draft, center, usual, speeds, plain)
            slower.append(shop.center_names[center])
    return slower


def rescale_visit(draft: Draft, job: int, column: MachineColumn, old: Number, new: Number) -> None:
    """On the other machines it changes in proportion, or the next search would just move it there."""
    center, draft.proportionate = column.center, False
    if type(draft.times[job, center]) is not tuple:
        draft.put(job, center, new)
        return
    for machine, time in enumerate(draft.machine_times(job, center)):
        scaled = time and _rounded(time * new / old, time, draft.clock)
        draft.put(job, MachineColumn(center, machine), new if machine == column.machine else scaled)


def _rounded(time: float, like: Number, clock: Clock) -> Number:
    """To whole minutes, or whole numbers, where the time that it comes from is such."""
    if clock.unit in ("hours", "days") and clock.to_seconds(like) % 60 == 0:
        return clock.from_seconds(60 * max(round(time * clock.unit_seconds / 60), 1))
    digits = 0 if float(like).is_integer() else 2
    return max(round(time, digits), 10**-digits)
