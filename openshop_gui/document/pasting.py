"""Merges a table into the document, in one undoable step. Each function returns what there is to report."""

from dataclasses import replace

from openshop_gui.document.document import Document
from openshop_gui.document.state import DocumentState, StateChanges
from solver.formats.files.notes import Notes
from solver.formats.merging.adding import add_jobs, note_updates
from solver.formats.merging.matching import has_same_centers, is_another_day
from solver.formats.merging.replacing import replace_jobs
from solver.formats.merging.sheet import changed_cells, pasted_sheet, updated
from solver.formats.project.former_jobs import needed_handouts
from solver.formats.reading import Reading
from solver.model.shop.objective import Objective
from solver.planning.plan import Plan


def add_table(document: Document, reading: Reading, *, update: bool) -> tuple[str, ...]:
    """With `update`, a job takes what is new in the row of its name."""
    shop, notes, changes = document.shop, Notes(), StateChanges()

    def add(plan: Plan) -> Plan:
        known, pasted = document.sheet, pasted_sheet(shop, reading)
        changes["sheet"] = {} if shop.now is None else updated(known, pasted)
        changed = changed_cells(shop, known, pasted) if update else None
        jobs = add_jobs(draft := plan.draft(), reading, changed, notes)
        plan = plan.after(draft)
        if update:
            note_updates(shop, plan.shop, jobs, notes)
        return plan

    plan = document.outcome(add, reading.shop.times.size)
    document.adopt("Paste jobs", plan, **changes)
    return notes.sentences


def replace_shop(document: Document, reading: Reading) -> tuple[str, ...]:
    """A new list for the same centers keeps their set-up."""
    old, shop, notes = document.shop, reading.shop, Notes()
    another_day = is_another_day(old, shop)
    day = object() if another_day else document.state.day
    # The time now goes with the old jobs, and only it tells which of them have left already.
    told = document.handouts or {}
    gone = told.keys() - needed_handouts(told, shop.job_index, old).keys()

    def replaced(plan: Plan) -> Plan:
        plan = replace(plan, schedule=None if another_day else plan.schedule, booked=frozenset())
        return plan.with_shop(replace_jobs(old, reading, notes))

    if has_same_centers(old, reading):
        document.apply("Paste table", replaced, size=shop.times.size, day=day, sheet={})
    else:
        settings = replace(document.state.settings, proportionate=False)
        if settings.objective.uses_dues and not shop.has_dues:
            settings = replace(settings, objective=Objective.MAKESPAN)
        pasted = DocumentState(shop, settings, reading.schedule, day=day)
        document.change("Paste table", **{**vars(pasted), "wanted_fields": frozenset(pasted.fields)})
    if document.handouts:
        document.handouts = {name: visits for name, visits in document.handouts.items() if name not in gone}
        document.handouts_changed.emit()
    return notes.sentences
