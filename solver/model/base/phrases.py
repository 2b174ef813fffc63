"""Counts, lists and quotations, as messages show them."""

from collections.abc import Iterable

_LISTED = 4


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
