"""`openshop check`."""

import argparse

from solver.cli.source import add_reading_flags, report, schedule_options, shop_from_arguments
from solver.formats.schedules.reader import read_schedule
from solver.formats.schedules.writer import reported_objectives
from solver.model.base.numbers import count_of
from solver.search.report import value_line

HELP = "Check that a schedule is feasible, and name each of its faults."

VIOLATED = 1


def configure(parser: argparse.ArgumentParser) -> None:
    parser.epilog = "Exit status: 0 feasible, 1 not feasible, 2 bad input."
    parser.add_argument("source", metavar="INSTANCE", help="a shop file, or the name of a built-in shop")
    parser.add_argument("schedule", metavar="SCHEDULE", help="a .csv, .xlsx, .json or .openshop file")
    add_reading_flags(parser)


def run(arguments: argparse.Namespace) -> int:
    shop = shop_from_arguments(arguments.source, arguments).shop
    reading = read_schedule(arguments.schedule, shop, schedule_options(arguments.schedule, arguments))
    report(arguments.schedule, reading.notes)
    if reading.schedule is None:
        print(
            *reading.violations, f"Not feasible: {count_of(len(reading.violations), 'violation')}.", sep="\n"
        )
        return VIOLATED
    print("The schedule is feasible.")
    for objective in reported_objectives(shop):
        print(value_line(reading.schedule, objective))
    return 0
