"""The formulas and the table of the analysis that is shown."""

from typing import Any

from PySide6.QtCore import QAbstractTableModel, QModelIndex, QPersistentModelIndex, Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QTableView, QVBoxLayout, QWidget

from geodesk.gui.live import Freshness, LiveResults
from geodesk.gui.widgets import plain_label
from geodesk.model.result import Result, Table
from geodesk.model.text import _

_Index = QModelIndex | QPersistentModelIndex
_Role = Qt.ItemDataRole
_TOP = QModelIndex()


class _TableModel(QAbstractTableModel):
    def __init__(self) -> None:
        super().__init__()
        self._table = Table("", (), ())
        self._rows: list[list[str]] = []

    def show(self, table: Table | None) -> None:
        self.beginResetModel()
        self._table = table or Table("", (), ())
        self._rows = self._table.shown_rows()
        self.endResetModel()

    def rowCount(self, parent: _Index = _TOP) -> int:
        return len(self._rows)

    def columnCount(self, parent: _Index = _TOP) -> int:
        return len(self._table.columns)

    def data(self, index: _Index, role: int = _Role.DisplayRole) -> Any:
        if role == _Role.TextAlignmentRole and self._table.columns[index.column()].quantity:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        return self._rows[index.row()][index.column()] if role == _Role.DisplayRole else None

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = _Role.DisplayRole) -> Any:
        if orientation != Qt.Orientation.Horizontal or section >= len(self._table.columns):
            return None
        column = self._table.columns[section]
        if role == _Role.ToolTipRole:
            return str(column.meaning)
        return f"{column.heading}\n{column.unit}" if role == _Role.DisplayRole else None


class WorkingPanel(QWidget):
    """Shows the full solve only, and greys it while a drag or a new solve is under way."""

    def __init__(self, live: LiveResults) -> None:
        super().__init__()
        self._live = live
        self._shown: Result | None = None
        self._model = _TableModel()
        self.formulas = plain_label()
        self.table = QTableView()
        self.table.setModel(self._model)
        self.table.setAlternatingRowColors(True)
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.table.horizontalHeader().setResizeContentsPrecision(60)
        layout = QVBoxLayout(self)
        layout.setContentsMargins(4, 2, 4, 2)
        layout.addWidget(self.formulas)
        layout.addWidget(self.table)
        live.updated.connect(self._refresh)

    def showEvent(self, event: QShowEvent) -> None:
        self._refresh()

    def _refresh(self) -> None:
        if not self.isVisible():
            return
        result, freshness = self._live.result()
        self.setEnabled(freshness is Freshness.FINAL)
        if result is self._shown or (result and freshness is not Freshness.FINAL):
            return
        self._shown = result
        lines = [*result.formulas, *(step.working for step in result.steps)] if result else []
        self.formulas.setText(";     ".join(lines) or _("There is no result to show."))
        self._model.show(result.tables[0] if result and result.tables else None)
        self.table.resizeColumnsToContents()
