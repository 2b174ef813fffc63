"""The registry entry of a method, and the usual reasons why one does not suit a shop."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from solver.model.shop.features import VALUES, Features, refusal
from solver.model.shop.instance import Instance
from solver.model.shop.objective import Objective
from solver.search.params import NoParams, Parameter, Value, describe

# Gives the rest of a sentence that begins with the method's name, or None where all is well.
Need = Callable[[Instance, Objective], str | None]


@dataclass(frozen=True)
class Algorithm:
    """Everything about a method that can be known without importing its kernels.

    `engine` names a module with a generator `search(run: Run, params) -> Slices`.
    """

    name: str
    title: str
    summary: str  # a few sentences for someone who has not met the method
    citation: str
    engine: str
    position: int  # in lists of methods
    params: type[Any] = NoParams
    handles: Features = VALUES  # it refuses a shop with any other feature
    needs: tuple[Need, ...] = ()
    iterative: bool = True  # it improves a schedule, and so can start from a given one
    endless: bool = False  # it has no stopping rule of its own, and so gets a default time limit
    builds_in_steps: bool = False  # each iteration places a part of its schedule, and can be watched
    paper_goal: Objective | None = None  # for a paper's method, the goal that the paper studies
    # Ours for any other goal, where the paper's settings, which are the defaults of `params`, do not work.
    other_goals: Callable[[Instance], Mapping[str, Value]] = lambda shop: {}
    extra_curve: str = ""  # the name of what it writes to `Log.extra`, in ticks of the objective
    # Further modules that the engine will import for this shop, to be loaded before the clock starts.
    also_loads: Callable[[Instance, Objective], Sequence[str]] | None = None
    stand_in: "Algorithm | None" = None  # needs fewer kernels, and searches while the rest are compiled
    # Names a module whose `finish(run) -> Placement` has the last word, and gives the seconds kept for that.
    finisher: str = ""
    finishing_time: Callable[[Instance, Objective, float], float] = lambda shop, objective, time_limit: 0.0

    @property
    def parameters(self) -> tuple[Parameter, ...]:
        return describe(self.params)

    def defaults(self, shop: Instance, objective: Objective) -> dict[str, Value]:
        """The value of each parameter that the user does not set."""
        ours = {} if objective is self.paper_goal else self.other_goals(shop)
        return {parameter.name: ours.get(parameter.name, parameter.default) for parameter in self.parameters}

    @property
    def stages(self) -> tuple["Algorithm", ...]:
        """Its stand-ins, the one that is ready soonest first, and then itself."""
        return (*(self.stand_in.stages if self.stand_in else ()), self)

    def why_not(self, shop: Instance, objective: Objective) -> str | None:
        """A sentence that says why the method does not suit, or None."""
        for need in self.needs:
            if reason := need(shop, objective):
                return f"{self.name} {reason}."
        return refusal(self.name, shop, self.handles)

    def modules(self, shop: Instance, objective: Objective) -> tuple[str, ...]:
        return (self.engine, *(self.also_loads(shop, objective) if self.also_loads else ()))


def only_for(*objectives: Objective) -> Need:
    goals = " or ".join(objective.label.lower() for objective in objectives)
    return lambda shop, objective: None if objective in objectives else f"minimises only {goals}"
