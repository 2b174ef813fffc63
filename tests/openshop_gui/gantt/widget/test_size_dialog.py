import pytest
from PySide6.QtCore import QSize, Qt, QTimer
from PySide6.QtTest import QTest

from openshop_gui.gantt.export.picture import natural_size
from openshop_gui.gantt.layout.chart import Chart
from openshop_gui.gantt.widget.size_dialog import SizeDialog, ask_size
from tests.openshop_gui.gantt.driving import PLAN, job_areas


def test_the_size_dialog_offers_presets_and_takes_any_size(qtbot):
    dialog = SizeDialog(None, Chart(PLAN))
    qtbot.addWidget(dialog)
    dialog.show()
    assert dialog.chosen_size() == natural_size(Chart(PLAN))
    QTest.keyClick(dialog.preset, Qt.Key.Key_Down)
    assert dialog.chosen_size() == QSize(1920, 1080)
    dialog.width_box.selectAll()
    QTest.keyClicks(dialog.width_box, "900")
    assert (dialog.chosen_size(), dialog.preset.currentText()) == (QSize(900, 1080), "Custom")
    assert job_areas(dialog.grab().toImage(), 3).all()


@pytest.mark.parametrize(("key", "accepted"), [(Qt.Key.Key_Return, True), (Qt.Key.Key_Escape, False)])
def test_asking_for_a_size_can_be_cancelled(qapp, key, accepted):
    QTimer.singleShot(0, lambda: QTest.keyClick(qapp.activeModalWidget(), key))
    assert ask_size(None, Chart(PLAN)) == (natural_size(Chart(PLAN)) if accepted else None)
