"""Paths along the outline of the soil, and lines that stay on it while it is edited."""

import functools

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.regions.polygons import polygon_parts
from geodesk.geometry.welding import GRID, Array, welded
from geodesk.model.project import Region
from geodesk.model.quantities import Point, Points
from geodesk.model.section.water import Boundary, SeepageWater

# A boundary typed to the centimetre still lies on the outline.
ON_OUTLINE = 0.01


@functools.lru_cache(maxsize=4)
def outline_rings(regions: tuple[Region, ...]) -> tuple[shapely.LineString, ...]:
    """The closed outlines of all the soil together, with the soil on their right. The largest is first."""
    rings = [ring for ring in welded([np.array(r.outline, float) for r in regions]) if len(ring) >= 3]
    shapes = shapely.make_valid([shapely.polygons(r) for r in rings], method="structure")
    parts, _ = polygon_parts(shapely.simplify(shapely.union_all(shapes, grid_size=GRID), 5 * GRID))
    parts.sort(key=lambda part: -part.area)
    clockwise = shapely.orient_polygons(np.array(parts, dtype=object), exterior_cw=True)
    return tuple(shapely.LineString(ring.coords) for ring in shapely.get_rings(clockwise))


def as_points(path: Array) -> Points:
    """Rounded to the grid, with no point twice in a row."""
    path = np.round(path, 6)
    return tuple((x, y) for x, y in path[np.append(True, np.diff(path, axis=0).any(axis=1))].tolist())


def clockwise_between(ring: shapely.LineString, start: Point, end: Point) -> Points:
    """The stretch of a ring between its points nearest to `start` and to `end`."""
    corners = shapely.get_coordinates(ring)
    along = np.append(0, np.hypot(*np.diff(corners, axis=0).T).cumsum())
    first, last = shapely.line_locate_point(ring, shapely.points([start, end]))
    along, corners = np.append(along[:-1], along + along[-1]), np.vstack([corners[:-1], corners])
    last += ring.length * (last < first)
    stops = np.array([first, *along[(along > first + 10 * GRID) & (along < last - 10 * GRID)], last])
    return as_points(np.column_stack([np.interp(stops, along, axis) for axis in corners.T]))


def outline_between(
    regions: tuple[Region, ...], start: Point, end: Point, via: Point | None = None
) -> Points:
    """The stretch of outline between two clicks: the way that passes nearer `via`, or else the shorter.

    It is empty when there is no outline, or the clicks fall on one point of it.
    """
    rings = outline_rings(regions)
    if not rings:
        return ()
    ring = min(rings, key=lambda ring: shapely.distance(ring, shapely.points([start, end])).sum())
    ways = [clockwise_between(ring, start, end), clockwise_between(ring, end, start)[::-1]]
    if min(map(len, ways)) < 2:
        return ()
    lines = [shapely.LineString(way) for way in ways]
    return ways[int(np.argmin(shapely.distance(lines, shapely.Point(via)) if via else shapely.length(lines)))]


def reattached(water: SeepageWater, old: tuple[Region, ...], new: tuple[Region, ...]) -> SeepageWater:
    """The water after an edit of the regions, with every boundary that lay on the outline still on it."""
    if [region.outline for region in old] == [region.outline for region in new] or not (old and new):
        return water
    return replace(water, boundaries=tuple(_followed(boundary, old, new) for boundary in water.boundaries))


def _followed(boundary: Boundary, old: tuple[Region, ...], new: tuple[Region, ...]) -> Boundary:
    line = shapely.LineString(boundary.line)
    if not lies_on(boundary.line, old):
        return boundary
    marks = shapely.get_coordinates(shapely.line_interpolate_point(line, [0, 0.5, 1], normalized=True))
    start, middle, end = (_carried(mark, old, new) for mark in marks)
    if np.allclose([start, end], marks[::2], rtol=0, atol=10 * GRID) and lies_on(boundary.line, new):
        return boundary
    if line.is_closed:
        ring = min(outline_rings(new), key=shapely.Point(middle).distance)
        return replace(boundary, line=as_points(shapely.get_coordinates(ring)))
    return replace(boundary, line=outline_between(new, start, end, middle) or boundary.line)


def lies_on(line: Points, regions: tuple[Region, ...]) -> bool:
    return bool(_near_outline(regions).covers(shapely.LineString(line)))


def is_on_outline(point: Point, regions: tuple[Region, ...]) -> bool:
    return bool(_near_outline(regions).covers(shapely.Point(point)))


@functools.lru_cache(maxsize=4)
def _near_outline(regions: tuple[Region, ...]) -> shapely.Geometry:
    return shapely.MultiLineString(outline_rings(regions) if regions else ()).buffer(ON_OUTLINE)


def _carried(point: Array, old: tuple[Region, ...], new: tuple[Region, ...]) -> Point:
    """Where a point goes when the edge under it moves: it keeps its share of the edge's length."""
    moves = []
    for before, after in zip(old, new, strict=True) if len(old) == len(new) else ():
        if len(before.outline) != len(after.outline) or set(before.outline) == set(after.outline):
            continue
        starts = np.array(before.outline, float)
        runs, shifts = np.roll(starts, -1, axis=0) - starts, np.array(after.outline) - starts
        share = (((point - starts) * runs).sum(axis=1) / (runs**2).sum(axis=1).clip(GRID**2)).clip(0, 1)
        gaps = np.hypot(*(starts + share[:, None] * runs - point).T)
        if gaps[edge := int(gaps.argmin())] <= ON_OUTLINE:
            moves.append(shifts[edge] * (1 - share[edge]) + shifts[(edge + 1) % len(starts)] * share[edge])
    x, y = point + max(moves, key=lambda move: float(np.hypot(*move)), default=0.0)
    return float(x), float(y)
