"""Labels with their amounts."""

import math
from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QGridLayout, QLabel, QWidget

from geodesk.gui.widgets.basic import plain_label
from geodesk.model.result import Value


class ValueGrid(QWidget):
    """It keeps its labels, since a drag refills it many times a second."""

    def __init__(self, across: int = 1) -> None:
        super().__init__()
        self._across = across
        self.labels: list[tuple[QLabel, QLabel]] = []
        self._grid = QGridLayout(self)
        self._grid.setContentsMargins(0, 0, 0, 0)
        self._grid.setVerticalSpacing(2)
        for column in range(across):
            self._grid.setColumnStretch(2 * column, 1)

    def show_values(self, values: Sequence[Value]) -> None:
        if len(values) != len(self.labels):
            self._lay_out(len(values))
        for (name, amount), value in zip(self.labels, values, strict=True):
            name.setText(str(value.label))
            amount.setText(str(value.amount))

    def _lay_out(self, count: int) -> None:
        for label in (label for pair in self.labels for label in pair):
            label.hide()
            label.deleteLater()
        self.labels = [(plain_label(), QLabel()) for _ in range(count)]
        for index, (name, amount) in enumerate(self.labels):
            column, row = divmod(index, math.ceil(count / self._across))
            name.setIndent(14 if column else 0)
            self._grid.addWidget(name, row, 2 * column)
            self._grid.addWidget(amount, row, 2 * column + 1, Qt.AlignmentFlag.AlignRight)
