"""A saved project names a job that has left the shop only while that job has yet to be told."""

from collections.abc import Container
from dataclasses import replace

from solver.formats.project.contents import Project
from solver.model.shop.instance import Instance
from solver.planning.handouts import Handouts


def without_former_jobs(project: Project) -> Project:
    jobs = project.shop.job_index
    return replace(
        project,
        handouts=project.handouts and needed_handouts(project.handouts, jobs, project.shop),
        booked=frozenset((job, center) for job, center in project.booked if job in jobs),
    )


def needed_handouts(handouts: Handouts, jobs: Container[str], shop: Instance) -> Handouts:
    """The cards of these jobs, and any other with a visit that is still to come in the shop's day."""
    clock, now = shop.clock, shop.now or 0
    if clock.start is not None:
        now = clock.epoch + round(now * clock.unit_seconds)
    return {
        name: visits
        for name, visits in handouts.items()
        if name in jobs or any(visit.end > now for visit in visits)
    }


def with_former_jobs_unnamed(earlier: Instance, shop: Instance) -> Instance:
    """The shop of an earlier run, in which the jobs that are gone from `shop` have numbers for names."""
    if Instance.job_names not in earlier.used_fields or all(
        name in shop.job_index for name in earlier.job_names
    ):
        return earlier
    candidates = (f"Former job {number}" for number in range(1, earlier.job_count + shop.job_count + 1))
    spare = (name for name in candidates if name not in shop.job_index)
    return earlier.replace(
        job_names=[name if name in shop.job_index else next(spare) for name in earlier.job_names]
    )
