"""Says in the user's words why an edit cannot be made."""

from collections.abc import Iterator
from contextlib import contextmanager

from solver import InputError


def plain_reason(error: BaseException) -> str:
    return error.plain if isinstance(error, InputError) else str(error)


@contextmanager
def in_plain_words() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        error.args = (plain_reason(error),)
        raise
