"""What an import would give: its drawing, and the account of it."""

import dataclasses
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QComboBox, QListWidget, QListWidgetItem, QVBoxLayout, QWidget

from geodesk.exchange.common.outcome import Imported
from geodesk.figures import style
from geodesk.figures.primitives import Figure, Markers, Stroke, Symbol
from geodesk.figures.sheets import dimensioned_figure
from geodesk.gui.widgets.figure_view import FigureView
from geodesk.model.text import Words, one_line


class Preview(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self._imported = Imported()
        self.sheets, self.view, self.account = QComboBox(), FigureView(24), QListWidget()
        self.account.setWordWrap(True)
        self.account.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.account.setResizeMode(QListWidget.ResizeMode.Adjust)
        self.account.setSelectionMode(QListWidget.SelectionMode.NoSelection)
        self.sheets.activated.connect(self._draw)
        column = QVBoxLayout(self)
        column.setContentsMargins(0, 0, 0, 0)
        column.addWidget(self.sheets)
        column.addWidget(self.view, 1)
        column.addWidget(self.account, 1)
        self.sheets.hide()

    def show_import(self, imported: Imported) -> None:
        self._imported = imported
        self.sheets.clear()
        self.sheets.addItems([sheet.name for sheet in imported.sheets])
        self.sheets.setVisible(len(imported.sheets) > 1)
        self.account.clear()
        for title, lines in imported.account:
            self.add_part(title, lines, self.account.count())
        self._draw()

    def add_part(self, title: Words, lines: Sequence[Words], row: int = 0) -> None:
        heading, font = QListWidgetItem(str(title)), self.font()
        font.setBold(True)
        heading.setFont(font)
        self.account.insertItem(row, heading)
        self.account.insertItems(row + 1, [one_line(str(line)) for line in lines])

    def _draw(self) -> None:
        sheets = self._imported.sheets
        figure = dimensioned_figure(sheets[self.sheets.currentIndex()]) if sheets else Figure()
        if places := [warning.place for warning in self._imported.warnings if warning.place]:
            rings = Markers(places, Symbol.RING, Stroke(style.CRITICAL, 1.5), size=12)
            figure = dataclasses.replace(figure, shapes=(*figure.shapes, rings))
        self.view.show_figure(figure)
