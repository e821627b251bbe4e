"""A form made from what the fields declare about themselves."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any, NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QBoxLayout, QGridLayout, QHBoxLayout, QLabel, QVBoxLayout, QWidget

from geodesk.figures import style
from geodesk.gui.widgets.basic import plain_label, restyle, tint
from geodesk.gui.widgets.forms.editors import ChoiceEditor, Editor, FlagEditor, Options, TypedEditor
from geodesk.gui.widgets.forms.points_editor import PointsEditor
from geodesk.model.errors import InputError
from geodesk.model.fields import Field, Record, Shape, leaves
from geodesk.model.paths import Address, replaced
from geodesk.model.text import Words
from geodesk.model.validation import check_record

_TABLES = (Shape.POINTS, Shape.RECORDS)
_SHARES, _GAP = (4, 5), 6  # of a label and its field
_ROW_WIDTH, _FIELD_WIDTH = 240, 132  # in a panel of the usual size, with its scroll bar


class Row(NamedTuple):
    address: Address
    field: Field
    value: Any
    options: Options = ()
    editor: Callable[[Field], Editor] | None = None  # for a shape that has none of its own


def rows_of(
    record: Record, base: Address = (), choices: Callable[[Field], Options | None] = lambda _field: None
) -> Iterator[Row]:
    for address, field, value in leaves(record, base, with_points=True):
        options = choices(field)
        if options is None and field.spec.choices:
            options = list(field.spec.choices.items())
        elif options is None and field.variants:
            options = [(kind, kind.label) for kind in field.variants]
        if options is not None and field.optional:
            options = [(None, field.spec.unset or ""), *options]
        if field.shape is not Shape.RECORD or len(options or ()) > 1:
            yield Row(address, field, value, options or ())


class _ChoiceRow(QBoxLayout):
    """A choice too long for the column takes the room that its label leaves, or else a line of its own."""

    def __init__(self, label: QLabel, editor: ChoiceEditor) -> None:
        super().__init__(QBoxLayout.Direction.LeftToRight)
        self._label_width = label.fontMetrics().horizontalAdvance(label.text()) + _GAP
        self.addWidget(label)
        self.addWidget(editor)
        editor.width_needed.connect(self._arrange)

    def _arrange(self, needed: int) -> None:
        is_long = needed > _FIELD_WIDTH
        is_below = is_long and self._label_width + needed > _ROW_WIDTH
        self.setDirection(QBoxLayout.Direction.TopToBottom if is_below else QBoxLayout.Direction.LeftToRight)
        self.setSpacing(1 if is_below else _GAP)
        shares = (0, 0) if is_below else (_ROW_WIDTH - needed, needed) if is_long else _SHARES
        for index, share in enumerate(shares):
            self.setStretch(index, share)


class Form(QWidget):
    def __init__(self, apply: Callable[[Address, Any], None], follows_typing: bool = False) -> None:
        """`apply` is given each value that is entered, and may refuse it with a ValueError."""
        super().__init__()
        self._apply, self._follows_typing = apply, follows_typing
        self.editors: dict[Address, Editor] = {}
        self._outline: list[object] = []
        self._rows = QWidget()
        self.title, self.error = plain_label(), plain_label()
        restyle(self.title)
        self._grid = QGridLayout()
        self._column = QVBoxLayout(self)
        self._column.setContentsMargins(8, 2, 8, 4)
        self._column.setSpacing(4)
        self._column.addWidget(self.title)
        self._column.addWidget(self._rows)
        self._column.addStretch()

    def show_rows(self, title: Words, rows: Sequence[Row]) -> None:
        """Keeps its widgets, and so the focus, as long as the rows are the same ones."""
        self.title.setText(str(title))
        outline: list[object] = [
            (
                row.address,
                row.field,
                _label(row),
                str(row.field.spec.quantity.unit),
                [(k, str(w)) for k, w in row.options],
            )
            for row in rows
        ]
        if outline != self._outline:
            self._outline = outline
            self._build(rows)
        self._clear_error()
        for row in rows:
            self.editors[row.address].show_value(row.value)

    def _build(self, rows: Sequence[Row]) -> None:
        self.editors = {}  # so that an editor losing the focus below is no longer heard
        old, self._rows = self._rows, QWidget()
        self.error.setParent(self._rows)
        grid = self._grid = QGridLayout(self._rows)
        grid.setContentsMargins(0, 0, 0, 0)
        grid.setVerticalSpacing(3)
        grid.setHorizontalSpacing(_GAP)
        for column, share in enumerate(_SHARES):
            grid.setColumnStretch(column, share)
        # Tables come last. Every other line of the grid is left free for the error.
        for place, row in enumerate(sorted(rows, key=lambda row: row.field.shape in _TABLES)):
            editor = self.editors[row.address] = _editor_for(row)
            editor.edited.connect(self._take)
            if self._follows_typing:
                editor.typing.connect(self._take)
            if row.field.shape in _TABLES:
                grid.addWidget(editor, 2 * place + 1, 0, 1, 2)
            else:
                _add_labelled(grid, 2 * place, plain_label(_label(row)), editor)
        self._column.replaceWidget(old, self._rows)
        old.hide()
        old.deleteLater()
        self._rows.show()

    def _take(self) -> None:
        for place, (address, editor) in enumerate(self.editors.items()):
            if editor is self.sender():
                self._enter(address, editor, 2 * place + (editor.field.shape not in _TABLES))
                return

    def _enter(self, address: Address, editor: Editor, error_line: int) -> None:
        try:
            self._apply(address, editor.value())
        except ValueError as error:
            cause = error.cause if isinstance(error, InputError) else error
            self._grid.addWidget(self.error, error_line, 0, 1, 2)
            tint(self.error, style.CRITICAL)
            self.error.setText(f"{editor.field.spec.label}: {cause}")
            self.error.show()
            editor.mark(is_refused=True)
        else:
            self._clear_error()

    def _clear_error(self) -> None:
        self.error.hide()
        for editor in self.editors.values():
            editor.mark(is_refused=False)


class RecordForm(Form):
    """Edits one record that belongs to no project, and follows each keystroke."""

    changed = Signal()

    def __init__(self, record: Record) -> None:
        super().__init__(self._set, follows_typing=True)
        self.show_record(record)

    def show_record(self, record: Record) -> None:
        self.record: Any = record
        self.show_rows(record.label, list(rows_of(record)))
        self.changed.emit()

    def _set(self, address: Address, value: Any) -> None:
        check_record(record := replaced(self.record, address, value))
        self.record = record
        self.changed.emit()


def _add_labelled(grid: QGridLayout, line: int, label: QLabel, editor: Editor) -> None:
    """In the two columns, unless a choice or one word of the label is too long for its own."""
    label.setToolTip(editor.toolTip())
    longest_word = max(map(label.fontMetrics().horizontalAdvance, label.text().split(" "))) + 2
    if isinstance(editor, ChoiceEditor) and editor.full_width > _FIELD_WIDTH:
        grid.addLayout(_ChoiceRow(label, editor), line, 0, 1, 2)
    elif longest_word > _ROW_WIDTH - _FIELD_WIDTH:
        row = QHBoxLayout()
        row.addWidget(label, longest_word)
        row.addWidget(editor, max(_ROW_WIDTH - _GAP - longest_word, 1))
        grid.addLayout(row, line, 0, 1, 2)
    else:
        grid.addWidget(label, line, 0)
        grid.addWidget(editor, line, 1)


def _label(row: Row) -> str:
    return f"{row.field.spec.label}\u00a0{row.field.spec.symbol}".strip()


def _editor_for(row: Row) -> Editor:
    if row.editor:
        return row.editor(row.field)
    if row.options:
        return ChoiceEditor(row.field, row.options)
    editors = {Shape.FLAG: FlagEditor, Shape.POINTS: PointsEditor}
    return editors.get(row.field.shape, TypedEditor)(row.field)
