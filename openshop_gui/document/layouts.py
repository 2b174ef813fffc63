"""Keeps the layouts of imported tables in the preferences.

They let tomorrow's sheet open without a question, and pasted rows follow the sheet that a shop came from.
"""

import json
from collections.abc import Sequence
from dataclasses import asdict, replace

from openshop_gui.widgets.storage import preferences
from solver import Instance
from solver.formats.reading import Options, Reading
from solver.formats.roles import Layout
from solver.formats.tables.known_layout import KnownLayout, recognised

_KEY, _MOST = "import_layouts", 50


def remember(
    reading: Reading, asked: Options, first: Layout | None = None, *, confirmed: bool = False
) -> None:
    """A layout that the user has confirmed is replaced only by another such."""
    if entry := KnownLayout.of(reading, asked, first, confirmed=confirmed):
        earlier = next((one for one in _load() if one.confirmed and one.fits(reading.layout)), None)
        _save(replace(earlier, centers=entry.centers) if earlier and not confirmed else entry)


def correct_unit(shop: Instance) -> None:
    """The user says that the numbers of the sheet that this shop came from are in the shop's unit."""
    if found := next((one for one in _load() if one.made(shop)), None):
        answers = found.answers | {"time_unit": shop.time_unit}
        _save(replace(found, unit=shop.time_unit, answers=answers, confirmed=True))


def forget(layout: Layout | None) -> None:
    _store([one for one in _load() if not one.fits(layout)])


def recall(layout: Layout | None) -> KnownLayout | None:
    """What the user chose for a table with these headings."""
    return recognised(layout, [one for one in _load() if one.confirmed])


def layout_of_rows(shop: Instance, rows: Sequence[Sequence[str]]) -> KnownLayout | None:
    """That of the last table with this shop's centers, if these are more rows of it."""
    known = _load() if rows and shop.operation_count else []
    return next((one for one in known if one.made(shop) and one.takes(rows)), None)


def _load() -> list[KnownLayout]:
    """The latest first. Preferences that cannot be read are as good as none."""
    try:
        return list(map(KnownLayout.from_json, json.loads(str(preferences().value(_KEY, "[]")))))
    except (ValueError, TypeError, KeyError, AttributeError):
        return []


def _save(entry: KnownLayout) -> None:
    kept = [entry, *(one for one in _load() if one.marks[-1] != entry.marks[-1])]
    # What the user has answered outlasts what was merely opened.
    answered, opened = ([one for one in kept if one.confirmed is flag][:_MOST] for flag in (True, False))
    _store([one for one in kept if one in answered or one in opened])


def _store(known: list[KnownLayout]) -> None:
    preferences().setValue(_KEY, json.dumps(list(map(asdict, known))))
