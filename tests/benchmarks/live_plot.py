"""How much the live plot and chart slow a search: iterations per second in the window, and with none."""

import statistics

import solver
from openshop_gui.document.state import DocumentState
from solver.formats.project.contents import SolveSettings
from tests.benchmarks.desk import open_window, solve
from tests.shops import tight_shop

SECONDS = 3
ROUNDS = 5
PARAMS = {"patience": 10**9}


def main():
    shop = tight_shop(1, 20)
    solver.solve(shop, "tabu", iterations=1)
    ratios = []
    with open_window() as window:
        for _ in range(ROUNDS):
            alone = solver.solve(shop, "tabu", time_limit=SECONDS, params=PARAMS)
            window.document.load(
                DocumentState(shop, SolveSettings("tabu", time_limit=SECONDS, params={"tabu": PARAMS}))
            )
            watched = solve(window)
            speeds = [run.iterations / run.seconds for run in (alone, watched)]
            ratios.append(speeds[1] / speeds[0])
            print(f"iterations per second: {speeds[0]:9,.0f} alone, {speeds[1]:9,.0f} in the window")
    print(f"The window slows tabu on 20x20 by {1 - statistics.median(ratios):.1%} (median; limit 10%).")


if __name__ == "__main__":
    main()
