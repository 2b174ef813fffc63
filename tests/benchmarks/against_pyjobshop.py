"""Compares the optima of small shops with rules against PyJobShop, which is installed for this alone.

    pip install --target /tmp/pyjobshop pyjobshop
    PYTHONPATH=/tmp/pyjobshop python -m tests.benchmarks.against_pyjobshop [SHOPS] [OPERATIONS]

A job becomes a machine of its own there, with walking as its setup times. Its breaks would let work pause for
an absence, so an absence is a fixed task instead, and such a shop has no walking. It has neither history
nor lateness below zero.
"""

import sys
from collections import Counter
from itertools import groupby, permutations
from random import Random

from pyjobshop import Model, SolveStatus

import solver
from tests.oracles.checker import Checker
from tests.oracles.tiny_shops import RULES, tight_shop, tiny_shop

OUR_RULES = [rule for rule in RULES if rule != "history"]


def _breaks(checker, center, machine, until):
    runs = groupby(range(until), lambda tick: checker.is_open(center, machine, tick))
    return [(run[0], run[-1] + 1) for is_open, ticks in runs if not is_open for run in [list(ticks)]]


def _away(checker, job):
    ticks = sorted({tick for whose, start, end in checker.away if whose == job for tick in range(start, end)})
    return [(tick, tick + 1) for tick in ticks]


def their_optimum(checker, goal, until):
    """Among schedules that end by `until`. None where there is none."""
    model, tasks, jobs = Model(), {}, {}
    machines = {
        (center, machine): model.add_machine(breaks=_breaks(checker, center, machine, until))
        for center in checker.centers
        for machine in range(checker.machines[center])
    }
    for job in sorted({job for job, _ in checker.times}):
        # Its weights are whole, and ours are halves. Completion is tardiness from a due time of zero.
        weight = int(2 * checker.weights[job]) if goal.startswith("weighted") else 1
        due = (checker.dues[job] or until) if goal == "weighted-tardiness" else 0
        jobs[job] = model.add_job(weight=weight, due_date=due)
        body = model.add_machine()
        for start, end in _away(checker, job):
            model.add_mode(model.add_task(earliest_start=start, latest_start=start), body, end - start)
        route = [center for center in checker.centers if (job, center) in checker.times]
        for center in route:
            pinned_to, start = checker.pins.get(
                (job, center), (None, max(checker.now, checker.releases[job]))
            )
            latest = until if pinned_to is None else start
            task = tasks[job, center] = model.add_task(
                jobs[job], start, latest, latest_end=until, allow_breaks=checker.pausable[center]
            )
            for machine, time in enumerate(checker.times[job, center]):
                if time and pinned_to in (None, machine):
                    model.add_mode(task, [machines[center, machine], body], time)
        for a, b in permutations(route, 2):
            model.add_setup_time(body, tasks[job, a], tasks[job, b], checker.walking[a, b])
            if (a, b) in checker.before[job]:
                model.add_end_before_start(tasks[job, a], tasks[job, b])
    for (center, _), machine in machines.items():
        for one, other in permutations([task for (_, at), task in tasks.items() if at == center], 2):
            model.add_setup_time(machine, one, other, checker.cleaning[center])
    if goal == "makespan":
        model.set_objective(weight_max_tardiness=1)
    else:
        model.set_objective(weight_total_tardiness=1)
    result = model.solve(display=False, num_workers=1)
    if result.status == SolveStatus.INFEASIBLE:
        return None
    assert result.status == SolveStatus.OPTIMAL
    return result.objective / checker.scale / (2 if goal.startswith("weighted") else 1)


def main(shops=300, operations=8):
    counts = Counter()
    for seed in range(shops):
        arguments = tight_shop(seed, operations) if seed % 6 == 0 else tiny_shop(seed, OUR_RULES, operations)
        if "walking" in arguments:
            arguments.pop("away", None)
        checker = Checker(arguments)
        goal = Random(seed).choice([goal for goal in checker.objectives if goal != "max-lateness"])
        try:
            result = solver.solve(solver.Instance(**arguments), objective=goal, time_limit=120, threads=1)
            assert result.optimal, arguments
            ours, end = result.value, checker.ticks(result.schedule.makespan)
        except solver.Infeasible:
            ours, end = None, 0
        theirs = their_optimum(checker, goal, 2 * end + 200 * checker.scale)
        counts["different" if ours != theirs else "no schedule" if ours is None else "equal"] += 1
        if ours != theirs:
            print(f"{seed} {goal}: ours {ours}, theirs {theirs}: {arguments}", flush=True)
        if seed % 50 == 49:
            print(dict(counts), flush=True)
    return counts["different"] > 0


if __name__ == "__main__":
    sys.exit(main(*map(int, sys.argv[1:])))
