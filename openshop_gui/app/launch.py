"""`openshop-gui`: reads the command line and checks the system before any Qt is imported."""

import argparse
import gc
import os
import sys
from collections.abc import Sequence
from functools import partial

from openshop_gui.app import system
from solver import __version__
from solver.cli.interrupts import nothing_to_clean_up, until_interrupted
from solver.cli.main import exit_status

CANNOT_START = 1


def main(argv: Sequence[str] | None = None) -> int:
    parser = _parser()
    arguments = parser.parse_args(argv)
    if arguments.install_libraries:
        return until_interrupted(system.install_missing)
    if arguments.add_to_menu or arguments.remove_from_menu:
        from openshop_gui.app.desktop import set_entry

        return set_entry(wanted=arguments.add_to_menu)
    if arguments.export is not None and arguments.file is None:
        parser.error("--export needs a FILE to draw")
    if sys.platform == "linux":
        if arguments.export is not None:
            os.environ["QT_QPA_PLATFORM"] = "offscreen"
        if problems := _problems():
            print(f"openshop-gui: {problems}", file=sys.stderr)
            return CANNOT_START
    if arguments.export is not None:
        with nothing_to_clean_up():
            from openshop_gui.app.headless import export
        draw = partial(export, arguments.file, arguments.export)
        return until_interrupted(lambda: exit_status(parser.prog, draw))
    # Imports leave no garbage worth the search for it, and the window brings a collector of its own.
    gc.disable()
    # Python would notice Ctrl-C only at the window's next event. Unsaved work is in the recovery copy.
    with nothing_to_clean_up():
        from openshop_gui.app.application import run

        return run(arguments.file)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="openshop-gui", description="The Open Shop window.")
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="a shop or project, or a built-in shop's name"
    )
    parser.add_argument(
        "--export",
        metavar="CHART",
        help="draw the Gantt chart to a .png, .svg or .pdf file and open no window; "
        "solves first where FILE holds no schedule",
    )
    parser.add_argument(
        "--install-libraries",
        action="store_true",
        help="on Linux, install the system libraries and the font that Qt lacks, and exit",
    )
    desktop = parser.add_mutually_exclusive_group()
    desktop.add_argument(
        "--add-to-menu",
        action="store_true",
        help="put the program in the desktop's menu, have .openshop files open with it, and exit",
    )
    desktop.add_argument("--remove-from-menu", action="store_true", help="undo that, and exit")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    return parser


def _problems() -> str:
    platform = system.display_platform()
    lacking = system.missing([platform or "xcb"])
    problems = [system.advice(lacking)] if lacking else []
    return "\n".join(problems if platform else [*problems, system.NO_DISPLAY])
