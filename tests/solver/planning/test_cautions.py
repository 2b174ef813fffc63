from solver.planning.cautions import cautions_of, new_caution
from tests.plans import DAY

DETOUR = DAY.replace(walking=[[0, 2, 20], [2, 0, 3], [4, 3, 0]])


def test_an_edit_that_bears_on_no_caution_neither_looks_for_them_again_nor_repeats_them():
    edited = DETOUR.replace(times=[[1, 2, 3]] * 3)
    assert cautions_of(edited) is cautions_of(DETOUR)
    assert new_caution(DETOUR, edited) == ""


def test_an_edit_is_told_its_own_caution():
    assert "from Desk to Doctor counts as 5 min" in new_caution(DAY, DETOUR)
    assert "named 'A'" in new_caution(DETOUR, DETOUR.replace(machine_names=[["A"], None, ["A"]]))
