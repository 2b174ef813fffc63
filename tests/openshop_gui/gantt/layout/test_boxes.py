import numpy as np
import pytest

from openshop_gui.gantt.layout.boxes import boxes, interrupted


def covered(areas):
    pixels = np.zeros((60, 60), bool)
    for left, top, width, height in areas.astype(int):
        pixels[top : top + height, left : left + width] = True
    return pixels


@pytest.mark.parametrize("upright", [False, True])
def test_a_line_loses_just_what_obstacles_cover(upright):
    rng = np.random.default_rng(1)
    for count in range(40):
        lengths = rng.integers(1, 30, 5)
        lines = boxes(*rng.integers(0, 30, (2, 5)), *((1, lengths) if upright else (lengths, 1)))
        obstacles = boxes(*rng.integers(0, 45, (2, count)), *rng.integers(1, 12, (2, count)))
        pieces = interrupted(lines, obstacles, upright=upright)
        assert (covered(pieces) == covered(lines) & ~covered(obstacles)).all()
