"""Shorter names for where there is little room. They stay unique."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from functools import lru_cache
from itertools import count

_WORD = re.compile(r"[^\W\d_]+")
_LONGEST_TAG = 4


def short_names(names: tuple[str, ...]) -> tuple[str, ...]:
    """Without the first word, for names that share it with others: `7` for `Job 7`."""
    parts = [name.partition(" ") for name in names]
    # Adding or renaming one job must not take the short names from all the others.
    shared = Counter(first for first, _, rest in parts if rest).most_common(1)
    word = shared[0][0] if shared and shared[0][1] > max(len(names) // 2, 1) else None
    short = tuple(
        rest if rest and (first == word or rest == str(number)) else name
        for number, (name, (first, _, rest)) in enumerate(zip(names, parts, strict=True), 1)
    )
    return short if len(set(short)) == len(names) else names


@lru_cache(maxsize=4)
def tags(names: tuple[str, ...]) -> tuple[str, ...]:
    """Two or three signs for each name: the end of its number where most have one, or else its initials.

    Earlier names choose first, so one that is added changes no other's tag.
    """
    names = short_names(names)
    numbers = [max(reversed(re.findall(r"\d+", name)), key=len, default="") for name in names]
    numbered = 2 * len(set(numbers) - {""}) > len(names)
    taken: set[str] = {name for name in names if len(name) <= 3}
    serials: dict[str, Iterator[int]] = defaultdict(lambda: count(2))
    chosen = []
    for name, number in zip(names, numbers, strict=True):
        tag = name
        if len(name) > 3:
            offers = _offers(name, number if numbered else "")
            tag = next((offer for offer in offers if offer not in taken), "")
            while not tag or tag in taken:
                tag = f"{offers[0][:2]}{next(serials[offers[0][:2]])}"
            taken.add(tag)
        chosen.append(tag)
    return tuple(chosen)


def _offers(name: str, number: str) -> list[str]:
    words = _WORD.findall(name) or [name]
    first, last = words[0], words[-1]
    if len(words) > 1:
        initials = (first[0] + last[0]).upper()
        letters = [initials, initials + last[1:2], first[:2] + initials[1:]]
    else:
        letters = [first[:2], first[:3], first[0] + first[-1]]
    if number:
        return [*(number[-digits:] for digits in range(2, _LONGEST_TAG + 1)), *letters]
    ending = re.search(r"\d{1,2}$", name)
    return [first[0] + ending[0], *letters] if ending else letters
