"""Describes what programs and scripts can rely on, as JSON. Each release records it."""

import argparse
import importlib
import inspect
import json
from functools import reduce

import solver
from openshop_gui.app import launch
from solver.algorithms.registry import algorithms
from solver.cli import main
from solver.model.shop.objective import Objective
from tests.released.shops import SHOPS

CALLS = (
    *(f"solver:{name}" for name in ("Instance", "Schedule", "Operation", "Control", "load", "read", "write")),
    *("solver:solve", "solver:Instance.replace", "solver:Instance.transposed"),
    *("solver:Schedule.value", "solver:Control.stop"),
    *("solver:chart", "solver:Instance.underway", "solver:Schedule.rows"),
    *("solver.bench.batch:Limits", "solver.bench.batch:plan", "solver.bench.batch:run_batch"),
    *("solver.bench.methods:Method.parse", "solver.bench.report:report"),
    *("solver.bench.suites:cases_named", "solver.bench.summary:summarise"),
)
_TRIED = {
    "classic": {"times": [[3, 2, 2], [2, 4, 1], [5, 1, 6]]},
    "two machines": {"times": [[3, 2], [2, 4], [5, 1]]},
    "skipped": {"times": [[3, 0, 2], [2, 4, 1], [5, 1, 0]]},
    "proportionate": {"times": [[3, 2, 4]] * 3, "machines": [2, 1, 2]},
    "dated": {"times": [[3, 2, 2], [2, 4, 1]], "releases": [0, 1], "dues": [5, 6], "weights": [1, 2]},
    "parallel": {"times": [[3, 2], [2, 4.5]], "machines": [2, 1], "releases": [0, 1], "dues": [5, 6]},
    "clock": {"times": [[3, 2, 2], [2, 4, 1]], "time_unit": "hours", "start_time": "8:00"},
    "ordered": {"times": [[3, 2, 2], [2, 4, 1]], "job_order": [(0, 0, 1), (1, 1, 0)]},
    "unequal": {"times": [[3, [2, 1]], [2, [0, 4]]], "machines": [1, 2]},
    "every rule": SHOPS["every-rule"],
}
_ATTRIBUTES = """times machines job_names center_names releases dues weights time_unit start_time start_date
    machine_names machine_times order job_order walking cleaning closed hours pausable away pins now
    past_hours job_count center_count operation_count"""


def signature(call):
    module, name = call.split(":")
    return inspect.signature(reduce(getattr, name.split("."), importlib.import_module(module)))


def arguments(call):
    return [
        {
            "name": one.name,
            "kind": one.kind.name,
            "default": _default(one),
        }
        for one in signature(call).parameters.values()
    ]


def _default(argument):
    if argument.default is argument.empty:
        return None
    return "a function" if callable(argument.default) else repr(argument.default)


def as_json(value):
    """Tuples and arrays become lists, and dates text."""
    plain = json.dumps(value, default=lambda one: one.tolist() if hasattr(one, "tolist") else str(one))
    return json.loads(plain)


def attributes(shop):
    return as_json({name: getattr(shop, name) for name in _ATTRIBUTES.split()})


def commands():
    """By command and by flag, or by the number of a positional argument."""
    return dict([*_flags("openshop", main._parser("")), *_flags("openshop-gui", launch._parser())])


def _flags(command, parser):
    flags = {}
    positional = [action for action in parser._actions if not action.option_strings]
    for action in parser._actions:
        if isinstance(action, argparse._SubParsersAction):
            for name, subparser in action.choices.items():
                yield from _flags(f"{command} {name}", subparser)
        elif not isinstance(action, argparse._HelpAction):
            for flag in action.option_strings or [str(positional.index(action) + 1)]:
                flags[flag] = {
                    "values": action.nargs,
                    "required": action.required,
                    "repeats": isinstance(action, argparse._AppendAction),
                    "choices": action.choices and sorted(action.choices),
                    "default": None if action.default is None else str(action.default),
                }
    yield command, flags


def methods():
    shops = {name: solver.Instance(**given) for name, given in _TRIED.items()}
    return {
        method.name: {
            "takes_start": method.iterative,
            "suits": {
                name: " ".join(
                    one for one in Objective if not (one.why_not(shop) or method.why_not(shop, one))
                )
                for name, shop in shops.items()
            },
            "parameters": {one.name: _values(one) for one in method.parameters},
        }
        for method in algorithms()
    }


def _values(parameter):
    """The default, then every choice or both ends of the range."""
    if isinstance(parameter.default, bool):
        return [parameter.default, not parameter.default]
    ends = map(type(parameter.default), (parameter.low, parameter.high))
    return [parameter.default, *(parameter.choices or ends)]
