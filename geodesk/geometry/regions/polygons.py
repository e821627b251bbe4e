"""The polygon model: zones that tile the section, each of one material and on one side of the water."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.welding import GRID, WELD, Array, Indices, welded
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Region, Section
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text

# A vertex this near the straight line between its neighbours is only a trace of the overlay.
_STRAIGHT = 2 * GRID


@dataclass(frozen=True)
class PolygonModel:
    """In local coordinates, so that survey-sized ones lose no digits."""

    origin: Point
    bodies: list[shapely.Polygon]  # connected pieces of one material
    zones: list[shapely.Polygon]  # the bodies, cut along the water line
    materials: Indices  # of each zone
    water: Array  # the piezometric line across the whole width; empty without one
    wet: shapely.Geometry | None = None  # where seepage gives a positive pore pressure


def build_polygons(section: Section, pore_water: PoreWater | None = None) -> PolygonModel:
    regions, materials = section.regions, _material_of_each_region(section)
    outlines = [np.array(region.outline, dtype=float) for region in regions]
    corners = np.concatenate(outlines)
    low, high = corners.min(axis=0), corners.max(axis=0)
    origin = np.round((low + high) / 2)
    bodies, materials = _bodies([outline - origin for outline in outlines], materials)
    if not bodies:
        raise NoAnswer(Text("The regions are too thin to analyse."))

    water = extended_level(section.water_line, low[0] - 1, high[0] + 1) - origin
    zones, below, wet = bodies, None, None
    if len(water):
        below = area_under(water, min(water[:, 1].min(), low[1] - origin[1]) - 1)
    elif pore_water:
        below = wet = shapely.transform(pore_water.wet, lambda points: points - origin)
    if below is not None:
        zones, source = polygon_parts(_halves(np.array(bodies, dtype=object), below))
        materials = np.tile(materials, 2)[source]
    return PolygonModel((float(origin[0]), float(origin[1])), bodies, zones, materials, water, wet)


def extended_level(line: Points, left: float, right: float) -> Array:
    """A left-to-right line, continued level to `left` and `right` where it stops short."""
    if not line:
        return np.empty((0, 2))
    before = [(left, line[0][1])] if left < line[0][0] else []
    after = [(right, line[-1][1])] if right > line[-1][0] else []
    return np.array([*before, *line, *after], dtype=float)


def area_under(line: Array, floor: float) -> shapely.Geometry:
    area = shapely.Polygon([*line, (line[-1, 0], floor), (line[0, 0], floor)])
    return shapely.make_valid(area, method="structure")


def polygon_parts(shapes: object) -> tuple[list[shapely.Polygon], Indices]:
    """The polygons inside some shapes, and the shape that each came from."""
    parts, source = shapely.get_parts(shapes, return_index=True)
    solid = shapely.area(parts) > 0
    return list(parts[solid]), source[solid]


def shapes_of(regions: Sequence[Region]) -> NDArray[np.object_]:
    """The regions just as they were drawn."""
    return np.array([shapely.polygons(region.outline) for region in regions], dtype=object)


def union_of(shapes: NDArray[np.object_]) -> shapely.Geometry:
    """With its vertices on the grid."""
    tiles = _as_tiles(shapes)
    if tiles is not None and (union := shapely.coverage_union_all(tiles)).is_valid:
        return union
    return shapely.union_all(shapes, grid_size=GRID)


def region_at(regions: Sequence[Region], point: Point) -> int | None:
    """The region seen at a point: the last one drawn there."""
    hits = np.flatnonzero(shapely.intersects_xy(shapes_of(regions), *point))
    return int(hits[-1]) if len(hits) else None


def inner_points(regions: Sequence[Region]) -> list[Point | None]:
    """For each region, a point where it can be seen; None if later ones cover all of it."""
    shapes = shapes_of(regions)
    points: list[Point | None] = []
    for index, seen in enumerate(shapes):
        later = shapes[index + 1 :]
        while seen.area > WELD**2 and (over := shapely.contains(later, seen.point_on_surface())).any():
            seen, later = seen - shapely.union_all(later[over]), later[~over]
        points.append(seen.point_on_surface().coords[0] if seen.area > WELD**2 else None)
    return points


def _material_of_each_region(section: Section) -> Indices:
    if not section.regions:
        raise NoAnswer(Text("Nothing is drawn yet. Draw the outline of the soil."))
    numbers = {material.name: number for number, material in enumerate(section.materials)}
    for index, region in enumerate(section.regions):
        if region.material is None:
            place = inner_points(section.regions)[index]
            raise NoAnswer(Text("Region {number} has no soil.", number=index + 1), place)
    return np.array([numbers[str(region.material)] for region in section.regions])


def _as_tiles(shapes: NDArray[np.object_]) -> NDArray[np.object_] | None:
    """The shapes on the grid, if they meet only along whole edges. Most do, and need no noding."""
    tiles: NDArray[np.object_] = shapely.set_precision(shapes, GRID, mode="pointwise")
    is_sound = len(tiles) and (shapely.area(tiles) > 0).all() and shapely.is_valid(tiles).all()
    return tiles if is_sound and shapely.coverage_is_valid(tiles) else None


def _bodies(outlines: list[Array], materials: Indices) -> tuple[list[shapely.Polygon], Indices]:
    """The connected pieces of each material, and the material of each piece."""
    rings = welded(outlines)
    shapes = np.array(
        [shapely.polygons(r) if len(r) >= 3 else shapely.Polygon() for r in rings], dtype=object
    )
    if (faces := _as_tiles(shapes)) is None:
        faces, materials = _faces(shapes, materials)
    groups = {material: faces[materials == material] for material in sorted(set(materials.tolist()))}
    joined = [g[0] if len(g) == 1 else shapely.union_all(g, grid_size=GRID) for g in groups.values()]
    bodies, source = polygon_parts(shapely.simplify(np.array(joined, dtype=object), _STRAIGHT))
    return bodies, np.array(list(groups), np.int64)[source]


def _halves(bodies: NDArray[np.object_], below: shapely.Geometry) -> NDArray[np.object_]:
    """The part of each body inside `below`, then the part of each outside it. None stands for no part."""
    is_inside, is_outside = shapely.covers(below, bodies), shapely.disjoint(below, bodies)
    halves, is_cut = np.where([is_inside, is_outside], bodies, np.array(None)), ~(is_inside | is_outside)
    halves[0, is_cut] = shapely.intersection(bodies[is_cut], below, grid_size=GRID)
    halves[1, is_cut] = shapely.difference(bodies[is_cut], below, grid_size=GRID)
    return halves.ravel()


def _faces(drawn: NDArray[np.object_], materials: Indices) -> tuple[NDArray[np.object_], Indices]:
    """Nodes all outlines together, and gives each face the material of the last region over it."""
    # Welding can pinch the tip of a thin wedge shut, or close a sliver of a region altogether.
    shapes = shapely.set_precision(shapely.make_valid(drawn, method="structure", keep_collapsed=False), GRID)
    linework = shapely.union_all(shapely.boundary(shapes), grid_size=GRID)
    faces = shapely.get_parts(shapely.polygonize(shapely.get_parts(linework)))
    region, face = shapely.STRtree(shapely.point_on_surface(faces)).query(shapes, "intersects")
    winner = np.full(len(faces), -1)
    np.maximum.at(winner, face, region)
    return faces[winner >= 0], materials[winner[winner >= 0]]
