"""The pages of the Help menu."""

from PySide6.QtGui import QAction, QKeySequence
from PySide6.QtWidgets import QDialog, QDialogButtonBox, QTextBrowser, QVBoxLayout, QWidget

import solver
from openshop_gui.dialogs.prompts import APPLICATION, Kind, Role, ask, run_dialog
from openshop_gui.widgets import theme
from openshop_gui.widgets.theme import escaped
from solver.algorithms.registry import algorithms
from solver.model.shop.objective import Objective

_STEPS = """
<h3>From a spreadsheet to a schedule</h3>
<ol>
<li><b>Enter the shop.</b> Each row is a job, and each column a center that jobs visit, in any order. Type
how long each visit takes, and leave the cell empty where there is none. Or copy a table with its names in a
spreadsheet, and paste it here.</li>
<li><b>Count the machines.</b> Under Centers, say how many rooms, benches or people each center has.</li>
<li><b>Add the clock,</b> if you need it. Under Day are the start of the day, arrivals, promised times and
priorities.</li>
<li><b>Add the rules</b> of a real day from the Plan menu: what comes first and last, opening hours, breaks,
walking and fixed appointments.</li>
<li><b>Choose a goal and press Solve.</b> “Optimal” means that no better schedule exists. Otherwise the figure
beside it says how much better one could be at most.</li>
<li><b>Adjust and hand out.</b> Drag a bar to move it. Export has the schedule, the chart, and an itinerary
for every job and machine.</li>
<li><b>When things change,</b> say under Now what time it is and what has happened, and solve again. The past
stays as it is, and Changes lists who needs a new card.</li>
</ol>
<h3>Watching a method</h3>
<p>File ▸ Start Page plays a tabu search with one click. Under Search, pause to see the moves that it weighed,
step back and forth, or click on the plot to go to that moment. Runs compares methods and seeds.</p>
"""
_TABLE_KEYS = (
    ("Edit a cell's text", "F2"),
    ("Fill the selection with what was typed", "Ctrl+Return"),
    ("Give up what was typed", "Esc"),
)


class Page(QDialog):
    def __init__(self, parent: QWidget, title: str, html: str) -> None:
        super().__init__(parent)
        self.setWindowTitle(title)
        self.resize(660, 560)
        self.text = QTextBrowser()
        self.text.document().setDocumentMargin(14)
        self.text.setHtml(html)
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Close)
        buttons.rejected.connect(self.reject)
        layout = QVBoxLayout(self)
        layout.addWidget(self.text)
        layout.addWidget(buttons)


def show_introduction(parent: QWidget) -> None:
    goals = "".join(
        f"<p><b>{goal.wish}</b> ({goal.label.lower()}). {goal.explanation}</p>" for goal in Objective
    )
    run_dialog(Page(parent, "Getting Started", f"{_STEPS}<h3>Goals</h3>{goals}"))


def show_methods(parent: QWidget) -> None:
    muted = f"style='color: {theme.current().muted}; font-weight: normal'"
    sections = (
        f"<h3>{escaped(method.title)} <span {muted}>&nbsp;{method.name}</span></h3>"
        f"<p>{escaped(method.summary)}<br><i {muted}>{escaped(method.citation)}</i></p>"
        for method in algorithms()
    )
    run_dialog(Page(parent, "Methods", "".join(sections)))


def show_shortcuts(parent: QWidget, menus: dict[str, list[QAction]]) -> None:
    sections = {
        title: [
            (command.text(), command.shortcut()) for command in commands if not command.shortcut().isEmpty()
        ]
        for title, commands in menus.items()
    }
    sections["In the matrix"] = [(text, QKeySequence(key)) for text, key in _TABLE_KEYS]
    rows = []
    for title, keys in sections.items():
        rows.append(f"<tr><td colspan=2><h3>{title.replace('&', '')}</h3></td></tr>")
        rows += (
            f"<tr><td width=320>{escaped(text.replace('&', '').rstrip('…'))}</td>"
            f"<td>{escaped(key.toString(QKeySequence.SequenceFormat.NativeText))}</td></tr>"
            for text, key in keys
        )
    run_dialog(Page(parent, "Keyboard Shortcuts", f"<table cellpadding=2>{''.join(rows)}</table>"))


def show_about(parent: QWidget) -> None:
    text = "A workbench and solver for open shop scheduling.\nBuilt with Qt, pyqtgraph, numba and OR-Tools."
    ask(parent, f"{APPLICATION} {solver.__version__}", text, {"OK": Role.AcceptRole}, kind=Kind.Information)
