"""What an iteration of Liaw's tabu search costs at 20x20: `python -m tests.benchmarks.tabu_iteration`.

The peer is one plain compiled pass, forward for the heads and backward for the tails. The two take turns, and
each turn of the peer is on the schedule that the search has just reached.
"""

import sys
from time import perf_counter

import numba
import numpy as np

from solver import solve
from solver.algorithms.papers.liaw import TabuParams
from solver.algorithms.papers.liaw.search import prepare
from solver.algorithms.papers.liaw.strategy import iterate
from solver.bench.suites import cases_named
from solver.kernels.graph import JOB, MACHINE
from solver.kernels.random import new_rng
from solver.model.base.ticks import Log

MOST_RATIO = 2.5
TURNS, TURN_LENGTH = 40, 1000


@numba.njit
def plain_passes(order, duration, pred, succ, end, reach, count):
    """The order is given, and indices are unsigned. A missing neighbour is a last node that needs no test."""
    machine_pred, job_pred, machine_succ, job_succ = pred[MACHINE], pred[JOB], succ[MACHINE], succ[JOB]
    for _ in range(count):
        for place in range(len(order)):
            op = order[np.uint64(place)]
            end[op] = max(end[machine_pred[op]], end[job_pred[op]]) + duration[op]
        for place in range(len(order) - 1, -1, -1):
            op = order[np.uint64(place)]
            reach[op] = max(reach[machine_succ[op]], reach[job_succ[op]]) + duration[op]


def microseconds(shop):
    """Of an iteration and of a pass: the medians over the turns."""
    start = solve(shop, "dispatch", params={"rule": "ltrp"}).schedule.placement.start
    graph, state, settings = prepare(shop.ticks, TabuParams(), start)
    rng = new_rng(0)
    log = Log(np.zeros(TURN_LENGTH, np.int64), np.zeros(TURN_LENGTH), np.zeros(TURN_LENGTH, np.int64))
    turns = []
    for _ in range(TURNS):
        began = perf_counter()
        # With a bound of 0, the search goes on past the optimum.
        made = iterate(shop.ticks, graph, state, settings, rng, 0, log, TURN_LENGTH)
        searching = perf_counter() - began
        # By start, neighbours in the order seldom wait for each other, which suits the processor.
        order = np.argsort((graph.end - graph.duration)[:-1], kind="stable").astype(np.uint32)
        end, reach = np.zeros((2, len(graph.end)), np.int64)
        began = perf_counter()
        plain_passes(order, graph.duration, graph.pred, graph.succ, end, reach, made)
        turns.append((searching / made, (perf_counter() - began) / made))
        assert np.array_equal(end, graph.end)
        assert np.array_equal(reach, graph.reach)
    return 1e6 * np.median(turns, axis=0)


def main():
    print("Shop", "Iteration us", "Pass us", "Ratio", sep="\t")
    totals = np.zeros(2)
    for case in cases_named(["tai20x20-*"]):
        iteration, plain = times = microseconds(case.shop)
        totals += times
        print(case.name, f"{iteration:.2f}", f"{plain:.2f}", f"{iteration / plain:.2f}", sep="\t")
    ratio = totals[0] / totals[1]
    print(f"An iteration costs {ratio:.2f} passes. The limit is {MOST_RATIO}.")
    return int(ratio > MOST_RATIO)


if __name__ == "__main__":
    sys.exit(main())
