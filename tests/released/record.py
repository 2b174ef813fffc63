"""Records a release in `fixtures/`, once: `python -m tests.released.record 0.3`.

First give the release shops in `shops.py` that use whatever is new in it.
"""

import contextlib
import io
import json
import re
import sys
import warnings
from dataclasses import replace
from pathlib import Path

import solver
from solver.cli.main import main
from solver.formats.project.contents import Project, SolveSettings
from solver.formats.project.file import save_project
from solver.model.shop.objective import Objective
from solver.planning.handouts import handouts_of
from tests.released import surface
from tests.released.recorded import FIXTURES
from tests.released.shops import BY_RELEASE, SHOPS

GENERATED = (
    "clinic --jobs 4 --centers 4 --seed 2 --rules order",
    "clinic --jobs 4 --centers 4 --seed 3 --rules all --walking table",
    "workshop --jobs 3 --centers 3 --seed 4",
    "taillard --jobs 3 --centers 3 --seed 5 --machine-seed 6 --order job",
)
BENCH = "bench tai4x4-1 uniform:3x3,count=2 -a dispatch -a dispatch:rule=spt --workers 1"


def keep(path, value):
    """With a line for each list or object that holds no other."""
    text = json.dumps(surface.as_json(value), indent=1, ensure_ascii=False)
    text = re.sub(r"[\[{]\n[^\[\]{}]*[\]}]", lambda flat: re.sub(r"\n *", " ", flat[0]), text)
    path.write_text(f"{text}\n", encoding="utf-8")


def printed(command):
    with contextlib.redirect_stdout(io.StringIO()) as output:
        assert main(command.split()) == 0
    return output.getvalue()


def save_files(folder, shops):
    (saved := folder / "saved").mkdir()
    schedules = {}
    for name, given in shops.items():
        result = solver.solve(solver.Instance(**given), "dispatch", threads=1)
        schedules[name] = result.schedule
        for suffix in (".csv", ".xlsx", ".txt"):
            solver.write(result.schedule.instance, saved / f"{name}{suffix}")
        for suffix in (".csv", ".xlsx", ".json", ".openshop"):
            solver.write(result, saved / f"{name}-plan{suffix}")
    keep(folder / "operations.json", {name: plan.operations for name, plan in schedules.items()})
    keep(folder / "rows.json", {name: plan.rows() for name, plan in schedules.items()})
    keep(folder / "shops.json", {name: surface.attributes(plan.instance) for name, plan in schedules.items()})


def project_under_way():
    """With every setting, a run of an earlier shop, history, cards that were handed out, and a sheet."""
    morning = solver.Instance(**SHOPS["every-rule"])
    first = solver.solve(morning, "dispatch")
    shop = morning.underway(first.schedule, "10:30").replace(job_colours=[3, 0, 1, 2])
    runs = (
        solver.solve(solver.load("tai4x4-1"), "tabu", seed=3, iterations=30, params={"initial": "random"}),
        first,
        solver.solve(shop, "dispatch", "weighted-completion"),
    )
    params = {
        name: {key: values[-1] for key, values in method["parameters"].items()}
        for name, method in surface.methods().items()
    }
    settings = SolveSettings("rebuild", Objective.WEIGHTED_COMPLETION, float("inf"), 500, 9, 2, params)
    centers = [name.lower() for name in shop.center_names]
    sheet = {
        name.lower(): dict(zip(centers, (60.0 * times).tolist(), strict=True)) | {"WEIGHT": weight}
        for name, times, weight in zip(shop.job_names, shop.times, shop.weights, strict=True)
    }
    project = Project(shop, settings, runs[-1].schedule, True, runs, handouts_of(first.schedule))
    return replace(project, booked=frozenset({("Ann", "Scan")}), sheet=sheet)


def record(release):
    (folder := FIXTURES / release).mkdir()
    keep(folder / "calls.json", {call: surface.arguments(call) for call in surface.CALLS})
    keep(folder / "commands.json", surface.commands())
    keep(folder / "methods.json", surface.methods())
    keep(folder / "generated.json", {words: printed(f"generate {words}") for words in GENERATED})
    known = {path.read_text("utf-8") for path in FIXTURES.glob("*/*.sample")}
    for page in ("python-api", "command-line", "file-formats", "rules"):
        samples = re.findall(r"```python\n(.*?)```", Path(f"docs/{page}.md").read_text("utf-8"), re.DOTALL)
        for number, sample in enumerate(samples, 1):
            if sample not in known:
                (folder / f"{page}-{number}.sample").write_text(sample, encoding="utf-8")
    save_files(folder, BY_RELEASE[release])
    save_project(project_under_way(), folder / "runs.openshop")
    printed(f"{BENCH} --fresh --output {folder / 'batch.csv'}")


if __name__ == "__main__":
    warnings.simplefilter("ignore")
    record(sys.argv[1])
