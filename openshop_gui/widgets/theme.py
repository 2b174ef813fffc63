"""The window's colours, light and dark, and the helpers that show users' text as it was typed."""

import html
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from enum import StrEnum
from functools import cache

from PySide6.QtCore import QObject, Qt, Signal, Slot
from PySide6.QtGui import QBrush, QColor, QGuiApplication, QLinearGradient, QPalette
from PySide6.QtWidgets import QApplication, QLabel


class Mode(StrEnum):
    SYSTEM = "system"
    LIGHT = "light"
    DARK = "dark"


@dataclass(frozen=True)
class Theme:
    """Every colour is `#rrggbb`, which Qt, style sheets and pyqtgraph all take."""

    dark: bool
    window: str
    base: str  # behind charts, plots and tables
    stripe: str  # every other row
    button: str
    grid: str
    border: str
    text: str
    muted: str
    accent: str
    on_accent: str
    good: str
    warning: str
    error: str
    job_block: str  # machine blocks have the colour of text
    # The live plot. The chart draws the bound in the same colour.
    current: str
    best: str
    bound: str
    extra: str  # temperature, or the population's mean
    restart: str
    back_jump: str


LIGHT = Theme(
    dark=False,
    window="#f3f4f6",
    base="#ffffff",
    stripe="#f5f6f8",
    button="#fbfbfc",
    grid="#e4e7eb",
    border="#c5cad2",
    text="#1b1f27",
    muted="#5f6876",
    accent="#1f66d1",
    on_accent="#ffffff",
    good="#0f7b55",
    warning="#9a5b00",
    error="#c62f2f",
    job_block="#8a25b1",
    current="#9aa5b5",
    best="#1f66d1",
    bound="#0f7b55",
    extra="#d9730d",
    restart="#a8479a",
    back_jump="#9a7400",
)

DARK = Theme(
    dark=True,
    window="#23262c",
    base="#191b20",
    stripe="#1f2228",
    button="#282b32",
    grid="#2f333b",
    border="#4b515c",
    text="#eceef2",
    muted="#a0a8b5",
    accent="#62a0fa",
    on_accent="#0d1420",
    good="#4fcf9d",
    warning="#f0b24f",
    error="#ff7b72",
    job_block="#e0a6ff",
    current="#6b7585",
    best="#62a0fa",
    bound="#4fcf9d",
    extra="#f5a04c",
    restart="#dd8fd2",
    back_jump="#e3c84f",
)

# The first seven are Okabe and Ito's colours for colour-blind readers. Each of the others lies
# about as far as possible from the rest under normal, protan, deutan and tritan vision.
JOB_COLOURS = (
    *("#56b4e9", "#e69f00", "#009e73", "#cc79a7", "#f0e442", "#0072b2", "#d55e00"),
    *("#803088", "#c0d890", "#f0b8b0", "#8890f8", "#306048", "#48e0e0", "#f07080"),
    *("#704820", "#c8c858", "#604868", "#b89850", "#708048", "#a05018"),
)
_SERIES_JOBS = (1, 2, 3, 0, 6, 5)


def job_colour(place: int) -> QColor:
    """For an entry of a shop's `job_colours`. In a large shop colours repeat, and labels tell jobs apart."""
    return QColor(JOB_COLOURS[place % len(JOB_COLOURS)])


def series_colour(index: int) -> QColor:
    """For overlaid curves: the job colours that stand out as thin lines in both themes."""
    return job_colour(_SERIES_JOBS[index % len(_SERIES_JOBS)])


def blend(colour: QColor | str, towards: QColor | str, share: float) -> QColor:
    """`colour`, moved `share` of the way towards another."""
    one, other = QColor(colour), QColor(towards)
    channels = ((one.red(), other.red()), (one.green(), other.green()), (one.blue(), other.blue()))
    red, green, blue = (round(own + (target - own) * share) for own, target in channels)
    return QColor(red, green, blue)


def fade(colour: QColor | str, theme: Theme) -> QColor:
    """For what steps back. Strong colours fade most, so that none of them stands out and none vanishes."""
    distance = abs(_luminance(QColor(colour)) ** (1 / 3) - _luminance(QColor(theme.base)) ** (1 / 3))
    kept = (0.13 if theme.dark else 0.07) + 0.15 * distance
    return blend(theme.base, colour, min(kept / distance, 0.7 if theme.dark else 0.55))


def ink_on(background: QColor | str) -> QColor:
    """Black or white, whichever has the greater contrast with the background by WCAG's formula."""
    return QColor("#000000" if (_luminance(QColor(background)) + 0.05) ** 2 > 1.05 * 0.05 else "#ffffff")


def _luminance(colour: QColor) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in (colour.redF(), colour.greenF(), colour.blueF())
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def escaped(text: str) -> str:
    """Users' text as a piece of rich text, which is what pyqtgraph's labels always are."""
    return html.escape(text).replace("\n", "<br>")


def plain_tip(text: str) -> str:
    """A tooltip that shows `text` as typed. Long ones wrap."""
    longest = max(map(len, text.split("\n")))
    return f"<p style='white-space: {'pre' if longest <= 70 else 'pre-wrap'}'>{escaped(text)}</p>"


def plain_label(text: str = "") -> QLabel:
    """A label that never takes its text for markup."""
    label = QLabel(text)
    label.setTextFormat(Qt.TextFormat.PlainText)
    return label


def plain_caption(text: str) -> str:
    """For menus, buttons and tabs, where a single `&` would mark a shortcut."""
    return text.replace("&", "&&")


class Switch(QObject):
    """Holds the theme in use. Connect a `@Slot` to `changed` to follow it."""

    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.mode = Mode.SYSTEM
        self.theme = LIGHT

    @Slot()
    def apply(self) -> None:
        system_is_dark = QGuiApplication.styleHints().colorScheme() == Qt.ColorScheme.Dark
        dark = system_is_dark if self.mode is Mode.SYSTEM else self.mode is Mode.DARK
        self.theme = DARK if dark else LIGHT
        QApplication.setPalette(_palette(self.theme))
        # Fusion is the one style that takes all its colours from the palette, on every platform.
        # Setting it anew also brings the palette to widgets that have a style sheet.
        QApplication.setStyle("Fusion")
        QApplication.setPalette(_for_menus(self.theme), "QMenu")  # type: ignore[arg-type]  # the stub asks for bytes
        for kind in ("QCheckBox", "QRadioButton"):
            QApplication.setPalette(for_ticking(_palette(self.theme)), kind)  # type: ignore[arg-type]  # the stub asks for bytes
        self.changed.emit()


@cache
def switch() -> Switch:
    return Switch()


def set_mode(mode: Mode | str) -> None:
    """Style the application. Call it once at the start, and again to force light or dark."""
    hints = QGuiApplication.styleHints()
    hints.colorSchemeChanged.connect(switch().apply, Qt.ConnectionType.UniqueConnection)
    switch().mode = Mode(mode)
    schemes = {Mode.LIGHT: Qt.ColorScheme.Light, Mode.DARK: Qt.ColorScheme.Dark}
    # This colours title bars and native dialogs. Offscreen it does nothing, so the mode itself decides.
    hints.setColorScheme(schemes.get(Mode(mode), Qt.ColorScheme.Unknown))
    switch().apply()


def current() -> Theme:
    return switch().theme


@contextmanager
def for_paper() -> Iterator[None]:
    """Meanwhile `current` is the light theme. No widget is told."""
    shown, switch().theme = switch().theme, LIGHT
    try:
        yield
    finally:
        switch().theme = shown


def for_ticking(palette: QPalette) -> QPalette:
    """Fusion outlines a box to tick in a darker shade of the window, which on a dark one cannot be seen."""
    palette = QPalette(palette)
    if current().dark:
        palette.setColor(QPalette.ColorRole.Window, QColor(current().muted))
    return palette


def _for_menus(theme: Theme) -> QPalette:
    """Fusion outlines a menu in a darker shade of the window's colour, which in the dark must be a light one.

    The list of a combo box has no outline and is filled with the same brush, which therefore paints dark.
    """
    palette = _palette(theme)
    if theme.dark:
        fill = QLinearGradient()
        fill.setColorAt(0, QColor(theme.grid))
        brush = QBrush(fill)
        brush.setColor(QColor(theme.muted))
        palette.setBrush(QPalette.ColorRole.Window, brush)
    return palette


def _palette(theme: Theme) -> QPalette:
    role = QPalette.ColorRole
    palette = QPalette(QColor(theme.button), QColor(theme.window))
    texts = (role.WindowText, role.Text, role.ButtonText)
    for colour, roles in (
        (theme.base, (role.Base, role.ToolTipBase)),
        (theme.stripe, (role.AlternateBase,)),
        (theme.text, (*texts, role.ToolTipText)),
        (theme.muted, (role.PlaceholderText,)),
        (theme.border, (role.Mid,)),
        (theme.grid, (role.Midlight,)),
        (theme.accent, (role.Accent, role.Highlight, role.Link, role.LinkVisited)),
        (theme.on_accent, (role.HighlightedText,)),
    ):
        for each in roles:
            palette.setColor(each, QColor(colour))
    for each in (*texts, role.Highlight, role.Accent):
        palette.setColor(QPalette.ColorGroup.Disabled, each, blend(theme.muted, theme.window, 0.4))
    return palette
