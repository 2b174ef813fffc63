"""Damaged input raises `InputError` and nothing else."""

import contextlib
import datetime
import io
import json
import random
import zipfile
from pathlib import Path

import pytest

import solver
from solver.formats.detect import examine, examine_text
from solver.formats.files import text
from solver.formats.files.delimited import split_grid
from solver.formats.project.contents import Project
from solver.formats.project.file import project_to_bytes
from solver.formats.reading import Options
from solver.formats.roles import ColumnRole, RowRole
from solver.formats.schedules.calendar import updated_calendar
from solver.formats.schedules.reader import read_schedule
from solver.planning.handouts import handouts_of
from tests.shops import KINDS, random_schedule
from tests.solver.formats.research import samples as research
from tests.solver.formats.tables import samples as tables

PROJECT = Path(__file__).parent / "fixtures" / "version-1.openshop"
SHOP = KINDS["everything"].replace(start_time="8:00")
SPLINTERS = [
    *(bytes([byte]) for byte in b"\0\t\n\r \"',;|#-.:=[]{}<>01\xff"),
    *(word.encode() for word in ("inf", "1e30", "1e999", "9" * 5000, "8:20", "²", "٣", "Total", "Machines")),
    *(word.encode() for word in ("Due", "Job", "Time", "Center", "min", "2025-01-01 9:00", "\n\n", "sep=")),
]
ODD_VALUES = [
    None,
    True,
    -1,
    0,
    0.5,
    10**30,
    10**400,
    float("inf"),
    float("nan"),
    "",
    "x",
    "\ud800",
    [],
    [[]],
    {},
]
ROUNDS = 1


def damaged(data, rng):
    for _ in range(rng.randint(1, 3)):
        start = rng.randrange(len(data) + 1)
        end = start + rng.choice((0, 0, 1, 1, 3, 12, len(data)))
        data = data[:start] + rng.choice((b"", data[start:end] * 2, *rng.sample(SPLINTERS, 3))) + data[end:]
    return data


def damaged_inside(data, rng):
    buffer = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(buffer, "w") as target:
        victim = rng.choice([*source.namelist(), *["xl/worksheets/sheet1.xml"] * 8])
        for name in source.namelist():
            target.writestr(name, damaged(source.read(name), rng) if name == victim else source.read(name))
    return buffer.getvalue()


def with_an_odd_value(data, rng):
    document = node = json.loads(data)
    while True:
        key = rng.choice(list(node) if isinstance(node, dict) else range(len(node)))
        if not (node[key] and isinstance(node[key], list | dict)) or rng.random() < 0.15:
            node[key] = rng.choice(ODD_VALUES)
            return json.dumps(document).encode()
        node = node[key]


def refusals(path, samples, damage, read, count):
    rng, refused = random.Random(1), 0
    for _ in range(count * ROUNDS):
        path.unlink(missing_ok=True)  # quicker than having the file system cut it short
        path.write_bytes(damage(rng.choice(samples), rng))
        flags = {
            flag: rng.choice((None, None, None, True, False)) for flag in ("header", "names", "transpose")
        }
        try:
            read(path, Options(**flags))
        except solver.InputError as error:
            assert str(error).startswith(str(path)) and len(str(error)) < len(str(path)) + 1000
            refused += 1
    return refused


def written(item, path):
    solver.write(item, path)
    return [path.read_bytes()]


def with_every_part():
    plan = random_schedule(SHOP, 1)
    calendar = updated_calendar(plan, None, datetime.date(2026, 3, 2), job=0)[1]
    parts = {"booked": frozenset({(SHOP.job_names[0], SHOP.center_names[0])}), "sheet": {"a": {"b": 1}}}
    return project_to_bytes(Project(SHOP, handouts=handouts_of(plan), calendar=calendar, **parts))


def check(path, options):
    return read_schedule(path, SHOP, options)


@pytest.mark.parametrize(
    "texts",
    [tables.SAME_SHOP.values(), research.SAME_SHOP.values(), [research.LSA, research.XML]],
    ids=["tables", "research", "lisa"],
)
def test_text_formats(tmp_path, texts):
    assert refusals(tmp_path / "shop", [each.encode() for each in texts], damaged, examine, 700)


def test_tables_with_everything(tmp_path):
    assert refusals(tmp_path / "shop", written(SHOP, tmp_path / "a.csv"), damaged, examine, 300)


@pytest.mark.parametrize("damage", [damaged, damaged_inside])
def test_workbooks(tmp_path, damage):
    assert refusals(tmp_path / "shop", written(SHOP, tmp_path / "a.xlsx"), damage, examine, 60)


@pytest.mark.parametrize("damage", [damaged, with_an_odd_value])
def test_projects(tmp_path, damage):
    assert refusals(tmp_path / "shop", [PROJECT.read_bytes(), with_every_part()], damage, examine, 400)


@pytest.mark.parametrize(
    ("suffix", "damage", "count"),
    [(".csv", damaged, 300), (".json", with_an_odd_value, 200), (".xlsx", damaged_inside, 20)],
)
def test_schedules(tmp_path, suffix, damage, count):
    samples = written(random_schedule(SHOP, 1), tmp_path / f"a{suffix}")
    assert refusals(tmp_path / "plan", samples, damage, check, count)


def test_pasted_splinters():
    rng, shops = random.Random(1), 0
    for _ in range(1500 * ROUNDS):
        pasted = b"".join(rng.choices([*SPLINTERS, *(b",", b"\n", b"3") * 9], k=rng.randint(1, 14))).decode(
            "latin-1"
        )
        with contextlib.suppress(solver.InputError):
            assert len(set(map(len, split_grid(pasted)))) == 1
        with contextlib.suppress(solver.InputError):
            shops += examine_text(pasted).shop.job_count > 0
    assert shops


def test_any_choice_of_roles():
    rng, shops = random.Random(1), 0
    texts = [*tables.SAME_SHOP.values(), "Job,Day,In,A,Out\nx,3/4/2026,9h,5,1:00\ny,Tue,0830,0:20,20.04.2026"]
    for _ in range(600 * ROUNDS):
        options = Options(
            columns={rng.randint(1, 4): rng.choice(list(ColumnRole)) for _ in range(rng.randint(0, 4))},
            rows={rng.randint(1, 3): rng.choice(list(RowRole)) for _ in range(rng.randint(0, 2))},
            **{
                flag: rng.choice((None, None, True, False))
                for flag in ("transpose", "times_of_day", "keep_order")
            },
        )
        with contextlib.suppress(solver.InputError):
            shops += examine_text(rng.choice(texts + texts[-1:] * 9), options).shop.job_count > 0
    assert shops > 50


def test_what_is_no_readable_file_is_refused(tmp_path, monkeypatch):
    monkeypatch.setattr(text, "MAX_FILE_BYTES", 10)
    (tmp_path / "large").write_bytes(b"1 2 3\n" * 2)
    for name, message in (
        ("missing", "Cannot read"),
        ("", "folder"),
        ("a\0", "Cannot read"),
        ("large", "limit"),
    ):
        with pytest.raises(solver.InputError, match=message):
            solver.read(tmp_path / name)


@pytest.mark.parametrize(
    "cells", ["x,1\n" * 50_000, "1," * 2_001, "," * 9_000_000], ids=["tall", "wide", "vast"]
)
def test_a_table_beyond_the_limits_is_refused(cells):
    with pytest.raises(solver.InputError, match="the limit is"):
        examine_text(cells)
