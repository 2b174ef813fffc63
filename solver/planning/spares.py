"""The blank rows and columns of a new matrix, into which nothing has been typed."""

from solver.model.base.phrases import listing
from solver.model.shop.instance import Instance
from solver.planning.columns import JobField
from solver.planning.plan import Plan


def is_spare_job(shop: Instance, job: int) -> bool:
    unnamed = shop.job_names[job].removeprefix("Job ").isdigit()
    blank = all(getattr(shop, field)[job] == field.blank for field in JobField)
    return unnamed and blank and not shop.times[job].any()


def _is_spare_center(shop: Instance, center: int) -> bool:
    unnamed = shop.center_names[center].removeprefix("Center ").isdigit()
    return unnamed and shop.machines[center] == 1 and not shop.times[:, center].any()


def without_spares(plan: Plan) -> Plan:
    """To a paper's method they are jobs and machines, and change its course."""
    shop = plan.shop
    jobs = [job for job in range(shop.job_count) if is_spare_job(shop, job)]
    centers = [center for center in range(shop.center_count) if _is_spare_center(shop, center)]
    if not (shop.operation_count and (jobs or centers)):
        return plan
    draft = plan.draft()
    draft.remove_jobs(jobs)
    draft.remove_centers(centers)
    names = listing([*(shop.job_names[job] for job in jobs), *(shop.center_names[at] for at in centers)])
    draft.note = f"Removed what was blank, since some methods would count it: {names}."
    return plan.after(draft)
