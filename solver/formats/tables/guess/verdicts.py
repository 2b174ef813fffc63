"""The roles as they are settled one by one. The user's choices come first, and no guess changes them."""

from solver.formats.files.notes import Remedy
from solver.formats.files.words import Meaning
from solver.formats.roles import ColumnRole, Key, RowRole, key_of, numbers_of
from solver.formats.tables.table import Table
from solver.model.base.errors import InputError
from solver.model.base.phrases import quoted

_MEANINGS = {
    ColumnRole.NAME: Meaning.JOB,
    ColumnRole.ID: Meaning.SERIAL,
    ColumnRole.TIME: Meaning.DURATION,
    ColumnRole.RELEASE: Meaning.RELEASE,
    ColumnRole.DUE: Meaning.DUE,
    ColumnRole.WEIGHT: Meaning.WEIGHT,
    ColumnRole.RANK: Meaning.WEIGHT,
    ColumnRole.DATE: Meaning.DATE,
    ColumnRole.MACHINES: Meaning.MACHINES,
    ColumnRole.IGNORE: Meaning.REMARK,
}


class Verdicts:
    """A verdict's sentence has `{}` where the column or row is named. A later verdict replaces an earlier."""

    def __init__(self, table: Table, rows: dict[int, RowRole]) -> None:
        """`rows` are the user's choices, by their numbers in the source."""
        self.table = table
        self.chosen: set[int] = set()
        self.chosen_rows = {row for row, number in enumerate(table.body.row_numbers) if number in rows}
        self._said: dict[int, tuple[str, ColumnRole | None, bool]] = {}
        self._headings = dict(zip(table.body.column_numbers, table.headings, strict=True))
        for row in self.chosen_rows:
            table.row_roles[row] = rows[table.body.row_numbers[row]]

    def follow(self, key: Key, role: ColumnRole, width: int) -> None:
        """A choice of the user's. It may name a column that is empty, up to the `width` of the source."""
        table = self.table
        numbers = numbers_of(key, dict.fromkeys(range(1, width + 1), "") | self._headings)
        if not numbers:
            headings = ", ".join(quoted(heading) for heading in table.headings[:12] if heading)
            raise InputError(
                f"There is no column {quoted(str(key))}. The headings are: {headings or 'none'}."
            )
        for column, number in enumerate(table.body.column_numbers):
            if number in numbers:
                self.chosen.add(column)
                table.roles[column] = role
                # The other guesses then treat it as if its heading had said so.
                naming = role is ColumnRole.CENTER and table.is_wordy(column)
                table.meanings[column] = Meaning.CENTER if naming else _MEANINGS.get(role)

    def is_chosen(self, *roles: ColumnRole) -> bool:
        return any(self.table.roles[column] in roles for column in self.chosen)

    def give(
        self, column: int, role: ColumnRole, sentence: str = "", other: ColumnRole | None = None
    ) -> None:
        """`other` is the role that the user is most likely to want instead."""
        if column not in self.chosen:
            self.table.roles[column] = role
            self._said[column] = sentence, other, False

    def doubt(self, column: int, role: ColumnRole, sentence: str, other: ColumnRole) -> None:
        if column not in self.chosen:
            self.table.roles[column] = role
            self._said[column] = sentence, other, True

    def is_doubted(self, column: int) -> bool:
        return column in self._said and self._said[column][2]

    def give_row(
        self, row: int, role: RowRole, sentence: str, other: RowRole, *, doubt: bool = False
    ) -> None:
        if row in self.chosen_rows:
            return
        table = self.table
        table.row_roles[row] = role
        if sentence:
            remedy = Remedy("rows", {table.body.row_numbers[row]: other.value})
            table.notes.add(sentence, table.row_title(row), remedy, doubt=doubt)

    def report(self) -> dict[int, str]:
        """Notes what was said of the columns. Returns the doubts, by the columns' numbers in the source."""
        table, doubts, remedied = self.table, {}, set()
        for column, (sentence, other, doubt) in sorted(self._said.items()):
            number, remedy = table.body.column_numbers[column], None
            if other and sentence not in remedied:
                remedied.add(sentence)
                remedy = Remedy("columns", {key_of(number, self._headings): other.value})
            if sentence:
                table.notes.add(sentence, table.title(column), remedy, doubt=doubt)
            if doubt:
                doubts[number] = sentence.replace("{}", table.title(column), 1)
        return doubts
