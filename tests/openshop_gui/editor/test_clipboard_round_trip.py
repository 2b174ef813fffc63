"""The whole matrix, copied and pasted over another shop."""

from hypothesis import given, settings

from openshop_gui.document.document import Document
from openshop_gui.document.pasting import replace_shop
from openshop_gui.document.state import DocumentState
from openshop_gui.editor.inputs.clipboard import table_text
from solver.formats.detect import examine_text
from tests.clocked_shops import clocked_shops


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(clocked_shops(), clocked_shops())
def test_the_whole_table_pastes_as_the_same_shop(qapp, shop, before):
    document = Document()
    document.load(DocumentState(before))
    replace_shop(document, examine_text(table_text(DocumentState(shop))))
    assert document.shop == shop
