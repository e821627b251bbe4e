"""The ground line of a section: its levels, its chief corners, and the gaps under it."""

import functools
import heapq

import numpy as np
import shapely

from geodesk.geometry.regions.polygons import PolygonModel, polygon_parts, shapes_of, union_of
from geodesk.geometry.regions.soil_columns import build_soil_columns, straightened
from geodesk.geometry.welding import GRID, WELD, Array
from geodesk.model.project import Region
from geodesk.model.quantities import Point


@functools.lru_cache(maxsize=4)
def _soil(regions: tuple[Region, ...]) -> list[shapely.Polygon]:
    return polygon_parts(union_of(shapes_of(regions)))[0]


@functools.lru_cache(maxsize=4)
def hollow_count(regions: tuple[Region, ...]) -> int:
    """How many gaps the regions enclose, apart from slivers that welding closes."""
    hollows = [shapely.Polygon(ring) for part in _soil(regions) for ring in part.interiors]
    return sum(hollow.area > WELD * hollow.length / 2 for hollow in hollows)


@functools.lru_cache(maxsize=4)
def ground_line(regions: tuple[Region, ...]) -> Array:
    """The top of the regions from left to right, whether or not they have soils yet."""
    parts = _soil(regions)
    if not parts:
        return np.empty((0, 2))
    if len(parts) == 1 and (top := _plain_top(parts[0])) is not None:
        return straightened(top)
    return build_soil_columns(
        PolygonModel((0, 0), parts, parts, np.zeros(len(parts), np.int64), np.empty((0, 2)))
    ).ground()


def _plain_top(soil: shapely.Polygon) -> Array | None:
    """The outline from its upper left corner to its upper right one, unless it overhangs on the way."""
    ring = shapely.get_coordinates(outline := soil.exterior)[:-1]
    ring = ring[::-1] if outline.is_ccw else ring
    first, last = np.lexsort((-ring[:, 1], ring[:, 0]))[0], np.lexsort((ring[:, 1], ring[:, 0]))[-1]
    top = np.roll(ring, -first, axis=0)[: (last - first) % len(ring) + 1]
    return top if (np.diff(top[:, 0]) >= 0).all() else None


def level_at(ground: Array, x: float) -> float:
    """On a vertical face, its top. Past its ends the ground runs on level; with no ground it is 0."""
    if not len(ground):
        return 0.0
    return float(ground[ground[:, 0] == x, 1].max(initial=np.interp(x, *ground.T)))


def distance_to(ground: Array, point: Point) -> float:
    return float(shapely.linestrings(ground).distance(shapely.Point(point)))


def ground_between(ground: Array, left: float, right: float) -> Array:
    if not len(ground):
        return np.array([(left, 0.0), (right, 0.0)])
    # Just inside each end, so that one on a vertical face takes the level on its inner side.
    first, last = np.interp(sorted([left + GRID, right - GRID]), *ground.T)
    return np.vstack([(left, first), ground[(ground[:, 0] > left) & (ground[:, 0] < right)], (right, last)])


def prominent_vertices(line: Array, most: int) -> list[int]:
    """Indices of up to `most` vertices, those that shape the line most coming first (Douglas and Peucker)."""
    found = [0, len(line) - 1]
    spans: list[tuple[float, int, int, int]] = []

    def examine(first: int, last: int) -> None:
        if last - first > 1:
            run, offsets = line[last] - line[first], line[first + 1 : last] - line[first]
            distance = np.abs(offsets[:, 0] * run[1] - offsets[:, 1] * run[0]) / np.hypot(*run)
            farthest = int(distance.argmax())
            heapq.heappush(spans, (-round(distance[farthest], 6), first, first + 1 + farthest, last))

    examine(*found)
    while spans and len(found) < most:
        _, first, vertex, last = heapq.heappop(spans)
        found.append(vertex)
        examine(first, vertex)
        examine(vertex, last)
    return found
