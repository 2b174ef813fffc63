"""What a reader has to report: whatever it guessed, dropped or rounded."""

from collections.abc import Iterable

_LISTED = 4


class Notes:
    """Collects what a reader has to report."""

    def __init__(self) -> None:
        self.ambiguous = False
        self._items: dict[str, list[str]] = {}

    def add(self, sentence: str, item: str = "") -> None:
        """Notes that share a sentence become one, with their items listed in the place of its `{}`."""
        self._items.setdefault(sentence, []).extend([item] if item else [])

    def doubt(self, sentence: str, item: str = "") -> None:
        """Note a guess that may well be wrong."""
        self.ambiguous = True
        self.add(sentence, item)

    @property
    def sentences(self) -> tuple[str, ...]:
        return tuple(
            sentence.replace("{}", listing(items), 1) if items else sentence
            for sentence, items in self._items.items()
        )


def listing(items: Iterable[str]) -> str:
    """`a, b, c, d and 7 more`."""
    listed = list(dict.fromkeys(items))
    if len(listed) > _LISTED + 1:
        listed[_LISTED:] = [f"{len(listed) - _LISTED:,} more"]
    return " and ".join(filter(None, (", ".join(listed[:-1]), *listed[-1:])))


def quoted(text: str) -> str:
    """A cell or a line as a message shows it."""
    line = " ".join("".join(char if char.isprintable() else " " for char in text[:200]).split())
    return f"'{line}'" if len(line) <= 40 else f"'{line[:39]}…'"
