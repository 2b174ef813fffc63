"""The kinds of column that the tables share."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from openshop_gui.views.table import TableColumn
from openshop_gui.widgets import theme
from solver.model.shop.instance import Instance
from solver.planning.names import machine_labels

# A search fills its tables many times a second.
_machine_labels = lru_cache(maxsize=1)(machine_labels)


def job_column(shop: Instance, jobs: NDArray[np.int64]) -> TableColumn:
    return TableColumn(
        "Job",
        "Sorts in the order of the matrix.",
        jobs,
        lambda item: shop.job_names[jobs[item]],
        numeric=False,
        swatch=lambda item: theme.job_colour(shop.job_colours[jobs[item]]),
    )


def machine_column(shop: Instance, machine_ids: NDArray[np.int64]) -> TableColumn:
    labels, tip = _machine_labels(shop), "The center, and which of its machines."
    return TableColumn("Machine", tip, machine_ids, lambda item: labels[machine_ids[item]], numeric=False)


def value_column(title: str, tip: str, values: ArrayLike, text: Callable[[Any], str]) -> TableColumn:
    """`text` takes one of the values, by which the column sorts."""
    key = np.asarray(values)
    return TableColumn(title, tip, key, lambda item: text(key.item(item)))
