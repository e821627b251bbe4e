"""Splits regions along a layer line."""

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.regions.polygons import shapes_of
from geodesk.geometry.welding import GRID, WELD
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text


def split_regions(regions: tuple[Region, ...], line: Points) -> tuple[Region, ...]:
    """Each piece keeps its region's soil and place in the order. The higher piece comes first."""
    shapes = list(shapes_of(regions))
    knife = shapely.LineString([_beyond(line[::-1], shapes), *line, _beyond(line, shapes)])
    if not knife.is_simple or line[0] == line[-1]:
        raise InputError((), Text("A layer line must not cross itself."))
    split: list[Region] = []
    for region, shape in zip(regions, shapes, strict=True):
        pieces = _pieces(shape, knife)
        split += [replace(region, outline=piece) for piece in pieces] if len(pieces) > 1 else [region]
    if len(split) == len(regions):
        raise InputError((), Text("The layer line splits no region. Draw it across the soil."))
    return tuple(split)


def _beyond(line: Points, shapes: list[shapely.Polygon]) -> Point:
    """Where the knife really ends: just past an outline that it stops on, or level across to the next."""
    end, run = np.array(line[-1]), np.subtract(line[-1], line[-2])
    heading = run / np.hypot(*run)
    outlines = shapely.multilinestrings(shapely.boundary(shapes)) if shapes else shapely.LineString()
    tip = shapely.Point(end)
    if shapely.intersects(shapes, tip).any() and outlines.distance(tip) > WELD:
        heading = np.array([np.sign(run[0]), 0.0]) if run[0] else heading
        ray = shapely.LineString([end, end + heading * outlines.length])
        end = end + heading * tip.distance(ray & outlines)
    x, y = end + heading * 3 * WELD
    return float(x), float(y)


def _pieces(shape: shapely.Polygon, knife: shapely.LineString) -> list[Points]:
    linework = shapely.union_all([shape.exterior, knife], grid_size=GRID)
    faces = [
        face.simplify(2 * GRID)
        for face in shapely.get_parts(shapely.polygonize(shapely.get_parts(linework)))
        if shape.contains(face.point_on_surface()) and face.area > WELD * face.length / 4
    ]
    faces.sort(key=lambda face: -face.centroid.y)
    return [tuple((round(x, 6), round(y, 6)) for x, y in face.exterior.coords[:-1]) for face in faces]
