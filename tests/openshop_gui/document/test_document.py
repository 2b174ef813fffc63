import weakref
from dataclasses import replace
from typing import get_type_hints

import solver
from openshop_gui.document.document import MAX_RUNS, Document
from openshop_gui.document.state import DocumentState, SettingsChanges, StateChanges
from solver.formats.project.contents import SolveSettings
from solver.model.shop.objective import Objective
from tests.openshop_gui.planner import set_shop
from tests.openshop_gui.shops import HARD, SMALL


def test_runs_stay_bounded_the_best_stays_and_showing_them_undoes_as_one(qapp):
    document = Document()
    document.load(DocumentState(HARD))
    run = solver.solve(HARD, "dispatch")
    for index in range(MAX_RUNS + 20):
        document.add_result(replace(run, value=run.value + index))
        document.show_result(document.results[-1])
    assert (len(document.results), document.results[0].value) == (MAX_RUNS, run.value)
    document.undo()
    assert (document.schedule, document.history.undo_label) == (None, None)


def test_a_proven_bound_counts_only_for_its_shop_and_goal(qapp):
    document = Document()
    document.load(DocumentState(SMALL))
    document.add_result(replace(solver.solve(SMALL, "dispatch"), lower_bound=1000))
    set_shop(document, SMALL.replace(job_names=["A", "B", "C"]))
    assert document.lower_bound == 1000
    document.set_objective(Objective.TOTAL_COMPLETION)
    assert document.lower_bound < 1000
    document.undo()
    set_shop(document, SMALL.replace(machines=[2, 1, 1]))
    assert document.lower_bound == 9


def test_the_saved_state_stays_within_reach_of_undo(qapp, tmp_path):
    document = Document()
    document.change_settings("Seed", seed=2)
    document.mark_saved(tmp_path / "plan.openshop")
    for seed in (3, 4):
        document.change_settings("Seed", seed=seed)
    document.undo()
    assert (document.state.settings.seed, document.modified) == (2, False)
    document.undo()
    document.change_settings("Threads", threads=1)
    assert (document.modified, document.history.redo_label) == (True, None)


def test_states_that_undo_has_dropped_are_freed(qapp):
    document = Document()
    set_shop(document, SMALL.replace())
    dropped = weakref.ref(document.shop)
    document.undo()
    set_shop(document, HARD)
    assert dropped() is None


def test_the_typed_keywords_are_the_fields_that_they_change():
    state = get_type_hints(DocumentState)
    del state["shop"]
    assert get_type_hints(StateChanges) == state
    assert get_type_hints(SettingsChanges) == get_type_hints(SolveSettings)


def test_new_asks_before_it_discards_the_runs_of_a_changed_example(user, document):
    user.menu("File", "Examples", "Inspection")
    user.settings(algorithm="dispatch")
    user.solve()
    user.will_click("Cancel")
    user.press("Ctrl+N")
    assert len(document.results) == 1


def test_runs_are_work_even_where_undo_has_taken_back_all_else(qapp, tmp_path):
    run = solver.solve(SMALL, "dispatch")
    document = Document()
    document.load(DocumentState(SMALL), built_in=True)
    document.add_result(run)
    assert not document.needs_saving
    document.add_result(run)
    assert document.needs_saving
    document.mark_saved(tmp_path / "plan.openshop")
    assert not document.needs_saving
    document.add_result(run)
    assert document.needs_saving
