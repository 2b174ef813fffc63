"""The summary as a Markdown table, with a paper's figures beside ours if wanted."""

from collections.abc import Iterable, Sequence
from itertools import groupby

from solver.bench.summary import Line
from solver.instances.resources import resource_table
from solver.model.base.numbers import format_number

_TEXT_COLUMNS = ("Objective", "Group", "Method")


def published_tables() -> dict[str, list[dict[str, str]]]:
    """By name, the rows of each. Their columns are those of the summary."""
    tables: dict[str, list[dict[str, str]]] = {}
    for row in resource_table("published-results.csv"):
        tables.setdefault(row.pop("Table"), []).append(row)
    return tables


def published_reference(table: str) -> str:
    """What that paper's gaps are measured against."""
    return "optimum" if table == "liaw-7" else "load"


def report(lines: Sequence[Line], published: Sequence[dict[str, str]] = ()) -> str:
    """Leaves out the columns that say nothing about this batch."""
    rows = []
    for (_, group), ours in groupby(lines, key=lambda line: (line.objective, line.group)):
        rows += [*map(_cells, ours), *(row for row in published if row["Group"] == group)]
    needless = set()
    if len({line.objective for line in lines}) == 1:
        needless.add("Objective")
    if all(line.runs == line.shops for line in lines):
        needless |= {"Runs", "Best gap %", "Best reached"}
    used = {column for row in rows for column, cell in row.items() if cell}
    return _markdown([column for column in rows[0] if column in used - needless], rows)


def _cells(line: Line) -> dict[str, str]:
    versus = line.versus
    return {
        "Objective": line.objective.value,
        "Group": line.group,
        "Method": line.method,
        "Shops": str(line.shops),
        "Runs": str(line.runs),
        "No schedule": str(line.failed or ""),
        "Mean gap %": _gap(line.mean_gap),
        "Max gap %": _gap(line.max_gap),
        "Reached": format_number(round(line.reached, 1)),
        "Best gap %": _gap(line.best_gap),
        "Best reached": str(line.best_reached),
        "Proven": format_number(round(line.proven, 1)),
        "Sum": "-" if line.total is None else format_number(round(line.total, 3)),
        "Seconds": f"{line.seconds:.3f}",
        "Better/equal/worse": f"{versus.better}/{versus.equal}/{versus.worse}" if versus else "",
        "Speed-up": f"{versus.speedup:.{2 if versus.speedup < 100 else 0}f}" if versus else "",
    }


def _gap(percent: float | None) -> str:
    return "-" if percent is None else f"{percent:.3f}"


def _markdown(columns: Sequence[str], rows: Iterable[dict[str, str]]) -> str:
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
