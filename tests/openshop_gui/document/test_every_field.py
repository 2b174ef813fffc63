"""Whatever field a shop declares passes through the document unharmed."""

from dataclasses import replace

import pytest

import solver
from openshop_gui.document.document import Document
from openshop_gui.document.projects import open_project, project_of
from openshop_gui.document.state import DocumentState
from solver import Instance
from solver.formats.project.file import load_project, save_project
from solver.model.shop.objective import Objective
from solver.planning.columns import JobField
from tests.openshop_gui.planner import set_shop

# For each field, the value in the full shop and another.
SAMPLES = {
    "name": ("Clinic", "Ward"),
    "job_names": (["Ann", "Ben", "Cy"], ["Di", "Ed", "Flo"]),
    "job_colours": ([2, 0, 5], [2, 0, 4]),
    "center_names": (["Lab", "Scan", "Doctor"], ["Saw", "Drill", "Paint"]),
    "machines": ([2, 1, 1], [2, 2, 1]),
    "times": ([[(10, 15), 20, 5], [15, 0, 10], [5, 10, 20]], [[(10, 16), 20, 5], [15, 0, 10], [5, 10, 20]]),
    "releases": ([0, 10, 20], [0, 15, 20]),
    "dues": ([90, None, 200], [90, 50, 200]),
    "weights": ([1, 2.5, 1], [1, 2, 1]),
    "time_unit": ("minutes", "seconds"),
    "start_time": ("8:00", "9:00"),
    "start_date": ("2026-03-02", "2026-03-03"),
    "machine_names": ([["Dr Lee", None], None, None], [["Dr Ito", None], None, None]),
    "order": ([(0, 2)], [(1, 2)]),
    "job_order": ([(2, 1, 0)], [(2, 0, 1)]),
    "walking": ([[0, 1, 2], [1, 0, 1], [2, 1, 0]], 3),
    "cleaning": ([0, 2, 0], [1, 2, 0]),
    "closed": ([(0, 1, 30, 40)], [(0, 0, 30, 40)]),
    "hours": ([(None, None, "Mon-Fri", "7:00", "17:00")], [(None, None, "Mon-Fri", "7:00", "16:00")]),
    "pausable": ([False, True, False], [True, True, False]),
    "away": ([(1, 50, 60)], [(1, 50, 70)]),
    "pins": ([(0, 1, 0, 100)], [(0, 1, 0, 110)]),
    "now": (5, 6),
    "past_hours": ([(None, None, None, "7:00", "15:00", 4)], [(None, None, None, "7:00", "15:00", 3)]),
}
FULL = Instance(**{name: values[0] for name, values in SAMPLES.items()})

# Each with what takes it back, and the fields that it may change.
EDITS = {
    "time": (lambda d: d.enter(1, 2, "12"), lambda d: d.enter(1, 2, "10"), {"times"}),
    "fill": (lambda d: d.copy_cell((2, 2), (1, 2)), lambda d: d.put(1, 2, 10), {"times"}),
    "release": (
        lambda d: d.enter(1, JobField.RELEASE, "9h"),
        lambda d: d.enter(1, JobField.RELEASE, "8:10"),
        {"releases"},
    ),
    "rename": (
        lambda d: d.job_names.__setitem__(0, "Al"),
        lambda d: d.job_names.__setitem__(0, "Ann"),
        {"job_names"},
    ),
    "machines": (
        lambda d: d.machines.__setitem__(0, 3),
        lambda d: d.machines.__setitem__(0, 2),
        {"machines", "times", "machine_names"},
    ),
    "job": (lambda d: d.insert_jobs(0, 2), lambda d: d.remove_jobs([0, 1]), None),
    "center": (lambda d: d.insert_centers(0, 1), lambda d: d.remove_centers([0]), None),
    "job count": (lambda d: d.set_job_count(5), lambda d: d.set_job_count(3), None),
    "unit": (
        lambda d: d.set_unit("hours", convert=True),
        lambda d: d.set_unit("minutes", convert=True),
        None,
    ),
    "start": (lambda d: d.start_day_at(7 * 3600), lambda d: d.start_day_at(8 * 3600), None),
    "date": (
        lambda d: d.start_on(d.clock.date.replace(day=1), keep_dates=True),
        lambda d: d.start_on(d.clock.date.replace(day=2), keep_dates=True),
        None,
    ),
}


def differing(shop):
    return {field.name for field in Instance.fields() if not field.same(shop, FULL)}


@pytest.fixture
def document(qapp):
    document = Document()
    document.load(DocumentState(FULL))
    return document


def test_every_declared_field_has_a_sample_that_is_not_blank():
    assert SAMPLES.keys() == {field.name for field in Instance.fields()}
    assert FULL.used_fields == Instance.fields()


@pytest.mark.parametrize("name", SAMPLES)
def test_replace_changes_one_field_and_keeps_the_others(name):
    assert differing(FULL.replace(**{name: SAMPLES[name][1]})) == {name}


@pytest.mark.parametrize("kind", EDITS)
def test_every_field_survives_an_edit_its_reverse_and_undo(document, kind):
    edit, reverse, touched = EDITS[kind]
    document.edit(kind, edit)
    assert document.shop.used_fields == Instance.fields()
    assert differing(document.shop) == touched if touched else differing(document.shop)
    document.edit("Back", reverse)
    assert not differing(document.shop)
    document.undo()
    assert differing(document.shop)
    document.undo()
    assert not differing(document.shop)


def test_equal_times_for_all_jobs_keep_a_time_per_machine(document):
    document.edit("PMOSP", lambda draft: draft.equalise())
    assert differing(document.shop) == {"times"}
    assert document.shop.unequal_times == {(job, 0): (10, 15) for job in range(3)}


def test_every_field_survives_the_project_file(document, tmp_path):
    save_project(project_of(document), tmp_path / "full.openshop")
    other = Document()
    open_project(other, load_project(tmp_path / "full.openshop"), None)
    assert not differing(other.shop)


@pytest.mark.parametrize("field", Instance.fields(), ids=lambda field: field.name)
def test_a_field_that_changes_the_problem_drops_optimal(document, field):
    schedule = solver.Schedule.from_order(FULL, [0, 1, 2, 3, 4, 6, 5, 7])
    plain = solver.solve(Instance([[1]]), "dispatch", Objective.MAKESPAN)
    value = schedule.makespan
    document.add_result(replace(plain, schedule=schedule, value=value, lower_bound=value, optimal=True))
    document.show_result(document.results[0])
    set_shop(document, FULL.replace(**{field.name: SAMPLES[field.name][1]}))
    # Opening hours tie the problem to the clock.
    matters = field.changes_problem or field.name in FULL.clock.arguments()
    assert (document.state.result is None, document.lower_bound < value) == (matters, matters)
    document.undo()
    assert document.lower_bound == value
