import pytest

import solver
from openshop_gui.document.state import Origin
from openshop_gui.editor.centers.panel import MACHINES
from tests.openshop_gui.gantt import driving
from tests.openshop_gui.shops import SMALL


def test_selection_is_shared_by_chart_matrix_and_operations(user, window):
    user.load(driving.SHOP, driving.PLAN)
    user.tab("Operations")
    chart, table = window.views.chart, window.matrix.table
    driving.click(chart, driving.centre(chart, driving.CY_LAB))
    assert (table.currentIndex().row(), table.currentIndex().column()) == (2, 1)
    assert window.views.operations.selection == (2, 1)
    user.click_cell(1, 0)
    assert chart.selection == window.views.operations.selection == (1, 0)


def test_a_dragged_operation_stays_moved_until_it_is_undone(user, window, document):
    user.load(driving.SHOP, driving.PLAN)
    user.tab("Gantt chart")
    chart = window.views.chart
    driving.drag(chart, driving.centre(chart, driving.ANN_LAB), driving.spot(chart, 7, 2))
    assert document.schedule.placement.machine[driving.ANN_LAB] == 1
    assert (chart.schedule, document.state.origin) == (document.schedule, Origin.MOVED)
    user.press("Ctrl+Z")
    assert chart.schedule is driving.PLAN


def test_a_panel_that_is_not_offered_takes_no_room_from_the_chart(window):
    setup, needed = window.workspace.setup, window.rules.minimumSizeHint().width()
    assert setup.minimumSizeHint().width() < needed
    window.workspace.show_panel("Rules")
    assert setup.minimumSizeHint().width() >= needed


def test_solve_makes_room_for_columns_that_have_grown(user, window, document):
    names = ["Lab", "MRI scan", "Cardiology", "Eye test", "Doctor"]
    user.load(solver.Instance([[10, 40, 20, 5, 15]] * 2, center_names=names))
    user.settings(algorithm="dispatch")
    for center in (1, 3):
        user.click_cell(center, MACHINES, table=window.centers.table)
        user.type("2\n")
    frame = window.matrix.frame
    assert frame.sizeHint().width() > frame.width()
    user.solve()
    assert frame.sizeHint().width() <= frame.width()


@pytest.mark.parametrize(
    "field", [lambda window: window.solving.time_limit, lambda window: window.algorithm.seed]
)
def test_typing_after_new_goes_into_the_matrix(user, window, document, field):
    user.load(SMALL)
    user.tab("Algorithm")
    field(window).setFocus()
    user.menu("File", "New")
    settings = document.state.settings
    user.type("42\n")
    assert (document.shop.times[0, 0], document.state.settings) == (42, settings)
