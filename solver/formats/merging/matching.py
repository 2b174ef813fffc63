"""How the jobs and centers of a table relate to those of the shop."""

from collections.abc import Sequence

from solver.formats.reading import Reading
from solver.model.base.names import folded
from solver.model.shop.instance import Instance


def indices_in(known: Sequence[str], names: Sequence[str]) -> list[int]:
    """Each name's index among the `known`, or -1. Letter case and spacing count only between namesakes."""
    exact = {name: index for index, name in enumerate(known)}
    taken = set(names)
    similar = {folded(name): index for name, index in exact.items() if name not in taken}
    return [exact[name] if name in exact else similar.pop(folded(name), -1) for name in names]


def known_jobs(shop: Instance, table: Instance) -> list[str]:
    """The table's jobs that the shop has already."""
    jobs = indices_in(shop.job_names, table.job_names)
    return [name for name, job in zip(table.job_names, jobs, strict=True) if job >= 0]


def is_another_day(shop: Instance, table: Instance) -> bool:
    """Whether most of the jobs are others."""
    fewer = min(shop.job_count, table.job_count)
    return shop.operation_count > 0 and 2 * len(known_jobs(shop, table)) < fewer


def could_join(shop: Instance, reading: Reading) -> bool:
    """Whether the table may be more jobs for this shop, rather than another shop."""
    table = reading.shop
    if not shop.operation_count or table == shop or not reading.layout or "job_names" not in reading.given:
        return False
    if "center_names" not in reading.given:
        return table.center_count == shop.center_count
    return 2 * _shared_centers(shop, table) >= table.center_count


def has_same_centers(shop: Instance, reading: Reading) -> bool:
    """Whether the table is a new list for this shop: most centers of each are the other's, in any order."""
    table = reading.shop
    if "center_names" not in reading.given:
        return False
    most = 2 * _shared_centers(shop, table) > max(shop.center_count, table.center_count)
    # Any two shops have a `Center 1`.
    return table.center_names == shop.center_names or (most and Instance.center_names in shop.used_fields)


def _shared_centers(shop: Instance, table: Instance) -> int:
    return sum(center >= 0 for center in indices_in(shop.center_names, table.center_names))
