"""Edits are made on another thread. Here a small shop counts as large, so the window goes on meanwhile."""

import threading

import numpy as np
import pytest

import solver
from openshop_gui.editor.inputs.clipboard import table_text
from openshop_gui.gantt.widget import drag
from openshop_gui.widgets import background
from solver.planning.draft import Draft
from tests.openshop_gui.gantt import driving


def paste_cells(user):
    user.click_cell(1, 2)
    user.paste("4\t5\n6\t7\n")


def fill_down(user):
    user.select((0, 2), (5, 3))
    user.press("Ctrl+D")


def paste_table(answer):
    def paste(user):
        text = table_text(user.window.document.state)
        paste_cells(user)
        user.will_click(answer)
        user.paste(text)

    return paste


def start_earlier(user):
    user.window.day._enter_start("6:00")


def drag_a_bar(user):
    chart, schedule = user.window.views.chart, user.window.document.schedule
    lane = np.flatnonzero(schedule.machine_id == schedule.machine_id.max())
    first, later = lane[np.argsort(schedule.start[lane])][[0, 2]].tolist()
    driving.drag(chart, driving.centre(chart, first), driving.centre(chart, later))


@pytest.mark.parametrize(
    ("edit", "owner", "work"),
    [
        (paste_cells, Draft, "enter"),
        (fill_down, Draft, "copy_cell"),
        (paste_table("Replace All"), Draft, "shop"),
        (paste_table("Add as New Jobs"), Draft, "put"),
        (start_earlier, Draft, "convert_times"),
        (drag_a_bar, drag, "apply_move"),
    ],
)
def test_an_edit_is_the_same_there_and_leaves_the_window_free(user, document, monkeypatch, edit, owner, work):
    shop = solver.load("check-up-day")
    plan = solver.solve(shop, "dispatch", "total-completion").schedule
    user.load(shop, plan)
    edit(user)
    expected = document.shop, document.schedule
    assert document.modified

    threads, plain = set(), getattr(owner, work)

    def watched(*given):
        threads.add(threading.current_thread())
        return plain(*given)

    user.load(shop, plan)
    monkeypatch.setattr(background, "_MOST_AT_ONCE", 0)
    monkeypatch.setattr(owner, work, watched)
    edit(user)
    assert (document.shop, document.schedule) == expected
    assert threads and threading.main_thread() not in threads
