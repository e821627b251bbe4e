"""Moves and removes vertices in all the regions that share them, so that no gap opens."""

import numpy as np
import shapely
from msgspec.structs import replace

from geodesk.geometry.welding import WELD, Array, welded
from geodesk.model.errors import InputError
from geodesk.model.project import Region
from geodesk.model.quantities import Point, Points
from geodesk.model.text import Text

# A vertex in an outline follows two of the moved points, with a share of each.
_Follower = tuple[int, int, float]


class SharedVertices:
    """Vertices, with every outline that passes through them. One that only had an edge there gains them."""

    def __init__(self, regions: tuple[Region, ...], points: Points) -> None:
        self._regions, self._points = regions, points
        self._tree = shapely.STRtree(shapely.points(points))
        drawn = [np.array(region.outline, dtype=float) for region in regions]
        self._edges = np.array([edge for ring in drawn for edge in self._moved_edges(ring)]).reshape(-1, 2)
        self._rings: dict[int, tuple[Points, dict[int, _Follower]]] = {}
        for index, ring in enumerate(welded(drawn)):
            if followers := self._followers(ring):
                self._rings[index] = _as_points(ring), followers

    def moved_to(self, points: Points) -> tuple[Region, ...]:
        regions = list(self._regions)
        for index, (ring, followers) in self._rings.items():
            outline = list(ring)
            for at, (first, second, share) in followers.items():
                outline[at] = _between(points[first], points[second], share)
            regions[index] = replace(regions[index], outline=tuple(outline))
        return tuple(regions)

    def removed(self) -> tuple[Region, ...]:
        """Of one vertex."""
        rings = {index: (ring, min(followers)) for index, (ring, followers) in self._rings.items()}
        if any(len(ring) <= 3 for ring, _ in rings.values()):
            raise InputError((), Text("A region needs three vertices. Delete the whole region instead."))
        if len({frozenset((ring[at - 1], ring[(at + 1) % len(ring)])) for ring, at in rings.values()}) > 1:
            raise InputError((), Text("Regions part at this vertex, so deleting it would open a gap."))
        regions = list(self._regions)
        for index, (ring, at) in rings.items():
            regions[index] = replace(regions[index], outline=ring[:at] + ring[at + 1 :])
        return tuple(regions)

    def carried(self, line: Points, points: Points) -> Points:
        """A line that lies on the outlines, where it lies after the move. It bends where they do."""
        for ring, followers in self._rings.values():
            moved = np.array(ring)
            for at, (first, second, share) in followers.items():
                moved[at] = _between(points[first], points[second], share)
            if (found := _carried(line, np.array(ring), moved)) != line:
                return found
        return line

    def _matches(self, ring: Array) -> dict[int, int]:
        at, point = self._tree.query_nearest(shapely.points(ring), 2 * WELD, all_matches=False).tolist()
        return dict(zip(at, point, strict=True))

    def _moved_edges(self, ring: Array) -> list[tuple[int, int]]:
        matches = self._matches(ring)
        ends = ((point, matches.get((at + 1) % len(ring))) for at, point in matches.items())
        return [(first, second) for first, second in ends if second is not None and second != first]

    def _followers(self, ring: Array) -> dict[int, _Follower]:
        """Besides the points themselves, whatever lies on an edge whose two ends move."""
        found: dict[int, _Follower] = {}
        if len(self._edges) and len(ring):
            edges, vertices = shapely.linestrings(np.array(self._points)[self._edges]), shapely.points(ring)
            for at, edge in shapely.STRtree(edges).query(vertices, "dwithin", WELD).T.tolist():
                first, second = self._edges[edge].tolist()
                found[at] = first, second, edges[edge].project(vertices[at], normalized=True)
        return found | {at: (point, point, 0.0) for at, point in self._matches(ring).items()}


def _between(first: Point, second: Point, share: float) -> Point:
    if not share:
        return first
    x, y = (round(a + share * (b - a), 6) for a, b in zip(first, second, strict=True))
    return x, y


def _carried(line: Points, ring: Array, moved: Array) -> Points:
    drawn, outline = shapely.LineString(line), shapely.LinearRing(ring)
    shift = moved - ring
    bends = ring[shift.any(axis=1) & shapely.dwithin(drawn, shapely.points(ring), WELD)]
    points = np.array(sorted({*line, *_as_points(bends)}, key=lambda p: drawn.project(shapely.Point(p))))
    along = np.concatenate([[0], np.cumsum(np.hypot(*(np.roll(ring, -1, axis=0) - ring).T))])
    where = shapely.line_locate_point(outline, shapely.points(points))
    on_ring = shapely.dwithin(outline, shapely.points(points), WELD)
    shifts = np.column_stack([np.interp(where, along, np.append(axis, axis[0])) for axis in shift.T])
    if not shifts[on_ring].any():
        return line
    return _as_points((points + shifts * on_ring[:, None]).round(6))


def _as_points(ring: Array) -> Points:
    return tuple((x, y) for x, y in ring.tolist())
