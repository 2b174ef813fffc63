"""A table's jobs in the place of the shop's. The set-up, of which the table says nothing, stays."""

from typing import Any

import numpy as np

from solver.formats.files.notes import Notes
from solver.formats.merging.machine_times import spread_over_machines
from solver.formats.merging.matching import indices_in, is_another_day
from solver.formats.reading import Reading
from solver.formats.roles import RowRole
from solver.model.shop.fields import Holds, labels
from solver.model.shop.instance import Instance
from solver.model.shop.stages import stages_of
from solver.model.shop.typed_rules import places
from solver.model.time.dates import WEEKDAYS, date_text
from solver.planning.columns import JobField
from solver.planning.draft import Draft


def replace_jobs(shop: Instance, reading: Reading, notes: Notes) -> Instance:
    """For a table that `has_same_centers`. A job that stays keeps its machines and its order of centers."""
    table, old = reading.shop, _with_centers(shop, reading.shop, notes)
    named = "job_names" in reading.given
    sources = indices_in(old.job_names, table.job_names) if named else [-1] * table.job_count
    given = {name: value for name, value in table.arguments().items() if name in reading.given}
    given |= {"times": Instance.times.argument(table), "job_colours": None}
    given |= {"job_names": table.job_names, "center_names": table.center_names}
    given.pop("machines", None)
    if is_another_day(old, table):
        given["name"] = table.name
    draft = Draft(_set_up(old, reading, sources, notes).replace(**given))
    if not table.unequal_times:
        spread_over_machines(draft, old, dict(enumerate(sources)), notes)
    merged = draft.shop()
    if (date := old.clock.date) and merged.clock.date == date and not table.start_date:
        notes.add(
            f"The first day is still {WEEKDAYS[date.weekday()]} {date_text(date)}, since the table has no "
            "date. You can change that under Day."
        )
    if "closed" not in reading.given:
        _note_closures(merged, notes)
    return merged


def _with_centers(shop: Instance, table: Instance, notes: Notes) -> Instance:
    """With the table's centers, in the table's order."""
    sources = indices_in(shop.center_names, table.center_names)
    if sources == list(range(shop.center_count)):
        return shop
    for center, name in enumerate(shop.center_names):
        if center not in sources:
            notes.doubt("Removed with their rules, since the table has no such center: {}.", name)
    draft = Draft(shop, stages_of(shop))
    draft.rearrange(Holds.CENTER, sources)
    return draft.shop()


def _set_up(old: Instance, reading: Reading, sources: list[int], notes: Notes) -> Instance:
    """What outlasts a day, on the table's clock and with no times. `sources` are the jobs that stay."""
    draft, table = Draft(old), reading.shop
    draft.rearrange(Holds.JOB, sources)
    draft.machines[:] = _machine_counts(old, reading, notes)
    cleared: dict[str, list[Any]] = {field.value: [field.blank] * len(sources) for field in JobField}
    cleared |= {"away": [], "pins": []}
    lost = [name for name in cleared if name not in reading.given and draft.values[name] != cleared[name]]
    if lost and not is_another_day(old, table):
        fields = [getattr(Instance, name) for name in lost]
        notes.add(f"Not kept, since the table has none: {labels(fields)}.")
    draft.values |= {**cleared, "times": np.zeros(table.times.shape), "now": None}
    if {"time_unit", "start_time"} & reading.given:
        ruled = draft.shop().unsupported_features([Instance.machines])
        if table.time_unit:
            draft.set_unit(table.time_unit, convert=old.time_unit is not None)
        # Opening hours and the like need the day that they were made for.
        if table.start_time or not ruled:
            draft.start_day_at(table.clock.start)
        if table.start_date or not ruled:
            draft.start_on(table.clock.date)
    return draft.shop()


def _machine_counts(old: Instance, reading: Reading, notes: Notes) -> list[int]:
    """Without a row of counts, a center has one machine merely because its heading names no number."""
    layout = reading.layout
    stated = "machines" in reading.given and (layout is None or RowRole.MACHINES in layout.rows.values())
    counts = []
    for name, was, count in zip(old.center_names, old.machines, reading.shop.machines, strict=True):
        counts.append(count if stated or count > 1 else was)
        if counts[-1] < was:
            notes.doubt("The table has fewer machines: {}.", f"{count} instead of {was} at {name}")
    return counts


def _note_closures(shop: Instance, notes: Notes) -> None:
    """A lunch break holds again tomorrow, and a breakdown does not. The longest come first."""
    names = {place: name for name, place in places(shop).items()}
    for center, machine, start, end in sorted(shop.closed, key=lambda row: row.start - row.end):
        name = names.get((center, machine)) or names[center, None]
        notes.add(
            "These are still closed: {}. Remove what no longer holds under Rules, Closed times.",
            f"{name} from {shop.clock.moment(start)} to {shop.clock.moment(end)}",
        )
