"""What a method shows of its insides while it is being watched."""

from dataclasses import dataclass

from solver.model.schedule import Schedule


@dataclass(frozen=True)
class Moment:
    """The inside of a search that is being watched. Operations are indices into `schedule.operations`."""

    schedule: Schedule  # the current one, which need not be the best
    caption: str = ""  # what just happened, as a sentence
    moved: tuple[int, ...] = ()
    tabu_arcs: tuple[tuple[int, int], ...] = ()  # oldest first
