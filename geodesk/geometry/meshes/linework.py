"""Every line that a seepage mesh must follow, as segments that meet only at their ends."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from geodesk.geometry.regions.outline_paths import ON_OUTLINE
from geodesk.geometry.regions.polygons import PolygonModel
from geodesk.geometry.water.reservoirs import split_at_level
from geodesk.geometry.welding import GRID, WELD, Array, Indices, welded
from geodesk.model.quantities import Point
from geodesk.model.section.water import Boundary, CutOff, Drain, HeadBoundary, SeepageFace

Flags = NDArray[np.bool_]
CLOSED = -1


@dataclass(frozen=True, eq=False)
class Face:
    polygon: shapely.Polygon
    material: int
    segments: Indices  # those around it, and the slits that end inside it

    def holds(self, points: Array) -> Flags:
        inside: Flags = shapely.contains_xy(self.polygon, points)
        return inside


@dataclass(frozen=True, eq=False)
class Linework:
    """In local coordinates. A slit is a cut-off or a drain inside the soil: the mesh is parted along it."""

    origin: Point
    points: Array
    segments: Indices
    faces: list[Face]
    is_outline: Flags
    is_slit: Flags
    boundary: Indices  # of each segment: its place in the list of boundaries, or CLOSED

    @property
    def area(self) -> float:
        return float(sum(face.polygon.area for face in self.faces))

    def stray_part(self, line: Sequence[Point]) -> tuple[float, Point]:
        """The share of a line that follows neither the outline nor a slit, and its point farthest astray."""
        drawn = shapely.LineString(np.subtract(line, self.origin))
        samples = shapely.line_interpolate_point(drawn, (np.arange(100) + 0.5) / 100, normalized=True)
        edges = shapely.multilinestrings(self.points[self.segments[self.is_outline | self.is_slit]])
        gaps = shapely.distance(edges, samples)
        x, y = shapely.get_coordinates(samples[gaps.argmax()])[0] + self.origin
        return float((gaps > ON_OUTLINE).mean()), (float(x), float(y))


def build_linework(
    model: PolygonModel, boundaries: Sequence[Boundary], cut_offs: Sequence[CutOff]
) -> Linework:
    records: list[Boundary | CutOff] = [*boundaries, *cut_offs]
    lines = [
        shapely.LineString(split_at_level(b.line, b.head) if isinstance(b, HeadBoundary) else b.line)
        for b in records
    ]
    lines = list(shapely.transform(np.array(lines, dtype=object), lambda xy: xy - model.origin))
    is_inner = [isinstance(each, Drain | CutOff) for each in records]
    noded = _noded(model, lines, is_inner)
    ends = _segments_of(shapely.get_parts(noded))
    keys = np.unique(_keys(ends))
    points = np.column_stack([keys.real, keys.imag])
    codes = np.unique(_codes(ends, keys))
    segments = np.column_stack(np.divmod(codes, len(keys)))
    middles = points[segments].mean(axis=1)

    polygons = shapely.get_parts(shapely.polygonize(shapely.get_parts(noded)))
    face, zone = shapely.STRtree(model.zones).query(shapely.point_on_surface(polygons), "intersects")
    faces, sides = [], np.zeros(len(segments), np.int64)
    for polygon, material in dict(zip(polygons[face], model.materials[zone].tolist(), strict=True)).items():
        shapely.prepare(polygon)
        around = np.searchsorted(codes, _codes(_segments_of(shapely.get_rings(polygon)), keys))
        within = np.setdiff1d(np.flatnonzero(shapely.contains_xy(polygon, middles)), around)
        sides[around] += 1
        sides[within] += 2
        faces.append(Face(polygon, material, np.concatenate([around, within])))

    is_slit, boundary = _claims(points[segments], sides, lines, records, model.origin[1])
    return Linework(model.origin, points, segments, faces, sides == 1, is_slit, boundary)


def _claims(
    ends: Array,
    sides: Indices,
    lines: list[shapely.LineString],
    records: list[Boundary | CutOff],
    datum: float,
) -> tuple[Flags, Indices]:
    """The later line wins a segment, but no seepage face or drain empties the water that stands on it."""
    is_slit, is_flooded = np.zeros((2, len(ends)), bool)
    boundary, middles = np.full(len(ends), CLOSED), ends.mean(axis=1)
    marks = shapely.points(np.stack([ends[:, 0], middles, ends[:, 1]]))
    for index, (line, record) in enumerate(zip(lines, records, strict=True)):
        on_line = shapely.dwithin(line, marks, ON_OUTLINE).all(axis=0)
        on_line &= (sides > 0) if isinstance(record, Drain | CutOff) else (sides == 1)
        if isinstance(record, SeepageFace | Drain):
            on_line &= ~is_flooded
        is_slit |= on_line & (sides == 2)
        boundary[on_line] = CLOSED if isinstance(record, CutOff) else index
        is_flooded[on_line] = isinstance(record, HeadBoundary) and middles[on_line, 1] + datum < record.head
    return is_slit, boundary


def _noded(model: PolygonModel, lines: list[shapely.LineString], is_inner: list[bool]) -> shapely.Geometry:
    """The zones' outlines, with a vertex under each vertex of a line, and crossed by the inner lines."""
    rings = shapely.get_rings(np.array(model.zones, dtype=object))
    edges = shapely.multilinestrings(rings)
    vertices = shapely.points(shapely.get_coordinates(np.array(lines, dtype=object)))
    near = vertices[shapely.dwithin(edges, vertices, ON_OUTLINE)]
    feet = shapely.get_coordinates(shapely.shortest_line(edges, near))[::2]
    outlines = [shapely.get_coordinates(ring)[:-1] for ring in rings]
    outlines = [ring for ring in welded([*outlines, *feet[:, None]]) if len(ring) >= 3]
    corners = shapely.multipoints(np.concatenate(outlines))
    inner = [shapely.snap(line, corners, ON_OUTLINE + WELD) for line in np.array(lines, object)[is_inner]]
    closed = [shapely.LineString([*ring, ring[0]]) for ring in outlines]
    return shapely.union_all([*closed, *inner], grid_size=GRID)


def _segments_of(lines: object) -> Array:
    points, line = shapely.get_coordinates(lines, return_index=True)
    ends: Array = np.stack([points[:-1], points[1:]], axis=1)[line[:-1] == line[1:]]
    return ends


def _keys(points: Array) -> NDArray[np.complex128]:
    return np.asarray(points[..., 0] + 1j * points[..., 1], np.complex128)


def _codes(ends: Array, keys: NDArray[np.complex128]) -> Indices:
    """One number for each segment, whichever way it runs."""
    pairs = np.sort(np.searchsorted(keys, _keys(ends)), axis=1)
    return pairs[:, 0] * len(keys) + pairs[:, 1]
