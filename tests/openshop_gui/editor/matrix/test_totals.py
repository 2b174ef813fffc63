import pytest

import solver
from openshop_gui.widgets import theme
from solver import Instance
from tests.openshop_gui.shops import SMALL
from tests.shops import random_shop


@pytest.fixture(autouse=True)
def small_shop(user):
    user.load(SMALL)


def cursor(window):
    index = window.matrix.table.currentIndex()
    return index.row(), index.column()


def test_totals_mark_what_sets_the_bound(user, window):
    user.load(Instance([[3, 9], [2, 8], [4, 0]], [1, 2]))
    jobs, centers = window.matrix.frame.job_totals, window.matrix.frame.center_loads
    assert [(jobs.text(job), jobs.sets_bound(job)) for job in range(3)] == [
        ("12", True),
        ("10", False),
        ("4", False),
    ]
    user.enter(2, 0, "8")
    assert [(centers.text(one), centers.sets_bound(one)) for one in range(2)] == [
        ("13", True),
        ("8.5", False),
    ]


def test_totals_stay_in_view_of_a_large_matrix(user, window):
    user.load(random_shop(1, 60, 30))
    user.press("Ctrl+End")
    frame, table = window.matrix.frame, window.matrix.table
    assert table.viewport().rect().contains(table.visualRect(table.currentIndex()).center())
    assert cursor(window) == (59, 29)
    for totals in (frame.job_totals, frame.center_loads):
        assert frame.rect().contains(totals.geometry())


def test_the_centers_that_set_the_bound_are_marked(user, window):
    user.load(solver.Instance([[7, 5, 9, 12]] * 13, [3, 2, 4, 5]))
    loads = window.matrix.frame.center_loads
    assert [loads.sets_bound(center) for center in range(4)] == [False, False, True, True]


@pytest.mark.parametrize("mode", ["light", "dark"])
def test_the_bottleneck_is_amber_and_not_green(user, window, mode):
    theme.set_mode(mode)
    user.load(Instance([[9, 1], [9, 1]]))
    loads, table = window.matrix.frame.center_loads, window.matrix.table
    image = loads.grab().toImage()
    busy, idle = (
        image.pixelColor(table.jobs.thickness + table.columnViewportPosition(at) + 2, 3) for at in (0, 1)
    )
    assert busy.red() > busy.green() > busy.blue()
    assert idle.name() == theme.current().window
