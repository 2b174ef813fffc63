"""The chart for a program."""

import xml.etree.ElementTree as ET

import pytest

import solver

SHOP = solver.Instance([[3, 2], [2, 4]], job_names=["Ann & <Co>", "Ben"], start_time="8:00")
SCHEDULE = solver.Schedule.from_order(SHOP, [0, 3, 1, 2])


def test_a_chart_is_saved_with_no_display(tmp_path, monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM", "PYTHONPATH"):
        monkeypatch.delenv(name, raising=False)
    solver.chart(solver.solve(SHOP, "dispatch"), tmp_path / "plan.svg")
    assert "Ann & <Co>" in "".join(ET.parse(tmp_path / "plan.svg").getroot().itertext())


def test_a_notebook_gets_a_picture_beside_a_running_application(qapp):
    assert solver.chart(SCHEDULE)._repr_png_()[0].startswith(b"\x89PNG")


def test_bad_requests_are_refused(tmp_path):
    with pytest.raises(solver.InputError, match=r"ends in .png"):
        solver.chart(SCHEDULE, tmp_path / "plan.gif")
    with pytest.raises(solver.InputError, match="nothing to draw"):
        solver.chart(solver.Schedule(solver.Instance([[0]]), []))
    with pytest.raises(solver.InputError, match="not Instance"):
        solver.chart(SHOP)
