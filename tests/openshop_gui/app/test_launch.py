import os
import subprocess
import sys

import pytest
from PySide6.QtGui import QImage

from openshop_gui.app import headless, system
from openshop_gui.app.launch import main
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.project.file import save_project
from tests.openshop_gui.shops import SMALL
from tests.shops import random_schedule

linux_only = pytest.mark.skipif(sys.platform != "linux", reason="only Linux can lack these")


def python(*arguments, **variables):
    kept = {
        key: value for key, value in os.environ.items() if "DISPLAY" not in key and key != "QT_QPA_PLATFORM"
    }
    command = [sys.executable, *arguments]
    return subprocess.run(
        command, env={**kept, **variables}, capture_output=True, text=True, timeout=600, check=False
    )


@pytest.fixture
def lacking(monkeypatch):
    """A Debian that lacks two libraries, where the user is not root. Commands are recorded, not run."""
    absent, commands = {"libEGL.so.1", "libxcb-cursor.so.0"}, []
    monkeypatch.setattr(system, "_loads", lambda library: library not in absent)
    monkeypatch.setattr(system, "_has_font", lambda: True)
    monkeypatch.setattr(system.shutil, "which", lambda program: program == "apt-get")
    monkeypatch.setattr(system.os, "geteuid", lambda: 1000)
    monkeypatch.setattr(system.subprocess, "run", lambda command, **_: commands.append(command))
    return absent, commands


def test_export_solves_and_draws_with_no_display(tmp_path):
    done = python("-m", "openshop_gui", "tai4x4-1", "--export", str(tmp_path / "chart.png"))
    assert done.returncode == 0, done.stderr
    assert QImage(str(tmp_path / "chart.png")).width() > 600


def test_export_draws_the_schedule_that_a_project_holds(qapp, tmp_path, monkeypatch):
    schedule, drawn = random_schedule(SMALL, 5), []
    save_project(Project(SMALL, SolveSettings(), schedule), tmp_path / "plan.openshop")
    monkeypatch.setattr(headless, "export_chart", lambda chart, path: drawn.append(chart.schedule))
    assert main([str(tmp_path / "plan.openshop"), "--export", str(tmp_path / "chart.svg")]) == 0
    assert drawn == [schedule]


@pytest.mark.parametrize(
    ("source", "target", "cause"),
    [
        ("tai4x4-1", "gone/a.png", "folder"),
        ("tai4x4-1", "a.gif", ".png"),
        ("nowhere.csv", "a.png", "nowhere"),
    ],
)
def test_export_refuses_bad_input_in_a_line(qapp, tmp_path, capsys, source, target, cause):
    assert main([source, "--export", str(tmp_path / target)]) == 2
    assert cause in capsys.readouterr().err
    assert list(tmp_path.iterdir()) == []


def test_the_window_opens_before_any_heavy_library_is_imported():
    code = """
import sys
from openshop_gui.app.application import prepare
from openshop_gui.window.shell.main_window import MainWindow
application = prepare()
window = MainWindow()
window.show()
window.matrix.table.model().enter(0, 0, "5")
application.processEvents()
print(sorted({"numba", "scipy", "ortools", "openpyxl"} & set(sys.modules)))
window.document.history.mark_saved()
window.close()
"""
    done = python("-c", code, QT_QPA_PLATFORM="offscreen")
    assert (done.returncode, done.stdout.strip()) == (0, "[]"), done.stderr


@linux_only
def test_with_no_display_it_says_so():
    done = python("-m", "openshop_gui")
    assert done.returncode == 1
    assert "no display" in done.stderr
    assert "--export" in done.stderr


@linux_only
def test_where_qt_cannot_start_it_says_why_and_does_not_abort():
    done = python("-m", "openshop_gui", QT_QPA_PLATFORM="unheard-of")
    assert done.returncode == 1
    assert "unheard-of" in done.stderr


@linux_only
def test_missing_libraries_are_named_with_their_install_command(lacking, monkeypatch, capsys):
    monkeypatch.setenv("QT_QPA_PLATFORM", "xcb")
    assert main([]) == 1
    assert "sudo apt-get install -y --no-install-recommends libegl1 libxcb-cursor0" in capsys.readouterr().err
    assert lacking[1] == []


@linux_only
def test_install_libraries_installs_only_what_is_missing_and_checks_the_outcome(lacking):
    absent, commands = lacking
    assert main(["--install-libraries"]) == 1
    assert [command[:3] for command in commands] == [
        ["sudo", "apt-get", "update"],
        ["sudo", "apt-get", "install"],
    ]
    assert commands[1][-2:] == ["libegl1", "libxcb-cursor0"]
    absent.clear()
    assert (main(["--install-libraries"]), len(commands)) == (0, 2)
