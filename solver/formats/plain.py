"""The layouts of research files: a plain matrix, Taillard's times and machines, and machine and time pairs."""

import re
from dataclasses import replace

from solver.formats.cells import is_broken, is_text
from solver.formats.delimited import SPACES
from solver.formats.grid import ABSENT, Grid
from solver.formats.number_lines import JOB_SHOP, Block, Line, by_machine, find_blocks, is_whole, misfit
from solver.formats.quantities import Quantities, decimal_mark
from solver.formats.reading import Notes, Options, Reading, quoted, reading_of, transposed
from solver.model import limits
from solver.model.clock import Clock
from solver.model.errors import InputError
from solver.model.numbers import Number, count_of

_COMMENT = ("#", "//", "%")
_SIZE_WORDS = re.compile(r"jobs.{0,40}machines|machines.{0,40}jobs")
_SPELLED_SIZES = (r"\b(?:{} ?[:=]|{} ?=) ?(\d+)", r"(?<![\w.])(\d+) {}\b")


def read_plain(
    grid: Grid, separator: str | None, options: Options, notes: Notes, *, sized: bool
) -> Reading | None:
    """None where the grid is a table. `sized` settles the case in which a size line is as long as the rows."""
    lines, last_label = _number_lines(grid)
    if not lines or options.header is False or options.names:
        return None
    blocks, rest = find_blocks(lines)
    if not _has_size(grid, lines, bool(blocks), separator, options, notes, sized=sized):
        return None
    if not blocks:
        raise misfit(lines)
    if len(rest) > 3 or not all(map(blocks[-1].could_bound, rest)):
        raise misfit(rest)
    if re.fullmatch(r"\W*machines?\W*", last_label) and not blocks[-1].machines:
        raise InputError("The file ends where the machines should be listed.")
    choices = (
        tuple(f"Shop {n} ({b.jobs} x {b.centers})" for n, b in enumerate(blocks, 1))
        if len(blocks) > 1
        else ()
    )
    index = options.chosen(choices or ("Shop 1",))
    block = blocks[index]
    for line in (*block.before, *(rest if block is blocks[-1] else ())):
        report = notes.doubt if len(line.words) == block.width else notes.add
        report(
            "Left out as bounds or best values: {}.", f"{quoted(' '.join(line.words))} in line {line.number}"
        )
    decimal = decimal_mark(grid, separator, options, notes)
    quantities = Quantities(Clock.checked(options.time_unit, None), decimal, notes)
    layout, times = _times(block, quantities, notes)
    applied = replace(options, choice=index + 1, header=True, names=None, transpose=False, decimal=decimal)
    reading = replace(
        reading_of({"times": times, "time_unit": quantities.unit}, layout, applied), choices=choices
    )
    sideways = _lies_sideways(block, lines[block.start], options, notes)
    return transposed(reading, notes) if sideways else reading


def _number_lines(grid: Grid) -> tuple[list[Line], str]:
    """The lines of numbers, and the text after the last. No lines where rows have names or gaps."""
    lines: list[Line] = []
    label, named = "", 0
    for number, row in zip(grid.row_numbers, grid.rows, strict=True):
        cells = [cell for cell in row if cell]
        words, numbers = _words(cells)
        text = "" if len(numbers) == len(cells) else " ".join(cells).lower()
        if not lines and len(numbers) < len(words) and (size := _spelled_size(f"{label} {text}")):
            lines.append(Line(number, size, "jobs machines"))
            label, named = "", 0
        # A line with a slip in it stays a line of numbers, so that the slip is named.
        elif numbers and (len(numbers) > len(words) / 2 or (words[0] == numbers[0] and lines)):
            if "" in row[row.index(cells[0]) :][: len(cells)]:
                return [], ""
            lines.append(Line(number, words, label))
            label, named = "", named + (words[0] != numbers[0])
        else:
            label = f"{label[-200:]} {text}".strip()
    return ([], "") if 2 * named >= len(lines) else (lines, label)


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


def _has_size(
    grid: Grid,
    lines: list[Line],
    fits: bool,
    separator: str | None,
    options: Options,
    notes: Notes,
    *,
    sized: bool,
) -> bool:
    """Whether the numbers begin with a size, as opposed to being a table of times only."""
    first = lines[0]
    labelled = bool(_SIZE_WORDS.search(first.label))
    even = len({len(line.words) for line in lines}) == 1
    if not sized and first.label and not labelled and not first.label.startswith(_COMMENT):
        headings = grid.rows[grid.row_numbers.index(first.number) - 1]
        if sum(map(bool, headings)) > 1:
            return False
    if not even:
        if fits and not labelled and not any(row[-1] is ABSENT for row in grid.rows):
            notes.doubt(f"Line {first.number} was read as the size of the shop, not as times.")
        ragged = any(row[-1] is ABSENT for row in grid.rows)
        return fits or separator == SPACES or (ragged and (labelled or len(first.words) <= 2))
    if (labelled and (fits or sized)) or (fits and options.header):
        return True
    if fits and sized and len(first.words) <= 2:
        if separator != SPACES:
            notes.doubt(f"Line {first.number} was read as the size of the shop, not as times.")
        return True
    if fits and not first.label and options.header is None:
        notes.doubt(
            f"{quoted(' '.join(first.words))} was read as times, though it could be the size of the shop."
        )
    if fits or not sized or len(first.words) != 2 or not all(map(is_whole, first.words)):
        return False
    jobs, centers = map(int, first.words)
    if len(lines) == 1 or max(jobs, centers) > 1000 * limits.MAX_JOBS:
        return True
    if (
        separator == SPACES
        and (centers == 2 or jobs == len(lines) - 1)
        and not (first.label and len(first.label.split()) == 2)
    ):
        raise InputError(f"{misfit(lines)} If that line holds times, say that there is no header.")
    if not first.label:
        notes.doubt(
            f"{quoted(' '.join(first.words))} was read as times, since it does not fit as the size of the shop."
        )
    return False


def _times(block: Block, quantities: Quantities, notes: Notes) -> tuple[str, list[list[Number]]]:
    def lengths(lines: list[Line]) -> list[list[Number]]:
        return quantities.matrix([line.words for line in lines], lambda row: f"Line {lines[row].number}")

    rows = block.rows
    limits.check_size(len(rows), block.centers if len(rows) == block.jobs else block.width)
    if block.machines:
        layout, times, machines = "Taillard's times and machines", rows, block.machines
    elif len(rows) == block.jobs and block.width == 2 * block.centers:
        layout = "machine and time pairs"
        machines, times = ([row._replace(words=row.words[at::2]) for row in rows] for at in (0, 1))
        notes.add(JOB_SHOP)
    else:
        return "plain matrix", lengths(rows)
    return layout, [
        by_machine(row, order.words, f"Line {order.number} (job {job})")
        for job, (row, order) in enumerate(zip(lengths(times), machines, strict=True), 1)
    ]


def _lies_sideways(block: Block, size: Line, options: Options, notes: Notes) -> bool:
    if options.transpose is not None:
        return options.transpose
    if len(block.rows) == block.jobs:
        return False
    shape = f"{count_of(len(block.rows), 'row')} of {block.width}"
    if re.search(r"jobs.{0,40}machines", size.label):
        notes.doubt(
            f"The size says {count_of(block.jobs, 'job')}, but there are {shape}: they were read as machines."
        )
        return True
    notes.doubt(
        f"The size says {block.jobs} by {block.centers}, but there are {shape}: they were read as jobs."
    )
    return False
