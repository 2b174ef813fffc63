"""The summary as a Markdown table, with a paper's figures beside ours if wanted."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from solver.bench.summary import Line
from solver.instances.resources import resource_table

_TEXT_COLUMNS = ("Objective", "Group", "Method")


def published_tables() -> dict[str, list[Line]]:
    """By name, the rows of each. Their columns are those of the summary."""
    tables: dict[str, list[Line]] = {}
    for row in resource_table("published-results.csv"):
        tables.setdefault(row.pop("Table"), []).append(row)
    return tables


def report(lines: Sequence[Line], published: Sequence[Line] = ()) -> str:
    """Leaves out the columns that say nothing about this batch."""
    rows = []
    for (_, group), ours in groupby(lines, key=lambda line: (line["Objective"], line["Group"])):
        rows += [*ours, *(row for row in published if row["Group"] == group)]
    used = {column for row in rows for column, cell in row.items() if cell}
    if len({line["Objective"] for line in lines}) == 1:
        used.remove("Objective")
    if all(line["Runs"] == line["Shops"] for line in lines):
        used -= {"Runs", "Best gap %", "Best reached"}
    return _markdown([column for column in rows[0] if column in used], rows)


def _markdown(columns: Sequence[str], rows: Iterable[Line]) -> str:
    table = [
        list(columns),
        *([row.get(column, "").replace("|", "\\|") for column in columns] for row in rows),
    ]
    widths = [max(map(len, cells)) for cells in zip(*table, strict=True)]
    is_text = [column in _TEXT_COLUMNS for column in columns]
    table.insert(1, ["-" * (width - 1) + ":-"[text] for width, text in zip(widths, is_text, strict=True)])
    pads = [str.ljust if text else str.rjust for text in is_text]
    padded = ((pad(cell, width) for pad, cell, width in zip(pads, row, widths, strict=True)) for row in table)
    return "\n".join(f"| {' | '.join(cells)} |" for cells in padded)
