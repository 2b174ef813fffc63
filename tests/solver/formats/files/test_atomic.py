"""A failed save leaves the earlier file as it was."""

import errno
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pytest

import solver
from solver.formats.files.atomic import check_writable, write_bytes


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".txt", ".openshop"])
def test_a_full_disk_loses_nothing(tmp_path, monkeypatch, suffix):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    path = tmp_path / f"shop{suffix}"
    path.write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", full)
    with pytest.raises(solver.InputError, match=r"Cannot write .*No space left"):
        solver.write(solver.Instance([[1]]), path)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, b"earlier")]


@pytest.mark.parametrize("suffix", [".csv", ".xlsx", ".json", ".openshop"])
def test_a_disk_that_fills_up_midway_is_named_as_the_cause(tmp_path, suffix):
    """The limit on a file's size holds for temporary files too, as a full disk does."""
    resource = pytest.importorskip("resource")
    shop = solver.Instance([[1] * 9] * 9)
    schedule, limits = solver.Schedule.from_order(shop, range(81)), resource.getrlimit(resource.RLIMIT_FSIZE)
    with pytest.raises(solver.InputError, match=r"Cannot write .*too large"):
        try:
            resource.setrlimit(resource.RLIMIT_FSIZE, (500, limits[1]))
            solver.write(schedule, tmp_path / f"plan{suffix}")
        finally:
            resource.setrlimit(resource.RLIMIT_FSIZE, limits)
    assert not any(tmp_path.iterdir())


def test_neither_a_workbook_nor_a_chart_needs_a_temporary_folder(tmp_path, monkeypatch):
    """A program that is killed would leave it behind, with all the names."""
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path / "missing"))
    shop = solver.Instance([[1, 2]])
    solver.write(shop, tmp_path / "shop.xlsx")
    assert solver.read(tmp_path / "shop.xlsx") == shop
    solver.chart(solver.Schedule.from_order(shop, [0, 1]), tmp_path / "plan.png")
    assert (tmp_path / "plan.png").read_bytes().startswith(b"\x89PNG")


STALLED_WRITER = """
import os, sys
from solver.formats.files.atomic import write_bytes
os.fsync = lambda _: (print("written", flush=True), sys.stdin.read())
write_bytes(sys.argv[1], b"names")
"""


def test_the_next_save_clears_what_a_killed_writer_left_and_spares_a_living_one(tmp_path):
    (tmp_path / ".openshop-notes.txt").write_bytes(b"the user's own")
    command = [sys.executable, "-c", STALLED_WRITER, tmp_path / "a.csv"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as writer:
        try:
            assert writer.stdout.readline().strip() == b"written"
            write_bytes(tmp_path / "b.csv", b"")
            (scratch,) = tmp_path.glob("*.tmp")
        finally:
            writer.kill()
    if sys.platform == "win32":
        os.utime(scratch, (0, 0))
    write_bytes(tmp_path / "b.csv", b"")
    assert {file.name for file in tmp_path.iterdir()} == {".openshop-notes.txt", "b.csv"}


def test_an_empty_scratch_file_is_cleared_only_once_it_is_old(tmp_path):
    old, new = tmp_path / ".openshop-0123456789ab.xlsx", tmp_path / ".openshop-ba9876543210.tmp"
    for file, age in ((old, 3600), (new, -3600)):
        file.touch()
        os.utime(file, (time.time() - age,) * 2)
    write_bytes(tmp_path / "a.csv", b"")
    assert (old.exists(), new.exists()) == (False, True)


def test_an_interruption_loses_nothing(tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    path = tmp_path / "chart.png"
    path.write_bytes(b"earlier")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        write_bytes(path, b"half")
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(path, b"earlier")]


@pytest.mark.skipif(sys.platform == "win32", reason="needs links and permission bits")
def test_links_and_permissions_survive(tmp_path):
    target, link = tmp_path / "target", tmp_path / "link"
    target.write_bytes(b"earlier")
    target.chmod(0o640)
    link.symlink_to(target)
    write_bytes(link, b"later")
    assert (link.is_symlink(), target.read_bytes(), target.stat().st_mode & 0o777) == (True, b"later", 0o640)


@pytest.mark.parametrize(
    ("name", "cause"), [("missing/a.csv", "does not exist"), ("", "is a folder"), ("a\0", "not a file name")]
)
def test_an_unwritable_path_is_known_beforehand(tmp_path, name, cause):
    with pytest.raises(solver.InputError, match=cause):
        check_writable(tmp_path / name)
    check_writable(tmp_path / "fine.csv")
    assert not any(tmp_path.iterdir())


@pytest.fixture
def held(tmp_path, monkeypatch):
    """A file that is refused, as Windows does, until `held.refusals` attempts have been made."""

    class Held:
        path, refusals, waited = tmp_path / "plan.xlsx", 1000, 0.0

    def guarded(method, touches):
        def call(path, *arguments, **keywords):
            if touches(path, *arguments) and Held.refusals:
                Held.refusals -= 1
                raise PermissionError(errno.EACCES, "Access is denied")
            return method(path, *arguments, **keywords)

        return call

    Held.path.write_bytes(b"earlier")
    monkeypatch.setattr(Path, "replace", guarded(Path.replace, lambda _, target: target.name == "plan.xlsx"))
    monkeypatch.setattr(
        Path, "open", guarded(Path.open, lambda path, mode="r", *_: (path.name, mode) == ("plan.xlsx", "r+b"))
    )
    monkeypatch.setattr(time, "sleep", lambda seconds: setattr(Held, "waited", Held.waited + seconds))
    return Held


def test_a_file_that_is_held_for_a_moment_is_written(held):
    held.refusals = 3
    write_bytes(held.path, b"later")
    assert (held.path.read_bytes(), held.refusals) == (b"later", 0)


@pytest.mark.parametrize("attempt", [check_writable, lambda path: write_bytes(path, b"later")])
def test_a_file_that_excel_holds_open_is_left_whole_and_the_cause_is_named(held, tmp_path, attempt):
    with pytest.raises(solver.InputError, match=r"plan\.xlsx: it is open in another program.* Close it"):
        attempt(held.path)
    assert [(file, file.read_bytes()) for file in tmp_path.iterdir()] == [(held.path, b"earlier")]
    assert 0.5 < held.waited < 2
