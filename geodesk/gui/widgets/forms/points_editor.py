"""A list of points as a table that takes a paste from a spreadsheet."""

from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from PySide6.QtCore import QAbstractTableModel, Qt, Signal
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence
from PySide6.QtWidgets import (
    QHBoxLayout,
    QHeaderView,
    QLineEdit,
    QStyledItemDelegate,
    QStyleOptionViewItem,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from geodesk.exchange.tables.typed_points import pasted_points
from geodesk.figures.inputs import points_plot
from geodesk.gui.widgets.basic import plain_label, scroll_to
from geodesk.gui.widgets.forms.editors import Editor
from geodesk.gui.widgets.plots import PlotView
from geodesk.gui.widgets.tables import TOP, Grid, Index, Role
from geodesk.gui.widgets.wording import worded
from geodesk.model.fields import COORDINATES, Field, Spec
from geodesk.model.quantities import Points
from geodesk.model.result import Column
from geodesk.model.text import Text

_MOST_ROWS_SEEN = 9


class _PointsModel(QAbstractTableModel):
    entered = Signal(int, int, str)

    def __init__(self, spec: Spec) -> None:
        super().__init__()
        self._spec = spec
        self.points: Points = ()

    def show(self, points: Points) -> None:
        if len(points) == len(self.points):  # a reset would lose the current cell
            self.points = points
            self.dataChanged.emit(self.index(0, 0), self.index(len(points) - 1, 1))
        else:
            self.beginResetModel()
            self.points = points
            self.endResetModel()

    def rowCount(self, parent: Index = TOP) -> int:
        return len(self.points)

    def columnCount(self, parent: Index = TOP) -> int:
        return 2

    def flags(self, index: Index) -> Qt.ItemFlag:
        return super().flags(index) | Qt.ItemFlag.ItemIsEditable

    def data(self, index: Index, role: int = Role.DisplayRole) -> Any:
        if role == Role.TextAlignmentRole:
            return Qt.AlignmentFlag.AlignRight | Qt.AlignmentFlag.AlignVCenter
        is_text = role in (Role.DisplayRole, Role.EditRole)
        return self._spec.quantity.exact(self.points[index.row()][index.column()]) if is_text else None

    def setData(self, index: Index, value: Any, role: int = Role.EditRole) -> bool:
        if value != self.data(index):  # an untouched cell keeps the digits that are not shown
            self.entered.emit(index.row(), index.column(), value)
        return True

    def headerData(self, section: int, orientation: Qt.Orientation, role: int = Role.DisplayRole) -> Any:
        if role != Role.DisplayRole:
            return None
        is_column = orientation == Qt.Orientation.Horizontal
        return Column(self._spec.pair[section], self._spec.quantity).title if is_column else section + 1


class _Typing(QStyledItemDelegate):
    typed = Signal(int, int, str)

    def createEditor(self, parent: QWidget, option: QStyleOptionViewItem, index: Index) -> QWidget:
        box = QLineEdit(parent)
        box.setFrame(False)
        box.textEdited.connect(partial(self.typed.emit, index.row(), index.column()))
        return box


class _PointsGrid(Grid):
    pasted = Signal()
    deleted = Signal()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.matches(QKeySequence.StandardKey.Paste):
            self.pasted.emit()
        elif event.matches(QKeySequence.StandardKey.Delete):
            self.deleted.emit()
        else:
            super().keyPressEvent(event)


class PointsEditor(Editor):
    """Points that are not places in the drawing get a plot of their own, which follows the typing."""

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        self._model = _PointsModel(field.spec)
        self._proposed: Callable[[], Points] = tuple
        self.table = _PointsGrid(self._model)
        self.table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        self.table.setItemDelegate(typing := _Typing(self))
        is_curve = field.spec.pair is not COORDINATES and field.spec.fewest != 1  # one row is no curve
        self.plot = PlotView(marks_points=True) if is_curve else None
        column = QVBoxLayout()
        column.setSpacing(1)
        column.addLayout(self._heading())
        column.addWidget(self.table)
        if self.plot:
            self.plot.setFixedHeight(125)
            column.addWidget(self.plot)
        self.row.addLayout(column)
        self._model.entered.connect(self._enter)
        self.table.pasted.connect(self._paste)
        self.table.deleted.connect(self._remove)
        typing.typed.connect(self._follow_typing)
        typing.closeEditor.connect(self._plot_points)

    def _heading(self) -> QHBoxLayout:
        row = QHBoxLayout()
        row.setSpacing(0)
        row.addWidget(plain_label(str(self.field.spec.label), wraps=False), 1)
        for icon, words, act in (
            ("table-row-plus-after", Text("Add a point after this one"), self._add),
            ("table-row-remove", Text("Delete the selected points"), self._remove),
            ("content-copy", Text("Copy all points"), self._copy),
            ("content-paste", Text("Paste two columns in place of the points"), self._paste),
        ):
            button = worded(QToolButton(autoRaise=True), icon, toolTip=words, accessibleName=words)
            button.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            button.clicked.connect(act)
            row.addWidget(button)
        return row

    def show_value(self, value: Points) -> None:
        self._model.show(value)
        rows = self.table.verticalHeader().defaultSectionSize() * min(len(value), _MOST_ROWS_SEEN)
        self.table.setFixedHeight(
            rows + self.table.horizontalHeader().sizeHint().height() + 2 * self.table.frameWidth()
        )
        self._plot_points()

    def value(self) -> Points:
        return self._proposed()

    def _propose(self, points: Callable[[], Points]) -> None:
        self._proposed = points
        self.edited.emit()

    def _with_cell(self, row: int, column: int, text: str) -> Points:
        points, number = self._model.points, self.field.spec.quantity.parse(text)
        point = (points[row][0], number) if column else (number, points[row][1])
        return (*points[:row], point, *points[row + 1 :])

    def _enter(self, row: int, column: int, text: str) -> None:
        self._propose(partial(self._with_cell, row, column, text))

    def _follow_typing(self, row: int, column: int, text: str) -> None:
        if self.plot:
            scroll_to(self.plot)
        try:
            self._draw(self._with_cell(row, column, text))
        except ValueError:  # half a number
            self._plot_points()

    def _plot_points(self) -> None:
        self._draw(self._model.points)

    def _draw(self, points: Points) -> None:
        if self.plot:
            self.plot.show_plot(points_plot("", self.field.spec, np.array(points)))

    def _add(self) -> None:
        """Halfway to the next point. After the last, an outline closes and a line runs on."""
        points, row = self._model.points or ((0.0, 0.0),), self.table.currentIndex().row()
        row = row if row >= 0 else len(points) - 1
        runs_on = row == len(points) - 1 and self.field.spec.fewest < 3
        other, share = (points[row - 1], -1.0) if runs_on else (points[(row + 1) % len(points)], 0.5)
        x, y = (round(own + share * (far - own), 6) for own, far in zip(points[row], other, strict=True))
        self._propose(lambda: (*self._model.points[: row + 1], (x, y), *points[row + 1 :]))

    def _remove(self) -> None:
        if rows := {cell.row() for cell in self.table.selectedIndexes()}:
            self._propose(lambda: tuple(p for row, p in enumerate(self._model.points) if row not in rows))

    def _copy(self) -> None:
        self.table.copy([])

    def _paste(self) -> None:
        """One point replaces the current row; more replace them all."""
        points, row = self._model.points, self.table.currentIndex().row()

        def pasted() -> Points:
            new = pasted_points(QGuiApplication.clipboard().text(), self.field.spec.quantity)
            if len(new) == 1 and row >= 0:
                return (*points[:row], *new, *points[row + 1 :])
            is_closed_outline = self.field.spec.fewest >= 3 and len(new) > 3 and new[0] == new[-1]
            return new[:-1] if is_closed_outline else new

        self._propose(pasted)
