"""Anneals a shop with rules, in wandering windows, in cycles that grow ever longer."""

import math
import os
from collections.abc import Generator

import numpy as np

from solver.algorithms.rebuild import RebuildParams
from solver.algorithms.rebuild.cooling import cooling
from solver.algorithms.rebuild.first import first_schedule
from solver.algorithms.rebuild.ruin import Ruin
from solver.algorithms.rebuild.ruled.behind import RuledShop, Timed
from solver.algorithms.rebuild.ruled.rounds import BEST, RuledSettings, Standing, rounds
from solver.algorithms.rebuild.ruled.times import FAR
from solver.algorithms.rebuild.window import round_caption
from solver.kernels.random import new_rng
from solver.model.fitting import Rules
from solver.search.run import Run, Slices


def T(name: str, default: float) -> float:
    return float(os.environ.get(name, default))


# Temperatures, in what it costs to delay an average job by an average operation.
_SUM_HEAT = T("SH", 0.4), T("SC", 0.03)
_PATH_HEAT = T("PH", 0.3), T("PC", 0.03)
# Rounds per operation: of the first cycle, and the most that one needs to cool every part of a schedule.
_FIRST_CYCLE, _LONGEST_CYCLE, _ROUNDS_TO_COOL = 10, T("LC", 2000), 200
_GROWTH = 4
_SUM_WINDOW, _PATH_WINDOW = int(T("SW", 200)), int(T("PW", 20_000))
_ROUNDS_PER_WINDOW = 300
_AMBITION = T("AM", 1.5)  # of the mean time


def search(run: Run, params: RebuildParams) -> Slices:
    annealer = Annealer(run, params, run.shop.rules)
    yield from first_schedule(run, annealer.rng)
    per_operation = _FIRST_CYCLE
    while len(annealer.shop.free):
        yield from annealer.cycle(annealer.shop.timed(run.best), per_operation)
        per_operation = min(_GROWTH * per_operation, _LONGEST_CYCLE)


class Annealer:
    def __init__(self, run: Run, params: RebuildParams, rules: Rules) -> None:
        """`rules` may be stricter than the shop's."""
        self._run, self.rng = run, new_rng(run.seed)
        self.shop = RuledShop(run.shop, rules, run.goal)
        is_sum, ticks = run.goal.is_sum, run.shop.ticks
        self._size = min(
            len(self.shop.free), max(_SUM_WINDOW, 4 * ticks.machine_count) if is_sum else _PATH_WINDOW
        )
        most = min(max(2, int(T("MR", 2 * params.largest_ruin // 3))), self._size)
        mean, weight = float(ticks.duration.mean()), float(run.goal.weight.mean())
        self._unit = params.heat * mean * weight
        self._settings = RuledSettings(
            is_sum=is_sum,
            limited=True,
            ordered=bool(rules.precedes.any()),
            ruin=Ruin(max(1, most // 5), most, noise=T("NO", 2.0 if is_sum else 1.0)),
            temperature=0.0,
            ambition=_AMBITION * mean,
            work_price=weight * (T("SWP", 0) if is_sum else T("WP", 0.1)),
            cut_work_price=weight * (T("SCP", 0) if is_sum else T("CP", 0.3)),
        )

    def cycle(self, timed: Timed, per_operation: float) -> Slices:
        """From hot to cold. With too few rounds to cool every part again, heat does harm and is spared."""
        run, operations = self._run, len(self.shop.free)
        hot, cold = _SUM_HEAT if run.goal.is_sum else _PATH_HEAT
        chunk = max(_ROUNDS_PER_WINDOW, operations // 10)
        for count, progress, expected in cooling(run, int(per_operation * operations), chunk):
            thoroughness = min(1.0, math.sqrt(expected / operations / _ROUNDS_TO_COOL))
            temperature = self._unit * thoroughness * hot * (cold / hot) ** progress
            while count:
                timed, count = yield from self._window(timed, temperature, count)

    def _window(
        self, timed: Timed, temperature: float, left: int
    ) -> Generator[None, None, tuple[Timed, int]]:
        """Returns the schedule, and the rounds that are left: a longest path needs a new cap at each gain."""
        run, shop = self._run, self.shop
        opened, cap = shop.opened(timed, self._size, self.rng), run.best_value - 1
        window, times, limit = opened.window, opened.times, opened.limit
        if run.goal.is_sum:
            to_beat, enough = (float(value - shop.value(timed)) for value in (run.best_value, run.bound))
            limited = bool((limit < FAR // 2).any() or (shop.rules.deadline[times.op] < FAR).any())
        else:
            to_beat, enough, limited = 1.0, 0.0, True
        times.latest[-window.chains :] = limit if run.goal.is_sum else np.minimum(limit, cap - opened.reach)
        values, slack = np.array([0, 0, to_beat]), np.zeros(window.size, np.int64)
        standing = Standing(cap, opened.outside, limit, opened.reach, values, slack)
        settings = self._settings._replace(temperature=temperature, limited=limited)
        arguments = (window, times, shop.rules, standing, opened.ends, settings, self.rng, enough)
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
