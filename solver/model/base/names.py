"""Names of jobs and centers: one line of text each, and unique, so that files can refer to them."""

import re
import unicodedata
from collections.abc import Iterable, Sequence

from solver.model.base.errors import InputError
from solver.model.base.limits import MAX_NAME_LENGTH

# Line breaks, control characters and whatever else XML or UTF-8 cannot carry.
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ud800-\udfff\ufeff\ufffe\uffff]+")


def clean_name(name: object) -> str:
    """Names that look the same come out equal, however their accents and spaces were encoded."""
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", str(name)).replace("\xa0", " ")).strip()


def checked_names(names: Iterable[object], kind: str) -> tuple[str, ...]:
    """The cleaned names. `kind` is "Job" or "Center"."""
    seen: dict[str, int] = {}
    for number, given in enumerate(names, 1):
        if isinstance(given, list | dict):
            raise InputError(f"{kind} {number}: expected a name, not a {type(given).__name__}.")
        name = "" if given is None else clean_name(given)
        if not name:
            raise InputError(f"{kind} {number} has no name.")
        if len(name) > MAX_NAME_LENGTH:
            raise InputError(f"{kind} {number}: its name is longer than {MAX_NAME_LENGTH} characters.")
        if name in seen:
            raise InputError(f"{kind}s {seen[name]} and {number} are both named '{name}'.")
        seen[name] = number
    return tuple(seen)


def default_names(kind: str, count: int) -> tuple[str, ...]:
    return tuple(f"{kind} {number}" for number in range(1, count + 1))


def made_unique(names: Sequence[str], kind: str) -> list[str]:
    """Clean names that may be blank, too long or repeated, as `checked_names` accepts them."""
    taken, used, copies, unique = set(names), set(), dict.fromkeys(names, 1), []
    for number, given in enumerate(names, 1):
        name = base = given[:MAX_NAME_LENGTH].rstrip() or f"{kind} {number}"
        while name in used or (name != given and name in taken):
            copies[given] += 1
            name = f"{base[: MAX_NAME_LENGTH - 10]} ({copies[given]})"
        used.add(name)
        unique.append(name)
    return unique


def matched(old: Sequence[str], new: Sequence[str]) -> list[int]:
    """Each new name's old index, or -1. A new name in the place of one that is gone is a renaming."""
    index = {name: place for place, name in enumerate(old)}
    renamed = {index[name] for name in index.keys() - set(new)}
    return [index.get(name, place if place in renamed else -1) for place, name in enumerate(new)]


BRACKETED = re.compile(r"[(\[]([^()\[\]]*)[)\]]")


def key(text: str) -> str:
    """Lower-case words with no accents, punctuation or brackets: `Due_Date (h)` gives `due date`."""
    bare = unicodedata.normalize("NFKD", BRACKETED.sub(" ", text[:60]))
    return " ".join(
        re.findall(r"[^\W_]+|[#∑]", "".join(c for c in bare if not unicodedata.combining(c)).casefold())
    )


def folded(name: str) -> str:
    """What is left of a name without its letter case, its spacing and the way its accents are stored."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())
