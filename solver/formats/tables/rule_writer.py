"""A shop's rules as blocks of rows, in words that a planner could type."""

from collections.abc import Container, Iterator

from solver.formats.files.page_writer import Cell, ClockText, cell_text
from solver.formats.files.words import Verbatim
from solver.formats.tables.rule_blocks import HEADINGS, LABELS, TIMES_AT, RuleKind, could_mislead
from solver.formats.tables.rule_reader import read_moment
from solver.model.base.numbers import Number
from solver.model.shop.features import LAGS, OBSTACLES, ORDER
from solver.model.shop.instance import Instance
from solver.model.shop.stages import stage_pairs, stage_text, stages_of
from solver.model.shop.typed_rules import EVERY_DAY, closing_text

Lines = list[list[Cell]]
BLOCKS_HOLD = (*ORDER, *LAGS, *OBSTACLES, Instance.times, Instance.machine_names)


def rule_rows(shop: Instance) -> dict[RuleKind, Lines]:
    """For the rules that the shop has. An empty row parts two blocks of one kind."""
    if not shop.has_rules and Instance.machine_names not in shop.used_fields:
        return {}
    words, stages = _Words(shop), stages_of(shop)
    staged = stage_pairs(stages)
    # Stages are written only where they give the very same list of pairs again.
    if list(shop.order[: len(staged)]) != staged:
        staged = []
    columns: dict[str, list[Cell] | None] = {
        "Stage": list(map(stage_text, stages)) if staged else None,
        "Cleaning": list(shop.cleaning) if any(shop.cleaning) else None,
        "May pause": ["yes" if may else "no" for may in shop.pausable] if any(shop.pausable) else None,
    }
    used = {heading: column for heading, column in columns.items() if column}
    listed: dict[RuleKind, Lines] = {
        RuleKind.NAMES: [
            [words.centers[center], machine, name]
            for center, names in enumerate(shop.machine_names)
            for machine, name in enumerate(names or (), 1)
            if name
        ],
        RuleKind.ORDER: [
            [words.centers[after], words.centers[before], words.job(job)]
            for job, before, after in (
                *((None, *pair) for pair in shop.order[len(staged) :]),
                *shop.job_order,
            )
        ],
        RuleKind.HOURS: [words.opening(*row) for row in shop.hours],
        RuleKind.PAST_HOURS: [[*words.opening(*row[:5]), words.moment(row.until)] for row in shop.past_hours],
        RuleKind.CLOSED: [[*words.where(*row[:2]), *words.span(*row[2:])] for row in shop.closed],
        RuleKind.AWAY: [[words.job(job), *words.span(*span)] for job, *span in shop.away],
        RuleKind.PINS: [[words.job(job), *words.where(*at), words.moment(t)] for job, *at, t in shop.pins],
    }
    blocks: dict[RuleKind, Lines] = {
        kind: [[*HEADINGS[kind]], *(_guarded(row, 1 + (kind is RuleKind.ORDER)) for row in rows)]
        for kind, rows in listed.items()
        if rows
    }
    if used:
        blocks[RuleKind.CENTERS] = [
            ["Center", *used],
            *(_guarded([*row]) for row in zip(words.centers, *used.values(), strict=True)),
        ]
    if shop.unequal_times:
        blocks[RuleKind.TIMES] = list(_machine_times(shop, words))[1:]
    if isinstance(shop.walking, tuple):
        ways: Lines = [_guarded([name, *row]) for name, row in zip(words.centers, shop.walking, strict=True)]
        blocks[RuleKind.WAYS] = [[LABELS[RuleKind.WAYS], *words.centers], *ways]
    elif shop.walking:
        blocks[RuleKind.WALKING] = [[LABELS[RuleKind.WALKING], shop.walking]]
    if shop.now is not None:
        blocks[RuleKind.NOW] = [[LABELS[RuleKind.NOW], words.moment(shop.now)]]
    return {kind: blocks[kind] for kind in RuleKind if kind in blocks}


def _guarded(row: list[Cell], names: int = 1) -> list[Cell]:
    """With its first names marked as mere text, where they would otherwise begin another block."""
    if not could_mislead([cell_text(cell) for cell in row if cell is not None]):
        return row
    return [*(cell and Verbatim(cell) for cell in row[:names]), *row[names:]]


def _closes(opens: str, closes: str) -> Cell:
    text = closing_text(opens, closes)
    return ClockText(text) if text == closes else text


class _Words:
    def __init__(self, shop: Instance) -> None:
        self._shop = shop
        self.centers = shop.center_names

    def job(self, job: int | None) -> Cell:
        return _all(self._shop.job_index) if job is None else self._shop.job_names[job]

    def where(self, center: int | None, machine: int | None) -> list[Cell]:
        if center is None:
            taken = {name for names in self._shop.machine_index for name in names}
            return [_all(taken | self._shop.center_index.keys()), None]
        name = None if machine is None else self._shop.machine_name(center, machine)
        return [self.centers[center], name]

    def opening(
        self, center: int | None, machine: int | None, days: str | None, opens: str, closes: str
    ) -> list[Cell]:
        return [*self.where(center, machine), days or EVERY_DAY, ClockText(opens), _closes(opens, closes)]

    def span(self, start: Number, end: Number) -> list[Cell]:
        return [self.moment(start), self.moment(end, start)]

    def moment(self, time: Number, follows: Number | None = None) -> Cell:
        """As a time of day where that says it exactly, and otherwise as the time since the start."""
        clock = self._shop.clock
        if clock.start is None:
            return time
        text = clock.stamp(time)
        return (
            ClockText(text)
            if read_moment(text, clock, follows) == time
            else f"{cell_text(time)} {clock.unit}"
        )


def _all(names: Container[str]) -> Cell:
    return None if "All" in names else "All"


def _machine_times(shop: Instance, words: _Words) -> Iterator[list[Cell]]:
    """A block for each center, each after an empty row."""
    for center in sorted({center for _, center in shop.unequal_times}):
        yield []
        yield [TIMES_AT + shop.center_names[center], *shop.machine_index[center]]
        for job, cells in enumerate(shop.machine_times):
            if any(cells[center]):
                yield _guarded([words.job(job), *(time or "-" for time in cells[center])])
