"""How the local searches name the arcs that a move reverses."""

from collections.abc import Iterable, Sequence

from solver.model.base.numbers import count_of
from solver.model.shop.instance import Instance


def with_outlook(caption: str, candidates: Sequence[object]) -> str:
    return f"{caption} Next it weighs {count_of(len(candidates), 'move')}." if candidates else caption


def reversals(shop: Instance, arcs: Iterable[Sequence[int]]) -> str:
    """For a sentence: `J3 before J1 at M2, and M2 before M1 for J3`."""
    return listed([placing(shop, second, "before", [first]) for first, second in arcs])


def arcs_text(shop: Instance, arcs: Iterable[Sequence[int]], sign: str = "↔") -> str:
    """For a table: `M2: J1 ↔ J3; J3: M1 ↔ M2`."""
    parts = []
    for arc in arcs:
        shared, (first, second) = _names(shop, arc)
        parts.append(f"{shared}: {first} {sign} {second}")
    return "; ".join(parts)


def placing(shop: Instance, op: int, side: str, others: Sequence[int]) -> str:
    """For a sentence: `J3 before J1 and J4 at M2`, or `M1 after M2 for J3`."""
    shared, (name, *passed) = _names(shop, (op, *others))
    where = "for" if _in_one_job(shop, (op, *others)) else "at"
    return f"{name} {side} {listed(passed, ' and ')} {where} {shared}"


def listed(parts: Sequence[str], last: str = ", and ") -> str:
    """The comma keeps a name that ends one clause apart from the name that begins the next."""
    return last.join(filter(None, (", ".join(parts[:-1]), parts[-1])))


def _in_one_job(shop: Instance, ops: Sequence[int]) -> bool:
    return bool(shop.ticks.job[ops[0]] == shop.ticks.job[ops[1]])


def _names(shop: Instance, ops: Sequence[int]) -> tuple[str, list[str]]:
    """What the operations share, and what tells them apart."""
    jobs = [shop.job_names[shop.ticks.job[op]] for op in ops]
    centers = [shop.center_names[shop.ticks.center[op]] for op in ops]
    return (jobs[0], centers) if _in_one_job(shop, ops) else (centers[0], jobs)
