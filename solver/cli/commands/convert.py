"""`openshop convert`."""

import argparse

from solver.cli.source import add_reading_flags, report, shop_from_arguments
from solver.formats.project.contents import PROJECT_SUFFIX
from solver.formats.project.file import save_project
from solver.formats.writing import SHOP_FORMATS, checked_suffix, write_shop
from solver.search.report import shop_line

HELP = "Write a shop in another format."


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("source", metavar="IN", help="a shop file, or the name of a built-in shop")
    parser.add_argument("output", metavar="OUT", help="a .csv, .xlsx, .txt (plain matrix) or .openshop file")
    add_reading_flags(parser)


def run(arguments: argparse.Namespace) -> int:
    suffix = checked_suffix(arguments.output, SHOP_FORMATS)
    reading = shop_from_arguments(arguments.source, arguments)
    if suffix == PROJECT_SUFFIX:
        save_project(reading.as_project(), arguments.output)
    else:
        report(arguments.output, write_shop(reading.shop, arguments.output))
        if reading.schedule or reading.project:
            report(
                arguments.output, ["Only the shop was written. Schedules and settings need a .openshop file."]
            )
    print(f"Wrote {arguments.output}: {shop_line(reading.shop)}.")
    return 0
