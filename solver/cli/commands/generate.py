"""`openshop generate`."""

import argparse

from solver.cli.source import report
from solver.formats.files.atomic import check_writable, write_bytes
from solver.formats.files.json_values import json_text
from solver.formats.files.page_writer import csv_bytes
from solver.formats.project.shop import shop_json
from solver.formats.tables.shop_writer import TABLE_HOLDS, shop_rows
from solver.formats.writing import SHOP_FORMATS, checked_suffix, write_shop
from solver.instances.generators import GENERATORS, Generator
from solver.instances.taillard import flow_shop_text, job_shop_text
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance

HELP = "Make a random shop."

_FORMATS = {**SHOP_FORMATS, ".json": "JSON"}


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(metavar="GENERATOR", required=True)
    for generator in GENERATORS:
        kind = kinds.add_parser(generator.name, help=generator.title, description=generator.help)
        kind.set_defaults(generator=generator, problem="open")
        for parameter in generator.parameters:
            kind.add_argument(
                f"--{parameter.name.replace('_', '-')}",
                default=parameter.default,
                metavar="|".join(parameter.choices) or "N",
                help=f"{parameter.help} Default: {parameter.default}.",
            )
        if generator.name == "taillard":
            kind.add_argument(
                "--problem",
                choices=("open", "flow", "job"),
                help="Flow and job shops are written as text with their lower bound, for other tools. "
                "To solve them here, use --order.",
            )
        kind.add_argument(
            "--output",
            metavar="FILE",
            help=f"Where to write it: {', '.join(_FORMATS)} or .openshop. Default: print it.",
        )


def run(arguments: argparse.Namespace) -> int:
    generator: Generator = arguments.generator
    settings = {parameter.name: getattr(arguments, parameter.name) for parameter in generator.parameters}
    if arguments.output is not None:
        check_writable(arguments.output)
    if arguments.problem != "open":
        params = generator.parse(settings)
        if params.order != "open":
            raise InputError("Give either --problem, for text, or --order, for a shop to solve.")
        text = (
            flow_shop_text(params.jobs, params.centers, params.seed)
            if arguments.problem == "flow"
            else job_shop_text(params.jobs, params.centers, params.seed, params.machine_seed)
        )
        if arguments.output is None:
            print(text, end="")
        else:
            write_bytes(arguments.output, text.encode())
    else:
        _write(generator.generate(settings), arguments.output)
    return 0


def _write(shop: Instance, output: str | None) -> None:
    """What is printed is a table, unless that would leave something out."""
    if output is None and set(shop.contents) <= set(TABLE_HOLDS):
        print(*csv_bytes(shop_rows(shop)).decode("utf-8-sig").splitlines(), sep="\n")
    elif output is None:
        print(json_text(shop_json(shop)))
    elif checked_suffix(output, _FORMATS) == ".json":
        write_bytes(output, f"{json_text(shop_json(shop))}\n".encode())
    else:
        report(output, write_shop(shop, output))
