"""What a pasted table does to the shop: it adds its jobs, or takes the shop's place."""

from collections.abc import Callable, Collection, Iterable
from contextlib import suppress
from dataclasses import replace
from functools import partial

from openshop_gui.document.carrying import in_plain_words
from openshop_gui.document.document import Document
from openshop_gui.document.sheet import news, sheet_of, updated
from openshop_gui.document.spares import is_spare_job
from openshop_gui.document.state import DocumentState, StateChanges
from openshop_gui.widgets.background import without_stalling
from solver import InputError, Instance
from solver.formats.files.notes import Notes
from solver.formats.reading import Options, Reading
from solver.formats.roles import ColumnRole, RowRole
from solver.formats.tables.names import unique_names
from solver.model.base.names import folded
from solver.model.base.numbers import Number
from solver.model.rules.underway import history, is_over
from solver.model.shop.features import WITHOUT_RULES
from solver.model.shop.fields import labels
from solver.model.shop.objective import Objective
from solver.model.shop.typed_rules import places
from solver.model.time.amounts import amount
from solver.planning.columns import JobField
from solver.planning.draft import Draft
from solver.planning.speeds import apply_speeds

_PAST = "Not changed, since it is past: {}."


def could_join(shop: Instance, reading: Reading) -> bool:
    """Whether the table may be more jobs for this shop, rather than another shop."""
    pasted = reading.shop
    if not shop.operation_count or pasted == shop or not reading.layout or "job_names" not in reading.given:
        return False
    if "center_names" not in reading.given:
        return pasted.center_count == shop.center_count
    shared = {*map(folded, pasted.center_names)} & {*map(folded, shop.center_names)}
    return 2 * len(shared) >= pasted.center_count


def known_jobs(shop: Instance, pasted: Instance) -> list[str]:
    """The pasted jobs whose names the shop has already."""
    names = set(map(folded, shop.job_names))
    return [name for name in pasted.job_names if folded(name) in names]


def is_another_day(shop: Instance, pasted: Instance) -> bool:
    """Whether most of the jobs are others."""
    fewer = min(shop.job_count, pasted.job_count)
    return shop.operation_count > 0 and 2 * len(known_jobs(shop, pasted)) < fewer


def in_shops_day(shop: Instance, read: Callable[[Options], Reading], options: Options) -> Reading:
    """Read with the shop's start, which tells 1:15 in the afternoon from 75 minutes."""
    if shop.start_time:
        # An arrival before that start is refused here, and moves the start when it is added.
        with suppress(InputError):
            unit = options.time_unit or shop.time_unit
            start = {"time_unit": unit, "start_time": shop.start_time, "start_date": shop.start_date}
            return read(replace(options, **start))  # type: ignore[arg-type]
    return read(options)


def add_jobs(document: Document, reading: Reading, *, update: bool) -> tuple[str, ...]:
    """With `update`, a job takes what is new in the row of its name. Returns what there is to report."""
    shop, pasted, notes = document.shop, reading.shop, Notes()
    aside = partial(without_stalling, max(shop.times.size, pasted.times.size))
    wanted, changes = aside(lambda: _against_sheet(document, reading, update=update))
    rows = dict(enumerate(pasted.job_names))
    for row, name in list(rows.items()):
        if update and folded(name) not in wanted:
            notes.add("Not added again, since they were taken off the plan: {}.", rows.pop(row))
    with document.editing("Paste jobs", **changes) as draft:
        jobs = aside(lambda: _put_rows(draft, reading, rows, wanted if update else None, notes))
    if update:
        edited = document.shop
        aside(lambda: _note_updates(shop, edited, jobs, notes))
    if reading.layout and ColumnRole.ID in reading.layout.columns.values():
        _note_shared_ids(shop, rows.values(), notes)
    return notes.sentences


def _put_rows(
    draft: Draft, reading: Reading, rows: dict[int, str], wanted: dict[str, set[str]] | None, notes: Notes
) -> list[int]:
    """An update takes only what is `wanted` of each. Returns their jobs."""
    shop, pasted, fields = draft.base, reading.shop, _fields_of(reading)
    draft.proportionate = False
    if pasted.time_unit and not shop.time_unit:
        draft.set_unit(pasted.time_unit)
    centers = _centers(draft, reading, notes)
    jobs = _jobs(draft, shop, list(rows.values()), notes, update=wanted is not None)
    shift, begun = _rank_shift(shop, reading), history(shop.pins, shop.now)
    arrived = {job for job, _ in begun}
    if pasted.has_rules:
        notes.add(f"Only the jobs were added, without the table's {labels(pasted.beyond(WITHOUT_RULES))}.")
    for (row, name), job in zip(rows.items(), jobs, strict=True):
        keys = None if wanted is None else wanted[folded(name)]
        for center, time in zip(centers, pasted.times[row].tolist(), strict=True):
            if keys is not None and folded(draft.center_names[center]) not in keys:
                continue
            if (job, center) in begun and is_over(shop, job, center):
                notes.add(_PAST, f"{name} at {shop.center_names[center]}")
            else:
                draft.put(job, center, _length(draft, pasted, time))
        for field in (field for field in fields if keys is None or field.name in keys):
            if job in arrived and field is JobField.RELEASE:
                notes.add(_PAST, f"the arrival of {name}")
            else:
                _put_figure(draft, job, field, pasted, getattr(pasted, field)[row], shift)
    _slow_down(draft, shop, jobs, notes)
    return jobs


def _fields_of(reading: Reading) -> list[JobField]:
    return [field for field in JobField if field.value in reading.given]


def _against_sheet(
    document: Document, reading: Reading, *, update: bool
) -> tuple[dict[str, set[str]], StateChanges]:
    """What an update takes from each row, and what is to be remembered of the rows."""
    shop, pasted = document.shop, reading.shop
    if shop.now is None and not update:
        return {}, {}
    named = pasted if "center_names" in reading.given else pasted.replace(center_names=shop.center_names)
    known, sheet = document.sheet, sheet_of(named, shop.clock, _fields_of(reading))
    changes: StateChanges = {} if shop.now is None else {"sheet": updated(known, sheet)}
    return news(shop, known, sheet) if update else {}, changes


def _note_shared_ids(shop: Instance, names: Iterable[str], notes: Notes) -> None:
    """An ID stands in brackets after the name, which may have been spelled anew."""
    owners = {name.rpartition(" (")[2]: name for name in shop.job_names if name.endswith(")")}
    for name in names:
        if folded(other := owners.get(name.rpartition(" (")[2], name)) != folded(name):
            notes.doubt("These have one ID, and are planned as two jobs: {}.", f"{other} and {name}")


def _note_updates(old: Instance, new: Instance, jobs: Iterable[int], notes: Notes) -> None:
    """Each job that has changed is named."""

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


def replace_shop(document: Document, reading: Reading) -> tuple[str, ...]:
    """In one undoable step. A new version of the same table keeps what it says nothing of, and says so."""
    old, shop, notes = document.shop, reading.shop, Notes()
    another_day = is_another_day(old, shop)
    day = object() if another_day else document.state.day
    if "center_names" in reading.given and shop.center_names == old.center_names:
        size = max(old.times.size, shop.times.size)
        with in_plain_words():
            pasted_shop = without_stalling(size, lambda: _new_version(old, reading, notes))
        changes: StateChanges = {"schedule": None, "day": day} if another_day else {}
        document.set_shop("Paste table", pasted_shop, **changes)
    else:
        settings = replace(document.state.settings, proportionate=False)
        if settings.objective.uses_dues and not shop.has_dues:
            settings = replace(settings, objective=Objective.MAKESPAN)
        pasted = DocumentState(shop, settings, reading.schedule, day=day)
        document.change("Paste table", **{**vars(pasted), "wanted_fields": frozenset(pasted.fields)})
    return notes.sentences


def _new_version(old: Instance, reading: Reading, notes: Notes) -> Instance:
    """The table's jobs and whatever else it gives, with the rest as in the `old` shop."""
    shop = reading.shop
    own = {name: value for name, value in shop.arguments().items() if name in reading.given}
    own |= {"times": Instance.times.argument(shop), "job_colours": None}
    own["machines"] = machines = _machine_counts(old, reading, notes)
    own |= {"name": shop.name} if is_another_day(old, shop) else {}
    draft = Draft(_without_jobs(old, reading, machines).replace(**own))
    if not shop.has_rules:
        _slow_down(draft, old, range(shop.job_count), notes)
    merged = draft.shop()
    if "closed" not in reading.given:
        _note_closures(merged, notes)
    return merged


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


def _slow_down(draft: Draft, old: Instance, jobs: Collection[int], notes: Notes) -> None:
    for name in apply_speeds(draft, old, jobs):
        notes.add("The slower machines of {} were given their longer times.", name)


def _note_closures(shop: Instance, notes: Notes) -> None:
    """A lunch break holds again tomorrow, and a breakdown does not. The longest come first."""
    names = {place: name for name, place in places(shop).items()}
    for *place, start, end in sorted(shop.closed, key=lambda row: row[2] - row[3]):
        name = names.get(tuple(place)) or shop.center_names[place[0]]
        notes.add(
            "These are still closed: {}. Remove what no longer holds under Rules, Closed times.",
            f"{name} from {shop.clock.moment(start)} to {shop.clock.moment(end)}",
        )


def _without_jobs(old: Instance, reading: Reading, machines: list[int]) -> Instance:
    """The centers and their rules, on the pasted table's clock, with as many empty jobs as it has."""
    draft, shop = Draft(old), reading.shop
    draft.insert_jobs(old.job_count, shop.job_count)
    draft.remove_jobs(range(old.job_count))
    draft.values["now"] = None  # it belonged to the day of the old jobs
    draft.job_names[:] = Instance([[0]] * shop.job_count).job_names
    draft.machines[:] = machines
    if {"time_unit", "start_time"} & reading.given:
        ruled = draft.shop().beyond([Instance.machines])
        if shop.time_unit:
            draft.set_unit(shop.time_unit, convert=old.time_unit is not None)
        # Opening hours and the like need the day that they were made for.
        if shop.start_time or not ruled:
            draft.start_day_at(shop.clock.start)
        if shop.start_date or not ruled:
            draft.start_on(shop.clock.date)
    return draft.shop()


def _centers(draft: Draft, reading: Reading, notes: Notes) -> list[int]:
    """The shop's center for each pasted one, which is added if need be."""
    pasted = reading.shop
    if "center_names" not in reading.given:
        return list(range(pasted.center_count))
    index = {folded(name): center for center, name in enumerate(draft.center_names)}
    for name, machines in zip(pasted.center_names, pasted.machines, strict=True):
        if folded(name) not in index:
            index[folded(name)] = center = len(draft.center_names)
            draft.insert_centers(center, 1)
            draft.center_names[center], draft.machines[center] = name, machines
            notes.add("Centers that were added: {}.", name)
    return [index[folded(name)] for name in pasted.center_names]


def _jobs(draft: Draft, shop: Instance, names: list[str], notes: Notes, *, update: bool) -> list[int]:
    """The shop's job for each pasted one. Empty rows at the end, made to take them, are used first."""
    index = {folded(name): job for job, name in enumerate(shop.job_names)} if update else {}
    new = [name for name in names if folded(name) not in index]
    first = shop.job_count
    while shop.job_count - first < len(new) and first and is_spare_job(shop, first - 1):
        first -= 1
    draft.set_job_count(max(shop.job_count, first + len(new)))
    draft.job_names[first:] = unique_names([*shop.job_names[:first], *new], "Job", notes)[first:]
    places = iter(range(first, first + len(new)))
    return [index[folded(name)] if folded(name) in index else next(places) for name in names]


def _length(draft: Draft, pasted: Instance, time: Number) -> Number:
    same = pasted.time_unit in (None, draft.clock.unit)
    return time if same else draft.clock.from_seconds(pasted.clock.to_seconds(time))


def _put_figure(
    draft: Draft, job: int, field: JobField, pasted: Instance, value: Number | None, shift: Number
) -> None:
    if value is None:
        draft.put(job, field, None)
    elif field is JobField.WEIGHT:
        draft.put(job, field, max(value + shift, 1) if shift else value)
    elif pasted.start_time is None or pasted.clock == draft.clock:
        draft.put(job, field, _length(draft, pasted, value))
    else:
        draft.enter(job, field, pasted.clock.stamp(value))


def _rank_shift(shop: Instance, reading: Reading) -> Number:
    """Ranks become weights by counting up from the last, so rank 1 must be given the shop's top weight."""
    layout = reading.layout
    if layout is None or ColumnRole.RANK not in layout.columns.values():
        return 0
    grid = layout.grid
    column = next(at for at, n in enumerate(grid.column_numbers) if layout.columns.get(n) is ColumnRole.RANK)
    rows = zip(grid.row_numbers, grid.column(column), strict=True)
    ranks = [found.value for n, cell in rows if layout.rows.get(n) is RowRole.JOB and (found := amount(cell))]
    return max(shop.weights) - max(ranks, default=max(shop.weights))
