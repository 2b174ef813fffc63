"""Every test has a state folder of its own and must leave no thread running.

pytest-qt fails a test on any exception in a slot or an event handler.
"""

import gc
import sys
import time

import pytest
import shiboken6
from PySide6.QtCore import QEvent

from openshop_gui.app.application import SWITCH_SECONDS
from openshop_gui.app.garbage import Collector
from openshop_gui.widgets import theme
from openshop_gui.widgets.storage import STATE_VARIABLE
from openshop_gui.window.shell.main_window import open_windows
from tests.openshop_gui.shops import ENDLESS, HARD
from tests.openshop_gui.user import User


@pytest.fixture(autouse=True)
def state_folder(tmp_path_factory, monkeypatch):
    folder = tmp_path_factory.mktemp("state")
    monkeypatch.setenv(STATE_VARIABLE, str(folder))
    return folder


@pytest.fixture(autouse=True)
def collector(qapp):
    """Garbage is collected, and threads take turns, as in the program."""
    running, interval = Collector(qapp), sys.getswitchinterval()
    sys.setswitchinterval(SWITCH_SECONDS)
    yield
    sys.setswitchinterval(interval)
    shiboken6.delete(running)
    gc.collect()
    gc.enable()


@pytest.fixture(autouse=True)
def no_leaked_threads(collector):
    # Unlike `threading.enumerate`, this sees QThreads too.
    before = set(sys._current_frames())
    yield
    for _ in range(100):
        if not (leaked := set(sys._current_frames()) - before):
            return
        time.sleep(0.02)
    pytest.fail(f"Threads are still running: {[sys._current_frames().get(thread) for thread in leaked]}")


@pytest.fixture
def user(qapp, qtbot, no_leaked_threads, state_folder):
    """Someone in front of a new window. A dialog that the test does not expect fails it."""
    theme.set_mode("light")
    # A watched run would stay on view for a quarter of a minute after its end.
    (state_folder / "window.ini").write_text("[General]\npace=full\n", encoding="ascii")
    person = User(qtbot)
    yield person
    for window in list(open_windows):
        window.runner.finish()
        window.matrix.table.reset()
        window.document.history.mark_saved()
        window.close()
    person.leave()
    qapp.sendPostedEvents(None, QEvent.Type.DeferredDelete)
    assert not open_windows
    person.assert_no_surprises()


@pytest.fixture
def window(user):
    return user.window


@pytest.fixture
def document(window):
    return window.document


@pytest.fixture
def searching(user):
    """A search that goes on until it is stopped."""
    user.load(HARD)
    user.settings(**ENDLESS)
    user.begin_search()
