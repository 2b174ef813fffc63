"""A shop's rules as blocks of rows, in words that a planner could type."""

from collections.abc import Container, Iterable, Iterator
from typing import Any

from solver.formats.files.page_writer import Cell, ClockText, cell_text
from solver.formats.files.words import Verbatim
from solver.formats.tables.blocks import HEADINGS, LABELS, RULE_LISTS, TIMES_AT, BlockKind, could_mislead
from solver.model.base.numbers import Number
from solver.model.rules.rows import Holds, Row, RuleColumn
from solver.model.shop.instance import Instance
from solver.model.shop.stages import stage_pairs, stage_text, stages_of
from solver.model.shop.typed_rules import EVERY_DAY, closing_text
from solver.model.time.reader import TimeReader

Lines = list[list[Cell]]


def rule_rows(shop: Instance) -> dict[BlockKind, Lines]:
    """For the rules that the shop has. An empty row parts two blocks of one kind."""
    centers, stages = shop.center_names, stages_of(shop)
    staged = stage_pairs(stages)
    # Stages are written only where they give the very same list of pairs again.
    if list(shop.order[: len(staged)]) != staged:
        staged = []
    order = (*((None, *pair) for pair in shop.order[len(staged) :]), *shop.job_order)
    listed: dict[BlockKind, Lines] = {
        BlockKind.NAMES: [
            [center, machine, name]
            for center, names in zip(centers, shop.machine_names, strict=True)
            for machine, name in enumerate(names or (), 1)
            if name
        ],
        BlockKind.ORDER: [[centers[after], centers[before], _job(shop, job)] for job, before, after in order],
    }
    for kind, field in RULE_LISTS.items():
        listed[kind] = [_cells(shop, field.columns, row) for row in getattr(shop, field.name)]
    blocks = {
        kind: _block(HEADINGS[kind], rows, 2 if kind is BlockKind.ORDER else 1)
        for kind, rows in listed.items()
        if rows
    }
    columns: dict[str, Iterable[Cell]] = {}
    if staged:
        columns["Stage"] = map(stage_text, stages)
    if any(shop.cleaning):
        columns["Cleaning"] = shop.cleaning
    if any(shop.pausable):
        columns["May pause"] = ["yes" if may else "no" for may in shop.pausable]
    if columns:
        blocks[BlockKind.CENTERS] = _block(["Center", *columns], zip(centers, *columns.values(), strict=True))
    if shop.unequal_times:
        blocks[BlockKind.TIMES] = list(_machine_times(shop))[1:]
    if isinstance(shop.walking, tuple):
        ways = ((name, *row) for name, row in zip(centers, shop.walking, strict=True))
        blocks[BlockKind.WAYS] = _block([LABELS[BlockKind.WAYS], *centers], ways)
    elif shop.walking:
        blocks[BlockKind.WALKING] = [[LABELS[BlockKind.WALKING], shop.walking]]
    if shop.now is not None:
        blocks[BlockKind.NOW] = [[LABELS[BlockKind.NOW], _moment(shop, shop.now)]]
    return {kind: blocks[kind] for kind in BlockKind if kind in blocks}


def _block(headings: Iterable[Cell], rows: Iterable[Iterable[Cell]], names: int = 1) -> Lines:
    """A row's first `names` are marked as mere text, where they would otherwise begin another block."""
    lines = [list(headings), *map(list, rows)]
    for row in lines[1:]:
        if could_mislead([cell_text(cell) for cell in row if cell is not None]):
            row[:names] = [cell and Verbatim(cell) for cell in row[:names]]
    return lines


def _cells(shop: Instance, columns: Iterable[RuleColumn], row: Row) -> list[Cell]:
    return [_cell(shop, *entry) for entry in zip(columns, row, (None, *row), strict=False)]


def _cell(shop: Instance, column: RuleColumn, value: Any, previous: Any) -> Cell:
    """`previous` is the entry to the left: a machine's center, or the start of what this one ends."""
    match column.holds:
        case Holds.JOB:
            return _job(shop, value)
        case Holds.CENTER if value is None:
            return _all({*shop.center_names, *(name for names in shop.machine_index for name in names)})
        case Holds.CENTER:
            return shop.center_names[value]
        case Holds.MACHINE if value is not None:
            return shop.machine_name(previous, value)
        case Holds.MOMENT:
            return _moment(shop, value, previous if column.ends else None)
        case Holds.DAYS:
            return ClockText(value) if value and value[0].isdigit() else value or EVERY_DAY
        case Holds.TIME_OF_DAY:
            text = closing_text(previous, value) if column.ends else value
            return ClockText(text) if text == value else text
    return value


def _moment(shop: Instance, time: Number, follows: Number | None = None) -> Cell:
    """As a time of day where that says it exactly, and otherwise as the time since the start."""
    clock = shop.clock
    if clock.start is None:
        return time
    text = clock.stamp(time)
    exact = TimeReader(clock).moment(text, follows=follows or 0, ends=follows is not None) == time
    return ClockText(text) if exact else f"{cell_text(time)} {clock.unit}"


def _job(shop: Instance, job: int | None) -> Cell:
    return _all(shop.job_index) if job is None else shop.job_names[job]


def _all(names: Container[str]) -> Cell:
    return None if "All" in names else "All"


def _machine_times(shop: Instance) -> Iterator[list[Cell]]:
    """A block for each center, each after an empty row."""
    for center in sorted({center for _, center in shop.unequal_times}):
        cells = zip(shop.job_names, (row[center] for row in shop.machine_times), strict=True)
        rows = ([name, *(time or "-" for time in times)] for name, times in cells if any(times))
        yield []
        yield from _block([TIMES_AT + shop.center_names[center], *shop.machine_index[center]], rows)
