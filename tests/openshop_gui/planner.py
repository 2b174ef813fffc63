"""What a planner brings, and the moves that the tests of rules in the window share."""

from random import Random

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton

import solver
from openshop_gui.editor.day.now import set_now
from tests.plans import DAY

_FIRST = "Amara Ben Carmen Daniel Elif Felix Grace Hugo Inês Jonas Keiko Liam Maya Noah Olga".split()  # noqa: SIM905
_LAST = ("Okafor", "Hartley-Whitcombe", "Ruiz", "van der Berg", "Şahin", "Liu", "O'Doyle")
PATIENTS = [f"{_FIRST[n % 15]} {_LAST[n % 7]}" for n in range(30)]
STATIONS = {
    "Reception": (1, 4),
    "Blood test": (1, 7),
    "Chest X-ray": (1, 10),
    "Ultrasound": (2, 22),
    "ECG": (1, 10),
    "Lung function": (2, 18),
    "Eye test": (1, 9),
    "Doctor": (3, 20),
}
BAYS = {"Inspection": (1, 45), "Lift": (3, 300), "Bodywork": (2, 330), "Paint": (1, 150), "Wash": (1, 40)}


def _table(heading, names, stations, figures, seed):
    """As a spreadsheet puts it on the clipboard. The first and the last station are visited by all."""
    rng, last = Random(seed), len(stations) - 1
    lines = [
        [heading, *figures, *stations],
        ["Rooms", *[""] * len(figures), *(n for n, _ in stations.values())],
    ]
    for job, name in enumerate(names):
        times = (
            round(usual * rng.uniform(0.7, 1.3)) if at in (0, last) or rng.random() < 0.65 else ""
            for at, (_, usual) in enumerate(stations.values())
        )
        lines.append([name, *(figure(job) for figure in figures.values()), *times])
    return "".join("\t".join(map(str, line)) + "\r\n" for line in lines)


def patients_table():
    return _table(
        "Patient", PATIENTS, STATIONS, {"Arrival": lambda n: f"{8 + n // 8}:{n % 8 // 2 * 15:02}"}, 1
    )


def orders_table():
    names = [f"WO-{2041 + 3 * n} {('Golf', 'Transit', 'Corsa estate', 'Sprinter')[n % 4]}" for n in range(40)]
    days = (14, 15, 16, 17, 18, 21, 22, 23, 24, 25, 28)
    figures = {
        "Arrival": lambda n: f"{days[n // 6]}/09/2026 08:00",
        "Due": lambda n: f"{days[n // 6 + 2]}/09/2026 17:00",
    }
    return _table("Order", names, BAYS, figures, 2)


def open_rules(user, title):
    """Returns the page's table, if it has one. The cursor is in its empty last row."""
    user.menu("Plan", title.title())
    table = next((one for name, one in user.window.rules.tables.items() if name.startswith(title)), None)
    if table:
        user.click_cell(table.model().rowCount() - 1, 0, table=table)
    return table


def press_button(user, panel, text):
    (button,) = (
        one for one in panel.findChildren(QPushButton) if one.text().startswith(text) and one.isVisible()
    )
    user.click(button)
    user.turn_to(user.window)


def tick(user, box):
    box.setFocus(Qt.FocusReason.TabFocusReason)
    user.press("Space")


def figures(window):
    return {one.caption: one.value for one in window.summary.figures}


def plan(user, shop=DAY, now=None):
    """Job by job, each on the machine that is free first."""
    window = user.window
    user.load(shop, solver.Schedule.from_order(shop, range(shop.operation_count)))
    if now is not None:
        set_now(window, window.document, now)
    return window.document.shop


def column(window, at):
    matrix = window.matrix.table.matrix
    return [matrix.text(row, at) for row in range(matrix.rowCount())]


def type_into(user, field, text):
    user.click(field)
    user.press("Ctrl+A")
    user.type(f"{text}\n")


def changed(user):
    user.tab("Changes")
    table = user.window.views.changes.table
    return {table.cell_text(row, 0) for row in range(table.model().rowCount())}


def set_shop(document, shop):
    """As one edit."""
    document.apply("Edit", lambda plan: plan.with_shop(shop))
