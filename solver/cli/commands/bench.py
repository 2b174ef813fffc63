"""`openshop bench`."""

import argparse
import sys
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import BrokenExecutor
from contextlib import contextmanager, suppress
from pathlib import Path

from rich.console import Console
from rich.progress import MofNCompleteColumn, Progress, TimeElapsedColumn

from solver.algorithms.solve import MAX_THREADS
from solver.bench.batch import Limits, Task, plan, run_batch
from solver.bench.methods import Method
from solver.bench.references import reference_named
from solver.bench.report import published_tables, report
from solver.bench.results import Outcome, ResultFile
from solver.bench.suites import SUITES, cases_named
from solver.bench.summary import GROUPINGS, summarise
from solver.bench.workers import worker_pool
from solver.cli import source
from solver.kernels.cores import core_count
from solver.model.base.errors import InputError
from solver.model.base.numbers import count_of
from solver.model.shop.objective import Objective

HELP = "Run methods on many shops and seeds, and compare them."

# Windows allows a pool no more.
_MAX_WORKERS = 61 if sys.platform == "win32" else 1024


def configure(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument
    add(
        "shops",
        nargs="+",
        metavar="SHOPS",
        help="files, folders, a table of PMOSP shops (TABLE or TABLE:PATTERN), built-in shops such as "
        "'tai7x7-*', generated ones such as uniform:20x10,50x10,count=10,longest=99, or a suite: "
        + ", ".join(SUITES),
    )
    add(
        "-a",
        "--algorithm",
        action="append",
        metavar="[LABEL=]NAME[:KEY=VALUE,...]",
        help="a method with its settings, peer-default or peer-tuned; repeat to compare (default: auto). "
        "Methods with the same label are summed up together",
    )
    add("--objective", action="append", metavar="GOAL", help=f"{', '.join(Objective)}; may be repeated")
    add("--seeds", type=_whole(1, 10_000), default=1, metavar="N", help="runs per method and shop")
    add("--seed", type=_whole(0, 10**9), default=1, metavar="N", help="the seed of the first of them")
    add("--time-limit", type=_seconds, metavar="S", help="seconds per run")
    add("--iterations", type=_whole(1, 10**15), metavar="N", help="iterations per run")
    add("--threads", type=_whole(1, MAX_THREADS), default=1, metavar="N", help="per run (default: 1)")
    add(
        "--workers",
        type=_whole(1, _MAX_WORKERS),
        metavar="N",
        help="runs at a time (default: one per core, or 1 if runs have several threads)",
    )
    add(
        "--output",
        type=Path,
        default="bench-results.csv",
        metavar="FILE",
        help="takes each result; runs that it already holds are not repeated (default: %(default)s)",
    )
    add("--fresh", action="store_true", help="discard the results in that file first")
    add(
        "--reference",
        default="bound",
        metavar="WHAT",
        help="what gaps are measured against: bound (the best one proven in the batch; the default), best "
        "(the best value in the batch), optimum (of Taillard's shops), load, preemptive, or "
        "FILE:COLUMN of a CSV with a name column",
    )
    add("--group", choices=GROUPINGS, default="family", help="how shops are grouped (default: %(default)s)")
    add("--published", choices=published_tables(), help="set a paper's table beside ours, by its reference")
    source.add_reading_flags(parser)


def run(arguments: argparse.Namespace) -> int:
    tasks = _tasks(arguments)
    if arguments.published and arguments.reference == "bound":
        arguments.reference = "optimum" if arguments.published == "liaw-7" else "load"
        _note(f"As in the paper, gaps are measured against the reference {arguments.reference}.")
    reference = reference_named(arguments.reference, tasks)
    file = ResultFile(arguments.output, fresh=arguments.fresh)
    if kept := len(file.results.keys() & {task.key for task in tasks}):
        _note(f"Keeping {count_of(kept, 'result')} from {file.path}; --fresh starts again.")
    workers = arguments.workers or (min(core_count(), _MAX_WORKERS) if arguments.threads == 1 else 1)
    lines = summarise(_run(tasks, workers, file), reference, arguments.group)
    print(report(lines, published_tables().get(arguments.published, ())))
    _note(f"Every run is in {file.path}.")
    return 0


def _tasks(arguments: argparse.Namespace) -> list[Task]:
    methods = [Method.parse(text) for text in arguments.algorithm or ["auto"]]
    objectives = [Objective.named(name) for name in dict.fromkeys(arguments.objective or ["makespan"])]
    with source.advising_flags(arguments):
        cases = cases_named(arguments.shops, source.report, source.reading_options(arguments))
    tasks, refused = plan(
        cases,
        {(method.label, method): method for method in methods}.values(),
        objectives,
        range(arguments.seed, arguments.seed + arguments.seeds),
        Limits(arguments.time_limit, arguments.iterations, arguments.threads),
    )
    if not tasks:
        raise InputError(f"Nothing to run: {' '.join(refused)}")
    for reason, count in refused.items():
        _note(f"Leaving out {count_of(count, 'run')}: {reason}")
    return tasks


def _run(tasks: Sequence[Task], workers: int, file: ResultFile) -> list[tuple[Task, Outcome]]:
    resume = f"The results so far are in {file.path}, and the same command goes on from there."
    try:
        with _progress_bar() as on_progress, worker_pool(workers) as pool:
            return run_batch(tasks, pool, file, on_progress)
    except KeyboardInterrupt:
        _note(f"Interrupted. {resume}")
        raise
    except BrokenExecutor:
        raise InputError(
            f"A worker died, perhaps for lack of memory; try fewer --workers. {resume}"
        ) from None


@contextmanager
def _progress_bar() -> Iterator[Callable[[int, int], None]]:
    columns = (*Progress.get_default_columns(), MofNCompleteColumn(), TimeElapsedColumn())
    with Progress(
        *columns,
        console=Console(stderr=True),
        transient=True,
        disable=not sys.stderr.isatty(),
        refresh_per_second=2,
        speed_estimate_period=600,
    ) as bar:
        row = bar.add_task("Compiling", total=None)
        yield lambda done, total: bar.update(row, description="Solving", completed=done, total=total)


def _note(text: str) -> None:
    print(text, file=sys.stderr)


def _whole(low: int, high: int) -> Callable[[str], int]:
    def parse(text: str) -> int:
        with suppress(ValueError):
            if low <= (number := float(text)) <= high and number.is_integer():
                return int(number)
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number from {low} to {high}")

    return parse


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if (seconds := float(text)) > 0:
            return seconds
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds above 0")
