"""Passes short nogoods between the provers of a search. What holds under a cap holds under a lower one."""

from collections import deque
from itertools import count
from typing import NamedTuple

from solver.model.base.ticks import Ints

_KEPT = 200


class Lesson(NamedTuple):
    number: int
    teacher: int
    cap: int
    nogoods: Ints  # for each: its size, its glue, its literals
    low: Ints  # the bounds that hold with no decision made


class Exchange:
    def __init__(self) -> None:
        self._lessons: deque[Lesson] = deque(maxlen=_KEPT)
        self._numbers = count()

    def new_name(self) -> int:
        return next(self._numbers)

    def tell(self, teacher: int, cap: int, nogoods: Ints, low: Ints) -> None:
        self._lessons.append(Lesson(next(self._numbers), teacher, cap, nogoods, low))

    def lessons_since(self, pupil: int, cap: int, since: int) -> list[Lesson]:
        """What others have told after lesson `since`, and holds under this cap."""
        lessons = self._lessons.copy()
        return [one for one in lessons if one.number > since and one.teacher != pupil and one.cap >= cap]
