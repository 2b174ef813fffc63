"""Both commands, from their first line: the version, Ctrl-C, and a start with no console."""

import ctypes
import importlib
import os
import signal
import subprocess
import sys
import tomllib
from pathlib import Path
from types import SimpleNamespace

import pytest

import solver
from solver.cli.interrupts import until_interrupted

ROOT = Path(solver.__file__).parents[1]
PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
ENTRIES = {name: entry.split(":") for name, entry in (PROJECT["scripts"] | PROJECT["gui-scripts"]).items()}

# Starts a command as its installed script does, and presses Ctrl-C as a module is about to be imported. The
# importer then fails in the worst way that extension modules do.
INTERRUPTING = """
import _signal, sys
_signal.signal(_signal.SIGINT, _signal.default_int_handler)
class Finder:
    def find_spec(self, name, *_):
        if {moment!r} == "first" and name.split(".")[0] not in ("solver", "openshop_gui"):
            sys.meta_path.remove(self)
            _signal.raise_signal(_signal.SIGINT)
        if name == {moment!r}:
            try:
                _signal.raise_signal(_signal.SIGINT)
            except KeyboardInterrupt:
                raise ImportError("initialization failed") from None
sys.meta_path.insert(0, Finder())
from {module} import {function}
sys.exit({function}())
"""


def python(*arguments, folder=ROOT):
    environment = {**os.environ, "PYTHONPATH": str(ROOT), "OPENSHOP_STATE": str(folder)}
    return subprocess.run(
        [sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True, timeout=300
    )


@pytest.mark.parametrize(("package", "command"), [("solver", "openshop"), ("openshop_gui", "openshop-gui")])
def test_the_version_is_the_packages(package, command, tmp_path):
    done = python("-m", package, "--version", folder=tmp_path)
    assert (done.returncode, done.stdout) == (0, f"{command} {solver.__version__}\n")
    assert "version" in PROJECT["dynamic"]


def test_every_public_name_can_be_had():
    assert [getattr(solver, name).__name__ for name in solver.__all__] == solver.__all__
    assert not hasattr(solver, "unheard_of")


@pytest.mark.skipif(sys.platform == "win32", reason="the exit status of a signal differs")
@pytest.mark.parametrize(
    ("command", "moment"),
    [
        ("openshop solve clinic", "first"),
        ("openshop solve clinic", "numpy"),
        ("openshop convert clinic shop.xlsx", "openpyxl"),
        ("openshop-gui", "first"),
        ("openshop-gui", "PySide6"),
        ("openshop-gui", "numpy"),
        ("openshop-gui clinic --export chart.png", "numpy"),
    ],
)
def test_ctrl_c_during_the_start_ends_quietly(command, moment, tmp_path):
    name, *words = command.split()
    module, function = ENTRIES[name]
    done = python(
        "-c", INTERRUPTING.format(moment=moment, module=module, function=function), *words, folder=tmp_path
    )
    assert (done.stderr, done.stdout) == ("", "")
    assert done.returncode in (130, -signal.SIGINT)
    assert not any(tmp_path.iterdir())


def test_a_fault_that_no_interrupt_caused_is_not_hidden():
    before = signal.getsignal(signal.SIGINT), sys.unraisablehook
    with pytest.raises(ZeroDivisionError):
        until_interrupted(lambda: 1 // 0)
    assert (signal.getsignal(signal.SIGINT), sys.unraisablehook) == before


@pytest.fixture
def without_console():
    """Runs `openshop-gui` as Windows does. Gives the exit status and the text of each message box."""

    def start(*words):
        boxes = []
        user32 = SimpleNamespace(MessageBoxW=lambda owner, text, title, style: boxes.append(text))
        module, function = ENTRIES["openshop-gui"]
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(ctypes, "windll", SimpleNamespace(user32=user32), raising=False)
            for name, value in (("stdout", None), ("stderr", None), ("argv", ["openshop-gui", *words])):
                patch.setattr(sys, name, value)
            try:
                return getattr(importlib.import_module(module), function)(), boxes
            except SystemExit as ending:
                return ending.code, boxes

    return start


@pytest.mark.parametrize(
    ("words", "status", "said"),
    [
        ("--version", 0, solver.__version__),
        ("--help", 0, "--export"),
        ("--unheard-of", 2, "--unheard-of"),
        ("nowhere.csv --export chart.png", 2, "nowhere.csv"),
    ],
)
def test_with_no_console_messages_come_in_a_box(qapp, without_console, words, status, said):
    ended, (box,) = without_console(*words.split())
    assert ended == status and said in box


def test_with_no_console_a_failed_start_is_shown(without_console, monkeypatch):
    monkeypatch.setitem(sys.modules, "openshop_gui.app.headless", None)
    status, (box,) = without_console("clinic", "--export", "chart.png")
    assert status == 1 and "ModuleNotFoundError" in box


def test_with_no_console_an_export_that_works_holds_no_script_up(qapp, without_console, tmp_path):
    solver.write(solver.solve(solver.load("tai4x4-1"), "dispatch"), tmp_path / "plan.openshop")
    assert without_console(str(tmp_path / "plan.openshop"), "--export", str(tmp_path / "chart.svg")) == (
        0,
        [],
    )
    assert (tmp_path / "chart.svg").is_file()
