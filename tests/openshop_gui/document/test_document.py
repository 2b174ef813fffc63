import weakref
from dataclasses import replace

import solver
from openshop_gui.document.document import MAX_RUNS, Document
from openshop_gui.document.state import DocumentState
from solver.model.objective import Objective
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
    document.set_shop("Rename", SMALL.replace(job_names=["A", "B", "C"]))
    assert document.lower_bound == 1000
    document.set_objective(Objective.TOTAL_COMPLETION)
    assert document.lower_bound < 1000
    document.undo()
    document.set_shop("Edit", SMALL.replace(machines=[2, 1, 1]))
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
    document.set_shop("Edit", SMALL.replace())
    dropped = weakref.ref(document.shop)
    document.undo()
    document.set_shop("Edit", HARD)
    assert dropped() is None
