import pytest


@pytest.fixture
def show(qtbot):
    """Opens a view on a schedule, and records the selections that it announces."""

    def shown(view_type, schedule, objective="makespan"):
        view = view_type()
        qtbot.addWidget(view)
        view.selections = []
        view.selected.connect(lambda *selection: view.selections.append(selection))
        view.resize(850, 380)
        view.set_schedule(schedule, objective)
        with qtbot.waitExposed(view):
            view.show()
        return view

    return shown
