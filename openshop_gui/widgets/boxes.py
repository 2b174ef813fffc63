"""Rows and columns of widgets and layouts, each in one expression."""

from functools import partial

from PySide6.QtWidgets import QBoxLayout, QLayout, QWidget


def _box(
    direction: QBoxLayout.Direction,
    *parts: QWidget | QLayout | int | None,
    grows: QWidget | QLayout | None = None,
    margins: tuple[int, int, int, int] = (0, 0, 0, 0),
    spacing: int = -1,
) -> QBoxLayout:
    """Spare room goes to the part that `grows`, or else to a None. A number is a gap of so many pixels.

    By default the spacing is inherited.
    """
    box = QBoxLayout(direction)
    box.setContentsMargins(*margins)
    box.setSpacing(spacing)
    for part in parts:
        if part is None:
            box.addStretch()
        elif isinstance(part, int):
            box.addSpacing(part)
        elif isinstance(part, QLayout):
            box.addLayout(part, int(part is grows))
        else:
            box.addWidget(part, int(part is grows))
    return box


hbox = partial(_box, QBoxLayout.Direction.LeftToRight)
vbox = partial(_box, QBoxLayout.Direction.TopToBottom)
