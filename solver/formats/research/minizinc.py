"""MiniZinc data files (`.dzn`)."""

import re
from dataclasses import replace

from solver.formats.files.cells import is_whole
from solver.formats.files.grid import check_extent
from solver.formats.files.notes import Notes, quoted
from solver.formats.reading import Options, Reading, reading_of
from solver.formats.research.number_lines import JOB_SHOP, by_machine
from solver.formats.tables.quantities import Quantities
from solver.model import limits
from solver.model.clock import Clock
from solver.model.errors import InputError

_COMMENT = re.compile(r"%[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_ARRAY = re.compile(r"=\s*(?:array2d\s*\(|\[)")
_SIZES = (re.compile(r"n|.*jobs?"), re.compile(r"m|.*(?:machines?|mach|tasks?)"))
_PARTS = {
    "times": re.compile(r".*(?:dur|time|proc).*|[dp]|pt"),
    "machines": re.compile(r".*machine.*|mc"),
}


def is_minizinc(text: str) -> bool:
    head = _COMMENT.sub(" ", text[:20_000])
    return re.match(r"\s*\w+\s*=", head) is not None and _ARRAY.search(head) is not None


def read_minizinc(text: str, options: Options, notes: Notes) -> Reading:
    statements = [part.partition("=") for part in _COMMENT.sub(" ", text).split(";") if part.strip()]
    values = {name.strip().lower()[:60]: value.strip() for name, _, value in statements}
    if len(values) < len(statements):
        raise InputError("The MiniZinc data gives one of its names a value twice.")
    arrays = {name: value for name, value in values.items() if "[" in value}
    name = _times_name(arrays)
    sizes = [_size(values, pattern) for pattern in _SIZES]
    rows = _rows(name, arrays[name], sizes)
    times = Quantities(Clock(), ".", notes).matrix(rows, lambda job: name)
    order = next((other for other in arrays if other != name and _PARTS["machines"].fullmatch(other)), None)
    if order:
        machines = _rows(order, arrays[order], [len(rows), len(rows[0])])
        times = [
            by_machine(row, listed, f"{order}, job {job}")
            for job, (row, listed) in enumerate(zip(times, machines, strict=True), 1)
        ]
        notes.add(JOB_SHOP)
    for other, value in values.items():
        if other not in (name, order) and not (
            is_whole(value) and any(size.fullmatch(other) for size in _SIZES)
        ):
            notes.add("Left out of the MiniZinc data: {}.", quoted(other))
    return reading_of({"times": times}, "MiniZinc data", replace(options, header=None, names=None))


def _times_name(arrays: dict[str, str]) -> str:
    names = [name for name in arrays if _PARTS["times"].fullmatch(name) and not re.search("rel|due", name)]
    names = names or list(arrays)
    if len(names) != 1:
        raise InputError("The MiniZinc data should have one array of times, with a name such as `duration`.")
    return names[0]


def _size(values: dict[str, str], pattern: re.Pattern[str]) -> int | None:
    return next(
        (int(value) for name, value in values.items() if pattern.fullmatch(name) and is_whole(value)), None
    )


def _rows(name: str, value: str, sizes: list[int | None]) -> list[list[str]]:
    """From `[| 1, 2 | 3, 4 |]`, `[[1, 2], [3, 4]]`, or `array2d(.., .., [1, 2, 3, 4])`."""
    before, _, inside = value.partition("[")
    if value.count("[") != value.count("]"):
        raise InputError(f"{name}: the array is not closed.")
    check_extent(0, inside.count(","))
    rows = [
        words
        for part in re.split(r"[|\]]", inside.rpartition("]")[0])
        if (words := re.findall(r"[^\s,\[]+", part))
    ]
    ranges = [
        int(high) - int(low) + 1 for low, high in re.findall(r"(\d{1,18})\s*\.\.\s*(\d{1,18})", before[:200])
    ]
    jobs, centers = ranges if len(ranges) == 2 else sizes
    if len(rows) > 1 or "|" in inside or "[" in inside:
        jobs, centers = jobs or len(rows), centers or len(rows[0] if rows else ())
        for number, row in enumerate(rows, 1):
            if len(row) != centers:
                raise InputError(
                    f"{name}: row {number} has {len(row)} numbers, but there are {centers} machines."
                )
    if jobs is None or centers is None:
        raise InputError(
            f"{name}: the numbers of jobs and machines are missing, as `n_jobs` and `n_machines`."
        )
    limits.check_size(jobs, centers)
    words = [word for row in rows for word in row]
    if len(words) != jobs * centers:
        raise InputError(
            f"{name} has {len(words)} numbers, but {jobs} jobs and {centers} machines need {jobs * centers}."
        )
    return [words[at : at + centers] for at in range(0, len(words), centers)]
