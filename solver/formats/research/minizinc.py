"""The data files of MiniZinc (`.dzn`) and OPL (`.dat`)."""

import re

from solver.formats.files.grid import check_extent
from solver.formats.files.notes import Notes
from solver.formats.reading import Options, Reading
from solver.formats.research.named_arrays import matrix_names, read_arrays
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.time.amounts import is_whole

_COMMENT = re.compile(r"(?:%|//)[^\n]*|/\*.*?(?:\*/|\Z)", re.DOTALL)
_ARRAY = re.compile(r"=\s*(?:array2d\s*\(|\[)")
_SIZES = (re.compile(r"n|.*jobs?"), re.compile(r"m|.*(?:machines?|ma?chs?|tasks?)"))


def is_minizinc(text: str) -> bool:
    head = _COMMENT.sub(" ", text[:20_000])
    return re.match(r"\s*\w+\s*=", head) is not None and _ARRAY.search(head) is not None


def read_minizinc(text: str, options: Options, notes: Notes) -> Reading:
    statements = [part.partition("=") for part in _COMMENT.sub(" ", text).split(";") if part.strip()]
    values = {name.strip().lower()[:60]: value.strip() for name, _, value in statements}
    if len(values) < len(statements):
        raise InputError("The data gives one of its names a value twice.")
    arrays = {name: value for name, value in values.items() if "[" in value}
    name, *orders = matrix_names(arrays)
    jobs, centers = (_size(values, pattern) for pattern in _SIZES)
    if "<" in arrays[name]:
        # OPL's job shops have a pair <machine, time> for each operation.
        pairs = _rows(name, arrays[name], [jobs, centers and 2 * centers])
        rows = {name: [row[1::2] for row in pairs], f"{name}, machines": [row[::2] for row in pairs]}
    else:
        rows = {name: _rows(name, arrays[name], [jobs, centers])}
        for order in orders:
            rows[order] = _rows(order, arrays[order], [len(rows[name]), len(rows[name][0])])
    others = {
        other: re.findall(r"[^\s,\[\]]+", value[: 10**6]) if other in arrays else []
        for other, value in values.items()
        if other not in rows and not (is_whole(value) and any(size.fullmatch(other) for size in _SIZES))
    }
    return read_arrays(rows, others, options, notes)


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
        if (words := re.findall(r"[^\s,\[<>]+", part))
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
