"""Named faces to regions: simple outlines that tile the section and fit the file's limits."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from geodesk.geometry.regions.polygons import polygon_parts
from geodesk.geometry.tracing.line_network import Shapes, noded
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.model.quantities import Points
from geodesk.model.text import Text
from geodesk.model.validation import MOST_ITEMS, MOST_VERTICES

_ROOM = MOST_VERTICES * 9 // 10  # the rest is left for editing


class Tile(NamedTuple):
    """Tiles of one soil and one group are joined where they touch."""

    shape: shapely.Geometry
    soil: str
    group: Hashable = None


class Tiling(NamedTuple):
    regions: tuple[Region, ...]
    thinning: float  # the tolerance with which vertices were dropped; 0 if none were


def faces_of(edges: Shapes) -> Shapes:
    faces: Shapes = shapely.get_parts(shapely.polygonize(edges))
    return faces


def rounded_points(points: Array) -> Points:
    return tuple((x + 0.0, y + 0.0) for x, y in np.round(points, 6).tolist())


def tiled(tiles: Iterable[Tile], speck: float = WELD**2) -> Tiling:
    """Pieces and hollows with less area than `speck` are traces of the overlay, and are dropped."""
    groups = defaultdict(list)
    for tile in tiles:
        groups[tile.soil, tile.group].append(tile.shape)
    parts, group = polygon_parts([shapely.union_all(shapes, grid_size=GRID) for shapes in groups.values()])
    names = [soil for soil, _ in groups]
    kept = [
        (_filled(part, speck), names[at]) for part, at in zip(parts, group, strict=True) if part.area > speck
    ]
    if (count := sum(1 + len(part.interiors) for part, _ in kept)) > MOST_ITEMS:
        raise InputError(
            (), Text("would make {count} regions; the limit is {most}", count=count, most=MOST_ITEMS)
        )
    shapes, thinning = _thinned([part for part, _ in kept])
    regions = (
        Region(material=soil, outline=rounded_points(shapely.get_coordinates(piece)[:-1]))
        for shape, (_, soil) in zip(shapes, kept, strict=True)
        for piece in _without_hollows(shape)
    )
    return Tiling(tuple(regions), thinning)


def _filled(part: shapely.Polygon, speck: float) -> shapely.Polygon:
    return shapely.Polygon(
        part.exterior, [ring for ring in part.interiors if shapely.Polygon(ring).area > speck]
    )


def _thinned(parts: Sequence[shapely.Polygon]) -> tuple[Sequence[shapely.Polygon], float]:
    """Neighbours lose the same vertices, so that no gap opens between them."""
    tolerance, shapes = 0.0, shapely.simplify(parts, 2 * GRID)
    while shapely.get_num_coordinates(shapes).sum() > _ROOM and tolerance < 1000:
        tolerance = 2 * tolerance or WELD
        shapes = shapely.coverage_simplify(parts, tolerance)
    return shapes, tolerance


def _without_hollows(shape: shapely.Polygon) -> list[shapely.Polygon]:
    """An outline cannot have a hole, so the shape is cut upright through each."""
    if not shape.interiors:
        return [shape]
    _, bottom, _, top = shape.bounds
    places = [shapely.Polygon(ring).point_on_surface().x for ring in shape.interiors]
    cuts = [shapely.LineString([(x, bottom - 1), (x, top + 1)]) for x in places]
    faces = faces_of(noded([shape.boundary, *cuts]))
    return list(faces[shapely.contains(shape, shapely.point_on_surface(faces))])
