"""Names that tell places apart, and finding one of many names by any part of it."""

from collections.abc import Callable, Collection
from itertools import product

from solver.model.base.errors import InputError
from solver.model.base.names import folded, key
from solver.model.shop.instance import Instance
from solver.model.shop.typed_rules import Site, places


def place_names(shop: Instance) -> dict[Site, str]:
    """Of the shop, each center and each machine. A machine that shares its name has its center in front."""
    only_machines: dict[Site, str] = {(center, 0): name for center, name in enumerate(shop.center_names)}
    return only_machines | {place: name for name, place in places(shop).items()}


def machine_labels(shop: Instance) -> list[str]:
    """By machine id, and all different."""
    names = place_names(shop)
    return [names[center, machine] for center, count in enumerate(shop.machines) for machine in range(count)]


def _letters(name: str) -> str:
    return key(name).replace(" ", "")


# Accents and hyphens count only where they tell two names apart.
_SPELLINGS: tuple[Callable[[str], str], ...] = (folded, _letters)
_MATCHES: tuple[Callable[[str, str], bool], ...] = (str.__eq__, str.startswith, str.__contains__)


def chosen(text: str, names: Collection[str], kind: str) -> str:
    """The name that was typed, or the only one that begins with the text or holds it."""
    typed = folded(text)
    if text in names:
        return text
    for plain, fits in product(_SPELLINGS, _MATCHES):
        found = [name for name in names if fits(plain(name), part)] if (part := plain(text)) else []
        # `Doctor` goes before `Doctor #1`.
        if found and all(name.startswith(found[0]) for name in found):
            return found[0]
        if found:
            raise InputError(f"{text!r:.40} could be {found[0]} or {found[1]}.")
    raise InputError(f"There is no {kind} {text!r:.40}." if typed else f"Choose a {kind}.")
