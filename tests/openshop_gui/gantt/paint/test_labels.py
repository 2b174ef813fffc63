"""Nothing is drawn where a bar's label is."""

import numpy as np
import pytest
from PySide6.QtCore import QSize
from PySide6.QtGui import QColor, QImage

from openshop_gui.gantt.export.files import chart_image
from openshop_gui.gantt.layout.chart import ChartOptions
from openshop_gui.gantt.paint import bars, blocks
from openshop_gui.widgets import theme
from solver import Schedule
from tests.shops import random_shop

FILLS = [
    shade.rgb() for colour in theme.JOB_COLOURS for shade in (QColor(colour), theme.fade(colour, theme.LIGHT))
]


def pixels(image):
    opaque = image.convertToFormat(QImage.Format.Format_RGB32)
    return np.frombuffer(opaque.constBits(), np.uint32).copy()


def packed(size, seed):
    """Bars side by side, with a path that crosses many lanes."""
    shop = random_shop(seed, size, size, longest=40)
    turns = np.random.default_rng(seed).permutation(size)
    order = [shop.op_at(job, (turns[job] + turn) % size) for turn in range(size) for job in range(size)]
    return Schedule.from_order(shop, order)


@pytest.mark.parametrize("exported", [False, True], ids=["screen", "png"])
@pytest.mark.parametrize("by_job", [False, True])
@pytest.mark.parametrize("size", [6, 10, 16])
def test_under_every_letter_lies_only_its_bar(panel, monkeypatch, size, by_job, exported):
    def picture():
        return pixels(
            chart_image(panel.chart(), QSize(1200, 560)) if exported else panel.canvas.grab().toImage()
        )

    badges, paint_badge = [], blocks.paint_badge
    monkeypatch.setattr(blocks, "paint_badge", lambda *badge: badges.append(paint_badge(*badge)))
    panel.options = ChartOptions(by_job)
    for seed in range(3):
        schedule = packed(size, seed)
        panel.set_schedule(schedule, "makespan", schedule.makespan * 2 // 3)
        labelled = picture()
        with monkeypatch.context() as patch:
            patch.setattr(bars, "paint_labels", lambda *_: None)
            bare = picture()
        # The faintest fringes of a letter may reach past a narrow bar.
        letters = (
            np.abs(labelled.view(np.uint8).astype(int) - bare.view(np.uint8))
            .reshape(-1, 4)
            .min(axis=1, where=[True, True, True, False], initial=255)
            > 24
        )
        assert letters.sum() > 300
        assert np.isin(bare[letters], FILLS).all()
    assert len(badges) >= 6
