"""Stages, the short way to give order rules: each center is first, last, at any time, or has a number.

A shop holds only the pairs that its stages stand for, so the stages are read back from those.
"""

import math
from collections.abc import Sequence

import numpy as np

from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance

# None is any time. Such a center still follows the first ones and precedes the last.
Stage = float | None
FIRST, LAST = -math.inf, math.inf
_WORDS: dict[Stage, str] = {FIRST: "first", None: "any time", LAST: "last"}
_HIGHEST = 9999


def stage_text(stage: Stage) -> str:
    return _WORDS.get(stage) or f"{stage:.0f}"


def typed_stage(text: str, place: str) -> Stage:
    """A word may be cut short."""
    word = text.strip().lower().removesuffix(".")
    if word in ("", "-", "anytime"):
        return None
    if word.isascii() and word.isdigit() and len(word) <= len(str(_HIGHEST)):
        return float(word)
    for stage, name in _WORDS.items():
        if name.startswith(word):
            return stage
    raise InputError(f"{text!r:.40} is no stage. Write first, any time, last or a number.", place)


def stage_pairs(stages: Sequence[Stage]) -> list[tuple[int, int]]:
    if all(stage is None for stage in stages):
        return []
    ahead, behind = (
        np.array([sign * (_HIGHEST + 1) if stage is None else stage for stage in stages]) for sign in (1, -1)
    )
    before, after = np.nonzero(ahead[:, None] < behind)
    return list(zip(before.tolist(), after.tolist(), strict=True))


def stages_hold(shop: Instance, stages: Sequence[Stage]) -> bool:
    """Whether the shop's order rules demand all that these stages do."""
    if len(stages) != shop.center_count:
        return False
    pairs = stage_pairs(stages)
    return not pairs or bool(
        shop.order and shop.rules.operations.precedes[0][*zip(*pairs, strict=True)].all()
    )


def stages_of(shop: Instance) -> tuple[Stage, ...]:
    """The stages that say the most of the shop's order rules. Some pairs may be left over."""
    stages: list[Stage] = [None] * shop.center_count
    if not shop.order:
        return tuple(stages)
    precedes = shop.rules.operations.precedes[0] > 0
    first, last = ~precedes.any(axis=0), ~precedes.any(axis=1)
    first &= precedes[np.ix_(first, ~first)].all()
    last &= precedes[np.ix_(~last, last)].all()
    if (first | last).all():
        # Doctor last also makes all the others first, which nobody would say.
        first, last = first & (first.sum() <= last.sum()), last & (last.sum() <= first.sum())
    middle = np.flatnonzero(~first & ~last)
    among = precedes[np.ix_(middle, middle)]
    linked = among.any(axis=0) | among.any(axis=1)
    among = among[np.ix_(linked, linked)]
    rank = np.unique(among.sum(axis=0), return_inverse=True)[1]
    if (linked.sum() > 2 or linked.all()) and np.array_equal(among, rank[:, None] < rank):
        for center, number in zip(middle[linked].tolist(), rank.tolist(), strict=True):
            stages[center] = number + 1.0
    return tuple(FIRST if first[at] else LAST if last[at] else stage for at, stage in enumerate(stages))
