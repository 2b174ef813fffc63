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
    sign: Callable[[Ink, float, float], None]  # paints it about a centre
    sign_width: float = 14


class Placed(NamedTuple):
    entry: Entry
    x: float
    line: int


def _outlined(role: str, ink: Ink, x: float, y: float) -> None:
    ink.rounded(QRectF(x - 8, y - 4, 16, 8), 2, ink.theme.grid, getattr(ink.theme, role), 2)


def _block(is_job: bool, ink: Ink, x: float, y: float) -> None:
    line = boxes(x - 16, y - 1, 32, 2)
    ink.fill(dashed(line, upright=False) if is_job else line, symbols.block_colour(ink, is_job))
    symbols.paint_badge(ink, x, y, 2 if is_job else 1, is_job)


def _bound(ink: Ink, x: float, y: float) -> None:
    ink.fill(dashed(boxes(x - 1, y - 6, 2, 12), upright=True), ink.theme.bound)


def _late(ink: Ink, x: float, y: float) -> None:
    ink.box(x - 12, y - 1, 16, 3, ink.theme.error)
    symbols.paint_late(ink, x + 7, y)


def _bow(style: candidates.BowStyle, ink: Ink, x: float, y: float) -> None:
    candidates.paint_bow(ink, QPointF(x - 8, y - 2), QPointF(x + 8, y - 2), style, 8)


def _swatch(text: str, place_in_palette: int) -> Entry:
    colour = job_colour(place_in_palette)
    return Entry(text, lambda ink, x, y: ink.rounded(QRectF(x - 5, y - 5, 10, 10), 2, colour, colour), 10)


def entries(chart: Chart) -> Iterator[Entry]:
    shop, options, schedule, planner = chart.shop, chart.options, chart.schedule, chart.terms.for_planner
    if options.critical_path:
        yield Entry("Critical path", partial(_outlined, "text"), 18)
        if options.other_paths:
            yield Entry("Also critical", partial(_outlined, "muted"), 18)
    if options.blocks:
        yield Entry("Machine block", partial(_block, False), 32)
        yield Entry("Job block", partial(_block, True), 32)
    text = "All done" if planner else "Makespan"
    yield Entry(text, lambda ink, x, y: ink.fill(boxes(x - 1, y - 6, 1, 12), ink.theme.text), 4)
    if chart.bound is not None:
        yield Entry(chart.terms.bound_caption, _bound, 4)
    if shop.has_releases:
        text = "Arrival" if planner else "Release"
        yield Entry(text, lambda ink, x, y: symbols.paint_release(ink, x + 4, y, ink.theme.text), 8)
    if shop.has_dues:
        yield Entry("Due", lambda ink, x, y: symbols.paint_due(ink, x, y, ink.theme.base), 10)
        yield Entry("Late", _late, 24)
    if (away := options.by_job and shop.away) or shop.hours or shop.closed:
        text = "Closed or away" if away else "Closed"
        yield Entry(text, lambda ink, x, y: paint_shut(ink, boxes(x - 7, y - 6, 14, 12)))
    if any(shop.cleaning) and not options.by_job:
        yield Entry(
            "Cleaning", lambda ink, x, y: ink.box(x - 5, y - 3, 10, 6, cleaning_colour(ink.theme)), 10
        )
    if shop.walking:
        yield Entry("Walk", lambda ink, x, y: ink.box(x - 5, y - 1, 10, 2, ink.theme.extra), 10)
    if shop.pins and (schedule.pinned & ~schedule.history).any():
        yield Entry("Pinned", lambda ink, x, y: symbols.paint_pin(ink, x, y - 2), 8)


def passing_entries(chart: Chart, focus: Focus) -> Iterator[Entry]:
    """For the marks that come and go with the selection, or with the steps of a search."""
    for style in reversed(candidates.STYLES):
        if style in map(candidates.style_of, chart.candidates):
            yield Entry(style.name, partial(_bow, style), 22)
    if len(chart.moved):
        yield Entry("Move described above", partial(_outlined, "extra"), 18)
    if focus.first_end > 0:
        yield Entry("Gained", lambda ink, x, y: ink.box(x - 7, y - 6, 14, 12, gain_colour(ink.theme)))
    if len(focus.chain) > 1:
        yield Entry("Holds up the selection", partial(_outlined, "accent"), 18)


def key_entries(chart: Chart, ops: Ops) -> list[Entry]:
    """A key to the tags on these bars, and to their colours where no colour is used twice."""
    lanes, shop = chart.lanes, chart.shop
    used = np.unique(chart.label[ops]).tolist()
    tagged = any(lanes.tags[label] != lanes.short_labels[label] for label in used)
    coloured = shop.job_count <= len(JOB_COLOURS) and not all(map(str.isdigit, lanes.short_labels))
    if chart.options.by_job:
        names = {lanes.tags[label]: shop.center_names[shop.machine_at(label)[0]] for label in used}
        return [Entry(f"{tag}: {name}", lambda *_: None, 0) for tag, name in names.items() if tagged]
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
        entry.sign(ink, round(x + entry.sign_width / 2), middle)
        ink.write(entry.text, left, middle, ink.faces.small, ink.theme.muted, room=_LONGEST)
