import pytest

from openshop_gui.gantt.widget.panel import GanttPanel
from openshop_gui.widgets import theme
from tests.openshop_gui.gantt.driving import PLAN


@pytest.fixture
def panel(qtbot):
    """A light chart of `PLAN` that takes on its own edits, as in the window, and records its signals."""
    if theme.current().dark:
        theme.set_mode("system")
    made = GanttPanel()
    qtbot.addWidget(made)
    made.selections, made.edits = [], []
    made.selected.connect(lambda *selection: made.selections.append(selection))
    made.schedule_edited.connect(made.edits.append)
    made.schedule_edited.connect(lambda schedule: made.set_schedule(schedule, made.objective))
    made.resize(850, 380)
    made.set_schedule(PLAN, "makespan", 9)
    with qtbot.waitExposed(made):
        made.show()
    return made
