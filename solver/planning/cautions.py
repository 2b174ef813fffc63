"""The cautions of a shop that is being edited. Most edits change none, and finding them can take long."""

from solver.model.shop.cautions import Caution, cautions
from solver.model.shop.instance import Instance

_MOST_KEPT = 8
_kept: dict[object, list[Caution]] = {}


def cautions_of(shop: Instance) -> list[Caution]:
    causes = (shop.hours, shop.walking, shop.center_names, shop.machines, shop.machine_names, shop.clock)
    if (found := _kept.get(causes)) is None:
        if len(_kept) >= _MOST_KEPT:
            _kept.clear()
        found = _kept[causes] = cautions(shop)
    return found


def new_caution(old: Instance, new: Instance) -> str:
    """The text of the first that an edit gives rise to, if any."""
    known = {caution.text for caution in cautions_of(old)}
    return next((caution.text for caution in cautions_of(new) if caution.text not in known), "")
