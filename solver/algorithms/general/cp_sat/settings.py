"""How CP-SAT is set up."""

from typing import Any

from ortools.sat.python import cp_model


def new_solver(workers: int, seed: int, *, tuned: bool, lean: bool, work_limit: float | None) -> Any:
    solver = cp_model.CpSolver()
    settings = solver.parameters
    settings.num_workers, settings.random_seed = workers, seed % 2**31
    settings.catch_sigint_signal = False
    # The gap is compared in floats, so above 2**53 any other limit would end the search with a false proof.
    settings.absolute_gap_limit = 0
    if work_limit is not None:
        settings.max_deterministic_time = work_limit
    if tuned:
        settings.use_dynamic_precedence_in_disjunctive = True
        settings.linearization_level = 0
        settings.subsolvers.extend(["no_lp", "quick_restart_no_lp"])
        settings.num_full_subsolvers = min(workers, 2)
    if lean:
        # Every worker, the presolve and the relaxation would each hold a copy of the model.
        settings.num_workers, settings.cp_model_presolve = 1, False
        settings.linearization_level = settings.symmetry_level = settings.cp_model_probing_level = 0
    return solver
