"""How fast a watched run is played."""

import math

PLAY_SECONDS = 15.0
_SINGLE_MOVES, _MOVES_PER_SECOND = 6, 2.0


def played_on(position: float, seconds: float, iterations: float) -> float:
    """The iteration on view after `seconds` more: the first moves one by one, then ever faster."""
    steady = position + _MOVES_PER_SECOND * seconds
    if position < _SINGLE_MOVES:
        return min(steady, math.floor(position) + 1)
    growth = math.log(max(iterations / _SINGLE_MOVES, 1)) / (PLAY_SECONDS - _SINGLE_MOVES / _MOVES_PER_SECOND)
    return max(steady, position * math.exp(growth * seconds))


def seconds_per_frame(frames: int) -> float:
    """For a run of which there are only its recorded frames."""
    return min(PLAY_SECONDS / max(frames, 1), 1 / _MOVES_PER_SECOND)
