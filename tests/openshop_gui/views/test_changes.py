import pytest

from tests.openshop_gui.planner import changed, plan
from tests.plans import visits


def test_finished_jobs_go_without_being_called_cancelled(user, document):
    plan(user, now=50)
    rest = {visit: at for visit, at in visits(document.schedule).items() if visit[0] != "Ann"}
    user.menu("Plan", "Remove Finished Jobs")
    assert (visits(document.schedule), changed(user)) == (rest, set())
    user.press("Ctrl+Z")
    assert not changed(user)


@pytest.mark.parametrize(("answer", "left"), [("Keep the List", {"Cy"}), ("Clear the List", set())])
def test_cards_that_are_exported_to_be_read_leave_the_changes(user, document, tmp_path, answer, left):
    plan(user, now=5)
    user.enter(2, 2, "25")
    user.will_pick(tmp_path / "cards")
    user.will_click(answer)
    user.menu("File", "Export", "Itineraries")
    assert changed(user) == left


def test_a_corrected_name_needs_no_new_card_nor_does_undoing_that(user, document):
    shop = plan(user, now=25)
    document.set_shop(
        "Rename", shop.replace(job_names=["Ann", "Bob", "Cyrus"], center_names=["Desk", "Scan", "GP"])
    )
    assert not changed(user)
    user.press("Ctrl+Z")
    assert not changed(user)
