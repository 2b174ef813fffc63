"""Turns the shops that a batch names into cases: suites, built-in shops, generators, files and folders."""

import hashlib
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from functools import cached_property, partial
from pathlib import Path

import numpy as np

from solver.bench.methods import split_settings
from solver.bench.tables import is_pmosp_table, pmosp_shops
from solver.formats.detect import examine
from solver.formats.files.text import file_bytes
from solver.formats.files.workbook_reader import is_workbook
from solver.formats.reading import Options
from solver.instances.generators import GENERATORS, generator_named
from solver.instances.library import library_names, load
from solver.model.base.errors import InputError
from solver.model.shop.features import WITHOUT_RULES
from solver.model.shop.instance import Instance
from solver.search.params import Parameter, parse

_LIAW_SIZES = "5x5,7x5,10x5,10x10,12x10,15x10,15x15,20x15,20x20,25x20,30x20,25x25,27x25,30x25,30x30"
_PARALLEL = "uniform:16x5,28x8,40x10,100x10,machines=5,balanced=true,count=2"

SUITES = {
    "taillard": ("tai*",),
    "liaw": tuple(f"liaw:{_LIAW_SIZES},method={method},count=10" for method in ("I", "II", "III")),
    "liaw-square": ("liaw:5x5,10x10,15x15,20x20,25x25,30x30,method=I,count=10",),
    "braesel": ("uniform:10x10,15x15,20x20,longest=99,count=100",),
    "large": ("uniform:50x50,100x100,longest=99,count=3",),
    "parallel-short": (f"{_PARALLEL},longest=20",),
    "parallel-long": (f"{_PARALLEL},longest=1000",),
    "clinics": ("clinic:30x8,60x8,200x8,load=1.5,count=2",),
}

_ReadFile = Callable[[Path], list[Instance]]
_OnNotes = Callable[[str, Iterable[str]], object]

_GUESS = Options()
_SIZE = re.compile(r"(\d+)x(\d+)")
_COUNT = Parameter("count", "Count", "How many shops of each size.", 1, 1, 10_000, ())


@dataclass(frozen=True)
class Case:
    name: str
    shop: Instance
    source: str = ""  # the words that named it

    @property
    def family(self) -> str:
        """The name without its running number: `tai7x7` for `tai7x7-3`, `S4` for `S4-P12`."""
        return re.sub(r"(?<=.)[-_ ][A-Za-z]?\d+$", "", self.name)

    @property
    def key(self) -> tuple[str, str]:
        return self.name, self.fingerprint

    @cached_property
    def fingerprint(self) -> str:
        shop = self.shop
        numbers = (shop.times.tolist(), shop.machines, shop.releases, shop.dues, shop.weights)
        # The clock places the opening hours. A shop without rules keeps its key in older result files.
        rules = {
            field.name: _listed(field.argument(shop)) for field in shop.unsupported_features(WITHOUT_RULES)
        }
        text = repr(numbers) + (repr((rules, shop.hours and shop.clock.arguments())) if rules else "")
        # The letter keeps spreadsheets from taking it for a number.
        return "x" + hashlib.sha256(text.encode()).hexdigest()[:11]


def _listed(argument: object) -> object:
    """The text of a large array leaves out its middle, and that of a rule's row names its columns."""
    if isinstance(argument, tuple):
        return tuple(map(_listed, argument))
    return argument.tolist() if isinstance(argument, np.ndarray) else argument


def cases_named(
    sources: Iterable[str], on_notes: _OnNotes = lambda file, notes: None, options: Options = _GUESS
) -> list[Case]:
    """In the order given, and each shop once. Files are read by `options`; `on_notes` hears the guesses."""
    found: dict[tuple[str, str], Case] = {}
    for source in sources:
        for shop in _shops(source, partial(_file_shops, options=options, on_notes=on_notes)):
            case = Case(shop.name, shop, source)
            found.setdefault(case.key, case)
    return list(found.values())


def _shops(source: str, read_file: _ReadFile) -> list[Instance]:
    # Built-in names come first, so that a command means the same in every folder; `./taillard` is a folder.
    if source in SUITES:
        return [shop for part in SUITES[source] for shop in _shops(part, read_file)]
    kind, colon, settings = source.partition(":")
    if colon and any(generator.name == kind for generator in GENERATORS):
        return _generated(kind, [word.strip() for word in settings.split(",") if word.strip()], source)
    if names := [name for name in library_names() if fnmatchcase(name, source)]:
        return [load(name).replace(name=name) for name in names]
    try:
        return _read(source, read_file)
    except OSError as error:
        raise InputError(f"Cannot read {source}: {error.strerror or error}.") from None


def _generated(kind: str, words: list[str], source: str) -> list[Instance]:
    generator = generator_named(kind)
    sizes: list[re.Match[str] | None] = [size for word in words if (size := _SIZE.fullmatch(word))]
    settings = split_settings((word for word in words if not _SIZE.fullmatch(word)), source)
    count = int(_COUNT.parse(settings.pop("count", 1)))
    first = parse(generator, settings, kind).seed
    stem = "-".join([kind, *(f"{key}={value}" for key, value in sorted(settings.items()) if key != "seed")])
    shops = []
    for size in sizes or [None]:
        sized = {**settings, "jobs": size[1], "centers": size[2]} if size else settings
        family = f"{stem}-{size[0]}" if size else stem
        for seed in range(first, first + count):
            shops.append(generator.generate({**sized, "seed": seed}, f"{family}-{seed}"))
    return shops


def _read(source: str, read_file: _ReadFile) -> list[Instance]:
    """A file, a folder, a pattern of file names, or `TABLE:PATTERN` for some rows of a PMOSP table."""
    table, _, pattern = source.rpartition(":")
    if table and is_pmosp_table(Path(table)):
        shops = [shop for shop in pmosp_shops(Path(table)) if fnmatchcase(shop.name, pattern)]
    else:
        shops = [shop for file in _files(Path(source)) for shop in read_file(file)] if source else []
    if not shops:
        raise InputError(
            f"No shop matches {source!r}. Give a file, a folder, built-in shops such as 'tai7x7-*', "
            f"generated ones such as uniform:20x20,count=10, or a suite: {', '.join(SUITES)}."
        )
    return shops


def _files(path: Path) -> list[Path]:
    if path.is_file():
        return [path]
    folder, pattern = (path, "*") if path.is_dir() else (path.parent, path.name)
    listed = folder.iterdir() if folder.is_dir() else ()
    files = [file for file in listed if fnmatchcase(file.name, pattern) and file.is_file()]
    return sorted((file for file in files if not file.name.startswith(".")), key=_natural_order)


def _natural_order(file: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), file.name)


def _file_shops(file: Path, options: Options, on_notes: _OnNotes) -> list[Instance]:
    """Every shop of a text file unless one is chosen. One sheet of a workbook: others may hold anything."""
    if is_pmosp_table(file):
        return pmosp_shops(file)
    first = examine(file, options)
    readings = {file.stem: first}
    if first.choices and options.choice is None and not is_workbook(file_bytes(file)):
        numbers = range(1, len(first.choices) + 1)
        readings = {
            f"{file.stem}-{number}": examine(file, replace(options, choice=number)) for number in numbers
        }
    on_notes(str(file), dict.fromkeys(note for reading in readings.values() for note in reading.notes))
    return [reading.shop.replace(name=name) for name, reading in readings.items()]
