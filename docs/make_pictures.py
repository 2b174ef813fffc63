"""Makes docs/pictures/ from the real window. Run `python -m docs.make_pictures` in the checkout.

The animation needs Pillow, which comes with the `dev` extra.
"""

import math
import sys
from functools import partial
from pathlib import Path

from PIL import Image
from PySide6.QtGui import QImage

from openshop_gui.dialogs.generate import GenerateDialog
from openshop_gui.dialogs.import_preview import ImportDialog
from openshop_gui.document.projects import open_example
from openshop_gui.editor.day.now import set_now
from openshop_gui.solving.tempo import PLAY_SECONDS
from openshop_gui.widgets import theme
from solver.formats.detect import examine_text
from solver.planning import events
from tests.benchmarks.desk import open_window, solve, wait, wait_until

FOLDER = Path(__file__).parent / "pictures"
FRAME_SECONDS, LAST_FRAME_SECONDS, COLOURS = 0.4, 2.5, 96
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


def animate(window, name):
    """The summary, the chart and the plot through a watched run, as a GIF."""
    player, side, frames = window.player, window.workspace.details.parentWidget(), []
    wait_until(lambda: window.document.live and window.document.live.moment)
    while not frames or player.behind:
        frames.append(side.grab())
        wait(FRAME_SECONDS)
    frames.append(side.grab())
    pictures = []
    for frame in frames:
        image = frame.toImage().convertToFormat(QImage.Format.Format_RGBX8888)
        pictures.append(
            Image.frombytes("RGBX", image.size().toTuple(), bytes(image.constBits())).convert("RGB")
        )
    # With one palette for all, what stands still from frame to frame is stored only once.
    samples = pictures[1 :: len(pictures) // 4]
    strip = Image.new("RGB", (side.width(), side.height() * len(samples)))
    for place, sample in enumerate(samples):
        strip.paste(sample, (0, place * side.height()))
    palette = strip.quantize(COLOURS, Image.Quantize.FASTOCTREE)
    first, *rest = (picture.quantize(palette=palette, dither=Image.Dither.NONE) for picture in pictures)
    durations = [1000 * PLAY_SECONDS / len(rest)] * len(rest) + [1000 * LAST_FRAME_SECONDS]
    first.save(
        FOLDER / f"{name}.gif", save_all=True, append_images=rest, duration=durations, loop=0, optimize=True
    )


def show_dialog(dialog, name):
    dialog.show()
    save(dialog, name)
    dialog.close()


def planning(window):
    document, workspace = window.document, window.workspace
    open_example(document, "check-up-day")
    document.change_settings("Change time limit", time_limit=3)
    solve(window)
    save(window, "window")

    set_now(window, document, "10:00")
    document.apply("Late arrival", lambda plan: events.arrive_late(plan, 7, "10:35"))
    room = (document.shop.center_names.index("Ultrasound"), 0)
    document.apply("Breakdown", lambda plan: events.close(plan, room, "10:30", "11:30"))
    solve(window)
    workspace.show_panel("Now")
    save(window, "day")

    show_dialog(ImportDialog(window, "Pasted Table", partial(examine_text, TABLE)), "import")
    show_dialog(GenerateDialog(window), "generate")


def watching(window):
    window.show_start_page()
    save(window, "start")
    window.start_page.cards[0].click()
    animate(window, "converging")
    window.player.seek(60)
    wait_until(lambda: window.player.wanted is None)
    save(window, "watching")

    theme.set_mode("dark")
    open_example(window.document, "tai10x10-1")
    window.document.change_settings("Change time limit", time_limit=math.inf)
    window.solving.run_seeds.trigger()
    wait_until(lambda: not window.runner.busy)
    save(window, "comparing")


def main():
    """With `planning` or `watching` as its argument, only those pictures."""
    for scene in (planning, watching):
        if scene.__name__ in (sys.argv[1:] or [scene.__name__]):
            with open_window(1440, 860) as window:
                theme.set_mode("light")
                scene(window)


if __name__ == "__main__":
    main()
