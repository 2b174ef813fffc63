"""Sets of features, by which a method, a bound or a symmetry names what it handles.

Each is spelled out, so a new field is in none of them and is refused until someone has thought about it.
"""

from typing import Any

from solver.model.shop.fields import Field, labels
from solver.model.shop.instance import Instance

Features = frozenset[Field[Any]]

# They bear on a schedule's value under some goals, and never on whether it is feasible.
VALUES: Features = frozenset({Instance.dues, Instance.weights})
# Without a rule, an operation starts when its job and some machine of its center are free.
WITHOUT_RULES: Features = VALUES | {Instance.machines, Instance.releases}
ORDER: Features = frozenset({Instance.order, Instance.job_order})
LAGS: Features = frozenset({Instance.walking, Instance.cleaning})
# They make what an operation may do depend on the time. `earliest_fit` knows them all.
OBSTACLES: Features = frozenset(
    {
        Instance.closed,
        Instance.hours,
        Instance.pausable,
        Instance.away,
        Instance.pins,
        Instance.now,
        Instance.past_hours,
    }
)
WITH_RULES: Features = WITHOUT_RULES | ORDER | LAGS | OBSTACLES | {Instance.times}


def refusal(method: str, shop: Instance, handled: Features) -> str | None:
    """A sentence that names the shop's features which the method does not handle, if there are any."""
    unhandled = shop.unsupported_features(handled)
    return f"{method} cannot handle this shop's {labels(unhandled)}." if unhandled else None
