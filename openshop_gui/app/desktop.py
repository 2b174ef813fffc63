"""Puts the program in the desktop's menu, and has project files open with it, for this user alone."""

import contextlib
import os
import plistlib
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Mapping
from pathlib import Path

from solver import __version__
from solver.formats.project.contents import PROJECT_SUFFIX
from solver.instances.resources import resource

_NAME, _KIND, _MIME = "Open Shop", "Open Shop project", "application/x-openshop"
_CLASSES, _PROGRAM_ID = r"Software\Classes", "OpenShop.Project"


def _command() -> list[str]:
    """With -P, since a desktop may start it in any folder."""
    python = Path(sys.executable)
    windowed = python.with_name("pythonw.exe")
    return [str(windowed if windowed.exists() else python), "-P", "-m", "openshop_gui"]


def _data_home() -> Path:
    return Path(os.environ.get("XDG_DATA_HOME") or Path.home() / ".local" / "share")


def _exec_word(word: str) -> str:
    """As the Desktop Entry Specification quotes an argument, and then a string."""
    if re.search(r"[^\w./+-]", word):
        word = '"{}"'.format(re.sub(r'(["`$\\])', r"\\\1", word))
    return word.replace("\\", "\\\\").replace("%", "%%")


def freedesktop_files() -> dict[Path, bytes]:
    entry = (
        f"[Desktop Entry]\nType=Application\nName={_NAME}\n"
        "Comment=Schedule jobs that visit several stations\n"
        f"Exec={' '.join(map(_exec_word, _command()))} %f\nIcon=openshop\nTerminal=false\n"
        f"Categories=Office;ProjectManagement;\nMimeType={_MIME};\nStartupWMClass={_NAME}\n"
    )
    kind = (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        '<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">\n'
        f'  <mime-type type="{_MIME}">\n    <comment>{_KIND}</comment>\n'
        f'    <icon name="openshop"/>\n    <glob pattern="*{PROJECT_SUFFIX}"/>\n'
        "  </mime-type>\n</mime-info>\n"
    )
    home = _data_home()
    return {
        home / "applications" / "openshop.desktop": entry.encode(),
        home / "mime" / "packages" / "openshop.xml": kind.encode(),
        home / "icons/hicolor/scalable/apps/openshop.svg": resource("icons", "application.svg").read_bytes(),
    }


def _bundle() -> Path:
    return Path.home() / "Applications" / f"{_NAME}.app"


def bundle_files() -> dict[Path, bytes]:
    kind = {
        "CFBundleTypeName": _KIND,
        "CFBundleTypeRole": "Editor",
        "CFBundleTypeExtensions": [PROJECT_SUFFIX[1:]],
    }
    about = {
        "CFBundleName": _NAME,
        "CFBundleIdentifier": "local.openshop",
        "CFBundleExecutable": "openshop",
        "CFBundlePackageType": "APPL",
        "CFBundleShortVersionString": __version__,
        "CFBundleDocumentTypes": [kind],
    }
    return {
        _bundle() / "Contents" / "Info.plist": plistlib.dumps(about),
        _bundle() / "Contents" / "MacOS" / "openshop": f"#!/bin/sh\nexec {shlex.join(_command())}\n".encode(),
    }


def registry_values() -> dict[str, str]:
    """Under the user's own classes, parents first."""
    program = rf"{_CLASSES}\{_PROGRAM_ID}"
    return {
        rf"{_CLASSES}\{PROJECT_SUFFIX}": _PROGRAM_ID,
        program: _KIND,
        rf"{program}\shell": "open",
        rf"{program}\shell\open": "&Open",
        rf"{program}\shell\open\command": f'{subprocess.list2cmdline(_command())} "%1"',
    }


def _set_files(files: Mapping[Path, bytes], *, wanted: bool) -> Path:
    for path, content in files.items():
        if wanted:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
            path.chmod(0o755 if content.startswith(b"#!") else 0o644)
        else:
            path.unlink(missing_ok=True)
    return next(iter(files))


def _set_windows(*, wanted: bool) -> Path:
    link = Path(os.environ["APPDATA"], "Microsoft", "Windows", "Start Menu", "Programs", f"{_NAME}.lnk")
    if sys.platform == "win32":
        import winreg

        for key, value in registry_values().items() if wanted else reversed(registry_values().items()):
            if wanted:
                winreg.SetValue(winreg.HKEY_CURRENT_USER, key, winreg.REG_SZ, value)
            else:
                with contextlib.suppress(FileNotFoundError):
                    winreg.DeleteKey(winreg.HKEY_CURRENT_USER, key)
    if not wanted:
        link.unlink(missing_ok=True)
        return link
    # Paths go through the environment, where they need no quoting.
    script = (
        "$link = (New-Object -ComObject WScript.Shell).CreateShortcut($env:LINK); "
        "$link.TargetPath = $env:TARGET; $link.Arguments = $env:WORDS; $link.Save()"
    )
    values = {"LINK": str(link), "TARGET": _command()[0], "WORDS": " ".join(_command()[1:])}
    subprocess.run(["powershell", "-NoProfile", "-Command", script], env=os.environ | values, check=True)
    return link


def set_entry(*, wanted: bool) -> int:
    """Make or remove it. Returns an exit status."""
    try:
        if sys.platform == "win32":
            place = _set_windows(wanted=wanted)
        elif sys.platform == "darwin":
            _set_files(bundle_files(), wanted=wanted)
            place = _bundle()
            for folder in () if wanted else (place / "Contents" / "MacOS", place / "Contents", place):
                with contextlib.suppress(OSError):
                    folder.rmdir()
        else:
            place = _set_files(freedesktop_files(), wanted=wanted)
            for tool, name in (("update-mime-database", "mime"), ("update-desktop-database", "applications")):
                if shutil.which(tool):
                    subprocess.run([tool, _data_home() / name], capture_output=True, check=False)
                elif wanted:
                    print(f"openshop-gui: {tool} is missing, so files may not open with it.", file=sys.stderr)
    except (OSError, subprocess.CalledProcessError) as error:
        print(f"openshop-gui: the menu entry was not changed: {error}", file=sys.stderr)
        return 1
    print(
        f"{_NAME} is in the menu, and opens {PROJECT_SUFFIX} files: {place}" if wanted else f"Removed {place}"
    )
    return 0
