"""What a reader has to report: whatever it guessed, dropped or rounded."""

import shlex
from collections.abc import Mapping
from typing import NamedTuple

from solver.model.base.phrases import listing

_FLAGS = {"choice": "sheet", "columns": "column", "rows": "row"}


class Remedy(NamedTuple):
    """An option of the reader, and a value of it that gives another reading."""

    option: str
    value: bool | int | str | Mapping[str | int, str]

    @property
    def flag(self) -> str:
        name, value = _FLAGS.get(self.option, self.option.replace("_", "-")), self.value
        if isinstance(value, bool):
            return f"--{name}" if value else f"--no-{name}"
        words = [f"{key}={role}" for key, role in value.items()] if isinstance(value, Mapping) else [value]
        return " ".join(f"--{name} {shlex.quote(str(word))}" for word in words)

    @property
    def keyword(self) -> str:
        return f"{self.option}={self.value!r}"


class Note(str):
    """A sentence. It is `doubtful` where it tells of a guess that may well be wrong."""

    doubtful = False
    remedy: Remedy | None = None
    unabridged = ""  # where the sentence ends its list with `and 5 more`

    def advised(self, *, keyword: bool = False) -> str:
        """For those who have no preview: with the flag, and the keyword of `solver.read` if asked for."""
        if self.remedy is None:
            return str(self)
        remedy = f"{self.remedy.keyword} ({self.remedy.flag})" if keyword else self.remedy.flag
        return f"{self} To change that: {remedy}."


def in_full(note: str) -> str:
    """With every item of its list."""
    return note.unabridged if isinstance(note, Note) and note.unabridged else note


class Notes:
    """Collects what a reader has to report."""

    def __init__(self) -> None:
        self._items: dict[str, list[str]] = {}
        self._doubtful: set[str] = set()
        self._remedies: dict[str, Remedy] = {}

    def add(
        self, sentence: str, item: str = "", remedy: Remedy | None = None, *, doubt: bool = False
    ) -> None:
        """Notes that share a sentence become one, with their items listed in the place of its `{}`."""
        self._items.setdefault(sentence, []).extend([item] if item else [])
        if doubt:
            self._doubtful.add(sentence)
        if remedy:
            self._remedies.setdefault(sentence, remedy)

    def doubt(self, sentence: str, item: str = "", remedy: Remedy | None = None) -> None:
        self.add(sentence, item, remedy, doubt=True)

    @property
    def sentences(self) -> tuple[Note, ...]:
        notes = []
        for sentence, items in self._items.items():
            notes.append(note := Note(sentence.replace("{}", listing(items), 1) if items else sentence))
            note.doubtful, note.remedy = sentence in self._doubtful, self._remedies.get(sentence)
            if len(distinct := list(dict.fromkeys(items))) > 1:
                whole = sentence.replace("{}", f"{', '.join(distinct[:-1])} and {distinct[-1]}", 1)
                note.unabridged = "" if whole == note else whole
        return tuple(notes)
