"""Tables on the screen."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QEvent, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import QTableView

from geodesk.exchange.tables.spreadsheets import never_a_formula
from geodesk.figures import style
from geodesk.gui.widgets.theme import themed
from geodesk.model.result import Table
from geodesk.model.text import one_line

Index = QModelIndex | QPersistentModelIndex
Role = Qt.ItemDataRole
TOP = QModelIndex()
_Std = QKeySequence.StandardKey
_NO_TABLE = Table("", (), ())


class Grid(QTableView):
    """While it has the keyboard, the editing keys are its own and not the drawing's."""

    def __init__(self, model: QAbstractTableModel) -> None:
        super().__init__()
        self.setModel(model)
        self.setAlternatingRowColors(True)
        self.setWordWrap(False)
        self.verticalHeader().setMinimumSectionSize(10)
        self.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.horizontalHeader().setResizeContentsPrecision(60)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QKeyEvent) and event.type() == QEvent.Type.ShortcutOverride:
            own = (_Std.Copy, _Std.Cut, _Std.Paste, _Std.Delete, _Std.SelectAll)
            if any(map(event.matches, own)) or event.key() == Qt.Key.Key_Backspace:
                event.accept()
                return True
        return super().event(event)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(_Std.Copy):
            self.copy(self.selectedIndexes())
        else:
            super().keyPressEvent(event)

    def copy(self, cells: list[QModelIndex]) -> None:
        """As a spreadsheet takes it. With no cells given, all of them."""
        model = self.model()
        rows = sorted({cell.row() for cell in cells}) or range(model.rowCount())
        columns = sorted({cell.column() for cell in cells}) or range(model.columnCount())
        lines = ("\t".join(never_a_formula(model.index(row, c).data()) for c in columns) for row in rows)
        QGuiApplication.clipboard().setText("\n".join(lines) + "\n")


class _TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._table = _NO_TABLE
        self._rows: list[list[str]] = []

    def show(self, table: Table) -> None:
        self.beginResetModel()
        self._table, self._rows = table, table.shown_rows()
        self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self._rows)

    def columnCount(self, parent: Index = TOP) -> int:
        return len(self._table.columns)

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole and self._table.columns[index.column()].quantity:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        if role == Role.ForegroundRole and (verdict := self._table.verdict_at(index.row(), index.column())):
            return themed(style.verdict_colour(verdict))
        return one_line(self._rows[index.row()][index.column()]) if role == Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self._table.columns):
            return None
        column = self._table.columns[section]
        if role == Role.ToolTipRole:
            return str(column.meaning)
        has_units = any(each.unit for each in self._table.columns)
        heading = f"{column.heading}\n{column.unit}" if has_units else str(column.heading)
        return heading if role == Role.DisplayRole else None


class TableView(Grid):
    def __init__(self) -> None:
        self._model = _TableModel()
        super().__init__(self._model)
        self.verticalHeader().hide()

    def show_table(self, table: Table) -> None:
        self._model.show(table)
        self.resizeColumnsToContents()
