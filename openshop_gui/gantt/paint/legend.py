"""The legend: one entry for each kind of mark that the chart has, wrapped into lines."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import NamedTuple

import numpy as np
from PySide6.QtCore import QPointF, QRectF

from openshop_gui.gantt.layout.boxes import boxes, dashed
from openshop_gui.gantt.layout.chart import Chart, Focus, Ops
from openshop_gui.gantt.layout.lettering import Lettering
from openshop_gui.gantt.paint import candidates, symbols
from openshop_gui.gantt.paint.axis import gain_colour
from openshop_gui.gantt.paint.ink import Colour, Ink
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
    symbols.paint_badge(ink, x, y, 1 + is_job, is_job)


def _limit(is_bound: bool, ink: Ink, x: float, y: float) -> None:
    line = boxes(x - 1, y - 6, 1 + is_bound, 12)
    ink.fill(
        dashed(line, upright=True) if is_bound else line, ink.theme.bound if is_bound else ink.theme.text
    )


def _late(ink: Ink, x: float, y: float) -> None:
    ink.box(x - 12, y - 1, 16, 3, ink.theme.error)
    symbols.paint_late(ink, x + 7, y)


def _gain(ink: Ink, x: float, y: float) -> None:
    ink.box(x - 7, y - 6, 14, 12, gain_colour(ink.theme))


def _shut(ink: Ink, x: float, y: float) -> None:
    paint_shut(ink, boxes(x - 7, y - 6, 14, 12))


def _cleaning(ink: Ink, x: float, y: float) -> None:
    ink.box(x - 5, y - 3, 10, 6, cleaning_colour(ink.theme))


def _walk(ink: Ink, x: float, y: float) -> None:
    ink.box(x - 5, y - 1, 10, 2, ink.theme.extra)


def _pin(ink: Ink, x: float, y: float) -> None:
    symbols.paint_pin(ink, x, y - 2)


def _bow(style: candidates.BowStyle, ink: Ink, x: float, y: float) -> None:
    candidates.paint_bow(ink, QPointF(x - 8, y - 2), QPointF(x + 8, y - 2), style, 8)


def _swatch(colour: Colour, ink: Ink, x: float, y: float) -> None:
    ink.rounded(QRectF(x - 5, y - 5, 10, 10), 2, colour, colour)


def _release(ink: Ink, x: float, y: float) -> None:
    symbols.paint_release(ink, x + 4, y, ink.theme.text)


def entries(chart: Chart) -> list[Entry]:
    shop, options, schedule, planner = chart.shop, chart.options, chart.schedule, chart.terms.for_planner
    away = options.by_job and shop.away
    listed = (
        (options.critical_path, Entry("Critical path", partial(_outlined, "text"), 18)),
        (
            options.critical_path and options.other_paths,
            Entry("Also critical", partial(_outlined, "muted"), 18),
        ),
        (options.blocks, Entry("Machine block", partial(_block, False), 32)),
        (options.blocks, Entry("Job block", partial(_block, True), 32)),
        (True, Entry("All done" if planner else "Makespan", partial(_limit, False), 4)),
        (chart.bound is not None, Entry(chart.terms.bound_caption, partial(_limit, True), 4)),
        (shop.has_releases, Entry("Arrival" if planner else "Release", _release, 8)),
        (shop.has_dues, Entry("Due", lambda ink, x, y: symbols.paint_due(ink, x, y, ink.theme.base), 10)),
        (shop.has_dues, Entry("Late", _late, 24)),
        (shop.hours or shop.closed or away, Entry("Closed or away" if away else "Closed", _shut)),
        (any(shop.cleaning) and not options.by_job, Entry("Cleaning", _cleaning, 10)),
        (shop.walking, Entry("Walk", _walk, 10)),
        (shop.pins and (schedule.pinned & ~schedule.history).any(), Entry("Pinned", _pin, 8)),
    )
    return [entry for shown, entry in listed if shown]


def passing_entries(chart: Chart, focus: Focus) -> list[Entry]:
    """For the marks that come and go with the selection, or with the steps of a search."""
    styles = set(map(candidates.style_of, chart.candidates))
    listed = (
        *(
            (style in styles, Entry(style.name, partial(_bow, style), 22))
            for style in candidates.STYLES[::-1]
        ),
        (len(chart.moved) > 0, Entry("Move described above", partial(_outlined, "extra"), 18)),
        (focus.first_end > 0, Entry("Gained", _gain)),
        (len(focus.chain) > 1, Entry("Holds up the selection", partial(_outlined, "accent"), 18)),
    )
    return [entry for shown, entry in listed if shown]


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
    return [
        Entry(
            f"{lanes.tags[job]}: {shop.job_names[job]}" if tagged else shop.job_names[job],
            partial(_swatch, job_colour(chart.colours[job])),
            10,
        )
        for job in (sorted(used, key=lambda job: lanes.tags[job].casefold()) if tagged else used)
    ]


def wrap(paragraphs: Sequence[Sequence[Entry]], faces: Lettering, width: float) -> list[Placed]:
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
        middle = top + (line + 0.5) * LINE
        entry.sign(ink, round(x + entry.sign_width / 2), middle)
        ink.write(
            entry.text, x + entry.sign_width + 6, middle, ink.faces.small, ink.theme.muted, room=_LONGEST
        )
