"""A table gives one time per center. The shop knows which machines may take a job, and how fast each is."""

from collections.abc import Mapping

from solver.formats.files.notes import Notes
from solver.model.base.numbers import Number
from solver.model.shop.instance import Instance
from solver.planning.columns import MachineColumn
from solver.planning.draft import Draft
from solver.planning.speeds import apply_speeds, rescale_visit


def spread_over_machines(draft: Draft, old: Instance, jobs: Mapping[int, int], notes: Notes) -> None:
    """`jobs` gives each job from the table its index in `old`, or -1. Both shops have the same centers."""
    for center in sorted({center for _, center in old.unequal_times}):
        for job, was in jobs.items():
            cell = draft.times[job, center]
            if was >= 0 and old.times[was, center] and cell and not isinstance(cell, tuple):
                _keep_proportions(draft, job, center, old.machine_times[was][center], notes)
    for name in apply_speeds(draft, old, jobs):
        notes.add("The slower machines of {} were given their longer times.", name)


def _keep_proportions(draft: Draft, job: int, center: int, own: tuple[Number, ...], notes: Notes) -> None:
    """The table's time is the shortest of the job's `own`. An added machine is as fast as the fastest."""
    time, count = draft.times[job, center], draft.machines[center]
    times = [*own, *[min(filter(None, own))] * count][:count]
    visit = f"{draft.job_names[job]} at {draft.center_names[center]}"
    if not any(times):
        notes.doubt("Their own machines are gone, so any machine may take these: {}.", visit)
        return
    for machine, own_time in enumerate(times):
        draft.put(job, MachineColumn(center, machine), own_time)
    if (shortest := min(filter(None, times))) != time:
        rescale_visit(draft, job, MachineColumn(center, times.index(shortest)), shortest, time)
    if not all(times):
        notes.add("Still restricted to certain machines: {}.", visit)
