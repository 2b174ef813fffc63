"""The user's choices of how a chart is drawn."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ChartOptions:
    by_job: bool = False
    critical_path: bool = True
    blocks: bool = True
    other_paths: bool = False  # with the critical path, every other operation that has no slack
    critical_lanes: bool = False  # no others
    fit_lanes: bool = False  # squeezed, where they would scroll
    fold_nights: bool = True
