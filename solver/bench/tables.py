"""CSV tables with a row per shop: reference values, and PMOSP shops."""

import csv
from pathlib import Path

from solver.instances.synthetic import proportionate_shop
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance

_PMOSP_COLUMNS = {"name", "jobs", "machines", "times"}


def rows_by_name(path: Path, objective: str | None = None) -> dict[str, dict[str, str]]:
    """Column names are in lower case. A row whose column `objective` names another goal is left out."""
    try:
        lines = path.read_text(encoding="utf-8-sig", errors="replace").splitlines()
        header, *rows = list(csv.reader(line for line in lines if line and not line.startswith("#"))) or [[]]
    except (OSError, csv.Error) as error:
        raise InputError(f"Cannot read {path}: {getattr(error, 'strerror', None) or error}.") from None
    columns = [column.strip().lower() for column in header]
    if "name" not in columns:
        raise InputError(f"{path} has no column 'name'.")
    table: dict[str, dict[str, str]] = {}
    for cells in rows:
        row = dict(zip(columns, [cell.strip() for cell in cells] + [""] * len(columns), strict=False))
        if objective and row.get("objective") not in (None, "", objective):
            continue
        if table.setdefault(row["name"], row) is not row:
            raise InputError(f"{path} has two rows named {row['name']!r}.")
    return table


def is_pmosp_table(path: Path) -> bool:
    try:
        with path.open(encoding="utf-8-sig", errors="replace") as file:
            header = next((line for line in file.readlines(10_000) if not line.startswith("#")), "")
    except OSError:
        return False
    return {column.strip().strip('"').lower() for column in header.split(",")} >= _PMOSP_COLUMNS


def pmosp_shops(path: Path) -> list[Instance]:
    """`machines` and `times` hold a whole number per center, with spaces between them."""
    shops = []
    for name, row in rows_by_name(path).items():
        try:
            times, machines = (
                [int(word) for word in row[column].split()] for column in ("times", "machines")
            )
            shops.append(proportionate_shop(int(row["jobs"]), times, machines, name))
        except InputError as error:
            raise InputError(f"{path}, {name}: {error}") from None
        except ValueError:
            raise InputError(f"{path}, {name}: jobs, machines and times must be whole numbers.") from None
    return shops
