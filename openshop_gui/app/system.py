"""What Qt needs from a Linux system, and how to install what is missing. Imports no Qt."""

import ctypes
import os
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple


class Requirement(NamedTuple):
    """A shared library, and the package that holds it under each package manager."""

    name: str
    apt: str
    pacman: str

    @property
    def rpm(self) -> str:
        return "font(dejavusans)" if self is FONT else f"{self.name}()(64bit)"


FONT = Requirement("a font", "fonts-dejavu-core", "ttf-dejavu")
_ALWAYS = (
    Requirement("libEGL.so.1", "libegl1", "libglvnd"),
    Requirement("libGL.so.1", "libgl1", "libglvnd"),
    Requirement("libX11.so.6", "libx11-6", "libx11"),
    Requirement("libdbus-1.so.3", "libdbus-1-3", "dbus"),
    Requirement("libfontconfig.so.1", "libfontconfig1", "fontconfig"),
    Requirement("libfreetype.so.6", "libfreetype6", "freetype2"),
    Requirement("libglib-2.0.so.0", "libglib2.0-0", "glib2"),
    Requirement("libgthread-2.0.so.0", "libglib2.0-0", "glib2"),
    Requirement("libxkbcommon.so.0", "libxkbcommon0", "libxkbcommon"),
    Requirement("libzstd.so.1", "libzstd1", "zstd"),
)
_BY_PLATFORM = {
    "xcb": (
        Requirement("libX11-xcb.so.1", "libx11-xcb1", "libx11"),
        Requirement("libxcb-cursor.so.0", "libxcb-cursor0", "xcb-util-cursor"),
        Requirement("libxcb-icccm.so.4", "libxcb-icccm4", "xcb-util-wm"),
        Requirement("libxcb-image.so.0", "libxcb-image0", "xcb-util-image"),
        Requirement("libxcb-keysyms.so.1", "libxcb-keysyms1", "xcb-util-keysyms"),
        Requirement("libxcb-randr.so.0", "libxcb-randr0", "libxcb"),
        Requirement("libxcb-render.so.0", "libxcb-render0", "libxcb"),
        Requirement("libxcb-render-util.so.0", "libxcb-render-util0", "xcb-util-renderutil"),
        Requirement("libxcb-shape.so.0", "libxcb-shape0", "libxcb"),
        Requirement("libxcb-shm.so.0", "libxcb-shm0", "libxcb"),
        Requirement("libxcb-sync.so.1", "libxcb-sync1", "libxcb"),
        Requirement("libxcb-util.so.1", "libxcb-util1", "xcb-util"),
        Requirement("libxcb-xfixes.so.0", "libxcb-xfixes0", "libxcb"),
        Requirement("libxcb-xkb.so.1", "libxcb-xkb1", "libxcb"),
        Requirement("libxkbcommon-x11.so.0", "libxkbcommon-x11-0", "libxkbcommon-x11"),
    ),
    "wayland": (
        Requirement("libwayland-client.so.0", "libwayland-client0", "wayland"),
        Requirement("libwayland-cursor.so.0", "libwayland-cursor0", "wayland"),
    ),
}
_FONT_FOLDERS = ("/usr/share/fonts", "/usr/local/share/fonts", "~/.local/share/fonts", "~/.fonts")

NO_DISPLAY = """\
There is no display to open the window on. Start it from a desktop session, or connect with `ssh -X`.
These need no display:
    openshop solve FILE
    openshop-gui FILE --export chart.png"""


def display_platform() -> str | None:
    """The Qt platform that a window would use on Linux; None where there is no display."""
    chosen = os.environ.get("QT_QPA_PLATFORM", "").split(";")[0].split(":")[0]
    if chosen:
        return chosen
    if os.environ.get("WAYLAND_DISPLAY"):
        return "wayland"
    return "xcb" if os.environ.get("DISPLAY") else None


def missing(platforms: Iterable[str | None]) -> list[Requirement]:
    if sys.platform != "linux":
        return []
    wanted = [*_ALWAYS, *(library for name in platforms for library in _BY_PLATFORM.get(name or "", ()))]
    return [library for library in wanted if not _loads(library.name)] + ([] if _has_font() else [FONT])


def _loads(library: str) -> bool:
    try:
        ctypes.CDLL(library)
    except OSError:
        return False
    return True


def _has_font() -> bool:
    for folder in _FONT_FOLDERS:
        for _, _, names in os.walk(os.path.expanduser(folder)):  # noqa: PTH111 (Path raises without a home)
            if any(Path(name).suffix.lower() in (".ttf", ".otf", ".ttc") for name in names):
                return True
    # Some systems keep their fonts elsewhere, and only fontconfig knows where.
    lister = shutil.which("fc-list")
    return bool(lister and subprocess.run([lister], capture_output=True, check=False).stdout.strip())


def install_commands(requirements: list[Requirement]) -> list[list[str]]:
    """Empty where the package manager is not one that we know."""
    for manager, words, kind in (
        ("apt-get", ["install", "-y", "--no-install-recommends"], "apt"),
        ("dnf", ["install", "-y"], "rpm"),
        ("zypper", ["--non-interactive", "install"], "rpm"),
        ("pacman", ["-S", "--needed", "--noconfirm"], "pacman"),
    ):
        if shutil.which(manager):
            program = [manager] if os.geteuid() == 0 else ["sudo", manager]
            install = [*program, *words, *sorted({getattr(one, kind) for one in requirements})]
            return [[*program, "update"], install] if kind == "apt" else [install]
    return []


def advice(requirements: list[Requirement]) -> str:
    lacking = f"Qt needs what this system lacks: {', '.join(one.name for one in requirements)}."
    if commands := install_commands(requirements):
        return f"{lacking}\nTo install it, run:\n    {' && '.join(map(shlex.join, commands))}"
    return f"{lacking}\nInstall it with your package manager."


def install_missing() -> int:
    """Install what the window needs, with or without a display. Returns an exit status."""
    platforms = ("xcb", display_platform())
    lacking = missing(platforms)
    for command in install_commands(lacking) if lacking else ():
        print(shlex.join(command), flush=True)
        try:
            # One unreachable source fails an update, yet the install may work: the check below decides.
            subprocess.run(command, env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"}, check=False)
        except OSError as error:
            print(f"openshop-gui: cannot run {command[0]}: {error.strerror}.", file=sys.stderr)
            break
    if lacking and (lacking := missing(platforms)):
        print(f"openshop-gui: {advice(lacking)}", file=sys.stderr)
        return 1
    return 0
