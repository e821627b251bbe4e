"""Measured bond as a table that takes a paste from a spreadsheet."""

import re

from PySide6.QtCore import Qt
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QTableWidget,
    QTableWidgetItem,
    QToolButton,
    QVBoxLayout,
)

from geodesk.gui.widgets.basic import plain_label
from geodesk.gui.widgets.forms.editors import Editor
from geodesk.gui.widgets.wording import worded
from geodesk.model.fields import Field, fields_of
from geodesk.model.text import Text, _
from geodesk.model.truss.analyses import BondPoint

_COLUMNS = fields_of(BondPoint)
_MOST_ROWS_SEEN = 8


class BondTable(Editor):
    """Its last row is blank, and becomes a point once its four cells are filled."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self._points: tuple[BondPoint, ...] = ()
        self._proposed: list[list[str]] = []
        self.table = QTableWidget(0, len(_COLUMNS))
        self.table.verticalHeader().hide()
        self.table.verticalHeader().setDefaultSectionSize(self.fontMetrics().height() + 5)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        for place, each in enumerate(_COLUMNS.values()):
            title = QTableWidgetItem(f"{each.spec.symbol}\n{each.spec.quantity.unit}")
            title.setToolTip(f"{each.spec.label}. {each.spec.hint or ''}")
            self.table.setHorizontalHeaderItem(place, title)
        column = QVBoxLayout()
        column.addLayout(self._heading())
        column.addWidget(self.table)
        self.row.addLayout(column)
        # Queued, because the answer refills the table, whose item is still telling of its change.
        self.table.cellChanged.connect(self._enter, Qt.ConnectionType.QueuedConnection)

    def _heading(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.addWidget(plain_label(str(self.field.spec.label), wraps=False), 1)
        self.remove, self.paste = QToolButton(autoRaise=True), QToolButton(autoRaise=True)
        for button, icon, words, act in (
            (self.remove, "table-row-remove", Text("Delete the selected points"), self._remove),
            (self.paste, "content-paste", Text("Paste four columns in place of the points"), self._paste),
        ):
            row.addWidget(worded(button, icon, toolTip=words, accessibleName=words))
            button.clicked.connect(act)
        return row

    def show_value(self, value: tuple[BondPoint, ...]) -> None:
        self._points, table = value, self.table
        table.blockSignals(True)
        table.setRowCount(len(value) + 1)
        for row, cells in enumerate([*map(_cells, value), [""] * len(_COLUMNS)]):
            for column, text in enumerate(cells):
                table.setItem(row, column, QTableWidgetItem(text))
        table.blockSignals(False)
        rows = table.verticalHeader().defaultSectionSize() * min(len(value) + 1, _MOST_ROWS_SEEN)
        table.setFixedHeight(rows + table.horizontalHeader().sizeHint().height() + 2 * table.frameWidth())

    def value(self) -> tuple[BondPoint, ...]:
        if any(len(cells) != len(_COLUMNS) for cells in self._proposed):
            raise ValueError(_("needs four numbers in each row"))
        # A row that was not touched keeps the digits that are not shown.
        kept = {tuple(_cells(point)): point for point in self._points}
        points = (kept.get(tuple(cells)) or _point(cells) for cells in self._proposed)
        return tuple(sorted(points, key=lambda point: point.distance))

    def _typed(self) -> list[list[str]]:
        columns = range(len(_COLUMNS))
        items = ([self.table.item(row, c) for c in columns] for row in range(self.table.rowCount()))
        return [[text for item in row if item and (text := item.text().strip())] for row in items]

    def _propose(self, rows: list[list[str]]) -> None:
        self._proposed = [cells for cells in rows if cells]
        self.edited.emit()

    def _enter(self, row: int, _column: int) -> None:
        *given, new = self._typed()
        if len(new) == len(_COLUMNS):
            self._propose([*given, new])
        elif row < len(given):
            self._propose(given)

    def _remove(self) -> None:
        gone = {cell.row() for cell in self.table.selectedIndexes()}
        self._propose([_cells(point) for row, point in enumerate(self._points) if row not in gone])

    def _paste(self) -> None:
        if lines := QGuiApplication.clipboard().text().strip().splitlines():
            self._propose([re.findall(r"[^\s;]+", line.replace(", ", " ")) for line in lines])


def _cells(point: BondPoint) -> list[str]:
    return [field.spec.quantity.exact(getattr(point, name)) for name, field in _COLUMNS.items()]


def _point(cells: list[str]) -> BondPoint:
    pairs = zip(_COLUMNS.values(), cells, strict=True)
    return BondPoint(**{field.name: field.spec.quantity.parse(text) for field, text in pairs})
