"""`openshop generate`."""

import argparse
from dataclasses import replace

from solver.cli.source import report
from solver.formats.files.atomic import check_writable, write_bytes
from solver.formats.files.json_values import json_bytes, json_text
from solver.formats.files.page_writer import csv_bytes
from solver.formats.project.shop import shop_json
from solver.formats.tables.shop_writer import TABLE_HOLDS, shop_rows
from solver.formats.writing import SHOP_FORMATS, checked_suffix, write_shop
from solver.instances.generators import GENERATORS
from solver.instances.taillard import Taillard
from solver.model.base.errors import InputError
from solver.model.shop.instance import Instance
from solver.search.params import describe, parse

HELP = "Make a random shop."

_FORMATS = {**SHOP_FORMATS, ".json": "JSON"}


def configure(parser: argparse.ArgumentParser) -> None:
    kinds = parser.add_subparsers(metavar="GENERATOR", required=True)
    for generator in GENERATORS:
        kind = kinds.add_parser(generator.name, help=generator.title, description=generator.help)
        kind.set_defaults(generator=generator, problem="open")
        for parameter in describe(generator):
            kind.add_argument(
                f"--{parameter.name.replace('_', '-')}",
                default=parameter.default,
                metavar="|".join(parameter.choices) or "N",
                help=f"{parameter.help} Default: {parameter.default}.",
            )
        if generator is Taillard:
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
    generator, output = arguments.generator, arguments.output
    settings = {parameter.name: getattr(arguments, parameter.name) for parameter in describe(generator)}
    if output is not None:
        check_writable(output)
    if arguments.problem == "open":
        _write(generator.generate(settings), output)
        return 0
    params = parse(Taillard, settings, Taillard.name)
    if params.order != "open":
        raise InputError("Give either --problem, for text, or --order, for a shop to solve.")
    text = replace(params, order=arguments.problem).text()
    if output is None:
        print(text, end="")
    else:
        write_bytes(output, text.encode())
    return 0


def _write(shop: Instance, output: str | None) -> None:
    """What is printed is a table, unless that would leave something out."""
    if output is None and set(shop.contents) <= set(TABLE_HOLDS):
        print(*csv_bytes(shop_rows(shop)).decode("utf-8-sig").splitlines(), sep="\n")
    elif output is None:
        print(json_text(shop_json(shop)))
    elif checked_suffix(output, _FORMATS) == ".json":
        write_bytes(output, json_bytes(shop_json(shop)))
    else:
        report(output, write_shop(shop, output))
