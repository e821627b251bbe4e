"""The seepage inputs of a section, as the report lists them."""

from collections.abc import Iterator, Sequence

from geodesk.figures.seepage.drawing import shown_boundaries
from geodesk.geometry.water.reservoirs import boundary_names
from geodesk.model.project import Section
from geodesk.model.quantities import ANGLE, LENGTH, PER_LENGTH, RATIO, VELOCITY, Points
from geodesk.model.result import Cell, Column, Table
from geodesk.model.section.materials import Material
from geodesk.model.section.water import FluxBoundary, HeadBoundary, SeepageWater, WaterLine
from geodesk.model.text import Text, Words


def permeability_table(soils: Sequence[Material]) -> Table:
    columns = [
        Column(Text("Soil")),
        Column("kx", VELOCITY, Text("along the bedding")),
        Column("ky", VELOCITY, Text("across the bedding")),
        Column(Text("Bedding angle"), ANGLE),
    ]
    given = [(soil.name, soil.permeability) for soil in soils if soil.permeability]
    if any(k.van_genuchten for _name, k in given):
        columns += [Column("α", PER_LENGTH, Text("van Genuchten")), Column("n", RATIO, Text("van Genuchten"))]
    rows: list[Sequence[Cell]] = []
    for name, k in given:
        row: list[Cell] = [name, *map(VELOCITY.exact, (k.kx, k.ky or k.kx)), ANGLE.exact(k.angle)]
        curve = k.van_genuchten
        row += (PER_LENGTH.exact(curve.alpha), RATIO.exact(curve.n)) if curve else ("–", "–")
        rows.append(row[: len(columns)])
    return Table(Text("Permeabilities"), tuple(columns), rows)


def water_lines(section: Section) -> Iterator[tuple[tuple[Cell, ...], Points]]:
    """The cells of each boundary and cut-off under WATER_LINE_COLUMNS, and its points."""
    if not isinstance(water := section.water, SeepageWater):
        return
    boundaries = shown_boundaries(section, water)
    lines: list[tuple[Words, WaterLine]] = [*zip(boundary_names(boundaries, water), boundaries, strict=True)]
    lines += [(str(number), wall) for number, wall in enumerate(water.cut_offs, start=1)]
    for name, each in lines:
        head = LENGTH.exact(each.head) if isinstance(each, HeadBoundary) else "–"
        flux = VELOCITY.exact(each.flux) if isinstance(each, FluxBoundary) else "–"
        yield (each.label, name, head, flux), each.line


WATER_LINE_COLUMNS = (
    Column(Text("Kind")),
    Column(Text("Name")),
    Column("h", LENGTH, Text("total head")),
    Column("q", VELOCITY, Text("inward flux")),
)
