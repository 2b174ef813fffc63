"""Abdelmaguid's binary files of multiprocessor open shops (`.mosp`), whose machines may be unequal."""

import struct
from typing import Any

from solver.formats.files.notes import Notes
from solver.formats.reading import Options, Reading, reading_of
from solver.formats.tables.names import unique_names
from solver.model.base import limits
from solver.model.base.errors import InputError
from solver.model.base.numbers import Number
from solver.model.base.phrases import quoted
from solver.model.time.amounts import rounded

_HEADER = "8s4i"  # tag, centers, machines, jobs, operations
_CENTER = "8s64si"  # id, name, machines
_MACHINE = "8s64sf"  # id, name, ready time
_JOB = "8s64s3fi"  # id, name, weight, release, due, operations
_OPERATION = "8s64s8si"  # id, name, center id, choices
_CHOICE = "8sf"  # machine id, time


class _Records:
    def __init__(self, data: bytes, notes: Notes) -> None:
        self._data, self._at, self._notes = data, 0, notes

    def take(self, form: str) -> list[Any]:
        try:
            values = struct.unpack_from(f"<{form}", self._data, self._at)
        except struct.error:
            raise InputError(f"The MOSP file is cut off after byte {self._at:,}.") from None
        self._at += struct.calcsize(f"<{form}")
        return list(map(self._plain, values))

    def _plain(self, value: bytes | float) -> str | Number:
        if isinstance(value, bytes):
            return value.partition(b"\0")[0].decode("cp1252", "replace").strip()
        # A float of four bytes has seven digits; the rest is noise.
        if (number := rounded(value)) != float(f"{value:.7g}") and number != value:
            self._notes.add("Numbers were rounded to three decimals.")
        return number


def is_mosp(data: bytes) -> bool:
    return data.startswith(b"MOSP") and b"\0" in data[4:12]


def read_mosp(data: bytes, options: Options, notes: Notes) -> Reading:
    records = _Records(data, notes)
    _, center_count, _, job_count, _ = records.take(_HEADER)
    limits.check_size(job_count, center_count)
    centers: dict[str, tuple[int, list[str]]] = {}  # by id: its index, and its machines' ids
    center_names, closed = [], []
    for center in range(center_count):
        code, name, count = records.take(_CENTER)
        machines = [records.take(_MACHINE) for _ in range(count)]
        centers[code] = center, [machine[0] for machine in machines]
        center_names.append(name or code)
        closed += [(center, at, 0, ready) for at, (*_, ready) in enumerate(machines) if ready]
    if len(centers) < center_count:
        raise InputError("The MOSP file gives two centers the same id.")
    jobs, times = [], []
    for _ in range(job_count):
        code, name, *figures, count = records.take(_JOB)
        jobs.append((name or code, *figures))
        times.append(_job_times(records, name or code, count, centers))
    names, weights, releases, dues = zip(*jobs, strict=True)
    arguments = {
        "times": times,
        "machines": [len(machines) for _, machines in centers.values()],
        "job_names": unique_names(names, "Job", notes),
        "center_names": unique_names(center_names, "Center", notes),
        "releases": releases,
        "dues": dues if any(dues) else None,
        "weights": weights if any(weights) else None,
        "closed": closed or None,
    }
    return reading_of(arguments, options)


def _job_times(
    records: _Records, job: str, count: int, centers: dict[str, tuple[int, list[str]]]
) -> list[Any]:
    times: list[Any] = [0] * len(centers)
    for _ in range(count):
        *_, code, choices = records.take(_OPERATION)
        center, machines = centers.get(code, (0, []))
        given = dict(records.take(_CHOICE) for _ in range(choices))
        if not machines or given.keys() - machines or times[center]:
            raise InputError(
                f"{quoted(job)} needs an unknown machine at {quoted(code)}, or goes there twice."
            )
        each = [given.get(machine, 0) for machine in machines]
        times[center] = each if len(set(each)) > 1 else each[0]
    return times
