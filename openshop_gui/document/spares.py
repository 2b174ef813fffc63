"""The blank rows and columns of a new matrix, into which nothing has been typed."""

from openshop_gui.document.document import Document
from solver import Instance
from solver.model.base.phrases import listing
from solver.planning.spares import is_spare_job


def _is_spare_center(shop: Instance, center: int) -> bool:
    unnamed = shop.center_names[center].removeprefix("Center ").isdigit()
    return unnamed and shop.machines[center] == 1 and not shop.times[:, center].any()


def remove_spares(document: Document) -> bool:
    """Whether there were any. To a paper's method they are jobs and machines, and change its course."""
    shop = document.shop
    jobs = [job for job in range(shop.job_count) if is_spare_job(shop, job)]
    centers = [center for center in range(shop.center_count) if _is_spare_center(shop, center)]
    if not (shop.operation_count and (jobs or centers)):
        return False
    names = listing([*(shop.job_names[job] for job in jobs), *(shop.center_names[at] for at in centers)])
    with document.editing("Remove blank rows and columns") as draft:
        draft.remove_jobs(jobs)
        draft.remove_centers(centers)
        draft.note = f"Removed what was blank, since some methods would count it: {names}."
    return True
