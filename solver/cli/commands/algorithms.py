"""`openshop algorithms`."""

import argparse

from rich.console import Console
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from solver.algorithms.registry import algorithm_named, algorithms
from solver.search.entry import Algorithm

HELP = "List the methods and their parameters."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("names", nargs="*", metavar="NAME", help="describe only these methods")


def run(arguments: argparse.Namespace) -> int:
    console = Console(markup=False, highlight=False)
    for method in [algorithm_named(name) for name in arguments.names] or algorithms():
        console.print(Text.assemble((method.name, "bold"), f": {method.title}"))
        for part in (Text(method.summary), Text(method.citation, "italic"), _parameters(method)):
            console.print(Padding.indent(part, 2))
        if method.paper_goal and method.parameters:
            goal = method.paper_goal.label.lower()
            console.print(Padding.indent(f"These are the paper's settings, for the {goal}.", 2))
        console.print()
    return 0


def _parameters(method: Algorithm) -> Table:
    table = Table.grid(padding=(0, 2))
    table.add_column(style="cyan", no_wrap=True)
    table.add_column()
    for parameter in method.parameters:
        default = str(parameter.default).lower() if isinstance(parameter.default, bool) else parameter.default
        table.add_row(f"{parameter.name}={default}", f"{parameter.help} Takes {parameter.allowed}.")
    return table
