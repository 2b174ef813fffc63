"""The window as a whole: a few hundred seeded actions, many of them in mid-search, and the main path."""

import csv
import random

import pytest
from PySide6.QtGui import QImage
from PySide6.QtPrintSupport import QPrintDialog

import solver
from openshop_gui.editor.centers.panel import CLEANING, MACHINES, STAGE
from openshop_gui.window.export import exporter
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective
from tests.openshop_gui.gantt import driving
from tests.openshop_gui.planner import open_rules
from tests.openshop_gui.shops import CLINIC_TABLE, ENDLESS, HARD
from tests.oracles.reference import assert_feasible
from tests.plans import faults

TEXTS = ("7", "0", "12.5", "40", "1:15", "8:20", "-3", "soon", "999999999", "-")
PASTES = ("4\t5\n6\t\n", "9\n", "Zed\t1\t2\n", "1\tx\n2\t3\n", CLINIC_TABLE, "2 2\n1 2\n3 4\n", "")
KEYS = ("Del", "Ctrl+D", "Ctrl+R", "Ctrl+X", "Ctrl+J", "Ctrl+K", "F7", "Ctrl+F7", "F8", "F9", "Ctrl+I")
COMMANDS = ("Transpose", "Remove Job", "Remove Center", "Insert Job", "Due Column")


def give_any_answer(dialog):
    buttons = {button.text(): button for button in getattr(dialog, "buttons", list)()}
    if button := buttons.get("Don't Save") or buttons.get("OK"):
        button.click()
    else:
        dialog.accept()
        dialog.reject()  # a form stays open where it refuses


@pytest.mark.parametrize(("seed", "with_rules"), [(1, False), (2, True)])
def test_random_use_breaks_nothing_and_undoes_to_the_start(user, window, document, qapp, seed, with_rules):
    rng, table, chart = random.Random(seed), window.matrix.table, window.views.chart
    user.improvise = give_any_answer
    user.load(solver.load("check-up-day") if with_rules else HARD)
    starts, feasible = [document.state], set()
    document.replaced.connect(lambda: starts.append(document.state))

    def cell():
        return rng.randrange(table.model().rowCount()), rng.randrange(table.model().columnCount())

    def drag():
        user.tab("Gantt chart")
        if document.schedule is not None:
            first, second = (rng.randrange(document.shop.operation_count) for _ in range(2))
            driving.drag(chart, driving.centre(chart, first), driving.centre(chart, second))

    def switch_method():
        user.tab("Algorithm")
        user.choose(window.algorithm.method, rng.choice(algorithms()).title)

    def set_machines():
        user.tab("Centers")
        user.click_cell(rng.randrange(document.shop.center_count), MACHINES, table=window.centers.table)
        user.type(f"{rng.randint(1, 3)}\n")

    def pick_run():
        user.tab("Runs")
        if document.results:
            user.click_cell(rng.randrange(len(document.results)), 0, table=window.runs.table)

    def release_column():
        return "Arrival Column" if document.shop.start_time else "Release Column"

    def moment():
        return f"{rng.randint(8, 13)}:{rng.choice(('00', '15', '40'))}"

    def enter_rule():
        shop = document.shop
        job, center, other = rng.choice(shop.job_names), *rng.choices(shop.center_names, k=2)
        title, cells = rng.choice(
            (
                ("Opening hours", (center, "", "8:00", moment())),
                ("Closed times", (center, moment(), moment())),
                ("Absences", (job, moment(), moment())),
                ("Only after", (center, other)),
                ("Pins", (job, center, moment())),
                ("Walking", (rng.choice(TEXTS),)),
            )
        )
        open_rules(user, title)
        user.type("\t".join(cells) + "\n")
        user.press("Esc")

    def set_center():
        user.menu("Plan", "Order of Visits")
        column = rng.choice((STAGE, CLEANING))
        user.click_cell(rng.randrange(document.shop.center_count), column, table=window.centers.table)
        user.type(rng.choice(("first", "last", "2", "5", "any")) + "\n")
        user.press("Esc")

    def set_now():
        user.press("Ctrl+T", "Ctrl+A")
        user.type(f"{moment()}\n")

    def happen():
        user.click_cell(*cell())
        if commands := [
            one
            for one in (*window.plan.events, *window.plan.pinning, window.plan.arrivals)
            if one.isEnabled()
        ]:
            user.menu("Plan", rng.choice(commands).text().replace("&", ""))

    def solve():
        user.press("F5")
        user.wait_until(lambda: document.live or not window.runner.busy)

    def stop():
        user.press("Shift+F5")
        user.wait_for_end()

    actions = {
        lambda: (user.enter(*cell(), rng.choice(TEXTS)), user.press("Esc")): 6,
        lambda: (user.click_cell(*cell()), user.paste(rng.choice(PASTES))): 3,
        lambda: (user.select(cell(), cell()), user.press(rng.choice(KEYS))): 5,
        lambda: user.menu("Shop", rng.choice((*COMMANDS, release_column()))): 3,
        lambda: user.press("Ctrl+Z"): 5,
        lambda: user.press("Ctrl+Y"): 2,
        lambda: user.choose(window.solving.goal, rng.choice([*Objective, Objective.MAKESPAN]).wish): 1,
        lambda: user.press(f"Ctrl+{rng.randint(1, 7)}"): 3,
        lambda: user.menu("File", "Examples", rng.choice(("Check-up", "Repair", "Inspection"))): 0.4,
        drag: 4,
        switch_method: 2,
        set_machines: 1,
        pick_run: 1,
        solve: 8,
        stop: 3,
    }
    actions |= {enter_rule: 8, set_center: 3, set_now: 3, happen: 8} if with_rules else {}
    for step, action in enumerate(rng.choices(list(actions), list(actions.values()), k=200)):
        # How many numbers an action draws depends on how far a search has come. The next must not.
        rng.seed(f"{seed} {step}")
        print(step, document.history.undo_label, window.runner.request and window.runner.request.method.name)
        action()
        qapp.processEvents()
        if (schedule := document.schedule) is not None:
            assert schedule.instance == document.shop == table.matrix.shop
            if schedule not in feasible:
                if not document.shop.has_rules:
                    assert_feasible(document.shop, schedule.operations)
                elif schedule.completion.max() < 5000:  # that checker goes tick by tick
                    assert not faults(schedule)
                feasible.add(schedule)
        assert chart.schedule is schedule
    stop()
    assert not [message for message in user.messages if "failed" in message]
    table.setFocus()
    while window.history.undo.isEnabled():
        user.press("Ctrl+Z")
    assert document.state == starts[-1]
    # Runs are saved with the project, and are not undone.
    assert document.modified == bool(document.results)


def test_open_edit_solve_stop_and_export(user, window, document, tmp_path):
    user.menu("File", "Examples", "Taillard 10 ", "tai10x10-1")
    assert document.shop == solver.load("tai10x10-1")
    user.enter(0, 0, "1")
    user.settings(algorithm="tabu", iterations=500)
    user.solve()
    assert document.results[0].schedule.instance.times[0, 0] == 1
    user.press("Ctrl+Z", "Ctrl+Z", "Ctrl+Z")
    user.settings(**ENDLESS, iterations=None)
    user.press("F7")
    user.begin_search()
    user.click(window.toolbar.stop_button)
    user.wait_for_end()
    assert document.results[1].ending == "stopped"
    user.will_pick(tmp_path / "plan")
    user.press("Ctrl+E")
    user.will_accept()
    user.will_pick(tmp_path / "chart.png")
    user.press("Ctrl+Shift+E")
    with (tmp_path / "plan.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert (len(rows), max(float(row["end"]) for row in rows)) == (100, document.schedule.makespan)
    assert QImage(str(tmp_path / "chart.png")).width() > 600


def test_a_planner_pastes_a_clinic_adds_a_room_solves_and_prints(
    user, window, document, tmp_path, monkeypatch
):
    window.files.open_example("clinic")
    user.will_accept()
    user.will_click("Replace All")
    user.paste(CLINIC_TABLE)
    shop = document.shop
    assert (shop.job_names, shop.center_names) == (("Ada", "Ben", "Cleo", "Dev"), ("X-ray", "Lab", "Doctor"))
    assert [shop.clock.moment(release) for release in shop.releases] == ["8:00", "8:20", "8:20", "8:45"]
    assert "Check-up" not in window.windowTitle()
    user.click_cell(2, MACHINES, table=window.centers.table)
    user.type("2\n")
    user.choose(window.solving.time_limit, "1 s")
    user.solve()
    assert document.shop.machines == (1, 1, 2)
    assert_feasible(document.shop, document.schedule.operations)

    class ToFile(QPrintDialog):
        def exec(self):
            self.printer().setOutputFileName(str(tmp_path / "printed.pdf"))
            return 1

    monkeypatch.setattr(exporter, "QPrintDialog", ToFile)
    user.menu("File", "Print Itineraries")
    user.will_pick(tmp_path / "cards")
    user.menu("File", "Export", "Itineraries")
    assert all((tmp_path / name).read_bytes().startswith(b"%PDF") for name in ("printed.pdf", "cards.pdf"))
    assert not window.algorithm.isVisible()
