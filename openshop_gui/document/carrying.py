"""Takes the schedule along to an edited shop, or says in the user's words why the edit cannot be made."""

from collections.abc import Iterator
from contextlib import contextmanager

from openshop_gui.widgets.background import in_background, without_stalling
from solver import Control, InputError, Instance, Schedule
from solver.algorithms.general.pins import in_time_for_pins
from solver.model.shop.objective import Objective
from solver.planning.retime import retime

_PIN_SECONDS = 2.0


def plain_reason(error: BaseException) -> str:
    return error.plain if isinstance(error, InputError) else str(error)


@contextmanager
def in_plain_words() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (plain_reason(error),)
        raise


def carried(
    schedule: Schedule | None, old: Instance, shop: Instance, objective: Objective, *, transposed: bool
) -> Schedule | None:
    """Raises `Infeasible` where the edit would make a job miss its pin."""
    found = schedule and without_stalling(
        shop.operation_count, lambda: retime(schedule, shop, objective, transposed=transposed)
    )
    if found is None and shop.pins and (schedule or shop.pins != old.pins):
        in_time = in_background(lambda: in_time_for_pins(shop, Control(), _PIN_SECONDS))
        return schedule and in_time
    return found
