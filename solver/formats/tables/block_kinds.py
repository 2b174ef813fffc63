"""The name by which `detect` imports a block."""

from solver.formats.tables.blocks import Block

__all__ = ["Block"]
