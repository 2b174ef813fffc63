from itertools import combinations

import numpy as np
import pytest
from PySide6.QtGui import QColor, QPalette, QTextDocument
from PySide6.QtWidgets import QCheckBox, QComboBox, QMenu, QRadioButton, QWidget

from openshop_gui.widgets import theme

AWKWARD = ["<b>", "R & D", "&amp;", "<img src=x>", "患者 山田", "two\nlines"]
# Machado, Oliveira and Fernandes (2009), at full severity, for linear RGB.
VISIONS = {
    "normal": np.eye(3),
    "protan": [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
    "deutan": [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
    "tritan": [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
}
TO_XYZ = np.array([[0.4124, 0.3576, 0.1805], [0.2126, 0.7152, 0.0722], [0.0193, 0.1192, 0.9505]])


def linear(colour):
    parts = np.array(QColor(colour).getRgbF()[:3])
    return np.where(parts <= 0.04045, parts / 12.92, ((parts + 0.055) / 1.055) ** 2.4)


def contrast(one, other):
    darker, lighter = sorted(TO_XYZ[1] @ linear(colour) + 0.05 for colour in (one, other))
    return lighter / darker


def lab(colour, vision):
    x, y, z = np.cbrt(TO_XYZ @ np.clip(vision @ linear(colour), 0, 1) / TO_XYZ.sum(axis=1))
    return np.array([116 * y - 16, 500 * (x - y), 200 * (y - z)])


@pytest.mark.parametrize("vision", VISIONS)
def test_job_colours_differ_for_colour_blind_readers(vision):
    seen = [lab(colour, VISIONS[vision]) for colour in theme.JOB_COLOURS]
    assert min(np.linalg.norm(one - other) for one, other in combinations(seen, 2)) >= 10


def test_labels_contrast_with_every_job_colour():
    assert min(contrast(colour, theme.ink_on(colour)) for colour in theme.JOB_COLOURS) >= 4.5


@pytest.mark.parametrize("colours", [theme.LIGHT, theme.DARK], ids=["light", "dark"])
def test_text_is_legible_and_faded_bars_neither_vanish_nor_stand_out(colours):
    texts = (colours.text, colours.muted, colours.accent, colours.good, colours.warning, colours.error)
    assert min(contrast(text, back) for text in texts for back in (colours.base, colours.window)) >= 4.5
    assert contrast(colours.on_accent, colours.accent) >= 4.5
    faded = [contrast(theme.fade(colour, colours), colours.base) for colour in theme.JOB_COLOURS]
    assert (1.6 if colours.dark else 1.15) < min(faded) < max(faded) < 2.8
    fills = [theme.fade(colour, colours) for colour in theme.JOB_COLOURS]
    assert min(contrast(fill, theme.ink_on(fill)) for fill in fills) >= 4.5


def test_either_theme_can_be_forced_offscreen(qapp, qtbot):
    try:
        for mode, expected in (("dark", theme.DARK), ("light", theme.LIGHT)):
            with qtbot.waitSignal(theme.switch().changed):
                theme.set_mode(mode)
            assert theme.current() is expected
            assert qapp.palette().color(QPalette.ColorRole.Base) == QColor(expected.base)
    finally:
        theme.set_mode("system")


def test_a_widget_with_a_style_sheet_follows_a_change_of_theme(qtbot):
    label = theme.plain_label("text")
    label.setStyleSheet("QLabel { padding: 2px; }")
    qtbot.addWidget(label)
    label.show()
    try:
        theme.set_mode("dark")
        assert label.palette().color(QPalette.ColorRole.WindowText) == QColor(theme.DARK.text)
    finally:
        theme.set_mode("system")


@pytest.mark.parametrize("text", AWKWARD)
def test_a_tooltip_shows_text_as_typed(qapp, text):
    document = QTextDocument()
    document.setHtml(theme.plain_tip(text))
    assert document.toPlainText() == text


def test_a_label_takes_no_markup(qapp):
    assert theme.plain_label("<b></b>x").sizeHint().width() > 3 * theme.plain_label("x").sizeHint().width()


@pytest.mark.parametrize("kind", [QCheckBox, QRadioButton])
def test_an_unticked_box_stands_out_in_the_dark(qtbot, kind):
    qtbot.addWidget(holder := QWidget())
    kind(holder)
    try:
        theme.set_mode("dark")
        image = holder.grab().toImage()
    finally:
        theme.set_mode("system")
    pixels = (image.pixelColor(x, y) for x in range(image.width()) for y in range(image.height()))
    assert sum(contrast(pixel, theme.DARK.window) >= 2.5 for pixel in pixels) >= 12


def test_a_dark_menu_has_an_edge(qtbot):
    try:
        theme.set_mode("dark")
        qtbot.addWidget(menu := QMenu())
        menu.addAction("Open")
        image = menu.grab().toImage()
    finally:
        theme.set_mode("system")
    edge = image.pixelColor(0, image.height() // 2)
    assert min(contrast(edge, behind) for behind in (theme.DARK.window, theme.DARK.base)) >= 1.5
    assert contrast(image.pixelColor(2, image.height() // 2), theme.DARK.text) >= 4.5


def test_the_list_of_a_dark_combo_box_is_dark(qtbot):
    qtbot.addWidget(box := QComboBox())
    box.addItems(["a", "b"])
    try:
        theme.set_mode("dark")
        box.showPopup()
        image = box.view().grab().toImage()
        box.hidePopup()
    finally:
        theme.set_mode("system")
    assert contrast(image.pixelColor(image.width() - 4, image.height() - 4), theme.DARK.text) >= 4.5
