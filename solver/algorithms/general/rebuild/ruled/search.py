"""Anneals a shop with rules, in wandering windows, in cycles that grow ever longer."""

from collections.abc import Generator

import numpy as np

from solver.algorithms.general.rebuild import RebuildParams, sum_tuning
from solver.algorithms.general.rebuild.cooling import Attempt, window_temperatures
from solver.algorithms.general.rebuild.first import first_schedule
from solver.algorithms.general.rebuild.ruin import ruin_up_to
from solver.algorithms.general.rebuild.ruled.rounds import BEST, RuledSettings, WindowGoal, rounds
from solver.algorithms.general.rebuild.ruled.windows import RuledShop
from solver.algorithms.general.rebuild.window import round_caption
from solver.kernels.random import Rng, new_rng
from solver.model.base.ticks import Placement
from solver.model.rules.fitting import FAR, Timed
from solver.model.rules.tables import Rules
from solver.search.run import Run, Slices

# Temperatures, in what it costs to delay an average job by an average operation.
_SUM_HEAT = sum_tuning.HOT, sum_tuning.COLD
_PATH_HEAT = 0.3, 0.03
_FIRST_CYCLE, _LONGEST_CYCLE = 10, 2000  # rounds per operation
_GROWTH = 4
_PATH_WINDOW = 20_000
# What a tick lost on a slow machine costs beside a tick of the longest path: in a schedule, and in a cut.
_WORK_PRICE, _CUT_WORK_PRICE = 0.1, 0.3


def search(run: Run, params: RebuildParams) -> Slices:
    rng = new_rng(run.seed)
    annealer = Annealer(run, params, run.shop.rules, rng)
    yield from first_schedule(run, rng)
    per_operation = _FIRST_CYCLE
    while run.shop.rules.is_free.any():
        yield from annealer.cycle(run.best, per_operation)
        per_operation = min(_GROWTH * per_operation, _LONGEST_CYCLE)


def polish(run: Run, placement: Placement, heat: float, length: int, rng: Rng) -> Attempt:
    """Anneal another search's schedule for a sum, from this temperature."""
    annealer = Annealer(run, RebuildParams(), run.shop.rules, rng)
    return annealer.cycle(placement, length / int(run.shop.rules.is_free.sum()), heat)


class Annealer:
    def __init__(self, run: Run, params: RebuildParams, rules: Rules, rng: Rng) -> None:
        """`rules` may be stricter than the shop's."""
        self._run, self._rng = run, rng
        self._shop = RuledShop(run.shop, rules, run.goal)
        is_sum, ticks = run.goal.is_sum, run.shop.ticks
        self._size = min(len(self._shop.free), sum_tuning.window_size(ticks) if is_sum else _PATH_WINDOW)
        most = min(max(2, 2 * params.largest_ruin // 3), self._size)
        mean, weight = float(ticks.duration.mean()), float(run.goal.weight.mean())
        self._unit = params.heat * mean * weight
        self._settings = RuledSettings(
            is_sum=is_sum,
            limited=True,
            ordered=bool(rules.operations.precedes.any()),
            ruin=ruin_up_to(most, noise=sum_tuning.NOISE if is_sum else 1.0),
            temperature=0.0,
            harm=mean * weight,
            harm_slope=weight,
            ambition=sum_tuning.AMBITION * mean,
            work_price=0.0 if is_sum else _WORK_PRICE,
            cut_work_price=weight if is_sum else _CUT_WORK_PRICE,
        )

    def cycle(self, placement: Placement, per_operation: float, hottest: float = 0.0) -> Attempt:
        """From hot to cold."""
        run, operations, timed = self._run, len(self._shop.free), self._shop.timed(placement)
        hot, cold = _SUM_HEAT if run.goal.is_sum else _PATH_HEAT
        length, hot = int(per_operation * operations), hottest or hot
        for count, temperature in window_temperatures(run, length, operations, self._unit, hot, cold):
            while count:
                timed, count = yield from self._window(timed, temperature, count)
        return self._shop.placement(timed)

    def _window(
        self, timed: Timed, temperature: float, left: int
    ) -> Generator[None, None, tuple[Timed, int]]:
        """Returns the schedule, and the rounds that are left: a longest path needs a new cap at each gain."""
        run, shop = self._run, self._shop
        opened, cap = shop.opened(timed, self._size, self._rng), run.best_value - 1
        window, times, limit = opened.window, opened.times, opened.limit
        if run.goal.is_sum:
            to_beat, enough = (float(value - shop.value(timed)) for value in (run.best_value, run.bound))
            limited = times.barred
        else:
            to_beat, enough, limited = 1.0, 0.0, True
        times.latest[-window.chains :] = limit if run.goal.is_sum else np.minimum(limit, cap - opened.reach)
        values = np.array([0, 0, to_beat])
        jobs = opened.around.chain[: window.jobs]
        due = np.where((limit[: window.jobs] == FAR) & (run.goal.weight[jobs] > 0), run.goal.due[jobs], FAR)
        goal = WindowGoal(cap, opened.outside, limit, opened.reach, values, due)
        settings = self._settings._replace(temperature=temperature, limited=limited)
        arguments = (window, times, shop.rules, goal, opened.ends, settings, self._rng, enough)
        rounds(*arguments, -1)
        try:
            while True:
                count = rounds(*arguments, min(left, run.steps()))
                left -= count
                if count and run.watched:
                    caption, moved = round_caption(window, opened.around)
                    run.show(*shop.placement(shop.closed(opened, window.kept)), caption=caption, moved=moved)
                if left == 0 or values[BEST] <= enough:
                    break
                run.count(count)
                yield
            timed = shop.closed(opened, window.kept)
            run.record_last(count, value := shop.value(timed))
            if value < run.best_value:
                run.offer(*shop.placement(timed))
        finally:
            if values[BEST] < to_beat:
                run.offer(*shop.placement(shop.closed(opened, window.best)))
        yield
        return timed, left
