"""The drawing of what a seepage analysis is given: boundaries, standing water, cut-offs, lines and probes."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.figures import style
from geodesk.figures.primitives import Area, Arrows, Box, Label, Lines, Markers, Shape, Stroke, Symbol
from geodesk.geometry.regions.outline_paths import ON_OUTLINE, outline_rings
from geodesk.geometry.regions.polygons import shapes_of
from geodesk.geometry.water.reservoirs import level_boundaries, level_lines, standing_water, submerged
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import LENGTH, VELOCITY, Amount, Point, Points
from geodesk.model.section.water import Boundary, Drain, FluxBoundary, HeadBoundary, SeepageWater
from geodesk.model.seepage.analyses import FlowSection, Seepage, UpliftLine
from geodesk.model.text import Text

_HEAD = Stroke(style.WATER, 2.2)
_FACE = Stroke("#0f8b8d", 1.6, dashed=True)
_DRAIN = Stroke("#0f8b8d", 2.4)
_FLUX = Stroke("#7b3fa0", 1.8)
_WALL = Stroke(style.INK, 2.4)
_READING_LINE = Stroke(style.WARNING, 1.1, dashed=True)


class WaterDrawing(NamedTuple):
    behind: tuple[Shape, ...] = ()  # drawn before the regions
    in_front: tuple[Shape, ...] = ()
    extent: Box | None = None


def water_drawing(section: Section) -> WaterDrawing:
    """Empty unless the section's water comes from seepage."""
    water = section.water
    if not isinstance(water, SeepageWater):
        return WaterDrawing()
    rings = outline_rings(section.regions)
    soil = Box.around(*map(shapely.get_coordinates, rings))
    shapes: list[Shape] = []
    boundaries = shown_boundaries(section, water)
    levels = list(level_lines(section.regions, water).values())
    shapes.append(Lines(levels, Stroke(style.WATER, 1.0)))
    ponds = [_pond(stretch, level) for stretch, level in standing_water(section.regions, boundaries)]
    for pond in ponds:
        shapes.append(Lines([pond[-2:]], Stroke(style.WATER, 1.0)))
        shapes.append(Markers([_middle(pond[-2:])], Symbol.WATER, Stroke(style.WATER, 1.0), style.PAPER, 8))
    for boundary in boundaries:
        shapes += _boundary(section, boundary, np.hypot(soil.width, soil.height) / 40 if soil else 1.0)
    shapes.append(Lines([wall.line for wall in water.cut_offs], _WALL))
    extent = Box.around(*ponds, *levels, *(each.line for each in (*boundaries, *water.cut_offs)))
    return WaterDrawing(tuple(Area(pond, style.POND) for pond in ponds), tuple(shapes), extent)


def shown_boundaries(section: Section, water: SeepageWater) -> tuple[Boundary, ...]:
    """Those that follow from the levels, if they can be found, and then those drawn."""
    try:
        return (*level_boundaries(section.regions, water), *water.boundaries)
    except NoAnswer:  # the result says why
        return water.boundaries


def analysis_shapes(analysis: Seepage) -> Iterator[Shape]:
    """Its flow sections, uplift lines and probes."""
    lines: list[FlowSection | UpliftLine] = [*analysis.flow_sections, *analysis.uplift_lines]
    for each in lines:
        yield Lines([each.line], _READING_LINE)
        yield Markers(
            [each.line[0], each.line[-1]], Symbol.SQUARE, Stroke(_READING_LINE.colour, 0.8), style.PAPER, 4
        )
        yield Label(_middle(each.line), each.name, _READING_LINE.colour, callout=True)
    for number, point in enumerate(analysis.probes, start=1):
        yield Markers([point], Symbol.RING, Stroke(style.INK, 1.0), style.PAPER, 5)
        yield Label(point, Text("P{number}", number=number), style.INK, callout=True)


def _pond(stretch: Array, level: float) -> Array:
    """Its last two points are the water's surface."""
    return np.vstack([stretch, (stretch[-1, 0], level), (stretch[0, 0], level)])


def _boundary(section: Section, boundary: Boundary, arrow: float) -> Iterator[Shape]:
    if isinstance(boundary, HeadBoundary):
        under = submerged(boundary)
        yield Lines([boundary.line], _FACE)
        yield Lines(under, _HEAD)
        text = Text("h = {head}", head=Amount(boundary.head, LENGTH, 2))
        yield Label(_middle(under[0] if under else boundary.line), text, style.WATER, callout=True)
    elif isinstance(boundary, FluxBoundary):
        yield Lines([boundary.line], _FLUX)
        if boundary.flux:
            on, off = _off_the_soil(section, boundary.line, arrow)
            yield Arrows(*((off, on) if boundary.flux > 0 else (on, off)), Stroke(_FLUX.colour, 0.8))
        text = Text("q = {flux}", flux=Amount(boundary.flux, VELOCITY))
        yield Label(_middle(boundary.line), text, _FLUX.colour, callout=True)
    else:
        yield Lines([boundary.line], _DRAIN if isinstance(boundary, Drain) else _FACE)
        yield Label(_middle(boundary.line), boundary.label, _FACE.colour, callout=True)


def _off_the_soil(section: Section, points: Points, distance: float) -> tuple[Array, Array]:
    """Points along a line, and the points at a distance from them on its open side."""
    line = shapely.LineString(points)
    count = int(np.clip(line.length / distance, 2, 30))
    along = (np.arange(count) + 0.5) / count * line.length
    on, ahead = (shapely.get_coordinates(shapely.line_interpolate_point(line, along + d)) for d in (0, 1e-4))
    normals = (ahead - on)[:, ::-1] * (-1e4, 1e4)
    is_inward = shapely.intersects_xy(shapes_of(section.regions)[:, None], on + 2 * ON_OUTLINE * normals)
    return on, on + distance * normals * np.where(is_inward.any(axis=0), -1, 1)[:, None]


def _middle(line: Points | Array) -> Point:
    x, y = shapely.LineString(line).interpolate(0.5, normalized=True).coords[0]
    return x, y
