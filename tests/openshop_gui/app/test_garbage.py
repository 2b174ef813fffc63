import threading
import weakref

from openshop_gui.widgets.background import in_background


class Knot:
    def __init__(self):
        self.itself = self


def test_garbage_is_destroyed_on_the_windows_thread_however_much_another_allocates(qtbot):
    destroyed_on = []

    def litter():
        weakref.finalize(Knot(), lambda: destroyed_on.append(threading.current_thread()))
        return [[] for _ in range(50_000)]

    # The first call may import, and what exists during an import is never collected.
    in_background(list)
    qtbot.wait(300)
    in_background(litter)
    qtbot.waitUntil(lambda: bool(destroyed_on), timeout=60_000)
    assert destroyed_on == [threading.main_thread()]
