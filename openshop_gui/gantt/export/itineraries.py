"""Itineraries on paper: cards in one or two columns, in even rows that are easy to cut apart."""

from collections.abc import Iterable, Iterator

from PySide6.QtCore import QLocale, QMarginsF, QRectF
from PySide6.QtGui import QPagedPaintDevice, QPageLayout, QPageSize

from openshop_gui.gantt.export.cards import Card, job_cards, machine_cards
from openshop_gui.gantt.export.paper import painting, pdf_bytes
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.theme import LIGHT, job_colour
from openshop_gui.views.wording import start_text
from solver.formats.files.atomic import AnyPath, write_bytes
from solver.model.errors import InputError
from solver.model.schedule import Schedule

_PAGE = 720  # logical pixels along the shorter side of the paper
_MARGIN = 10  # inside the printer's own
_PAGE_HEAD, _PAGE_FOOT = 50, 24
_CARD_HEAD, _CARD_FOOT, _LINE, _PADDING, _GAP = 52, 4, 22, 12, 14
_TIMES_SHARE = 0.6  # of a card's width, at most

_Page = list[tuple[Card, QRectF]]


def export_itineraries(schedule: Schedule, path: AnyPath, title: str = "") -> None:
    """As a PDF, written completely or not at all."""
    letter = QLocale().measurementSystem() == QLocale.MeasurementSystem.ImperialUSSystem
    paper = QPageSize(QPageSize.PageSizeId.Letter if letter else QPageSize.PageSizeId.A4)
    layout = QPageLayout(paper, QPageLayout.Orientation.Portrait, QMarginsF(30, 30, 30, 24))
    name = title or schedule.instance.name or "Itineraries"
    write_bytes(path, pdf_bytes(layout, name, lambda device: print_itineraries(schedule, device, title)))


def print_itineraries(schedule: Schedule, printer: QPagedPaintDevice, title: str = "") -> None:
    shop = schedule.instance
    if shop.operation_count == 0:
        raise InputError("There is nothing to print: the shop has no operations.")
    scale = min(printer.width(), printer.height()) / _PAGE
    paper = QRectF(0, 0, printer.width() / scale, printer.height() / scale).adjusted(
        _MARGIN, _MARGIN, -_MARGIN, -_MARGIN
    )
    body = paper.adjusted(0, _PAGE_HEAD, 0, -_PAGE_FOOT)
    parts = (("Itineraries", job_cards(schedule)), ("Machine lists", machine_cards(schedule)))
    faces = Lettering()
    pages = [(heading, page) for heading, cards in parts for page in _pages(cards, body, faces)]
    unit = f"Times in {shop.time_unit}" if shop.time_unit and not shop.start_time else start_text(shop)
    with painting(printer) as painter:
        painter.scale(scale, scale)
        ink = Ink(painter, LIGHT, faces)
        for number, (heading, page) in enumerate(pages, 1):
            if number > 1 and not printer.newPage():
                raise InputError(f"Cannot print: the printer did not take page {number}.")
            top, foot, small = paper.top() + 14, paper.bottom() - 6, ink.faces.small
            used = ink.write(heading, paper.left(), top, ink.faces.title, LIGHT.text)
            room = paper.width() - used - 30
            ink.write(
                title or shop.name, paper.right(), top + 2, ink.faces.normal, LIGHT.muted, "right", room
            )
            ink.write(unit, paper.left(), foot, small, LIGHT.muted)
            ink.write(f"Page {number} of {len(pages)}", paper.right(), foot, small, LIGHT.muted, "right")
            for card, area in page:
                _paint_card(ink, card, area)


def _pieces(cards: Iterable[Card], most: int) -> Iterator[Card]:
    """A card that is too long for a page goes on in further ones."""
    for card in cards:
        firsts = range(0, len(card.stops), most)
        for part, first in enumerate(firsts, 1):
            name = f"{card.name} ({part} of {len(firsts)})" if len(firsts) > 1 else card.name
            yield card._replace(name=name, stops=card.stops[first : first + most])


def _fits(card: Card, room: float, faces: Lettering) -> bool:
    """Whether all its times can be written in full, which those with dates may not."""
    times = max(faces.strong.width(stop.when) for stop in card.stops)
    return faces.tiny.width(card.facts) <= room and times + 1 <= room * _TIMES_SHARE


def _pages(cards: Iterable[Card], body: QRectF, faces: Lettering) -> Iterator[_Page]:
    pieces = list(_pieces(cards, int((body.height() - _CARD_HEAD - _CARD_FOOT) // _LINE)))
    half = (body.width() - _GAP) / 2
    columns = 2 if all(_fits(card, half - 2 * _PADDING, faces) for card in pieces) else 1
    width = half if columns == 2 else body.width()
    page: _Page = []
    top = body.top()
    for first in range(0, len(pieces), columns):
        row = pieces[first : first + columns]
        height = _CARD_HEAD + _CARD_FOOT + _LINE * max(len(card.stops) for card in row)
        if page and top + height > body.bottom():
            yield page
            page, top = [], body.top()
        for column, card in enumerate(row):
            page.append((card, QRectF(body.left() + column * (width + _GAP), top, width, height)))
        top += height + _GAP
    yield page


def _paint_card(ink: Ink, card: Card, area: QRectF) -> None:
    faces, top = ink.faces, area.top()
    left, right = area.left() + _PADDING, area.right() - _PADDING
    ink.rounded(area, 6, None, LIGHT.border)
    indent = 0
    if card.job >= 0:
        indent, colour = 19, job_colour(card.job)
        ink.rounded(QRectF(left, top + 13, 12, 12), 3, colour, colour)
    ink.write(card.name, left + indent, top + 19, faces.heading, LIGHT.text, room=right - left - indent)
    face = faces.small if faces.small.width(card.facts) <= right - left else faces.tiny
    ink.write(card.facts, left, top + 39, face, LIGHT.error if card.late else LIGHT.muted, room=right - left)
    times = min(max(faces.strong.width(stop.when) for stop in card.stops) + 1, (right - left) * _TIMES_SHARE)
    for line, stop in enumerate(card.stops):
        rule = top + _CARD_HEAD + line * _LINE
        middle, name_left = rule + _LINE / 2, left + times + _PADDING
        ink.box(left, rule, right - left, 0.6, LIGHT.grid if line else LIGHT.border)
        ink.write(stop.when, left, middle, faces.strong, LIGHT.text, room=times)
        room = right - name_left
        # Where to go matters more than the note beside it.
        if faces.normal.width(stop.what) + faces.tiny.width(stop.note) + 8 <= room:
            ink.write(stop.note, right, middle, faces.tiny, LIGHT.muted, "right")
        ink.write(stop.what, name_left, middle, faces.normal, LIGHT.text, room=room)
