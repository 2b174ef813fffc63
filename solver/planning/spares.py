"""The blank rows of a new matrix, into which nothing has been typed."""

from solver.model.shop.instance import Instance
from solver.planning.columns import JobField


def is_spare_job(shop: Instance, job: int) -> bool:
    unnamed = shop.job_names[job].removeprefix("Job ").isdigit()
    blank = all(getattr(shop, field)[job] == field.blank for field in JobField)
    return unnamed and blank and not shop.times[job].any()
