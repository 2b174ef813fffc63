"""A timetable's operations and times, as the model's sentences name them."""

from collections.abc import Callable

from solver.model.rules.timetable import Timetable


class Wording:
    def __init__(self, table: Timetable) -> None:
        self._table, self._shop = table, table.instance

    def job(self, op: int) -> str:
        return self._shop.job_names[self._table.job[op]]

    def center(self, op: int) -> str:
        return self._shop.center_names[self._table.center[op]]

    def machine(self, op: int) -> str:
        return self._shop.machine_name(self._table.center[op], self._table.machine[op])

    def place(self, op: int) -> str:
        return f"{self.job(op)} at {self.center(op)}"

    def moment(self, time: int) -> str:
        return self._shop.clock.moment(self._shop.to_user(time))

    def span(self, length: int) -> str:
        return self._shop.clock.span(self._shop.to_user(length))

    def starts(self, op: int) -> str:
        return f"{self.place(op)} starts at {self.moment(self._table.start[op])}"

    def when(self, op: int) -> str:
        return f"{self.moment(self._table.start[op])} to {self.moment(self._table.end[op])}"

    def both(self, one: int, other: int, name: Callable[[int], str]) -> str:
        return f"{name(one)} ({self.when(one)}) and {name(other)} ({self.when(other)})"
