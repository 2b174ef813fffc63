import weakref

import numpy as np
import pytest

from openshop_gui.document.history import History
from openshop_gui.document.state import DocumentState
from solver import Instance


@pytest.mark.parametrize(("jobs", "centers", "kept"), [(2, 2, 1000), (500, 100, 100), (1000, 300, 20)])
def test_undo_keeps_the_latest_steps_and_fewer_of_a_large_shop(jobs, centers, kept):
    shop = Instance(np.eye(jobs, centers))
    history = History(DocumentState(shop))
    states = []
    for step in range(kept + 5):
        history.push(f"Edit {step}", DocumentState(shop))
        states.append(weakref.ref(history.state))
    undone = []
    while history.undo_label:
        undone.append(history.undo_label)
        history.move(-1)
    assert undone == [f"Edit {step}" for step in reversed(range(5, kept + 5))]
    assert history.state is states[4]()
    assert [state() for state in states[:4]] == [None] * 4
