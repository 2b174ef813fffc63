"""OR-Tools cannot be installed on Windows on ARM. All but `cp-sat` and the peers work without it."""

import sys

import pytest

import solver
from solver.algorithms.auto.plan import plan_for
from solver.cli.main import main
from solver.model.shop.objective import Objective
from tests.oracles.reference import assert_feasible
from tests.shops import random_shop


@pytest.fixture
def hide(monkeypatch):
    def hide():
        for name in ["ortools", *sys.modules]:
            if name.split(".")[0] == "ortools" or name.endswith(("cp_sat.model", "bench.peer")):
                monkeypatch.setitem(sys.modules, name, None)

    return hide


def test_auto_solves_a_shop_that_it_would_have_shared_with_cp_sat(hide):
    pytest.importorskip("ortools")
    shop = random_shop(1, 6, 5, parallel=2, dated=True)
    assert plan_for(shop, Objective.MAKESPAN).cp_sat
    hide()
    assert not plan_for(shop, Objective.MAKESPAN).cp_sat
    result = solver.solve(shop, time_limit=0.3, threads=2)
    assert_feasible(shop, result.schedule.operations)


def test_cp_sat_says_what_it_lacks(hide):
    hide()
    with pytest.raises(solver.InputError, match="cp-sat needs OR-Tools, which is not installed"):
        solver.solve(solver.load("tai4x4-1"), "cp-sat")


def test_a_batch_leaves_the_peers_out_and_says_why(hide, tmp_path, capsys):
    hide()
    words = "bench tai4x4-1 -a dispatch -a peer-tuned --workers 1 --output"
    assert main([*words.split(), str(tmp_path / "results.csv")]) == 0
    shown = capsys.readouterr()
    assert "dispatch" in shown.out and "needs OR-Tools" in shown.err
