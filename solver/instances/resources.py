"""Access to the data that ships with Open Shop."""

import csv
from importlib.resources import files
from importlib.resources.abc import Traversable
from pathlib import Path


def resource(*path: str) -> Traversable:
    try:
        root = files("openshop_resources")
    except ModuleNotFoundError:  # a checkout that has not been installed
        root = Path(__file__).resolve().parents[2] / "resources"
    return root.joinpath(*path)


def resource_table(*path: str) -> list[dict[str, str]]:
    """The rows of a CSV file, whose `#` lines give its source."""
    lines = resource(*path).read_text(encoding="utf-8").splitlines()
    return list(csv.DictReader(line for line in lines if not line.startswith("#")))
