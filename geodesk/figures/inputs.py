"""Inputs as tables, read from what each field declares about itself."""

from collections.abc import Iterator, Sequence
from typing import Any

from geodesk.model.fields import Field, Record, Shape, fields_of, leaves
from geodesk.model.paths import Address
from geodesk.model.project import Section
from geodesk.model.quantities import COUNT, LENGTH, Points
from geodesk.model.result import Cell, Column, Table
from geodesk.model.text import Text, Words

_POINTS_IN_A_ROW = 30  # wrapped, but never taller than a page


def records_table(title: Words, records: Sequence[Record]) -> Table:
    """A row for each record. A column in which nothing is set is left out."""
    fields: dict[Address, Field] = {}
    rows: list[dict[Address, Any]] = []
    for record in records:
        rows.append({})
        for address, field, value in leaves(record):
            if value is not None and value is not False:
                fields[address], rows[-1][address] = field, value
    # One strength model for every soil is told by the columns that follow.
    fields = {
        address: field
        for address, field in fields.items()
        if field.shape is not Shape.RECORD or len({type(row.get(address)) for row in rows}) > 1
    }
    return Table(
        title,
        tuple(map(_column, fields.values())),
        [[_shown(field, row[at]) if at in row else "–" for at, field in fields.items()] for row in rows],
    )


def settings(record: Record) -> Iterator[tuple[Words, Words]]:
    """Label and value of each field but the name."""
    for address, field, value in leaves(record):
        if address != ("name",):
            shown = _shown(field, value)
            has_unit = value is not None and _column(field).quantity
            yield field.spec.label, field.spec.quantity.with_unit(str(shown)) if has_unit else shown


def geometry_table(section: Section) -> Table:
    rows: list[Sequence[Cell]] = []
    for number, region in enumerate(section.regions, start=1):
        rows += _point_rows((number, region.material or Text("No soil")), region.outline)
    if section.water and section.water_line:
        rows += _point_rows(("", section.water.label), section.water_line)
    points = Column(Text("Points (x, y), {unit}", unit=LENGTH.unit))
    return Table(Text("Geometry"), (Column(Text("Region"), COUNT), Column(Text("Soil")), points), rows)


def action_tables(section: Section) -> Iterator[Table]:
    for name in ("loads", "seismic", "tension_crack", "reinforcement"):
        if value := getattr(section, name):
            records = value if isinstance(value, tuple) else (value,)
            yield records_table(fields_of(Section)[name].spec.label, records)


def _point_rows(lead: tuple[Cell, Cell], points: Points) -> Iterator[Sequence[Cell]]:
    texts = [f"({LENGTH.exact(round(x, 6))},\u00a0{LENGTH.exact(round(y, 6))})" for x, y in points]
    for start in range(0, len(texts), _POINTS_IN_A_ROW):
        yield (*(("", "") if start else lead), "  ".join(texts[start : start + _POINTS_IN_A_ROW]))


def _column(field: Field) -> Column:
    is_number = field.shape in (Shape.NUMBER, Shape.INTEGER, Shape.PAIR)
    return Column(field.spec.symbol or field.spec.label, field.spec.quantity if is_number else None)


def _shown(field: Field, value: Any) -> Words:
    spec = field.spec
    if value is None:
        return spec.unset or "–"
    match field.shape:
        case Shape.NUMBER | Shape.INTEGER:
            return spec.quantity.exact(value)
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
