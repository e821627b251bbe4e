"""The properties of whatever is selected."""

import functools
from functools import partial
from typing import Any

from PySide6.QtCore import Qt, Signal
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QWidget

from geodesk.gui.document import edits
from geodesk.gui.document.addresses import is_vertex, moved_address
from geodesk.gui.document.document import Document
from geodesk.gui.live.results import Freshness, LiveResults
from geodesk.gui.widgets.forms.form import Form, Row, rows_of
from geodesk.model.fields import Field, Shape, Spec
from geodesk.model.paths import Address, exists, replaced, value_at
from geodesk.model.project import Sheet
from geodesk.model.quantities import Points, Quantity
from geodesk.model.text import Text, _


@functools.cache
def _position(length: Quantity) -> Field:
    return Field("position", Spec(Text("Position"), length), Shape.PAIR, optional=False, variants=())


class Properties(Form):
    """Of several objects of one kind it shows the last, and what is entered goes to them all."""

    left = Signal()  # the keyboard should go back to the drawing

    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(self._set)
        self._document, self._live = document, live
        self._asked: QWidget | None = None
        document.selected.connect(self._refresh)
        document.settled.connect(self._refresh)
        document.changed.connect(self._grey_during_a_drag)

    def focus_on(self, name: str) -> None:
        for address, editor in self.editors.items():
            if address[-1] == name:
                editor.setFocus(Qt.FocusReason.TabFocusReason)  # which selects its text
                self._asked = editor

    def keyPressEvent(self, event: QKeyEvent) -> None:
        """Esc drops what was typed. Enter in a field that a tool asked for goes back to drawing."""
        is_enter = event.key() in (Qt.Key.Key_Return, Qt.Key.Key_Enter) and not self.error.isVisible()
        is_answered = is_enter and any(e is self._asked and e.hasFocus() for e in self.editors.values())
        if is_answered or event.key() == Qt.Key.Key_Escape:
            self._asked = None
            self._refresh()
            self.left.emit()

    def _grey_during_a_drag(self) -> None:
        self.setEnabled(self._document.draft is None)

    def _refresh(self) -> None:
        document, sheet, address = self._document, self._document.settled_sheet, self._document.selection
        if address is None:
            self.show_rows(document.project.label, list(rows_of(document.project)))
            return
        owner = document.kind.owner_of(address)
        record = value_at(sheet, owner)
        if is_vertex(sheet, owner):  # an object that is only a point
            position = [Row(owner, _position(document.length), record)]
            count = len(document.selections)
            title = _("Selected: {count}", count=count) if count > 1 else document.kind.name_of(sheet, owner)
            self.show_rows(title, position if count == 1 else [])
            return
        if (rows := document.kind.rows(sheet, owner)) is None:
            rows = list(rows_of(record, owner, partial(document.kind.choices, sheet)))
        title = str(record.label) if hasattr(record, "name") else document.kind.name_of(sheet, owner)
        if (count := len(document.selections)) > 1:
            title = _("Selected: {count}", count=count)
            rows = [row for row in rows if self._is_shared(row)]
        elif is_vertex(sheet, address):
            title = _(
                "{name}, vertex {number}",
                name=document.kind.name_of(sheet, owner),
                number=int(address[-1]) + 1,
            )
            rows.insert(0, Row(address, _position(document.length), value_at(sheet, address)))
        self.show_rows(title, rows)

    def _addresses(self, address: Address) -> list[Address]:
        """The same field in each selected object."""
        owner_of = self._document.kind.owner_of
        within = address[len(owner_of(self._document.selection or ())) :]
        return list(dict.fromkeys((*owner_of(each), *within) for each in self._document.selections))

    def _is_shared(self, row: Row) -> bool:
        sheet = self._document.settled_sheet
        if row.field.shape in (Shape.PAIR, Shape.POINTS, Shape.TEXT) and not row.options:
            return False
        try:
            return len({type(value_at(sheet, address[:-1])) for address in self._addresses(row.address)}) == 1
        except (AttributeError, IndexError):
            return False

    def _set(self, address: Address, value: Any) -> None:
        document, sheet = self._document, self._document.settled_sheet
        field = self.editors[address].field
        if document.selection is None:
            document.edit_project(_("Edit project"), replaced(document.project, address, value))
        elif is_vertex(sheet, address):
            moved = document.kind.mover(sheet, [address])((value,))
            edits.apply(document, _("Move"), moved, [moved_address(moved, address, value)])
        else:
            for each in self._addresses(address):
                sheet = self._with_value(sheet, each, value)
            edits.apply(document, _("Edit {field}", field=field.spec.label), sheet)
        self._refresh()

    def _with_value(self, sheet: Sheet, address: Address, value: Any) -> Any:
        kind, current = self._document.kind, value_at(sheet, address) if exists(sheet, address) else None
        if any(line.address == address and line.has_handles for line in self._document.lines):
            return self._with_points(sheet, address, current or (), value)
        if isinstance(value, type):
            result, freshness = self._live.result()
            is_usable = freshness is not Freshness.OUT_OF_DATE and len(self._document.selections) == 1
            value = (
                current
                if type(current) is value
                else kind.default_record(value, sheet, address, result if is_usable else None)
            )
        return kind.with_value(sheet, address, value)

    def _with_points(self, sheet: Sheet, address: Address, old: Points, new: Points) -> Any:
        """As on the canvas, so that the neighbours of a vertex that is moved or deleted follow."""
        kind = self._document.kind
        if len(new) == len(old) and len(rows := [r for r in range(len(old)) if new[r] != old[r]]) == 1:
            return kind.mover(sheet, [(*address, rows[0])])((new[rows[0]],))
        if len(new) < len(old) and new == tuple(point for point in old if point in new):
            gone = [(*address, row) for row, point in enumerate(old) if point not in new]
            return edits.without(kind, sheet, gone)
        return kind.with_value(sheet, address, new)
