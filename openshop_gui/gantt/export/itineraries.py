"""Cards on paper, in one or two columns and in even rows that are easy to cut apart. Long texts wrap."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from PySide6.QtCore import QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize

from openshop_gui.gantt.export.cards import Card, Stop, job_cards, machine_cards
from openshop_gui.gantt.export.paper import painting, pdf_bytes, turn_page
from openshop_gui.gantt.layout.lettering import Face, Lettering
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.views.wording import start_text
from openshop_gui.widgets.theme import LIGHT, job_colour
from solver.formats.files.atomic import AnyPath, write_bytes
from solver.model.base.errors import InputError
from solver.model.schedule.schedule import Schedule

_PAGE = 720  # logical pixels along the shorter side of the paper
_MARGIN = 10  # inside the printer's own
_PAGE_HEAD, _PAGE_FOOT = 50, 24
_PADDING, _GAP, _INDENT = 12, 14, 19
_NAME_LINE, _TEXT_LINE, _AIR = 19, 15, 7
_TIMES_SHARE = 0.6  # of a card's width, at most


class Which(NamedTuple):
    """The jobs and the machine ids whose cards are wanted. None stands for all."""

    jobs: Collection[int] | None = None
    machines: Collection[int] | None = None


ALL = Which()


class _WrappedStop(NamedTuple):
    when: list[str]
    what: list[str]
    note: list[str]
    beside: bool  # the note shares the first line

    @property
    def height(self) -> float:
        return _AIR + _TEXT_LINE * max(len(self.when), len(self.what) + len(self.note) * (not self.beside))


class _WrappedCard(NamedTuple):
    """A card, or as much of it as goes on a page, broken into lines."""

    card: Card
    name: list[str]
    facts: list[str]
    times: float  # their column's width
    rows: list[_WrappedStop]

    @property
    def head(self) -> float:
        return _PADDING + _NAME_LINE * len(self.name) + _TEXT_LINE * len(self.facts) + _AIR

    @property
    def height(self) -> float:
        return self.head + sum(row.height for row in self.rows) + 3


def export_itineraries(schedule: Schedule, path: AnyPath, title: str = "", which: Which = ALL) -> None:
    """As a PDF, written completely or not at all."""
    letter = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    paper = QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4)
    layout = QPageLayout(paper, QPageLayout.Orientation.Portrait, QMarginsF(30, 30, 30, 24))
    name = title or schedule.instance.name or "Itineraries"
    write_bytes(
        path, pdf_bytes(layout, name, lambda device: print_itineraries(schedule, device, title, which))
    )


def print_itineraries(
    schedule: Schedule, printer: QPagedPaintDevice, title: str = "", which: Which = ALL
) -> None:
    shop, faces = schedule.instance, Lettering()
    scale = min(printer.width(), printer.height()) / _PAGE
    paper = QRectF(0, 0, printer.width() / scale, printer.height() / scale).adjusted(
        _MARGIN, _MARGIN, -_MARGIN, -_MARGIN
    )
    body = paper.adjusted(0, _PAGE_HEAD, 0, -_PAGE_FOOT)
    parts = {
        "Itineraries": job_cards(schedule, which.jobs),
        "Machine lists": machine_cards(schedule, which.machines),
    }
    pages = [(heading, page) for heading, cards in parts.items() for page in _pages(list(cards), body, faces)]
    if not pages:
        raise InputError("There is nothing to print: there are no operations.")
    unit = f"Times in {shop.time_unit}" if shop.time_unit and not shop.start_time else start_text(shop)
    as_of = "" if shop.now is None else f"As planned at {shop.clock.moment(shop.now)}"
    with painting(printer, scale) as painter:
        ink = Ink(painter, LIGHT, faces)
        for printed, (heading, page) in enumerate(pages):
            turn_page(printer, printed)
            top, foot, small = paper.top() + 14, paper.bottom() - 6, faces.small
            room = paper.width() - ink.write(heading, paper.left(), top, faces.title, LIGHT.text) - 30
            ink.write(title or shop.name, paper.right(), top + 2, faces.normal, LIGHT.muted, "right", room)
            ink.write("  ·  ".join(filter(None, (unit, as_of))), paper.left(), foot, small, LIGHT.muted)
            ink.write(f"Page {printed + 1} of {len(pages)}", paper.right(), foot, small, LIGHT.muted, "right")
            for card, area in page:
                _paint_card(ink, card, area)


def _times_width(card: Card, faces: Lettering) -> float:
    return max(faces.strong.width(stop.when) for stop in card.stops) + 1


def _row(stop: Stop, times: float, room: float, faces: Lettering) -> _WrappedStop:
    beside = faces.normal.width(stop.what) + faces.tiny.width(stop.note) + 8 <= room
    note = faces.tiny.wrapped(stop.note, room) if stop.note else []
    return _WrappedStop(
        faces.strong.wrapped(stop.when, times), faces.normal.wrapped(stop.what, room), note, beside
    )


def _pieces(card: Card, width: float, height: float, faces: Lettering) -> Iterator[_WrappedCard]:
    """A card that is too long for a page goes on in further ones."""
    room = width - 2 * _PADDING
    times = min(_times_width(card, faces), room * _TIMES_SHARE)

    def piece(name: str, rows: list[_WrappedStop]) -> _WrappedCard:
        lines = faces.heading.wrapped(name, room - _INDENT * (card.colour >= 0))
        return _WrappedCard(card, lines, faces.small.wrapped(card.facts, room), times, rows)

    parts: list[list[_WrappedStop]] = [[]]
    left = whole = height - piece(f"{card.name} (00 of 00)", []).height
    for row in (_row(stop, times, room - times - _PADDING, faces) for stop in card.stops):
        if parts[-1] and row.height > left:
            parts.append([])
            left = whole
        parts[-1].append(row)
        left -= row.height
    for number, rows in enumerate(parts, 1):
        yield piece(f"{card.name} ({number} of {len(parts)})" if len(parts) > 1 else card.name, rows)


def _pages(cards: list[Card], body: QRectF, faces: Lettering) -> Iterator[list[tuple[_WrappedCard, QRectF]]]:
    half = (body.width() - _GAP) / 2
    columns = 1 + all(_times_width(card, faces) <= (half - 2 * _PADDING) * _TIMES_SHARE for card in cards)
    width = half if columns == 2 else body.width()
    pieces = [piece for card in cards for piece in _pieces(card, width, body.height(), faces)]
    page: list[tuple[_WrappedCard, QRectF]] = []
    top = body.top()
    for first in range(0, len(pieces), columns):
        row = pieces[first : first + columns]
        height = max(piece.height for piece in row)
        if page and top + height > body.bottom():
            yield page
            page, top = [], body.top()
        for column, piece in enumerate(row):
            page.append((piece, QRectF(body.left() + column * (width + _GAP), top, width, height)))
        top += height + _GAP
    if page:
        yield page


def _write(ink: Ink, lines: Iterable[str], x: float, top: float, face: Face, colour: str) -> float:
    """Returns where the lines end."""
    pitch = _NAME_LINE if face is ink.faces.heading else _TEXT_LINE
    for line in lines:
        ink.write(line, x, top + pitch / 2, face, colour)
        top += pitch
    return top


def _paint_card(ink: Ink, piece: _WrappedCard, area: QRectF) -> None:
    faces, card, top = ink.faces, piece.card, area.top() + _PADDING - 2
    left, right = area.left() + _PADDING, area.right() - _PADDING
    ink.rounded(area, 6, None, LIGHT.border)
    if card.colour >= 0:
        colour = job_colour(card.colour)
        ink.rounded(QRectF(left, top + 3.5, 12, 12), 3, colour, colour)
    top = _write(ink, piece.name, left + _INDENT * (card.colour >= 0), top, faces.heading, LIGHT.text)
    _write(ink, piece.facts, left, top + 2, faces.small, LIGHT.error if card.late else LIGHT.muted)
    rule, name_left = area.top() + piece.head, left + piece.times + _PADDING
    for number, row in enumerate(piece.rows):
        top = rule + _AIR / 2
        ink.box(left, rule, right - left, 0.6, LIGHT.grid if number else LIGHT.border)
        _write(ink, row.when, left, top, faces.strong, LIGHT.text)
        below = _write(ink, row.what, name_left, top, faces.normal, LIGHT.text)
        if row.beside and row.note:
            ink.write(row.note[0], right, top + _TEXT_LINE / 2, faces.tiny, LIGHT.muted, "right")
        else:
            _write(ink, row.note, name_left, below, faces.tiny, LIGHT.muted)
        rule += row.height
