"""The results of a batch, and the CSV file that takes each one as it arrives."""

import codecs
from pathlib import Path
from typing import NamedTuple

from solver.formats.files.atomic import check_writable
from solver.formats.files.delimited import join_grid, split_grid
from solver.formats.files.text import naming
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, format_number


class Key(NamedTuple):
    """All that decides a run, as text. A batch does not repeat a run whose key is in its file."""

    shop: str
    objective: str
    method: str
    seed: str
    time_limit: str
    iteration_limit: str
    threads: str
    fingerprint: str  # of the shop's numbers and rules, so that an edited file is solved again


class Outcome(NamedTuple):
    value: Number | None  # None where the run found no schedule
    lower_bound: Number
    seconds: float
    iterations: int
    ending: str

    @property
    def optimal(self) -> bool:
        return self.value == self.lower_bound


COLUMNS = (*Key._fields, *Outcome._fields)


class ResultFile:
    def __init__(self, path: Path, *, fresh: bool = False) -> None:
        """Reads what is there. Refuses a file that holds anything else, even if `fresh`."""
        self.path = path
        self.results: dict[Key, Outcome] = {}
        check_writable(path)
        header = _line(COLUMNS)
        try:
            content = path.read_bytes() if path.exists() else b""
            if content and not content.removeprefix(codecs.BOM_UTF8).startswith(header.rstrip()):
                raise InputError(f"{path} exists, and is no table of benchmark results. Name another file.")
            # A process that was killed may have left half a line.
            whole = b"" if fresh else content[: content.rfind(b"\n") + 1]
            with naming(path):
                self._read(whole)
            with path.open("ab") as file:
                file.truncate(len(whole))
                file.write(b"" if whole else header)
        except OSError as error:
            raise self._unwritable(error) from None

    def add(self, key: Key, outcome: Outcome) -> None:
        numbers = ("" if number is None else format_number(number) for number in outcome[:4])
        try:
            with self.path.open("ab") as file:
                file.write(_line((*key, *numbers, outcome.ending)))
        except OSError as error:
            raise self._unwritable(error) from None
        self.results[key] = outcome

    def _read(self, content: bytes) -> None:
        for number, row in enumerate(split_grid(content.decode("utf-8", "replace"))[1:], 2):
            try:
                if any(row):
                    *key, value, bound, seconds, iterations, ending = row[: len(COLUMNS)]
                    numbers = (float(value) if value else None, float(bound), float(seconds), int(iterations))
                    self.results[Key(*key)] = Outcome(*numbers, ending)
            except (TypeError, ValueError):
                raise InputError(f"Line {number} is no result. Delete it.") from None

    def _unwritable(self, error: OSError) -> InputError:
        return InputError(f"Cannot write {self.path}: {error.strerror or error}.")


def _line(cells: tuple[str, ...]) -> bytes:
    return join_grid([cells], ",", "\r\n").encode("utf-8")
