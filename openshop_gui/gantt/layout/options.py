"""The user's choices of how a chart is drawn."""

from dataclasses import dataclass


@dataclass(frozen=True)
class ChartOptions:
    by_job: bool = False
    critical_path: bool = True
    blocks: bool = True
