"""Turns a program's DataFrames, Series and timedeltas into the plain arguments of a shop.

pandas is never imported: its objects are known by their attributes.
"""

import datetime
from collections.abc import Sequence
from typing import Any, TypeGuard

import numpy as np

from solver.model.base.errors import InputError
from solver.model.base.names import clean_name, made_unique
from solver.model.rules.rows import Holds
from solver.model.shop.fields import Field
from solver.model.time.clock import Clock
from solver.model.time.reader import given_span

_NAMES = {Holds.JOB: "job_names", Holds.CENTER: "center_names"}
_PLAIN = frozenset((int, float, str, bool, type(None)))
_DEEPEST = 3  # jobs, centers, machines


def plain_arguments(given: dict[str, Any], fields: Sequence[Field[Any]]) -> dict[str, Any]:
    """The same keywords, with labels made into names, Series put in order, and time in the shop's unit."""
    given, times = dict(given), given["times"]
    framed = _is_pandas(times, 2)
    axes = {}
    for per, key in _NAMES.items():
        own = (times.index if per is Holds.JOB else times.columns) if framed else None
        labelled = [given[f.name] for f in fields if f.per is per and _is_pandas(given.get(f.name), 1)]
        axes[per] = _Axis(per, own, given.get(key), labelled)
        if own is not None and given.get(key) is None and not _is_default(own):
            given[key] = made_unique(list(map(_text, own)), per.value.capitalize())
    cells = _Cells(Clock.checked(given.get("time_unit") or "minutes", given.get("start_time")))
    for field in fields:
        if (value := given.get(field.name)) is None:
            continue
        axis = axes.get(field.per)
        if axis and _is_pandas(value, 1):
            value = axis.aligned(_listed(value), value.index, field.name)
        elif value is not times and _is_pandas(value, 2):
            value = axes[Holds.CENTER].table(value)
        is_time = field.per is Holds.OTHER or field.holds is not Holds.OTHER
        given[field.name] = cells.plain(value, is_work=value is times) if is_time else value
    if cells.timed and given.get("time_unit") is None:
        given["time_unit"] = "minutes"
    return given | _start(given)


def _is_pandas(value: object, dimensions: int) -> TypeGuard[Any]:
    return hasattr(value, "iloc") and getattr(value, "ndim", 0) == dimensions


def _is_default(labels: Any) -> bool:
    return all(type(label) is int and label == place for place, label in enumerate(labels))


def _listed(series: Any) -> list[Any]:
    return [None if missing else cell for cell, missing in zip(series, series.isna(), strict=True)]


def _rows(frame: Any) -> list[tuple[Any, ...]]:
    """Column by column, since a row of pandas would turn whole numbers into floats."""
    return list(zip(*(_listed(column) for _, column in frame.items()), strict=True))


def _text(label: Any) -> str:
    if isinstance(label, tuple):
        return " ".join(filter(None, map(_text, label)))
    if isinstance(label, float):
        return "" if label != label else f"{label:.15g}"
    return "" if label is None else clean_name(label)


class _Axis:
    """The labels by which a Series may know the jobs, or the centers."""

    def __init__(self, per: Holds, own: Any, names: Any, series: Sequence[Any]) -> None:
        self._kind, self._borrowed = per.value, own is None
        self._named = own is not None and not _is_default(own)
        # Plain times have no labels, and are taken to be in the order of the first Series.
        indices = [one.index for one in series[:1]] if own is None else [own]
        self._labels = [list(map(_text, index)) for index in indices]
        self._names: list[list[str]] = []
        if hasattr(names, "__len__") and (texts := list(map(_text, names))):
            by_label = own is not None and _is_pandas(names, 1)
            self._names = [self.aligned(texts, names.index, _NAMES[per]) if by_label else texts]

    def aligned(self, values: list[Any], index: Any, place: str) -> list[Any]:
        """With None for a job or center that the Series lacks. Row numbers alone are no labels."""
        labels, numbered = list(map(_text, index)), all(type(label) is int for label in index)
        default, names = _is_default(index), self._names
        if default and self._borrowed:
            return values
        # A label that is a name says more than one that merely agrees with another Series.
        choices = [*names, *self._labels] if self._borrowed else [*self._labels, *names]
        present = set(labels)
        for known in choices:
            if known == labels:
                return values
            if set(known) == present:
                return self._picked(values, labels, known, place)
        choices = [*(self._labels if self._named else ()), *(() if numbered else names)]
        if not choices or (default and len(values) == len(choices[0])):
            return values
        known = max(choices, key=lambda choice: len(present.intersection(choice)))
        if not (present <= set(known) or present >= set(known)):
            unknown = min(present.difference(known), key=labels.index)
            raise InputError(
                f"{place}: there is no {self._kind} labelled '{unknown:.60}'. "
                "A Series goes by its labels; give a list to go by position."
            )
        return self._picked(values, labels, known, place)

    def table(self, frame: Any) -> list[Any]:
        """Centers by centers where both its axes have their names; else its rows as they are."""
        rows = _rows(frame)
        down, across = (list(map(_text, labels)) for labels in (frame.index, frame.columns))
        for known in (*self._labels, *self._names):
            if sorted(known) == sorted(down) == sorted(across):
                columns = [across.index(label) for label in known]
                return [[rows[row][column] for column in columns] for row in map(down.index, known)]
        return rows

    def _picked(self, values: list[Any], labels: list[str], known: list[str], place: str) -> list[Any]:
        by_label = dict(zip(labels, values, strict=True))
        if len(by_label) < len(labels):
            raise InputError(f"its labels repeat, so they cannot tell which {self._kind} is meant.", place)
        return [by_label.get(label) for label in known]


class _Cells:
    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self.timed = False  # whether a timedelta was met

    def plain(self, value: Any, depth: int = _DEEPEST, *, is_work: bool) -> Any:
        if type(value) in _PLAIN:
            return value
        if _is_pandas(value, 2):
            numeric = all(isinstance(kind, np.dtype) and kind.kind in "iuf" for kind in value.dtypes)
            value = value.to_numpy() if numeric else _rows(value)
        elif _is_pandas(value, 1):
            value = _listed(value)
        if isinstance(value, np.ndarray | np.datetime64 | np.timedelta64):
            value = _without_numpy_time(value)
        if isinstance(value, np.ndarray):
            return value
        if isinstance(value, list | tuple):
            if not depth or _PLAIN.issuperset(map(type, value)):
                return value
            return [self.plain(entry, depth - 1, is_work=is_work) for entry in value]
        if isinstance(value, datetime.timedelta):
            self.timed = True
            return given_span(value, self._clock, is_work=is_work)
        return None if type(value).__name__ in ("NAType", "NaTType") else value


def _without_numpy_time(value: Any) -> Any:
    """An array has no None, so its NaN and NaT stand for that."""
    if value.dtype.kind in "mM":
        return value.astype(f"{value.dtype.kind}8[us]").tolist()
    if value.dtype.kind == "f" and value.ndim and (missing := np.isnan(value)).any():
        return (
            np.where(missing, 0, value)
            if value.ndim > 1
            else np.where(missing, np.array(None), value).tolist()
        )
    if value.dtype.kind == "O" and value.ndim:
        return np.frompyfunc(lambda c: None if isinstance(c, float) and c != c else c, 1, 1)(value).tolist()
    return value


def _start(given: dict[str, Any]) -> dict[str, Any]:
    """Releases that are datetimes say when the shop starts, where nothing else does."""
    releases = given.get("releases")
    if given.get("start_date") is not None or not isinstance(releases, list | tuple):
        return {}
    dated = [release.replace(tzinfo=None) for release in releases if isinstance(release, datetime.datetime)]
    return {"start_date": min(dated)} if dated else {}
