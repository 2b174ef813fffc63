"""What all views of a schedule do alike."""

import pytest

from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.views.graph import GraphView
from openshop_gui.views.operations import OperationsView
from openshop_gui.views.ranks import RankView
from openshop_gui.views.utilisation import UtilisationView
from openshop_gui.widgets.labels import short_names
from solver import Instance, Schedule
from solver.model.shop.objective import Objective
from tests.openshop_gui.gantt.driving import DATED, PLAN
from tests.shops import KINDS, random_schedule, random_shop

every_view = pytest.mark.parametrize(
    "view_type", [GanttPanel, OperationsView, UtilisationView, RankView, GraphView]
)


@every_view
def test_an_empty_view_says_what_to_do_next(show, view_type):
    view = show(view_type, None)
    assert "press Solve" in view.notice.text()
    view.set_schedule(PLAN)
    assert (view.notice.isVisible(), view.content.isVisible()) == (False, True)
    view.set_schedule(Schedule(Instance([[0]]), []))
    view.set_empty_text("Type a time.")
    assert (view.notice.isVisible(), view.notice.text()) == (True, "Type a time.")


@every_view
def test_a_hidden_view_does_no_work_and_catches_up_when_shown(show, view_type):
    view = show(view_type, PLAN)
    view.hide()
    unseen = Schedule(DATED.instance, DATED.operations)
    view.set_schedule(unseen)
    view.set_selection(2, 0)
    assert "completion" not in vars(unseen)
    view.show()
    assert "completion" in vars(unseen)
    assert view.selections == []


@every_view
def test_every_kind_of_shop_can_follow_any_other_under_any_selection(show, view_type):
    view = show(view_type, None)
    pictures = set()
    for turn, shop in enumerate(KINDS.values()):
        view.set_schedule(random_schedule(shop, 1), list(Objective)[turn % 5])
        view.set_selection(turn % 7, turn % 5 - 1)
        image = view.grab().toImage()
        pictures.add(bytes(image.constBits()))
    assert len(pictures) == len(KINDS)
    assert view.selections == []


@pytest.mark.parametrize("view_type", [RankView, GraphView])
def test_a_shop_too_large_to_read_is_declined_with_the_limit(show, view_type):
    view = show(view_type, random_schedule(random_shop(1, 201, 2), 1))
    view.set_selection(3, 1)
    assert view.notice.isVisible()
    assert "for up to" in view.notice.text()


@pytest.mark.parametrize(
    ("names", "expected"),
    [
        (("Patient A", "Patient B"), ("A", "B")),
        (("Job 1", "Rush order", "Job 3"), ("1", "Rush order", "3")),
        (("Red van", "Blue van"), ("Red van", "Blue van")),
        (("Job 1", "1"), ("Job 1", "1")),
    ],
)
def test_short_names_stay_unique(names, expected):
    assert short_names(names) == expected
