"""Follows a search one iteration at a time."""

from solver import Control, solve
from solver.search.control import Pace


def watch(*arguments, **options):
    """The result, and what was on view at the outset and after each iteration."""
    control, moments = Control(), {}
    control.set_pace(Pace.SLOW, 0)

    def note(progress):
        if progress.moment is not None:
            moments[progress.iterations] = progress.moment

    return solve(*arguments, control=control, on_progress=note, **options), list(moments.values())
