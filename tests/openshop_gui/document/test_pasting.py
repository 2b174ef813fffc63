"""What a file that is saved after Replace All still knows of the earlier list."""

import pytest

import solver
from openshop_gui.document.document import Document
from openshop_gui.document.pasting import replace_shop
from openshop_gui.document.projects import project_of
from openshop_gui.document.state import DocumentState
from solver.formats.detect import examine_text
from solver.formats.project.file import project_from_bytes, project_to_bytes
from solver.planning.pins import set_now

MONDAY = solver.Instance(
    [[5, 10], [5, 10], [5, 10]],
    job_names=["Annika", "Bob", "Cy"],
    center_names=["Desk", "Scan"],
    start_time="8:00",
    pins=[(0, 0, 0, 0)],
)


@pytest.fixture
def evening(qapp):
    """Monday was solved, its cards were handed out, and everyone has been."""
    document, result = Document(), solver.solve(MONDAY, "dispatch")
    document.load(DocumentState(MONDAY, schedule=result.schedule), results=[result])
    document.hand_out(result.schedule)
    document.apply("Set the time", lambda plan: set_now(plan, 300))
    assert all(word in project_to_bytes(project_of(document)) for word in (b"Annika", b"annika", b"booked"))
    return document


@pytest.mark.parametrize("names", [("Dee", "Ed"), ("Bob", "Cy")], ids=["all new", "most return"])
@pytest.mark.parametrize("headings", ["Desk,Scan", "Saw,Glue"])
@pytest.mark.parametrize("ending", ["", "\nTime now,5\n"], ids=["no time", "time now"])
def test_tomorrows_file_names_nobody_who_has_left(evening, names, headings, ending):
    rows = "".join(f"{name},5,5\n" for name in names)
    replace_shop(evening, examine_text(f"Patient,{headings}\n{rows}{ending}"))
    saved = project_to_bytes(project_of(evening))
    assert b"annika" not in saved.lower()
    assert project_from_bytes(saved).shop.job_names == names


def test_the_runs_stay_with_their_day(evening):
    runs = evening.results
    replace_shop(evening, examine_text("Patient,Desk,Scan\nDee,5,5\nEd,5,5\n"))
    assert project_of(evening).results == ()
    evening.undo()
    assert evening.results == runs


def test_someone_who_has_yet_to_be_told_is_kept(qapp):
    document = Document()
    document.load(DocumentState(MONDAY))
    document.hand_out(solver.solve(MONDAY, "dispatch").schedule)
    replace_shop(document, examine_text("Patient,Desk,Scan\nBob,5,10\nCy,5,10\n"))
    assert "Annika" in project_from_bytes(project_to_bytes(project_of(document))).handouts
