"""Makes docs/pictures/ from the real window. Run `python -m docs.make_pictures` in the checkout."""

from functools import partial
from pathlib import Path

from openshop_gui import theme
from openshop_gui.dialogs.generate import GenerateDialog
from openshop_gui.dialogs.import_preview import ImportDialog
from openshop_gui.document.projects import open_example
from solver.formats.detect import examine_text
from tests.benchmarks.desk import open_window, solve, wait, wait_until

FOLDER = Path(__file__).parent / "pictures"
TABLE = """Workshop, week 12

Car;Lift;Tyres;Wash;Total
Taxi;1:00;30;15;105
Van;90;-;20;110
Estate;45;42,5;n/a;87,5
Machines;2;1;1;
"""


def save(widget, name):
    wait(0.4)
    if not widget.grab().save(str(FOLDER / f"{name}.png")):
        raise SystemExit(f"Cannot write {name}.png in {FOLDER}.")


def show_dialog(dialog, name):
    dialog.show()
    save(dialog, name)
    dialog.close()


def main():
    with open_window(1440, 860) as window:
        document, workspace, runner = window.document, window.workspace, window.runner
        theme.set_mode("light")

        open_example(document, "clinic")
        solve(window)
        save(window, "window")

        open_example(document, "repair-shop")
        solve(window)
        window.views.chart.by_job_action.trigger()
        workspace.show_panel("Day")
        workspace.show_panel("Utilisation")
        save(window, "day")
        window.views.chart.by_machine_action.trigger()

        show_dialog(ImportDialog(window, "Pasted Table", partial(examine_text, TABLE)), "import")
        show_dialog(GenerateDialog(window), "generate")

        open_example(document, "tai7x7-1")
        document.change_settings("Change method", algorithm="tabu", time_limit=1.0)
        workspace.show_panel("Algorithm")
        workspace.show_panel("Search")
        for done in range(40):
            runner.step()
            wait_until(
                lambda done=done: document.live and document.live.moment and document.live.iterations >= done
            )
        save(window, "watching")
        runner.finish()

        theme.set_mode("dark")
        open_example(document, "tai10x10-1")
        window.solving.compare.trigger()
        wait_until(lambda: not runner.busy)
        save(window, "comparing")


if __name__ == "__main__":
    main()
