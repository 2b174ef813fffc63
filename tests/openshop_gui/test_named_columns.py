"""The window reads a schedule through its named columns, and never through the solver's arrays."""

import ast
from pathlib import Path

import openshop_gui


def test_no_module_reads_ticks_or_a_placement():
    root = Path(openshop_gui.__file__).parent
    found = [
        f"{path.relative_to(root)}:{node.lineno}"
        for path in root.rglob("*.py")
        for node in ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        if isinstance(node, ast.Attribute) and node.attr in ("ticks", "placement")
    ]
    assert not found
