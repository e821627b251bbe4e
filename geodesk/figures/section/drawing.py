"""The drawing of a section: soils, water, and what acts on them."""

import functools
from collections.abc import Iterator

import numpy as np
from msgspec.structs import replace

from geodesk.figures import style
from geodesk.figures.dam.drawing import reservoir_shapes
from geodesk.figures.inputs import records_table
from geodesk.figures.overlays import USUAL, Overlay
from geodesk.figures.primitives import (
    Area,
    Box,
    Figure,
    Fill,
    Label,
    Legend,
    Lines,
    Markers,
    Shape,
    Stroke,
    Symbol,
    bounds_of,
)
from geodesk.figures.section.actions import ActionDrawing, reinforcement_shapes
from geodesk.figures.section.equipment import machine_shapes
from geodesk.figures.section.weak_planes import plane_shapes
from geodesk.figures.seepage.drawing import water_drawing
from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.regions.polygons import extended_level, inner_points
from geodesk.geometry.water.ponds import ponds
from geodesk.geometry.welding import Array
from geodesk.model.project import Section
from geodesk.model.quantities import VELOCITY, Points
from geodesk.model.result import Column, Table
from geodesk.model.section.materials import Material
from geodesk.model.text import Text
from geodesk.model.units import System, shown_system


def section_figure(section: Section, shown: frozenset[Overlay] = USUAL) -> Figure:
    swatches = tuple(map(style.soil_fill, range(len(section.materials))))
    if Overlay.HATCHES not in shown:
        swatches = tuple(Fill(swatch.colour) for swatch in swatches)
    fills = {material.name: fill for material, fill in zip(section.materials, swatches, strict=True)}
    shapes: list[Shape] = [
        Area(r.outline, fills.get(r.material or "", style.NO_SOIL), style.OUTLINE) for r in section.regions
    ]
    soil = Box.around(*(region.outline for region in section.regions))
    in_view: list[Box | None] = [soil]
    if (line := section.water_line) and Overlay.WATER in shown:
        left, right = (soil.left, soil.right) if soil else (line[0][0], line[-1][0])
        water = extended_level(line, left, right)
        behind = [Area(pond, style.POND) for pond in ponds(ground_line(section.regions), water)]
        # A water line may be drawn far past the soil; only the part over the soil must be in view.
        x = water[:, 0].clip(left, right)
        over_soil = np.column_stack([x, np.interp(x, *water.T)])
        shapes = [*behind, *shapes, *_water_line(line, water, over_soil)]
        in_view.append(Box.around(over_soil))
    if Overlay.WATER in shown:
        seepage = water_drawing(section)
        shapes = [*seepage.behind, *shapes, *seepage.in_front, *reservoir_shapes(section)]
        in_view.append(seepage.extent)
    shapes += plane_shapes(section)
    actions = list(reinforcement_shapes(section.reinforcement))
    actions += machine_shapes(section) if Overlay.LOADS in shown else ()
    if section.loads or section.seismic or section.tension_crack:
        drawing = ActionDrawing(section)
        shapes += drawing.crack_shapes()
        actions += drawing.load_shapes() if Overlay.LOADS in shown else ()
    shapes += [*actions, *_region_numbers(section, Overlay.REGION_NUMBERS in shown)]
    extent = Box.around(*(box.corners for box in (*in_view, bounds_of(actions)) if box))
    legend = Legend(_soil_table(section.materials, shown_system()), swatches) if swatches else None
    return Figure(tuple(shapes), extent, legend)


@functools.lru_cache(maxsize=1)
def _soil_table(soils: tuple[Material, ...], _units: System) -> Table:
    """Kept, since a drag asks for it at every step."""
    table = records_table(Text("Soils"), [replace(soil, permeability=None) for soil in soils], is_brief=True)
    if not any(soil.permeability for soil in soils):
        return table
    # The rest of a permeability has a table of its own in the report.
    along = [VELOCITY.exact(soil.permeability.kx) if soil.permeability else "–" for soil in soils]
    rows = [[*row, kx] for row, kx in zip(table.rows, along, strict=True)]
    return Table(table.title, (*table.columns, Column("kx", VELOCITY)), rows)


def _water_line(drawn: Points, extended: Array, over_soil: Array) -> Iterator[Shape]:
    yield Lines([extended], Stroke(style.WATER, 0.7, dashed=True))
    yield Lines([drawn], Stroke(style.WATER, 1.3))
    run, rise = np.diff(over_soil, axis=0).T
    best = int(np.argmax(run * np.where(rise == 0, 5, 1)))  # the triangle belongs on a level stretch
    middle = over_soil[best : best + 2].mean(axis=0, keepdims=True)
    yield Markers(middle, Symbol.WATER, Stroke(style.WATER, 1.0), style.PAPER, 8)


def _region_numbers(section: Section, of_all: bool) -> Iterator[Label]:
    if not of_all and all(region.material for region in section.regions):
        return
    incomplete = {soil.name for soil in section.materials if soil.shortfall}
    for index, point in enumerate(inner_points(section.regions)):
        if point and section.regions[index].material is None:
            yield Label(point, Text("{number}: no soil", number=index + 1), style.WARNING)
        elif point and section.regions[index].material in incomplete:
            yield Label(
                point, Text("{name}: incomplete", name=section.regions[index].material), style.WARNING
            )
        elif point and of_all:
            yield Label(point, str(index + 1), style.INK)
