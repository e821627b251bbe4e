"""The inputs of a section, as the report lists them."""

from collections.abc import Iterator, Sequence

import numpy as np

from geodesk.figures.dam.inputs import dam_inputs
from geodesk.figures.inputs import Block, Listing, point_tables, points_plot, records_table, settings
from geodesk.figures.seepage.inputs import WATER_LINE_COLUMNS, permeability_table, water_lines
from geodesk.geometry.features.jointing import as_mass, relief_of
from geodesk.model.fields import Record, fields_of
from geodesk.model.project import Section
from geodesk.model.quantities import COUNT, LENGTH, STRESS, Amount, Points
from geodesk.model.result import Cell, Column, Table
from geodesk.model.section.actions import LineLoad, Pressure
from geodesk.model.section.materials import Envelope, MohrCoulomb
from geodesk.model.section.reinforcement import Anchor, FhwaPullout, Geosynthetic, Nail, SoyuzdorniiPullout
from geodesk.model.text import Text, Words

_POINTS_IN_A_ROW = 30  # wrapped, but never taller than a page


def section_inputs(section: Section) -> Iterator[Block]:
    yield from (soil.shortfall for soil in section.materials if soil.shortfall)
    for soil in section.materials:
        if isinstance(soil.strength, Envelope):
            title, spec = Text("Envelope of {name}", name=soil.name), fields_of(Envelope)["points"].spec
            yield Table(title, tuple(Column(axis, spec.quantity) for axis in spec.pair), soil.strength.points)
            yield points_plot(title, spec, np.array(soil.strength.points))
    yield permeability_table(section.materials)
    yield from dam_inputs(section)
    yield _geometry_table(section)
    if len(section.regions) > 1:
        yield Text("Where regions overlap, the later one counts.")
    if section.water:
        yield Listing(Text("Water"), [*settings(section), *settings(section.water)])
    else:
        yield Listing(Text("Water"), [(Text("Water line"), Text("none"))])
    yield _boundary_table(section)
    yield from _tables_by_kind(section.loads, {Pressure: Text("Pressures"), LineLoad: Text("Line loads")})
    for record in (section.seismic, section.tension_crack):
        if record:
            yield Listing(record.label, list(settings(record)))
    yield records_table(Text("Geogrids"), section.geogrids)
    yield from _feature_inputs(section)
    bars = section.reinforcement
    yield records_table(Text("Reinforcement"), bars, range(1, len(bars) + 1), without="pullout")
    pullouts: dict[type[Record], Words] = {
        kind: Text("Pullout: {kind}", kind=kind.label)
        for kind in (Geosynthetic, FhwaPullout, SoyuzdorniiPullout, Anchor, Nail)
    }
    yield from _tables_by_kind([bar.pullout for bar in bars], pullouts)


def _feature_inputs(section: Section) -> Iterator[Block]:
    height = relief_of(section)
    masses = [(soil.name, as_mass(soil, height).strength) for soil in section.materials if soil.jointing]
    if pairs := [
        (name, str(Amount(mass.cohesion, STRESS))) for name, mass in masses if isinstance(mass, MohrCoulomb)
    ]:
        yield Listing(Text("Cohesion of the mass"), pairs)
        yield Text(
            "c = cj + (c0 − cj) / (1 + A ln(H / block size)) for rock, with H = {height}; c = λ c0 for soil. "
            "The formula for rock is uncertain in its source.",
            height=Amount(height, LENGTH, 1),
        )
    yield records_table(Text("Weak planes"), section.contacts)
    for contact in section.contacts:
        yield from (Table(contact.name, table.columns, table.rows) for table in point_tables(contact))
    yield records_table(Text("Equipment"), section.equipment, range(1, len(section.equipment) + 1))


def _tables_by_kind(records: Sequence[Record | None], titles: dict[type[Record], Words]) -> Iterator[Table]:
    for kind, title in titles.items():
        numbered = {number: r for number, r in enumerate(records, start=1) if r and type(r) is kind}
        yield records_table(title, list(numbered.values()), list(numbered))


def _geometry_table(section: Section) -> Table:
    rows: list[Sequence[Cell]] = []
    for number, region in enumerate(section.regions, start=1):
        rows += _point_rows((number, region.material or Text("No soil")), region.outline)
    if section.water and section.water_line:
        rows += _point_rows(("", section.water.label), section.water_line)
    return Table(
        Text("Geometry"), (Column(Text("Region"), COUNT), Column(Text("Soil")), _points_column()), rows
    )


def _boundary_table(section: Section) -> Table:
    rows = [row for lead, points in water_lines(section) for row in _point_rows(lead, points)]
    return Table(Text("Boundaries and cut-offs"), (*WATER_LINE_COLUMNS, _points_column()), rows)


def _points_column() -> Column:
    return Column(Text("Points (x, y), {unit}", unit=LENGTH.unit))


def _point_rows(lead: tuple[Cell, ...], points: Points) -> Iterator[Sequence[Cell]]:
    texts = [f"({LENGTH.exact(round(x, 6))},\u00a0{LENGTH.exact(round(y, 6))})" for x, y in points]
    for start in range(0, len(texts), _POINTS_IN_A_ROW):
        yield (*(("",) * len(lead) if start else lead), "  ".join(texts[start : start + _POINTS_IN_A_ROW]))
