"""Where the user says what a drawing's layers, or a table's columns, stand for."""

import contextlib
import dataclasses
from collections.abc import Iterable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import (
    QComboBox,
    QHeaderView,
    QListWidget,
    QListWidgetItem,
    QTableWidget,
    QTableWidgetItem,
    QVBoxLayout,
    QWidget,
)

from geodesk.exchange.common.choices import LAYER_ROLES, Choices, LayerUse
from geodesk.exchange.common.outcome import as_name
from geodesk.exchange.tables.blocks import blocks_of
from geodesk.exchange.tables.grids import Book, Grid, TextTable, letter_of
from geodesk.exchange.tables.headings import MEANINGS
from geodesk.exchange.tables.section import likeliest_grids, meanings_in
from geodesk.model.errors import InputError
from geodesk.model.text import Words, _

_ROWS_SHOWN, _COLUMNS_SHOWN = 60, 60
_NARROWEST = 76
_Check = Qt.CheckState


def _combo(options: Mapping[str, Words], chosen: str) -> QComboBox:
    box = QComboBox()
    for key, words in options.items():
        box.addItem(str(words), key)
    box.setCurrentIndex(max(box.findData(chosen), 0))
    box.view().setMinimumWidth(box.view().sizeHintForColumn(0) + 24)
    return box


def _width_for(box: QComboBox, texts: Iterable[str]) -> int:
    """With room for the arrow."""
    return max(map(box.fontMetrics().horizontalAdvance, texts)) + 36


def _fixed(text: str) -> QTableWidgetItem:
    item = QTableWidgetItem(text)
    item.setFlags(Qt.ItemFlag.ItemIsEnabled)
    return item


class Picker(QWidget):
    changed = Signal()

    def __init__(self) -> None:
        super().__init__()
        self.table = QTableWidget()
        self.boxes: list[QComboBox] = []
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(0, 0, 0, 0)
        self._column.addWidget(self.table, 1)

    def applied_to(self, choices: Choices) -> Choices:
        raise NotImplementedError


class LayerPicker(Picker):
    def __init__(self, uses: Mapping[str, LayerUse]) -> None:
        super().__init__()
        self._names, table = list(uses), self.table
        table.setColumnCount(3)
        table.setRowCount(len(uses))
        table.setHorizontalHeaderLabels([_("Layer"), _("Use"), _("Soil")])
        table.horizontalHeader().setSectionResizeMode(QHeaderView.ResizeMode.Stretch)
        table.verticalHeader().hide()
        self._soils = [QTableWidgetItem(use.soil) for use in uses.values()]
        for row, (name, use) in enumerate(uses.items()):
            self.boxes.append(box := _combo(LAYER_ROLES, use.role))
            box.activated.connect(self.changed)
            table.setItem(row, 0, _fixed(name))
            table.setCellWidget(row, 1, box)
            table.setItem(row, 2, self._soils[row])
        if self.boxes:
            table.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Fixed)
            table.setColumnWidth(1, _width_for(self.boxes[0], map(str, LAYER_ROLES.values())))
        table.itemChanged.connect(self._name_soil)

    def _name_soil(self, item: QTableWidgetItem) -> None:
        if item.text().strip():
            self.boxes[item.row()].setCurrentIndex(list(LAYER_ROLES).index("soil"))
        self.changed.emit()

    def applied_to(self, choices: Choices) -> Choices:
        layers = {
            name: LayerUse(
                role := box.currentData(), (as_name(soil.text()) or name) if role == "soil" else ""
            )
            for name, box, soil in zip(self._names, self.boxes, self._soils, strict=True)
        }
        return dataclasses.replace(choices, layers=layers)


class ColumnPicker(Picker):
    """The ticked worksheets are read. Columns are picked in the one that is shown."""

    def __init__(self, table: Book | TextTable) -> None:
        super().__init__()
        self._source, self._is_picked = table, False
        self._encoding: str | None = None
        self._grids = table.grids(None)
        self.sheets = QListWidget()
        self.sheets.setFlow(QListWidget.Flow.LeftToRight)
        self.sheets.setWrapping(True)
        self.sheets.setSpacing(3)
        self.sheets.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.sheets.setFixedHeight(4 * self.fontMetrics().height())
        self._column.insertWidget(0, self.sheets)
        self.sheets.setVisible(len(self._grids) > 1)
        usable = [grid.name for grid in likeliest_grids(self._grids)]
        for grid in self._grids:
            QListWidgetItem(grid.name, self.sheets).setCheckState(
                _Check.Checked if grid.name in usable else _Check.Unchecked
            )
        self.sheets.currentRowChanged.connect(self._show_sheet)
        self.sheets.setCurrentRow(
            next((at for at, grid in enumerate(self._grids) if grid.name in usable[:1]), 0)
        )
        self.sheets.itemChanged.connect(self.changed)

    def applied_to(self, choices: Choices) -> Choices:
        if choices.encoding != self._encoding and not self._is_picked:
            self._encoding = choices.encoding
            with contextlib.suppress(InputError):  # the import itself says why
                self._grids = self._source.grids(choices.encoding)
                self._fill(self._grids[0])
        names = [
            grid.name
            for at, grid in enumerate(self._grids)
            if self.sheets.item(at).checkState() == _Check.Checked
        ]
        if not self._is_picked:
            return dataclasses.replace(choices, sheets=tuple(names))
        picks = tuple(
            (box.currentData(), letter_of(at)) for at, box in enumerate(self.boxes) if box.currentData()
        )
        return dataclasses.replace(
            choices, sheets=(self._grids[self.sheets.currentRow()].name, *names), columns=picks
        )

    def _show_sheet(self, index: int) -> None:
        was_picked, self._is_picked = self._is_picked, False
        self._fill(self._grids[index])
        if was_picked:
            self.changed.emit()

    def _fill(self, grid: Grid) -> None:
        rows, width, table = grid.rows[:_ROWS_SHOWN], min(grid.width, _COLUMNS_SHOWN), self.table
        meanings: dict[int, str] = {}
        with contextlib.suppress(InputError):
            for block in blocks_of(dataclasses.replace(grid, rows=rows), Choices())[:1]:
                meanings = meanings_in(block)
        table.clear()
        table.setRowCount(len(rows) + 1)
        table.setColumnCount(width)
        table.setHorizontalHeaderLabels([letter_of(at) for at in range(width)])
        table.setVerticalHeaderLabels(["", *(str(row.number) for row in rows)])
        self.boxes = [_combo({"": "–", **MEANINGS}, meanings.get(at, "")) for at in range(width)]
        for at, box in enumerate(self.boxes):
            box.activated.connect(self._pick)
            table.setCellWidget(0, at, box)
            for down, row in enumerate(rows, start=1):
                cell = row.at(at)
                table.setItem(down, at, _fixed(f"{cell:.12g}" if isinstance(cell, float) else as_name(cell)))
        self._fit_columns()

    def _fit_columns(self) -> None:
        for at, box in enumerate(self.boxes):
            self.table.setColumnWidth(at, max(_width_for(box, [box.currentText()]), _NARROWEST))

    def _pick(self) -> None:
        self._fit_columns()
        self._is_picked = True
        self.sheets.currentItem().setCheckState(_Check.Checked)
        self.changed.emit()
