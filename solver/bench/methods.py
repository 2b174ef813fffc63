"""What a batch compares: a method with its settings, or a peer."""

from collections.abc import Iterable
from dataclasses import dataclass, field

from solver.algorithms.general.cp_sat import why_missing
from solver.algorithms.registry import algorithm_named
from solver.model.base.errors import InputError
from solver.model.shop.features import WITH_RULES, refusal
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.params import NoParams, Value, parse

PEERS = ("peer-default", "peer-tuned")


@dataclass(frozen=True)
class Method:
    """Methods with the same `label` share a line of the summary."""

    algorithm: str
    settings: tuple[tuple[str, Value], ...] = ()
    label: str = field(default="", compare=False)

    @staticmethod
    def parse(text: str) -> "Method":
        """`tabu`, `tabu:initial=random,patience=1000` or `label=tabu:initial=random`."""
        head, _, tail = text.partition(":")
        label, _, algorithm = (part.strip() for part in head.rpartition("="))
        given = split_settings(filter(None, tail.split(",")), text)
        params = parse(
            NoParams if algorithm in PEERS else algorithm_named(algorithm).params, given, algorithm
        )
        names = sorted({key.replace("-", "_") for key in given})
        settings = tuple((name, getattr(params, name)) for name in names)
        return Method(algorithm, settings, label or str(Method(algorithm, settings)))

    def __str__(self) -> str:
        """The same text for the same settings, however they were typed."""
        settings = ",".join(f"{name}={value}" for name, value in self.settings)
        return f"{self.algorithm}:{settings}" if settings else self.algorithm

    @property
    def is_peer(self) -> bool:
        return self.algorithm in PEERS

    def why_not(self, shop: Instance, objective: Objective) -> str | None:
        if reason := objective.why_not(shop):
            return reason
        if self.is_peer:
            if missing := why_missing():
                return f"{self.algorithm} {missing}."
            return refusal(self.algorithm, shop, WITH_RULES)
        return algorithm_named(self.algorithm).why_not(shop, objective)

    def modules(self, shop: Instance, objective: Objective) -> tuple[str, ...]:
        return () if self.is_peer else algorithm_named(self.algorithm).modules(shop, objective)


def split_settings(words: Iterable[str], place: str) -> dict[str, str]:
    settings = {}
    for word in words:
        key, equals, value = word.partition("=")
        if not equals:
            raise InputError(f"{place}: {word!r} is not of the form KEY=VALUE.")
        settings[key.strip()] = value
    return settings
