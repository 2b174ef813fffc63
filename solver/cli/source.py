"""The shop that a command works on: a file or a built-in name, and the flags that say how to read it."""

import argparse
import dataclasses
import re
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from solver.formats.detect import examine
from solver.formats.files.notes import Note, Notes
from solver.formats.files.text import file_bytes
from solver.formats.reading import Options, Reading, Unreadable, transposed
from solver.formats.roles import ColumnRole, RowRole
from solver.instances.library import library_names, load
from solver.model.base.errors import InputError
from solver.model.base.phrases import listing
from solver.model.time.clock import SECONDS_PER_UNIT
from solver.model.time.dates import DATE_ORDERS

_GUESS = Options()


def add_reading_flags(parser: argparse.ArgumentParser) -> None:
    group = parser.add_argument_group("reading the shop", "Each is guessed where it is not given.")
    either = argparse.BooleanOptionalAction
    group.add_argument(
        "--sheet", "--shop", dest="choice", metavar="WHICH", help="its name, or its number from 1"
    )
    group.add_argument("--header", action=either, help="the first row holds headings, or the size")
    group.add_argument("--names", action=either, help="the first column holds names")
    group.add_argument("--transpose", action=either, help="the rows are centers")
    group.add_argument("--decimal", choices=(".", ","), metavar=".|,", help="the decimal mark")
    group.add_argument("--encoding", metavar="NAME", help="such as utf-8 or cp1252")
    group.add_argument("--time-unit", choices=SECONDS_PER_UNIT, help="where the file gives none")
    group.add_argument("--start-time", metavar="H:MM", help="the start of the day, where the file gives none")
    group.add_argument("--start-date", metavar="DATE", help="the first day, where the file gives none")
    for flag, label, roles in (("column", "HEADING", ColumnRole), ("row", "LABEL", RowRole)):
        group.add_argument(
            f"--{flag}",
            dest=f"{flag}s",
            action="append",
            type=_with_role,
            metavar=f"{label}=ROLE",
            help=f"the role of a {flag}, which may also go by its number: {', '.join(roles)}",
        )
    group.add_argument("--date-order", choices=DATE_ORDERS, help="what 3/4/2026 means")
    group.add_argument("--times-of-day", action=either, help="releases and dues such as 11 and 1:30 are such")
    group.add_argument("--keep-order", action=either, help="keep the order of a job shop or flow shop file")


def reading_options(arguments: argparse.Namespace) -> Options:
    given = {field.name: getattr(arguments, field.name) for field in dataclasses.fields(Options)}
    given.update(columns=dict(arguments.columns or ()), rows=dict(arguments.rows or ()))
    return Options(**given)


def schedule_options(path: str, arguments: argparse.Namespace) -> Options:
    """The flags that bear on a schedule's file too. One in UTF-8, as ours are, needs no encoding."""
    try:
        if arguments.encoding:
            file_bytes(path).decode()
    except UnicodeDecodeError:
        return Options(decimal=arguments.decimal, encoding=arguments.encoding)
    except InputError:
        pass  # reading the schedule will say what is wrong
    return Options(decimal=arguments.decimal)


def open_shop(source: str, options: Options = _GUESS) -> Reading:
    """A file or, where there is none of that name, a built-in shop."""
    if not _exists(source) and (source in library_names() or not re.search(r"[./\\]", source)):
        return _built_in(source, options)
    return examine(source, options)


def shop_from_arguments(source: str, arguments: argparse.Namespace) -> Reading:
    """Opens it as the flags say, and reports what was guessed."""
    with advising_flags(arguments):
        reading = open_shop(source, reading_options(arguments))
    report(source, reading.notes)
    if any(note.doubtful and not note.remedy for note in reading.notes):
        report(source, ["If a guess is wrong, see the flags under 'reading the shop' in --help."])
    return reading


@contextmanager
def advising_flags(arguments: argparse.Namespace) -> Iterator[None]:
    """Adds to the error of an unreadable file the flags that may help."""
    try:
        yield
    except Unreadable as error:
        advice = [f"Choose with --sheet from {listing(error.choices)}."] if error.choices else []
        if error.layout and not arguments.columns:
            advice.append("If a column was taken for the wrong thing, give --column HEADING=ROLE.")
        raise InputError(" ".join((str(error), *advice))) from None


def report(source: str, notes: Iterable[str]) -> None:
    for note in notes:
        print(f"{source}: {note.advised() if isinstance(note, Note) else note}", file=sys.stderr)


def _with_role(text: str) -> tuple[str, str]:
    name, equals, role = text.rpartition("=")
    if not equals:
        raise argparse.ArgumentTypeError(f"{text!r} lacks its role, as in Age=ignore")
    return name, role


def _exists(source: str) -> bool:
    try:
        return Path(source).exists() and not (Path(source).is_dir() and source in library_names())
    except (OSError, ValueError):
        return True  # reading it will say what is wrong


def _built_in(name: str, options: Options) -> Reading:
    try:
        shop = load(name)
    except InputError as error:
        raise InputError(f"There is no file {name!r}. {error}") from None
    clock = {key: own or getattr(options, key) for key, own in shop.clock.arguments().items()}
    if clock != shop.clock.arguments():
        shop = shop.replace(**clock)
    if not options.transpose:
        return Reading(shop)
    notes = Notes()
    return dataclasses.replace(transposed(Reading(shop), notes), notes=notes.sentences)
