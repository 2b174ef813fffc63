"""Finds the subcommands, runs one, and turns bad input into a message and exit status 2."""

import argparse
import errno
import importlib
import io
import os
import pkgutil
import sys
from collections.abc import Callable, Sequence

from solver import __version__
from solver.cli import commands
from solver.cli.interrupts import nothing_to_clean_up, until_interrupted
from solver.model.base.errors import InputError

BAD_INPUT = 2


def main(argv: Sequence[str] | None = None) -> int:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # Names may hold characters that the terminal's encoding lacks. Standard error does this by itself.
        sys.stdout.reconfigure(errors="backslashreplace")
    words = sys.argv[1:] if argv is None else list(argv)
    with nothing_to_clean_up():
        arguments = _parser(words[0] if words else "").parse_args(words)
    return until_interrupted(lambda: exit_status("openshop", lambda: arguments.run(arguments)))


def exit_status(program: str, command: Callable[[], int]) -> int:
    try:
        status = command()
        print(end="", flush=True)
    except InputError as error:
        print(f"{program}: {error}", file=sys.stderr)
        return BAD_INPUT
    except BrokenPipeError:
        _discard_output()  # the reader, such as `head`, has seen enough
        return 0
    except OSError as error:
        if error.errno not in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG):
            raise
        _discard_output()
        print(f"{program}: Cannot write the output: {error.strerror}.", file=sys.stderr)
        return BAD_INPUT
    return status


def _discard_output() -> None:
    """Python would complain again when it flushes at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _parser(wanted: str) -> argparse.ArgumentParser:
    """Imports only the command that is wanted, where there is one, to start quickly."""
    parser = argparse.ArgumentParser(prog="openshop", description="Open shop scheduling.")
    parser.add_argument("--version", action="version", version=f"%(prog)s {__version__}")
    if wanted == "--version":
        return parser
    subparsers = parser.add_subparsers(metavar="COMMAND", required=True)
    names = [module.name for module in pkgutil.iter_modules(commands.__path__)]
    for name in [wanted] if wanted in names else names:
        command = importlib.import_module(f"{commands.__name__}.{name}")
        subparser = subparsers.add_parser(name, help=command.HELP, description=command.HELP)
        command.configure(subparser)
        subparser.set_defaults(run=command.run)
    return parser
