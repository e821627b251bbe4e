"""Inputs as tables, read from what each field declares about itself."""

import math
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from geodesk.geometry.welding import Array
from geodesk.model.fields import Field, Record, Shape, Spec, leaves
from geodesk.model.paths import Address
from geodesk.model.quantities import COUNT, Quantity
from geodesk.model.result import Cell, Column, Curve, Plot, Table
from geodesk.model.text import Text, Words

_MOST_DIGITS = 5


class Listing(NamedTuple):
    title: Words
    pairs: Sequence[tuple[Words, Words]]  # labels with their values


Block = Table | Listing | Plot | Text  # a text is a note on what stands before it


def brief(value: float, quantity: Quantity) -> str:
    """An input on a drawing: as typed, unless a conversion has left it a long tail of digits."""
    typed = quantity.exact(value)
    if quantity.scientific or len(typed.replace(".", "").strip("-0")) <= _MOST_DIGITS:
        return typed
    number = quantity.shown(value)
    places = max(quantity.places(), _MOST_DIGITS - 2 - math.floor(math.log10(abs(number))))
    return f"{round(number, places):.12g}"


def brief_with_unit(value: float, quantity: Quantity) -> str:
    return quantity.with_unit(brief(value, quantity))


def records_table(
    title: Words,
    records: Sequence[Record],
    numbers: Sequence[int] = (),
    without: str = "",
    is_brief: bool = False,
) -> Table:
    """A row for each record. A column in which nothing is set is left out, as are those inside `without`."""
    fields: dict[Address, Field] = {}
    rows: list[dict[Address, Any]] = []
    for record in records:
        rows.append({})
        for address, field, value in leaves(record):
            if value is not None and value is not False and without not in address[:-1]:
                fields[address], rows[-1][address] = field, value

    def is_told_by_its_columns(at: Address) -> bool:
        kinds = {type(row.get(at)) for row in rows}
        return len(kinds) == 1 and any(other[:-1] == at for other in fields)

    kept = {
        at: f for at, f in fields.items() if f.shape is not Shape.RECORD or not is_told_by_its_columns(at)
    }
    cells: list[list[Cell]] = [
        [_shown(f, row[at], is_brief) if at in row else "–" for at, f in kept.items()] for row in rows
    ]
    columns = tuple(map(_column, kept.values()))
    if numbers:
        numbered = [[number, *row] for number, row in zip(numbers, cells, strict=True)]
        return Table(title, (Column(Text("No."), COUNT), *columns), numbered)
    return Table(title, columns, cells)


def settings(record: Record) -> Iterator[tuple[Words, Words]]:
    """Label and value of each field but the name."""
    for address, field, value in leaves(record):
        if address != ("name",):
            shown = _shown(field, value)
            has_unit = value is not None and _column(field).quantity
            yield field.spec.label, field.spec.quantity.with_unit(str(shown)) if has_unit else shown


def point_tables(record: Record) -> Iterator[Table]:
    """The lists of points in a record, which `settings` leaves out."""
    for _address, field, value in leaves(record, with_points=True):
        if field.shape is Shape.POINTS and value:
            columns = (Column(axis, field.spec.quantity) for axis in field.spec.pair)
            rows = [(number, *point) for number, point in enumerate(value, start=1)]
            yield Table(field.spec.label, (Column(Text("No."), COUNT), *columns), rows)


def points_plot(title: Words, spec: Spec, points: Array) -> Plot:
    x, y = (Column(axis, spec.quantity) for axis in spec.pair)
    return Plot(title, x, y, (Curve(spec.label, *points.reshape(-1, 2).T),))


def _column(field: Field) -> Column:
    is_number = field.shape in (Shape.NUMBER, Shape.INTEGER, Shape.PAIR)
    return Column(field.spec.symbol or field.spec.label, field.spec.quantity if is_number else None)


def _shown(field: Field, value: Any, is_brief: bool = False) -> Words:
    spec = field.spec
    if value is None:
        return spec.unset or "–"
    match field.shape:
        case Shape.NUMBER | Shape.INTEGER:
            return brief(value, spec.quantity) if is_brief else spec.quantity.exact(value)
        case Shape.PAIR:
            return "; ".join(map(spec.quantity.exact, value))
        case Shape.FLAG:
            return Text("yes") if value else Text("no")
        case Shape.CHOICE if spec.choices:
            return spec.choices[value]
        case Shape.RECORD:
            label: Text = value.label
            return label
    return str(value)
