"""The built-in shops: everyday examples, and Taillard's 60."""

import difflib
import json
from functools import cache
from typing import Any

from solver.instances.resources import resource, resource_table
from solver.instances.taillard import Taillard
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance
from solver.planning.retime import same_problem


@cache
def examples() -> dict[str, dict[str, Any]]:
    """By name: a `title`, a `description`, the `objective` that suits it, and the `shop`'s arguments."""
    listed: dict[str, dict[str, Any]] = json.loads(resource("examples.json").read_text(encoding="utf-8"))
    return listed


@cache
def taillard_seeds() -> dict[str, tuple[int, ...]]:
    """By name: jobs, machines, time seed, machine seed, and then the optimal makespan."""
    columns = ("jobs", "machines", "time_seed", "machine_seed", "optimum")
    return {
        "tai{jobs}x{machines}-{number}".format(**row): tuple(int(row[column]) for column in columns)
        for row in resource_table("taillard-open-shops.csv")
    }


def known_optimum(shop: Instance) -> int | None:
    """The optimal makespan, if this is one of Taillard's shops under whatever names."""
    if shop.job_count != shop.center_count or shop.has_parallel_machines:
        return None
    return next((value for other, value in _optima(shop.job_count) if same_problem(shop, other)), None)


@cache
def _optima(size: int) -> list[tuple[Instance, int]]:
    return [(load(name), optimum) for name, (jobs, *_, optimum) in taillard_seeds().items() if jobs == size]


def library_names() -> list[str]:
    return [*examples(), *taillard_seeds()]


def load(name: str) -> Instance:
    """A built-in shop, such as `clinic` or `tai10x10-1`."""
    if name in examples():
        return Instance(**examples()[name]["shop"], name=examples()[name]["title"])
    if name in taillard_seeds():
        jobs, machines, time_seed, machine_seed, _ = taillard_seeds()[name]
        return Taillard(jobs, machines, time_seed, machine_seed).shop(name)
    close = difflib.get_close_matches(str(name), library_names(), n=1)
    hint = (
        f"Did you mean {close[0]}?"
        if close
        else f"There are {', '.join(examples())}, and tai4x4-1 to tai20x20-10."
    )
    raise InputError(f"No built-in shop is named {name!r}. {hint}")
