"""The chart's fonts, and its texts laid out once for many repaints."""

from typing import NamedTuple

from PySide6.QtCore import Qt
from PySide6.QtGui import QFont, QFontMetricsF, QGuiApplication, QStaticText, QTextLayout, QTextOption

_CACHED_TEXTS = 20_000


class Text(NamedTuple):
    glyphs: QStaticText
    width: float
    middle: float  # from its top to the middle of its digits
    ink_top: float  # from its top to that of its tallest letter
    ink_height: float


class Face:
    """One font. Its size is in pixels and its widths are unhinted, so a layout holds on every device."""

    def __init__(self, size: int, *, bold: bool = False) -> None:
        self.font = QFont(QGuiApplication.font())
        self.font.setPixelSize(size)
        self.font.setBold(bold)
        self.font.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
        self._metrics = QFontMetricsF(self.font)
        self._texts: dict[tuple[str, int | None], Text] = {}

    def text(self, text: str, room: float | None = None) -> Text:
        """`text`, cut short in the middle if it is wider than `room`: names often differ only at the end."""
        key = (text, None if room is None else int(room))
        if (known := self._texts.get(key)) is None:
            if room is not None and self.width(text) > room:
                text = self._metrics.elidedText(text, Qt.TextElideMode.ElideMiddle, int(room))
            glyphs = QStaticText(text)
            glyphs.setTextFormat(Qt.TextFormat.PlainText)
            if len(self._texts) >= _CACHED_TEXTS:
                self._texts.clear()
            ascent, inked = self._ascent(text), self._metrics.tightBoundingRect(text)
            width, middle = self._metrics.horizontalAdvance(text), ascent - self._metrics.capHeight() / 2
            known = self._texts[key] = Text(glyphs, width, middle, ascent + inked.top(), inked.height())
        return known

    def wrapped(self, text: str, room: float) -> list[str]:
        """In as many lines as it takes. A word that is too long is broken."""
        if self.width(text) <= room:
            return [text]
        layout, lines, units = QTextLayout(text, self.font), [], text.encode("utf-16-le")
        option = QTextOption()
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        layout.setTextOption(option)
        layout.beginLayout()
        while (line := layout.createLine()).isValid():
            line.setLineWidth(room - 1)
            first, past = 2 * line.textStart(), 2 * (line.textStart() + line.textLength())
            lines.append(units[first:past].decode("utf-16-le").strip())
        layout.endLayout()
        return lines

    def width(self, text: str) -> float:
        return self.text(text).width

    def _ascent(self, text: str) -> float:
        """Other scripts come from other fonts, which may stand taller."""
        if text.isascii():
            return self._metrics.ascent()
        layout = QTextLayout(text, self.font)
        layout.beginLayout()
        line = layout.createLine()
        layout.endLayout()
        return line.ascent()


class Lettering:
    def __init__(self) -> None:
        self.title = Face(19, bold=True)
        self.heading = Face(14, bold=True)
        self.normal = Face(12)
        self.small = Face(11)
        self.tiny = Face(10)
        self.tag = Face(9)
        self.strong = Face(11, bold=True)
        self.badge = Face(9, bold=True)

    def for_height(self, height: float) -> Face:
        return self.normal if height >= 20 else self.small if height >= 14 else self.tiny
