"""Research files: a plain matrix, Taillard's times and machines, and machine and time pairs."""

import re
from dataclasses import replace
from typing import Any, NamedTuple

from solver.formats.files.delimited import SPACES
from solver.formats.files.grid import ABSENT, Grid
from solver.formats.files.notes import Notes, Remedy
from solver.formats.reading import Options, Reading, job_order, reading_of
from solver.formats.research.number_lines import (
    JOB_SHOP,
    Line,
    NumberBlock,
    by_machine,
    find_blocks,
    lists_machines,
    misfit,
)
from solver.formats.tables.headings import TITLE_ROWS
from solver.formats.tables.quantities import Quantities, decimal_mark
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import quoted
from solver.model.time.amounts import is_broken, is_text, is_whole
from solver.model.time.clock import Clock

_COMMENT = ("#", "//", "%")
_SIZE_WORDS = re.compile(r"jobs.{0,40}machines|machines.{0,40}jobs")
_SECTION = re.compile(r"\W*(processing )?(times|machines)\W*")
_SPELLED_SIZES = (r"(?:{} ?[:=]|\b{} ?=) ?(\d+)", r"(?<![\w.])(\d+) {}\b")
# Taillard words the size line of each kind of shop in another way.
_FLOW_SHOP_WORDS = re.compile(r"initial seed|flow ?shop")
_JOB_SHOP_WORDS = re.compile(r"nb of jobs|job ?shop")
_SPELLED = "jobs machines"


class _Numbers(NamedTuple):
    """A grid as lines of numbers with text between them."""

    lines: list[Line]
    remarks: list[str]  # the text that is neither a comment nor one of the usual labels
    last_label: str
    headed: bool  # the row above the first line could name its columns
    ragged: bool  # some line ends early, as no spreadsheet would save it


def read_plain(
    grid: Grid, separator: str | None, options: Options, notes: Notes, *, sized: bool
) -> Reading | None:
    """None where the grid is a table. `sized` says that a size line is to be expected from this source."""
    known_table = options.header is False or options.names or options.columns or options.rows
    if known_table or (numbers := _numbers(grid)) is None:
        return None
    if separator == SPACES and (unfolded := _unfolded(numbers.lines)):
        numbers = numbers._replace(lines=unfolded)
        notes.doubt("All the numbers are on one line. The first two were read as the size.")
    lines = numbers.lines
    blocks, rest = find_blocks(lines)
    if not ((blocks and options.header) or _has_size(numbers, bool(blocks), separator, notes, sized=sized)):
        return None
    if not blocks or not blocks[-1].could_end_with(rest):
        raise misfit(rest)
    if lists_machines(numbers.last_label) and not blocks[-1].machines:
        raise InputError("The file ends where the machines should be listed.")
    labels = tuple(f"Shop {number} ({each.jobs} x {each.centers})" for number, each in enumerate(blocks, 1))
    block = blocks[index := options.chosen(labels)]
    for remark in numbers.remarks:
        notes.add("Left out as titles or remarks: {}.", quoted(remark))
    for line in (*block.before, *(rest if block is blocks[-1] else ())):
        report = notes.doubt if len(line.words) == block.width else notes.add
        report("Left out as bounds or best values: {}.", f"{_shown(line)} in line {line.number}")
    reading = _read_block(block, lines[block.start], separator, options, notes)
    applied = replace(reading.options, choice=index + 1, header=True, names=None)
    return replace(reading, choices=labels if len(blocks) > 1 else (), options=applied)


def _read_block(
    block: NumberBlock, size: Line, separator: str | None, options: Options, notes: Notes
) -> Reading:
    decimal = decimal_mark((word for line in block.rows for word in line.words), separator, options, notes)
    quantities = Quantities(Clock.checked(options.time_unit, None), decimal, notes)
    times, routes = _times(block, quantities, notes)
    if sideways := _lies_sideways(block, size, options, notes):
        if routes and options.keep_order:
            raise InputError("The order of operations cannot be kept in a transposed shop.")
        times = [list(column) for column in zip(*times, strict=True)]
    arguments: dict[str, Any] = {"times": times, "time_unit": quantities.clock.unit}
    if not routes and _FLOW_SHOP_WORDS.search(size.label):
        routes = [[center for center, time in enumerate(row) if time] for row in times]
        arguments |= job_order(routes, options, notes, "This is a flow shop file")
    elif routes and not sideways:
        # Taillard's open shops list their machines too, and all of them are square.
        ordered = not block.machines or block.jobs != block.centers or _JOB_SHOP_WORDS.search(size.label)
        arguments |= job_order(routes, options, notes, JOB_SHOP if ordered else "")
    return reading_of(arguments, replace(options, transpose=sideways, decimal=decimal))


def _numbers(grid: Grid) -> _Numbers | None:
    """None where the rows have names or gaps, as only a table's do."""
    lines: list[Line] = []
    remarks: list[str] = []
    label, named, headed, ragged, words_above = "", 0, False, False, 0
    for number, row in zip(grid.row_numbers, grid.rows, strict=True):
        cells = [cell for cell in row if cell]
        words, numbers = _words(cells)
        text = "" if len(numbers) == len(cells) else " ".join(cells)
        if not lines and len(numbers) < len(words) and (size := _spelled_size(f"{label} {text.lower()}")):
            lines.append(Line(number, size, _SPELLED))
            label, remarks = "", []
        # A line with a slip in it stays a line of numbers, so that the slip is named.
        elif numbers and (len(numbers) > len(words) / 2 or (words[0] == numbers[0] and lines)):
            if "" in row[row.index(cells[0]) :][: len(cells)]:
                return None
            if not lines:
                headed = words_above >= max(len(words), 2)
            if len(lines) == 1 and lines[0].label == _SPELLED and lines[0].words == words:
                lines.clear()
                label = _SPELLED
            lines.append(Line(number, words, label))
            label, named, ragged = "", named + (words[0] != numbers[0]), ragged or row[-1] is ABSENT
        else:
            label, words_above = f"{label[-200:]} {text.lower()}".strip(), len(words)
            if words and not (_SIZE_WORDS.search(text[:200].lower()) or _SECTION.fullmatch(text.lower())):
                remarks.append(text)
            if not lines and len(remarks) > TITLE_ROWS:
                return None
    return _Numbers(lines, remarks, label, headed, ragged) if 2 * named < len(lines) else None


def _unfolded(lines: list[Line]) -> list[Line] | None:
    """The size and the rows, where a single line holds exactly these."""
    number, words, label = lines[0]
    if len(lines) > 1 or len(words) < 6 or not all(map(is_whole, words[:2])):
        return None
    jobs, centers = map(int, words[:2])
    if jobs * centers != len(words) - 2:
        return None
    rows = (Line(number, words[at : at + centers], "") for at in range(2, len(words), centers))
    return [Line(number, words[:2], label), *rows]


def _words(cells: list[str]) -> tuple[list[str], list[str]]:
    """The words before any comment, without the star that marks an optimum, and the numbers among them."""
    if all(map(str.isdigit, cells)):
        return cells, cells
    cut = next((i for i, cell in enumerate(cells) if cell.startswith(_COMMENT) and not is_broken(cell)), None)
    words = [word.strip("*") for word in cells[:cut] if word.strip("*")]
    return words, [word for word in words if not is_text(word)]


def _spelled_size(text: str) -> list[str] | None:
    """From `jobs: 4, machines: 3`, `n = 4 m = 3` or `4 jobs, 3 machines`."""
    for pattern in _SPELLED_SIZES:
        jobs, machines = (
            re.search(pattern.format(*words), text[-300:]) for words in (("jobs", "n"), ("machines", "m"))
        )
        if jobs and machines:
            return [jobs[1], machines[1]]
    return None


def _has_size(numbers: _Numbers, fits: bool, separator: str | None, notes: Notes, *, sized: bool) -> bool:
    """Whether the numbers begin with a size, as opposed to being a table of times only."""
    first = numbers.lines[0]
    if _SIZE_WORDS.search(first.label):
        return fits or sized or numbers.ragged
    if numbers.headed and not sized:
        return False
    if any(len(line.words) != len(first.words) for line in numbers.lines):
        if separator == SPACES or numbers.ragged:
            return fits or separator == SPACES or len(first.words) <= 2
        # A spreadsheet pads the size with blanks, and a first job may skip most centers.
        found = fits and len(first.words) > 1
    elif fits:
        found = sized and len(first.words) <= 2
        if found and separator == SPACES and len(first.words) == 2:
            return True
    else:
        return sized and not numbers.headed and _is_broken_size(numbers.lines, separator, notes)
    if fits:
        read, other = ("the size", "times") if found else ("times", "the size")
        notes.doubt(
            f"{_shown(first)} in line {first.number} was read as {read}, though it could be {other}.",
            remedy=Remedy("header", not found),
        )
    return found


def _is_broken_size(lines: list[Line], separator: str | None, notes: Notes) -> bool:
    """For lines of equal length, the first of which does not fit as a size."""
    first = lines[0]
    if len(first.words) > 2 or not all(map(is_whole, first.words)):
        return False
    jobs, centers = int(first.words[0]), int(first.words[-1])
    if len(lines) == 1 or max(jobs, centers) > 1000 * limits.MAX_JOBS:
        return True
    if separator == SPACES and len(first.words) == 2 and (centers == 2 or jobs == len(lines) - 1):
        raise InputError(f"{misfit(lines)} If that line holds times, say that there is no header.")
    notes.doubt(
        f"{_shown(first)} in line {first.number} was read as times, since it does not fit as the size."
    )
    return False


def _shown(line: Line) -> str:
    return quoted(" ".join(line.words))


def _times(
    block: NumberBlock, quantities: Quantities, notes: Notes
) -> tuple[list[list[Number]], list[list[int]]]:
    """The times by machine, and each job's machines in the order in which it lists them."""

    def lengths(lines: list[Line]) -> list[list[Number]]:
        return quantities.matrix([line.words for line in lines], lambda row: f"Line {lines[row].number}")

    rows = block.rows
    limits.check_size(len(rows), block.centers if len(rows) == block.jobs else block.width)
    if block.machines:
        times, machines = rows, block.machines
    elif len(rows) == block.jobs and block.width == 2 * block.centers:
        machines, times = ([row._replace(words=row.words[at::2]) for row in rows] for at in (0, 1))
    else:
        announced = _SECTION.fullmatch(rows[0].label) and rows[0].label[0] not in _COMMENT
        if len(rows) == block.jobs and announced:
            notes.doubt("No list of machines follows the times, so each column was read as one machine.")
        return lengths(rows), []
    listed = [line.words for line in machines]
    return by_machine(lengths(times), listed, lambda job: f"Line {machines[job].number} (job {job + 1})")


def _lies_sideways(block: NumberBlock, size: Line, options: Options, notes: Notes) -> bool:
    if options.transpose is not None:
        return options.transpose
    if "initial seed" in size.label and (len(block.rows), block.width) == (block.centers, block.jobs):
        notes.add(
            "As in Taillard's flow shops, the rows were read as machines.", remedy=Remedy("transpose", False)
        )
        return True
    if len(block.rows) == block.jobs:
        return False
    sideways = re.search(r"jobs.{0,40}machines", size.label) is not None
    notes.doubt(
        f"The size is {block.jobs} by {block.centers}, but there are {count_of(len(block.rows), 'row')} of "
        f"{block.width}. The rows were read as {'machines' if sideways else 'jobs'}.",
        remedy=Remedy("transpose", not sideways),
    )
    return sideways
