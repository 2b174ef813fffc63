"""Between the document and what files hold: projects, readings and built-in shops."""

from dataclasses import replace
from pathlib import Path

from openshop_gui.document.document import Document
from openshop_gui.document.state import DEFAULT_SETTINGS, DocumentState, Origin
from solver import Instance
from solver.algorithms.registry import algorithm_named
from solver.formats.files.atomic import fingerprint
from solver.formats.project.contents import Project
from solver.formats.reading import Reading
from solver.instances.library import examples, load
from solver.model.shop.objective import Objective


def project_of(document: Document) -> Project:
    state = document.state
    solved = state.origin is Origin.SOLVED and not document.searching
    return Project(
        state.shop,
        state.settings,
        document.schedule,
        solved,
        document.results,
        document.handouts,
        state.booked,
        state.sheet,
        document.calendar,
    )


def open_reading(document: Document, reading: Reading, source: Path) -> None:
    """Only a project is saved back to its file: Save never overwrites a spreadsheet."""
    document.fingerprints[source] = fingerprint(source)
    open_project(document, reading.as_project(), source if reading.project else None)


def open_project(document: Document, project: Project, path: Path | None, *, unsaved: bool = False) -> None:
    document.load(
        _project_state(project),
        results=project.results,
        handouts=project.handouts,
        calendar=project.calendar,
        path=path,
        unsaved=unsaved,
    )


def open_example(document: Document, name: str) -> None:
    open_built_in(
        document, load(name), Objective.named(examples().get(name, {}).get("objective", "makespan"))
    )


def open_built_in(document: Document, shop: Instance, objective: Objective = Objective.MAKESPAN) -> None:
    """The method and its limits stay as they are, for those who try one method on shop after shop."""
    proportionate = shop.job_count > 1 and shop.is_proportionate
    settings = replace(document.state.settings, objective=objective, proportionate=proportionate)
    if algorithm_named(settings.algorithm).why_not(shop, objective):
        settings = replace(settings, algorithm=DEFAULT_SETTINGS.algorithm)
    document.load(DocumentState(shop, settings), built_in=True)


def _project_state(project: Project) -> DocumentState:
    settings = replace(
        project.settings,
        time_limit=project.settings.time_limit or DEFAULT_SETTINGS.time_limit,
        proportionate=project.settings.proportionate and project.shop.is_proportionate,
    )
    makers = [result for result in project.results if project.solved and result.schedule == project.schedule]
    origin = Origin.SOLVED if project.solved else Origin.FILE
    return DocumentState(
        project.shop,
        settings,
        project.schedule,
        origin,
        makers[-1] if makers else None,
        booked=project.booked,
        sheet=project.sheet,
    )
