"""`openshop generate`."""

import argparse

from solver.cli.source import report
from solver.formats.files.atomic import check_writable, write_bytes
from solver.formats.files.page_writer import csv_bytes
from solver.formats.tables.shop_writer import shop_rows
from solver.formats.writing import SHOP_FORMATS, write_shop
from solver.instances.generators import GENERATORS, Generator
from solver.instances.taillard import flow_shop_text, job_shop_text

HELP = "Make a random shop."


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
                help="Flow and job shops are written as text with their lower bound, for other tools.",
            )
        kind.add_argument(
            "--output",
            metavar="FILE",
            help=f"Where to write it: {', '.join(SHOP_FORMATS)}. Default: print it.",
        )


def run(arguments: argparse.Namespace) -> int:
    generator: Generator = arguments.generator
    settings = {parameter.name: getattr(arguments, parameter.name) for parameter in generator.parameters}
    if arguments.output is not None:
        check_writable(arguments.output)
    if arguments.problem != "open":
        params = generator.parse(settings)
        text = (
            flow_shop_text(params.jobs, params.centers, params.seed)
            if arguments.problem == "flow"
            else job_shop_text(params.jobs, params.centers, params.seed, params.machine_seed)
        )
        if arguments.output is None:
            print(text, end="")
        else:
            write_bytes(arguments.output, text.encode())
    elif arguments.output is None:
        print(*csv_bytes(shop_rows(generator.generate(settings))).decode("utf-8-sig").splitlines(), sep="\n")
    else:
        report(arguments.output, write_shop(generator.generate(settings), arguments.output))
    return 0
