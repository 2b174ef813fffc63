"""Made `fixtures/` with the first release. Kept to show how, and to add to them; never run it on a later one.

In a checkout of that release (a8d440a): `PYTHONPATH=. python THIS_FOLDER/record.py`.
"""

import contextlib
import io
import json
import re
import warnings
from pathlib import Path

import surface
from shops import SHOPS
from solver.formats.project_file import save_project

import solver
from solver.cli.main import main
from solver.formats.project import Project, Settings
from solver.model.shop.objective import Objective

FIXTURES = Path(__file__).with_name("fixtures")
GENERATED = (
    "uniform --jobs 4 --centers 3 --machines 3 --skipped 0.2 --seed 7",
    "uniform --jobs 4 --centers 3 --balanced true",
    "clinic --jobs 4 --centers 3 --seed 2",
    "pmosp --jobs 0 --centers 2 --machines 3",
    "taillard --jobs 3 --centers 3 --seed 5 --machine-seed 6",
    "liaw --jobs 4 --centers 3 --method II",
)
BENCH = "bench tai4x4-1 uniform:3x3,count=2 -a dispatch -a dispatch:rule=spt --workers 1"


def keep(name, value):
    """With a line for each list or object that holds no other."""
    text = json.dumps(value, indent=1, ensure_ascii=False)
    text = re.sub(r"[\[{]\n[^\[\]{}]*[\]}]", lambda flat: re.sub(r"\n *", " ", flat[0]), text)
    (FIXTURES / name).write_text(f"{text}\n", encoding="utf-8")


def printed(command):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(command.split()) == 0
    return output.getvalue()


def save_files():
    (folder := FIXTURES / "saved").mkdir(exist_ok=True)
    operations = {}
    for name, given in SHOPS.items():
        result = solver.solve(solver.Instance(**given), "dispatch", threads=1)
        operations[name] = result.schedule.operations
        for suffix in (".csv", ".xlsx", ".txt"):
            solver.write(result.schedule.instance, folder / f"{name}{suffix}")
        for suffix in (".csv", ".xlsx", ".json", ".openshop"):
            solver.write(result, folder / f"{name}-plan{suffix}")
    keep("operations.json", operations)


def save_a_project_with_runs():
    earlier = solver.load("tai4x4-1")
    shop = earlier.replace(machines=[2, 1, 1, 1], weights=[1, 2, 3, 4])
    runs = (
        solver.solve(earlier, "tabu", seed=3, iterations=30, params={"initial": "random"}),
        solver.solve(shop, "dispatch", "weighted-completion"),
    )
    params = {
        name: {key: values[-1] for key, values in method["parameters"].items()}
        for name, method in surface.methods().items()
    }
    settings = Settings(
        "tabu", Objective.WEIGHTED_COMPLETION, float("inf"), 500, 9, 2, params, proportionate=False
    )
    save_project(Project(shop, settings, runs[1].schedule, True, runs), FIXTURES / "runs.openshop")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    FIXTURES.mkdir(exist_ok=True)
    keep("calls.json", {call: surface.arguments(call) for call in surface.CALLS})
    keep("commands.json", surface.commands())
    keep("methods.json", surface.methods())
    keep("generated.json", {words: printed(f"generate {words}") for words in GENERATED})
    for page in ("python-api", "command-line", "file-formats"):
        samples = re.findall(r"```python\n(.*?)```", Path(f"docs/{page}.md").read_text("utf-8"), re.DOTALL)
        for number, sample in enumerate(samples, 1):
            (FIXTURES / f"{page}-{number}.sample").write_text(sample, encoding="utf-8")
    save_files()
    save_a_project_with_runs()
    printed(f"{BENCH} --fresh --output {FIXTURES / 'batch.csv'}")
