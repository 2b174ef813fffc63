"""Finds shops in lines of numbers: a size, then rows that fit it, with bounds before or after."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain
from typing import NamedTuple

from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number, count_of
from solver.model.base.phrases import quoted
from solver.model.time.amounts import amount, is_whole

JOB_SHOP = "This is a job shop file"

_MOST_BOUNDS = 3  # lines before a size, and numbers on each
_LONGEST_SIZE_LINE = 6  # Taillard's: jobs, machines, two seeds and two bounds


class Line(NamedTuple):
    number: int
    words: list[str]
    label: str  # the text between it and the line of numbers before it, in lower case


@dataclass(frozen=True)
class NumberBlock:
    """One shop. `start` and `end` are indices of lines; `before` are the bounds above its size."""

    jobs: int
    centers: int
    start: int
    end: int
    rows: list[Line]
    machines: list[Line]  # Taillard's second matrix, if there is one
    before: Sequence[Line]

    @property
    def width(self) -> int:
        return len(self.rows[0].words)

    def could_end_with(self, lines: list[Line]) -> bool:
        few = sum(len(line.words) for line in lines) <= _MOST_BOUNDS
        return few and all(self.could_bound(line) and not lists_machines(line.label) for line in lines)

    def could_bound(self, line: Line) -> bool:
        """Whether the line is not one more row. A bound is 0, for unknown, or befits the times."""
        if len(line.words) > _MOST_BOUNDS:
            return False
        totals = [sum(map(_value, row.words)) for row in self.rows]
        if len(line.words) in (self.width, _MOST_BOUNDS):
            low, high = max(totals), len(totals) * sum(totals)
        else:
            # It cannot be a row, but before the size it might be the real size.
            low, high = max(totals) / 2 if line in self.before else 0, math.inf
        return all(low <= _value(word) <= high or word in ("0", "-1") for word in line.words)


def find_blocks(lines: list[Line]) -> tuple[list[NumberBlock], list[Line]]:
    """The shops, and the lines that are left once no more fit. With no shop, that is all of them."""
    blocks: list[NumberBlock] = []
    position = 0
    while block := next((each for each in _blocks(lines, position) if _stands_alone(each, lines)), None):
        blocks.append(block)
        position = block.end
    return blocks, lines[position:]


def misfit(lines: list[Line]) -> InputError:
    """Why these lines, which begin with a size, are no shop."""
    block = next(_blocks(lines, 0), None)
    if block and block.end < len(lines) and (not block.before or len(block.before[0].words) != block.width):
        extra = next((line for line in lines[block.end :] if not block.could_bound(line)), lines[block.end])
        if lists_machines(extra.label) and not block.machines:
            count = count_of(block.jobs, "row")
            return InputError(f"Line {extra.number}: the machines should fill {count} of {block.centers}.")
        size = f"{count_of(block.jobs, 'job')} and {count_of(block.centers, 'machine')}"
        return InputError(f"Line {extra.number} is more than the {size} of line {lines[block.start].number}.")
    sizes = [size for size in _sizes(lines, 0) if block is None or size[0] != block.start]
    if not sizes:
        shown = quoted(" ".join(lines[0].words))
        return InputError(f"Line {lines[0].number}: {shown} is neither a size nor as long as the other rows.")

    def agreeing(size: tuple[int, int, int, int]) -> int:
        _, first, _, centers = size
        return sum(len(line.words) in (centers, 2 * centers) for line in lines[first : first + 2])

    start, first, jobs, centers = max(sizes, key=agreeing)
    promise = f"Line {lines[start].number} gives {count_of(jobs, 'job')} and {count_of(centers, 'machine')}"
    try:
        limits.check_size(jobs, centers)
    except InputError as error:
        return InputError(f"Line {lines[start].number}: {error}")
    rows = lines[first : first + jobs]
    width = 2 * centers if rows and len(rows[0].words) == 2 * centers else centers
    for row in rows:
        if len(row.words) != width:
            return InputError(
                f"{promise}, but line {row.number} has {count_of(len(row.words), 'number')}, not {width}."
            )
    return InputError(f"{promise}, but there are times for only {count_of(len(rows), 'job')}.")


def lists_machines(label: str) -> bool:
    """Whether the label announces Taillard's second matrix."""
    return "machine" in label and "job" not in label and len(label) < 40


def by_machine(
    times: list[list[Number]], machines: list[list[str]], place: Callable[[int], str]
) -> tuple[list[list[Number]], list[list[int]]]:
    """From each job's times and the machine of each: its times by center, and its centers as listed."""
    ordered, routes = [], []
    for job, (row, listed) in enumerate(zip(times, machines, strict=True)):
        if not _lists_each_machine(listed):
            shown = quoted(" ".join(listed))
            raise InputError(f"{place(job)}: {shown} does not list each of the {len(listed)} machines once.")
        first = min(map(int, listed))
        routes.append([int(machine) - first for machine in listed])
        ordered.append([time for _, time in sorted(zip(routes[-1], row, strict=True))])
    return ordered, routes


def _value(word: str) -> float:
    found = amount(word)
    return found.value if found else 0


def _sizes(lines: list[Line], position: int) -> Iterator[tuple[int, int, int, int]]:
    """Each possible size: its line, the first line after it, jobs and centers."""
    for start, line in enumerate(lines[position : position + _MOST_BOUNDS + 1], position):
        words = line.words
        if len(words) <= _LONGEST_SIZE_LINE and all(map(is_whole, words[:2])):
            if len(words) > 1:
                yield start, start + 1, int(words[0]), int(words[1])
            elif start + 1 < len(lines):
                following = lines[start + 1].words
                if len(following) == 1 and is_whole(following[0]):
                    yield start, start + 2, int(words[0]), int(following[0])
                else:
                    yield start, start + 1, int(words[0]), int(words[0])
        if len(words) > _MOST_BOUNDS:
            return


def _blocks(lines: list[Line], position: int) -> Iterator[NumberBlock]:
    for start, first, jobs, centers in _sizes(lines, position):
        if not (jobs and centers and first < len(lines)):
            continue
        for rows, end in _fitting_rows(lines, first, jobs, centers):
            if start > position and end - first != len(rows):
                continue  # wrapped rows fit too easily to bear a guess about the size as well
            machines = _rows_of(lines, end, jobs, centers) if len(rows[0].words) == centers else []
            if machines and (
                lists_machines(machines[0].label) or all(_lists_each_machine(row.words) for row in machines)
            ):
                end += jobs
            else:
                machines = []
            yield NumberBlock(jobs, centers, start, end, rows, machines, lines[position:start])


def _stands_alone(block: NumberBlock, lines: list[Line]) -> bool:
    """Whether what surrounds it can be bounds, or the next shop."""
    if not all(map(block.could_bound, block.before)):
        return False
    after = lines[block.end : block.end + _MOST_BOUNDS + 1]
    if block.could_end_with(after):
        return True
    titled = after[0].label and not lists_machines(after[0].label)
    return bool(titled) or next(_blocks(lines, block.end), None) is not None


def _fitting_rows(lines: list[Line], first: int, jobs: int, centers: int) -> Iterator[tuple[list[Line], int]]:
    """A matrix, pairs, a matrix on its side, or a matrix that is wrapped; and the line after it."""
    for count, width in ((jobs, centers), (jobs, 2 * centers), (centers, jobs)):
        if rows := _rows_of(lines, first, count, width):
            yield rows, first + count
            return
    lengths = [len(line.words) for line in lines[first : first + min(jobs * centers, len(lines))]]
    ends = list(accumulate(lengths))
    if jobs * centers in ends and _is_wrapped(
        lengths[: (count := ends.index(jobs * centers) + 1)], jobs, centers
    ):
        used = lines[first : first + count]
        words = list(chain.from_iterable(line.words for line in used))
        numbers = [line.number for line in used for _ in line.words]
        starts = range(0, len(words), centers)
        yield [Line(numbers[at], words[at : at + centers], "") for at in starts], first + count


def _is_wrapped(lengths: list[int], jobs: int, centers: int) -> bool:
    """Each row in the same way, or all as one text. Anything else is more likely a number gone missing."""
    if jobs > 1 and lengths == lengths[: len(lengths) // jobs] * jobs:
        return True
    return set(lengths[:-1]) <= {lengths[0]} and lengths[0] not in (
        centers - 1,
        centers,
        centers + 1,
        2 * centers,
    )


def _rows_of(lines: list[Line], first: int, count: int, width: int) -> list[Line]:
    fits = first + count <= len(lines) and all(len(lines[first + i].words) == width for i in range(count))
    return lines[first : first + count] if fits else []


def _lists_each_machine(words: list[str]) -> bool:
    """Counting from 0 or from 1."""
    numbers = sorted(map(int, words)) if all(map(is_whole, words)) else [-1]
    return numbers[0] in (0, 1) and numbers == list(range(numbers[0], numbers[0] + len(words)))
