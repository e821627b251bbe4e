"""A form made from what the fields declare about themselves."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from PySide6.QtWidgets import QFormLayout, QLabel, QVBoxLayout, QWidget

from geodesk.figures import style
from geodesk.gui.panels.editors import ChoiceEditor, Editor, FlagEditor, Options, TypedEditor
from geodesk.gui.widgets import plain_label, restyle, tint
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Shape
from geodesk.model.paths import Address
from geodesk.model.text import Words


class Row(NamedTuple):
    address: Address
    field: Field
    value: Any
    options: Options = ()


class Form(QWidget):
    def __init__(self, apply: Callable[[Address, Any], None]) -> None:
        """`apply` is given each value that is entered, and may refuse it with a ValueError."""
        super().__init__()
        self._apply = apply
        self.editors: dict[Address, Editor] = {}
        self._outline: list[object] = []
        self._rows = QWidget()
        self.title, self.error = plain_label(), plain_label()
        restyle(self.title)
        tint(self.error, style.CRITICAL)
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(8, 4, 8, 4)
        for widget in (self.title, self._rows, self.error):
            self._column.addWidget(widget)
        self._column.addStretch()

    def show_rows(self, title: Words, rows: Sequence[Row]) -> None:
        """Keeps its widgets, and so the focus, as long as the rows are the same ones."""
        self.title.setText(str(title))
        self.error.hide()
        outline: list[object] = [(row.address, row.field, [key for key, _ in row.options]) for row in rows]
        if outline != self._outline:
            self._outline = outline
            self._build(rows)
        for row in rows:
            self.editors[row.address].setStyleSheet("")
            self.editors[row.address].show_value(row.value)

    def _build(self, rows: Sequence[Row]) -> None:
        self.editors = {}  # so that an editor losing the focus below is no longer heard
        old, self._rows = self._rows, QWidget()
        layout = QFormLayout(self._rows)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setVerticalSpacing(4)
        layout.setFieldGrowthPolicy(QFormLayout.FieldGrowthPolicy.AllNonFixedFieldsGrow)
        for row in rows:
            editor = self.editors[row.address] = _editor_for(row)
            editor.edited.connect(self._take)
            label = QLabel(f"{row.field.spec.label} {row.field.spec.symbol}".strip())
            label.setToolTip(editor.toolTip())
            layout.addRow(label, editor)
        self._column.replaceWidget(old, self._rows)
        old.hide()
        old.deleteLater()

    def _take(self) -> None:
        for address, editor in self.editors.items():
            if editor is self.sender():
                self._enter(address, editor)
                return

    def _enter(self, address: Address, editor: Editor) -> None:
        try:
            self._apply(address, editor.value())
        except ValueError as error:
            cause = error.cause if isinstance(error, InputError) else error
            self.error.setText(f"{editor.field.spec.label}: {cause}")
            self.error.show()
            editor.setStyleSheet(f"QLineEdit {{ border: 2px solid {style.CRITICAL} }}")


def _editor_for(row: Row) -> Editor:
    if row.options:
        return ChoiceEditor(row.field, row.options)
    return FlagEditor(row.field) if row.field.shape is Shape.FLAG else TypedEditor(row.field)
