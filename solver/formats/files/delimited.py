"""CSV, TSV and clipboard text: finds the separator, splits the cells, and joins them again."""

import csv
import io
import re
from collections.abc import Iterable, Sequence

from solver.formats.files.grid import MAX_GRID_CELLS, Grid, check_extent
from solver.formats.files.text import tidy
from solver.formats.files.words import Verbatim, has_meaning
from solver.model.base.errors import InputError
from solver.model.time.amounts import is_nothing, is_value

SPACES = " "
# The first wins a tie, since a comma may also be a decimal mark.
_SEPARATORS = "\t;|,"
_DECLARED = re.compile(r'\s*"?sep=([^\n"])"?[ \t;,]*(?=\n|$)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\n\t;|, ])"((?:[^"]++|"")*+)"')
_SAMPLE_LINES = 200
_SAMPLE_CHARACTERS = 100_000
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r", "\n")


def text_grid(text: str) -> tuple[Grid, str]:
    """The cells of tidied text, and the separator; `SPACES` where there is no other."""
    if declared := _DECLARED.match(text):
        separator, text = declared[1], "\n" * declared[0].count("\n") + text[declared.end() :]
    else:
        separator = _separator(text)
    if separator == SPACES:
        return Grid.of(enumerate(_split_at_spaces(text), 1)), separator
    return Grid.of(enumerate(_split(text, separator), 1)), separator


def split_single_column(grid: Grid) -> tuple[Grid, str] | None:
    """Undoes the work of a spreadsheet that expected another separator, and put each line into one cell."""
    lines = [cell for row in grid.rows for cell in row if cell]
    if len(lines) > len(grid.rows) or all(map(is_value, lines[1:])):
        return None
    split, separator = text_grid(tidy("\n".join(lines)))
    # Spaces alone are no sign of columns: `Van 2` is a name.
    rows = (row for row in split.rows if separator != SPACES or is_value(row[0]))
    return (split, separator) if any(is_value(cell) for row in rows for cell in row[1:]) else None


def split_grid(text: str) -> list[list[str]]:
    """Clipboard text as a rectangle of trimmed cells, blank ones included. A lone `1,5` is one cell."""
    text = tidy(text).removesuffix("\n")
    sample = text[:_SAMPLE_CHARACTERS]
    separator = "\t"
    if "\t" not in text and not all(map(_is_cell, sample.split("\n"))):
        # One column of names such as `Doe, J.` or `Van 2` stays one column.
        guess = _separator(text)
        cells = sample.split() if guess == SPACES else re.split(f"[\n{guess}]", sample)
        if (all if guess == SPACES else any)(_is_cell(cell) for cell in cells if cell):
            separator = guess
    rows = _split_at_spaces(text) if separator == SPACES else _split(f"{text}\n", separator)
    width = max(1, *map(len, rows))
    check_extent(len(rows), len(rows) * width)
    return [[cell.strip() for cell in row] + [""] * (width - len(row)) for row in rows]


def join_grid(rows: Iterable[Sequence[str]], separator: str = "\t", ending: str = "\n") -> str:
    """Text that a spreadsheet shows as it is, and never runs as a formula."""
    return "".join(separator.join(_written(cell, separator) for cell in row) + ending for row in rows)


def _written(cell: str, separator: str) -> str:
    if (
        isinstance(cell, Verbatim)
        or _is_guarded(cell)
        or (cell.startswith(_FORMULA_STARTS) and not _is_signed(cell))
    ):
        cell = f"'{cell}"
    # Any separator is quoted in a file, so that none can be mistaken for the real one.
    if re.search('["\t\n]' if separator == "\t" else '["\t\n;|,]', cell):
        return '"{}"'.format(cell.replace('"', '""'))
    return cell


def _is_signed(cell: str) -> bool:
    return re.fullmatch(r"-[1-9]\d*([.,]\d*[1-9])?|-0[.,]\d*[1-9]", cell) is not None


def _is_guarded(cell: str) -> bool:
    """Whether a leading apostrophe only says that the rest is text. That of `'t Hooft` does not."""
    rest = cell.lstrip("'")
    return rest != cell and (rest.startswith(_FORMULA_STARTS) or has_meaning(rest))


def unguarded(cell: str) -> str:
    """Without the apostrophe that `join_grid` puts before a name such as `=1+1` or `Total`."""
    return Verbatim(cell.strip()[1:]) if "'" in cell and _is_guarded(cell.strip()) else cell


def _is_cell(text: str) -> bool:
    return is_nothing(text.strip()) or (is_value(text.strip()) and " " not in text.strip())


def _separator(text: str) -> str:
    """The one that leaves the most characters in cells that are numbers."""
    sample = _QUOTED.sub(
        lambda match: "0" if is_value(match[1]) else "x", text.lstrip("\n")[:_SAMPLE_CHARACTERS]
    )
    lines = [line for line in sample.split("\n") if line.strip()][:_SAMPLE_LINES]

    def score(separator: str) -> tuple[int, int]:
        if separator == SPACES:
            rows = [line.split() for line in lines if not _is_separated(line)]
        else:
            rows = [line.split(separator) for line in lines]
        cells = [cell.strip() for row in rows if len(row) > 1 for cell in row]
        punctuated = {cell for cell in cells if cell != cell.strip(",;|")}
        numbers = sum(
            len(cell.replace(" ", "")) for cell in cells if cell not in punctuated and is_value(cell)
        )
        numbers -= sum(cell in punctuated for cell in cells)
        return numbers, 0 if separator == SPACES else sum(len(row) > 1 for row in rows)

    best = max((*_SEPARATORS, SPACES), key=score)
    return best if best in sample else SPACES


def _is_separated(line: str) -> bool:
    """Whether it is a line such as `Van 1,3`, whose spaces are not what separates its cells."""
    return any(mark in line for mark in _SEPARATORS) and not all(map(_is_cell, line.split()))


def _split(text: str, separator: str) -> list[list[str]]:
    check_extent(text.count("\n"), text.count(separator))
    padding = "[ \xa0]+" if separator == "\t" else "[ \t\xa0]+"
    edge = f"[{re.escape(separator)}\n]"
    try:
        return _records(text, separator, csv.QUOTE_MINIMAL)
    except InputError:
        if separator == "\t":
            # Spreadsheets put a name such as "Big" van on the clipboard as it is.
            return _records(text, separator, csv.QUOTE_NONE)
        return _records(re.sub(f'"{padding}(?={edge}|$)', '"', text), separator, csv.QUOTE_MINIMAL)


def _records(text: str, separator: str, quoting: int) -> list[list[str]]:
    rows: list[list[str]] = []
    dialect = {"delimiter": separator, "quoting": quoting, "skipinitialspace": True, "strict": True}
    try:
        for row in csv.reader(io.StringIO(text), **dialect):  # type: ignore[arg-type]
            rows.append([unguarded(cell) for cell in row])
    except (csv.Error, ValueError) as error:
        cause = (
            "a cell is too long"
            if "limit" in str(error)
            else "a quotation mark is not closed, or text follows it"
        )
        raise InputError(f"Row {len(rows) + 1}: {cause}.") from None
    return rows


def _split_at_spaces(text: str) -> list[list[str]]:
    check_extent(text.count("\n"), len(text.split(None, MAX_GRID_CELLS)) if len(text) > MAX_GRID_CELLS else 0)
    lines = text.split("\n")
    rows = [
        [word.strip('"') for word in re.findall(r'"[^"]*"|\S+', line)] if '"' in line else line.split()
        for line in lines
    ]
    if not re.search(r"[^\W\d]", text):
        return rows
    return _aligned(lines) or _with_whole_names(rows)


def _aligned(lines: list[str]) -> list[list[str]] | None:
    """Where runs of spaces set named rows in columns, a single space is part of a name."""
    rows = [re.split(r"\s{2,}|\t", line.strip()) for line in lines]
    data = [row for row in rows if len(row) > 1 and _is_cell(row[-1].rpartition(" ")[2])]
    named = all(not _is_cell(row[0].partition(" ")[0]) for row in data)
    numeric = all(is_value(cell) or is_nothing(cell) for row in data for cell in row[1:])
    return rows if data and named and numeric else None


def _with_whole_names(rows: list[list[str]]) -> list[list[str]]:
    """Joins names such as `Job 1` or `Patient A`, where every row of numbers begins with the same word."""
    data = {index for index, row in enumerate(rows) if len(row) > 1 and _is_cell(row[-1])}
    words = {rows[index][0] for index in data}
    if len(data) < 2 or len(words) > 1 or _is_cell(min(words)) or any(len(rows[index]) < 3 for index in data):
        return rows
    return [[" ".join(row[:2]), *row[2:]] if index in data else row for index, row in enumerate(rows)]
