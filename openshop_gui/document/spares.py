"""The blank rows and columns of a new matrix, into which nothing has been typed."""

from openshop_gui.document.document import Document
from solver.planning.spares import without_spares


def remove_spares(document: Document) -> bool:
    """Whether there were any."""
    shop = document.shop
    document.apply("Remove blank rows and columns", without_spares)
    return document.shop is not shop
