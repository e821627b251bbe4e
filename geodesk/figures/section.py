"""The drawing of a section: soils and water."""

from collections.abc import Iterator

import numpy as np

from geodesk.figures import style
from geodesk.figures.inputs import records_table
from geodesk.figures.primitives import Area, Box, Figure, Label, Legend, Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.polygons import extended_level, inner_points
from geodesk.geometry.profiles import ground_line, ponds
from geodesk.model.project import Section
from geodesk.model.text import Text


def section_figure(section: Section) -> Figure:
    swatches = tuple(map(style.soil_fill, range(len(section.materials))))
    fills = {material.name: fill for material, fill in zip(section.materials, swatches, strict=True)}
    ground = ground_line(section.regions)
    line = section.water_line
    water = extended_level(line, ground[0, 0], ground[-1, 0]) if len(ground) else np.array(line)

    shapes: list[Shape] = []
    if line and len(ground):
        shapes += [Area(pond, style.POND) for pond in ponds(ground, water)]
    for region in section.regions:
        shapes.append(Area(region.outline, fills.get(region.material or "", style.NO_SOIL), style.OUTLINE))
    if line:
        run, rise = np.diff(water, axis=0).T
        best = int(np.argmax(run * np.where(rise == 0, 5, 1)))  # the triangle belongs on a level stretch
        symbol = water[best : best + 2].mean(axis=0, keepdims=True)
        shapes.append(Lines([water], Stroke(style.WATER, 0.7, dashed=True)))
        shapes.append(Lines([line], Stroke(style.WATER, 1.3)))
        shapes.append(Markers(symbol, Symbol.WATER, Stroke(style.WATER, 1.0), style.PAPER, 8))
    shapes += _region_numbers(section)

    # A water line may be drawn far past the soil; only its levels over the soil set the extent.
    in_view = water
    if line and len(ground):
        x = water[:, 0].clip(ground[0, 0], ground[-1, 0])
        in_view = np.column_stack([x, np.interp(x, *water.T)])
    extent = Box.around(in_view, *(region.outline for region in section.regions))
    legend = Legend(records_table(Text("Soils"), section.materials), swatches) if swatches else None
    return Figure(tuple(shapes), extent, legend)


def _region_numbers(section: Section) -> Iterator[Label]:
    for index, point in enumerate(inner_points(section.regions)):
        if point and section.regions[index].material is None:
            yield Label(point, Text("{number}: no soil", number=index + 1), style.WARNING)
        elif point:
            yield Label(point, str(index + 1), style.INK)
