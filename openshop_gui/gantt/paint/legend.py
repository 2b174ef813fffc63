"""The legend: one entry for each kind of mark that the chart has, wrapped into lines."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from openshop_gui.gantt.layout.boxes import boxes, dashed
from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import candidates, symbols
from openshop_gui.gantt.paint.axis import gain_colour
from openshop_gui.gantt.paint.ink import Ink
from openshop_gui.gantt.paint.rules import cleaning_colour, paint_shut
from openshop_gui.widgets.theme import JOB_COLOURS, job_colour

LINE = 20
_GAP, _EDGE = 16, 10
_LONGEST = 320
_MOST_KEYED = 1000


class Entry(NamedTuple):
    text: str
    sign: Callable[[Ink], None]  # paints it about the origin
    sign_width: float = 14


class Placed(NamedTuple):
    entry: Entry
    x: float
    line: int


def _outline(text: str, role: str) -> Entry:
    area = QRectF(-8, -4, 16, 8)
    return Entry(text, lambda ink: ink.rounded(area, 2, ink.theme.grid, getattr(ink.theme, role), 2), 18)


def _bow(style: candidates.BowStyle) -> Entry:
    ends = QPointF(-8, -2), QPointF(8, -2)
    return Entry(style.name, lambda ink: candidates.paint_bow(ink, *ends, style, 8), 22)


def _swatch(text: str, place_in_palette: int) -> Entry:
    colour = job_colour(place_in_palette)
    return Entry(text, lambda ink: ink.rounded(QRectF(-5, -5, 10, 10), 2, colour, colour), 10)


def _block(ink: Ink, *, is_job: bool) -> None:
    line = boxes(-16, -1, 32, 2)
    ink.fill(dashed(line, upright=False) if is_job else line, symbols.block_colour(ink, is_job))
    symbols.paint_badge(ink, 0, 0, 2 if is_job else 1, is_job)


def _late(ink: Ink) -> None:
    ink.box(-12, -1, 16, 3, ink.theme.error)
    symbols.paint_late(ink, 7, 0)


def entries(chart: Chart) -> Iterator[Entry]:
    shop, options, schedule, planner = chart.shop, chart.options, chart.schedule, chart.terms.for_planner
    if options.critical_path:
        yield _outline("Critical path", "text")
        if options.other_paths:
            yield _outline("Also critical", "muted")
    if options.blocks:
        yield Entry("Machine block", partial(_block, is_job=False), 32)
        yield Entry("Job block", partial(_block, is_job=True), 32)
    yield Entry("All done" if planner else "Makespan", lambda ink: ink.box(-1, -6, 1, 12, ink.theme.text), 4)
    if chart.bound is not None:
        line = dashed(boxes(-1, -6, 2, 12), upright=True)
        yield Entry(chart.terms.bound_caption, lambda ink: ink.fill(line, ink.theme.bound), 4)
    if shop.has_releases:
        text = "Arrival" if planner else "Release"
        yield Entry(text, lambda ink: symbols.paint_release(ink, 4, 0, ink.theme.text), 8)
    if shop.has_dues:
        yield Entry("Due", lambda ink: symbols.paint_due(ink, 0, 0, ink.theme.base), 10)
        yield Entry("Late", _late, 24)
    if (away := options.by_job and shop.away) or shop.hours or shop.closed:
        text = "Closed or away" if away else "Closed"
        yield Entry(text, lambda ink: paint_shut(ink, boxes(-7, -6, 14, 12)))
    if any(shop.cleaning) and not options.by_job:
        yield Entry("Cleaning", lambda ink: ink.box(-5, -3, 10, 6, cleaning_colour(ink.theme)), 10)
    if shop.walking:
        yield Entry("Walk", lambda ink: ink.box(-5, -1, 10, 2, ink.theme.extra), 10)
    if shop.pins and (schedule.pinned & ~schedule.history).any():
        yield Entry("Pinned", lambda ink: symbols.paint_pin(ink, 0, -2), 8)


def passing_entries(chart: Chart, focus: Focus) -> Iterator[Entry]:
    """For the marks that come and go with the selection, or with the steps of a search."""
    styles = set(map(candidates.style_of, chart.candidates))
    yield from (_bow(style) for style in reversed(candidates.STYLES) if style in styles)
    if len(chart.moved):
        yield _outline("Move described above", "extra")
    if focus.first_end > 0:
        yield Entry("Gained", lambda ink: ink.box(-7, -6, 14, 12, gain_colour(ink.theme)))
    if len(focus.chain) > 1:
        yield _outline("Holds up the selection", "accent")


def key_entries(chart: Chart, ops: Ops) -> list[Entry]:
    """A key to the tags on these bars, and to their colours where no colour is used twice."""
    lanes, shop = chart.lanes, chart.shop
    used = np.unique(chart.label[ops]).tolist()
    tagged = any(lanes.tags[label] != lanes.short_labels[label] for label in used)
    coloured = shop.job_count <= len(JOB_COLOURS) and not all(map(str.isdigit, lanes.short_labels))
    if chart.options.by_job:
        names = {lanes.tags[label]: shop.center_names[shop.machine_at(label)[0]] for label in used}
        return [Entry(f"{tag}: {name}", lambda ink: None, 0) for tag, name in names.items() if tagged]
    if not (tagged or coloured) or len(used) > _MOST_KEYED:
        return []
    if not tagged:
        return [_swatch(shop.job_names[job], chart.colours[job]) for job in used]
    used.sort(key=lambda job: lanes.tags[job].casefold())
    return [_swatch(f"{lanes.tags[job]}: {shop.job_names[job]}", chart.colours[job]) for job in used]


def wrap(faces: Lettering, width: float, *paragraphs: Iterable[Entry]) -> list[Placed]:
    placed, line = [], -1
    for paragraph in paragraphs:
        x = width
        for entry in paragraph:
            length = entry.sign_width + 6 + faces.small.text(entry.text, _LONGEST).width
            if x + length > width - _EDGE:
                x, line = _EDGE, line + 1
            placed.append(Placed(entry, x, line))
            x += length + _GAP
    return placed


def legend_height(placed: Sequence[Placed]) -> int:
    return (placed[-1].line + 1) * LINE + 1


def paint_legend(ink: Ink, placed: Sequence[Placed], top: float) -> None:
    for entry, x, line in placed:
        left, middle = x + entry.sign_width + 6, top + (line + 0.5) * LINE
        ink.painter.save()
        ink.painter.translate(round(x + entry.sign_width / 2), middle)
        entry.sign(ink)
        ink.painter.restore()
        ink.write(entry.text, left, middle, ink.faces.small, ink.theme.muted, room=_LONGEST)
