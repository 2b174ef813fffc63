"""What a table on screen shows, and where."""

from PySide6.QtCore import Qt


def cells(table, role=Qt.ItemDataRole.DisplayRole):
    model = table.model()
    columns = range(model.columnCount())
    return [[model.index(row, column).data(role) for column in columns] for row in range(model.rowCount())]


def middle(table, row, column=0):
    return table.visualRect(table.model().index(row, column)).center()
