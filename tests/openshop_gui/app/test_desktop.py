"""The entry in the desktop's menu."""

import configparser
import plistlib
import shlex
import subprocess
import sys

import pytest

from openshop_gui.app import desktop
from openshop_gui.app.launch import main


@pytest.fixture
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("HOME", str(tmp_path))
    monkeypatch.setenv("XDG_DATA_HOME", str(tmp_path / "data"))
    return tmp_path


@pytest.mark.skipif(sys.platform != "linux", reason="for the desktops of Linux")
def test_the_entry_starts_the_program_and_is_removed_again(home):
    assert main(["--add-to-menu"]) == 0
    entry = configparser.ConfigParser(interpolation=None)
    entry.read(home / "data" / "applications" / "openshop.desktop")
    *command, file = shlex.split(entry["Desktop Entry"]["Exec"])
    assert file == "%f"
    assert subprocess.run([*command, "--version"], capture_output=True, check=True).stdout.startswith(
        b"openshop"
    )
    kind = entry["Desktop Entry"]["MimeType"].rstrip(";")
    assert f'"{kind}"' in (home / "data" / "mime" / "packages" / "openshop.xml").read_text()
    assert main(["--remove-from-menu"]) == 0
    assert not [*home.rglob("openshop.*")]


def test_an_awkward_path_is_quoted_for_each_system(home, monkeypatch):
    monkeypatch.setattr(sys, "executable", "/my apps/100% $x/python")
    entry = next(iter(desktop.freedesktop_files().values())).decode()
    assert 'Exec="/my apps/100%% \\\\$x/python" -P -m openshop_gui %f' in entry
    about, script = desktop.bundle_files().values()
    assert plistlib.loads(about)["CFBundleDocumentTypes"][0]["CFBundleTypeExtensions"] == ["openshop"]
    assert shlex.split(script.decode().splitlines()[1])[1] == sys.executable
    assert list(desktop.registry_values().values())[-1] == f'"{sys.executable}" -P -m openshop_gui "%1"'


@pytest.mark.skipif(sys.platform != "linux", reason="for the desktops of Linux")
def test_a_folder_that_cannot_be_made_is_named(home, capsys):
    (home / "data").write_text("")
    assert main(["--add-to-menu"]) == 1
    assert "data" in capsys.readouterr().err
