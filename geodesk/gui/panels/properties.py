"""The properties of whatever is selected."""

from collections.abc import Iterator
from typing import Any

from geodesk.analyses.coverage import is_offered
from geodesk.gui.document import Document
from geodesk.gui.handles import check_shapes, find_again, is_vertex, mover, owner_of
from geodesk.gui.live import LiveResults
from geodesk.gui.panels.editors import Options
from geodesk.gui.panels.form import Form, Row
from geodesk.gui.panels.names import name_of
from geodesk.model.analyses import Circle
from geodesk.model.edits import new_strength, with_value
from geodesk.model.fields import Field, Record, Shape, Spec, leaves
from geodesk.model.materials import MohrCoulomb
from geodesk.model.paths import Address, replaced, value_at
from geodesk.model.quantities import LENGTH
from geodesk.model.text import Text, Words, _

_POSITION = Field("position", Spec(Text("Position"), LENGTH), Shape.PAIR, optional=False, variants=())


class Properties(Form):
    def __init__(self, document: Document, live: LiveResults) -> None:
        super().__init__(self._set)
        self._document, self._live = document, live
        document.selected.connect(self._refresh)
        document.settled.connect(self._refresh)
        document.changed.connect(lambda: self.setEnabled(document.draft is None))  # it shows no draft

    def _refresh(self) -> None:
        section, address = self._document.section, self._document.selection
        if address is None:
            self.show_rows(self._document.project.label, list(self._rows_of(self._document.project, ())))
        elif is_vertex(address):
            title = _(
                "{name}, vertex {number}",
                name=name_of(section, owner_of(address)),
                number=int(address[-1]) + 1,
            )
            self.show_rows(title, [Row(address, _POSITION, value_at(section, address))])
        else:
            record = value_at(section, address)
            heading: Words = name_of(section, address) if address[:1] == ("regions",) else record.label
            self.show_rows(heading, list(self._rows_of(record, address)))

    def _rows_of(self, record: Record, base: Address) -> Iterator[Row]:
        for address, field, value in leaves(record, base):
            options = self._options(field, value)
            if field.shape is not Shape.RECORD or len(options) > 1:
                yield Row(address, field, value, options)

    def _options(self, field: Field, value: Any) -> Options:
        """What a file already holds is listed even where it would not be offered."""
        spec = field.spec
        unset = [(None, spec.unset or "")] if field.optional else []
        if field.name == "material":
            return [
                *unset,
                *((material.name, material.name) for material in self._document.section.materials),
            ]
        if spec.choices:
            return [
                *unset,
                *(item for item in spec.choices.items() if is_offered(item[0]) or item[0] == value),
            ]
        return [(kind, kind.label) for kind in field.variants if is_offered(kind) or type(value) is kind]

    def _set(self, address: Address, value: Any) -> None:
        document, section = self._document, self._document.section
        if document.selection is None:
            document.edit_project(_("Edit project"), replaced(document.project, address, value))
        elif is_vertex(address):
            moved = mover(section, address)(value)
            check_shapes(section, moved)
            document.edit(_("Move"), moved, find_again(moved, address, value))
        else:
            if isinstance(value, type):
                current = value_at(section, address)
                value = current if type(current) is value else self._fresh(value)
            document.edit(
                _("Edit {field}", field=self.editors[address].field.spec.label),
                with_value(section, address, value),
            )
        self._refresh()

    def _fresh(self, kind: type[Record]) -> Record:
        if kind is MohrCoulomb:
            return new_strength()
        if kind is not Circle:
            return kind()
        result, _freshness = self._live.result()
        if result is None or "centre" not in (found := result.data.get("surface", {})):
            raise ValueError(_("there is no circle to start from; draw one with the Given circle tool"))
        x, y, radius = (round(number, 4) for number in (*found["centre"], found["radius"]))
        return Circle(centre=(x, y), radius=radius)
