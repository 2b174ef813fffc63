"""A table's jobs beside the shop's: all as new jobs, or as an update of those with the same names."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import replace

from solver.formats.detect import examine_text
from solver.formats.files.notes import Notes
from solver.formats.files.words import ColumnRole
from solver.formats.merging.machine_times import spread_over_machines
from solver.formats.merging.matching import indices_in
from solver.formats.reading import Options, Reading
from solver.formats.tables.names import unique_names
from solver.model.base.errors import InputError
from solver.model.base.names import folded
from solver.model.base.numbers import Number
from solver.model.shop.features import WITHOUT_RULES
from solver.model.shop.fields import labels
from solver.model.shop.instance import Instance
from solver.model.time.amounts import amount
from solver.planning.columns import JobField
from solver.planning.draft import Draft
from solver.planning.record import history, is_over
from solver.planning.spares import is_spare_job

_PAST = "Not changed, since it is past: {}."


def in_shops_day(shop: Instance, text: str, options: Options) -> Reading:
    """Read with the shop's start, which tells 1:15 in the afternoon from 75 minutes."""
    if shop.start_time:
        day = replace(options, start_time=shop.start_time, start_date=shop.start_date)
        # An arrival before that start is refused here, and moves the start when it is added.
        with suppress(InputError):
            return examine_text(text, replace(day, time_unit=options.time_unit or shop.time_unit))
    return examine_text(text, options)


def add_jobs(
    draft: Draft, reading: Reading, changed: Mapping[str, set[str]] | None, notes: Notes
) -> list[int]:
    """Returns the job of each row that was used. An update takes only the `changed_cells` of `sheet.py`."""
    shop, table = draft.base, reading.shop
    draft.proportionate = False
    if table.time_unit and not shop.time_unit:
        draft.set_unit(table.time_unit)
    if table.has_rules:
        left_out = labels(table.unsupported_features(WITHOUT_RULES))
        notes.add(f"Only the jobs were added, without the table's {left_out}.")
    rows = dict(enumerate(table.job_names))
    for row, name in enumerate(table.job_names):
        if changed is not None and folded(name) not in changed:
            notes.add("Not added again, since they were taken off the plan: {}.", rows.pop(row))
    names = list(rows.values())
    sources = indices_in(() if changed is None else shop.job_names, names)
    centers, jobs = _centers(draft, reading, notes), _jobs(draft, names, sources, notes)
    figures, begun = _figures(shop, reading), history(shop.pins, shop.now)
    arrived = {job for job, _ in begun}
    for (row, name), job in zip(rows.items(), jobs, strict=True):
        cells = None if changed is None else changed[folded(name)]
        for center, time in zip(centers, table.times[row].tolist(), strict=True):
            if cells is not None and folded(draft.center_names[center]) not in cells:
                continue
            if (job, center) in begun and is_over(shop, job, center):
                notes.add(_PAST, f"{name} at {shop.center_names[center]}")
            else:
                draft.put(job, center, _length(draft, table, time))
        for field in (field for field in figures if cells is None or field.name in cells):
            if job in arrived and field is JobField.RELEASE:
                notes.add(_PAST, f"the arrival of {name}")
            else:
                _put_figure(draft, job, field, table, figures[field][row])
    spread_over_machines(draft, shop, dict(zip(jobs, sources, strict=True)), notes)
    if reading.layout and ColumnRole.ID in reading.layout.columns.values():
        _note_shared_ids(shop, names, notes)
    return jobs


def note_updates(old: Instance, new: Instance, jobs: Iterable[int], notes: Notes) -> None:
    """Names each of the `jobs` that an update has added or changed."""

    def facts(shop: Instance, job: int) -> dict[str, object]:
        due = shop.dues[job]
        return {
            "visits": {center: cell for center, cell in enumerate(shop.machine_times[job]) if any(cell)},
            "arrival": shop.clock.stamp(shop.releases[job]),
            "due time": due is None or shop.clock.stamp(due),
            "weight": shop.weights[job],
        }

    for job in jobs:
        name = new.job_names[job]
        if name not in old.job_index:
            notes.add("Added: {}.", name)
            continue
        was = facts(old, job)
        for kind in (kind for kind, fact in facts(new, job).items() if fact != was[kind]):
            if kind == "arrival":
                times = f"{old.clock.moment(old.releases[job])} to {new.clock.moment(new.releases[job])}"
                notes.add("Changed the arrival of {}.", f"{name} from {times}")
            else:
                notes.add(f"Changed the {kind} of {{}}.", name)


def _centers(draft: Draft, reading: Reading, notes: Notes) -> list[int]:
    """The shop's center for each of the table's, which is added if need be."""
    table = reading.shop
    if "center_names" not in reading.given:
        return list(range(table.center_count))
    centers = indices_in(draft.center_names, table.center_names)
    for column, (name, machines) in enumerate(zip(table.center_names, table.machines, strict=True)):
        if centers[column] < 0:
            centers[column] = center = len(draft.center_names)
            draft.insert_centers(center, 1)
            draft.center_names[center], draft.machines[center] = name, machines
            notes.add("Centers that were added: {}.", name)
    return centers


def _jobs(draft: Draft, names: list[str], sources: list[int], notes: Notes) -> list[int]:
    """Makes a job for each name that has no source. Empty rows at the end are used first."""
    shop, new = draft.base, [name for name, job in zip(names, sources, strict=True) if job < 0]
    first, last_known = shop.job_count, max(sources, default=-1)
    while shop.job_count - first < len(new) and first - 1 > last_known and is_spare_job(shop, first - 1):
        first -= 1
    draft.set_job_count(max(shop.job_count, first + len(new)))
    draft.job_names[first:] = unique_names([*shop.job_names[:first], *new], "Job", notes)[first:]
    places = iter(range(first, first + len(new)))
    return [job if job >= 0 else next(places) for job in sources]


def _figures(shop: Instance, reading: Reading) -> dict[JobField, list[Number | None]]:
    """Ranks became weights by counting up from the table's last, so rank 1 is given the shop's top weight."""
    figures = {field: list(getattr(reading.shop, field)) for field in JobField if field in reading.given}
    cells = reading.layout.job_cells(ColumnRole.RANK) if reading.layout else []
    if ranks := [found.value for cell in cells if (found := amount(cell))]:
        shift = max(shop.weights) - max(ranks)
        figures[JobField.WEIGHT] = [max(weight + shift, 1) for weight in reading.shop.weights]
    return figures


def _length(draft: Draft, table: Instance, time: Number) -> Number:
    same = table.time_unit in (None, draft.clock.unit)
    return time if same else draft.clock.from_seconds(table.clock.to_seconds(time))


def _put_figure(draft: Draft, job: int, field: JobField, table: Instance, value: Number | None) -> None:
    if value is None or field is JobField.WEIGHT:
        draft.put(job, field, value)
    elif table.start_time is None or table.clock == draft.clock:
        draft.put(job, field, _length(draft, table, value))
    else:
        draft.enter(job, field, table.clock.stamp(value))


def _note_shared_ids(shop: Instance, names: Iterable[str], notes: Notes) -> None:
    """An ID stands in brackets after the name, which may have been spelled anew."""
    owners = {name.rpartition(" (")[2]: name for name in shop.job_names if name.endswith(")")}
    for name in names:
        if folded(other := owners.get(name.rpartition(" (")[2], name)) != folded(name):
            notes.doubt("These have one ID, and are planned as two jobs: {}.", f"{other} and {name}")
