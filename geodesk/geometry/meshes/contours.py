"""Level lines of a field that is linear on triangles, and the area above a level."""

from collections.abc import Sequence

import numpy as np
import shapely

from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.regions.polygons import polygon_parts
from geodesk.geometry.welding import GRID, WELD, Array, Indices


def crossings(nodes: Array, sides: Indices, field: Array) -> Array:
    """Where the field is zero on each side. The digits are the same whichever way the side runs."""
    first, second = sides.min(axis=-1), sides.max(axis=-1)
    share = field[first] / (field[first] - field[second])
    points: Array = nodes[first] + share[..., None] * (nodes[second] - nodes[first])
    return points


def zero_segments(nodes: Array, triangles: Indices, field: Array) -> tuple[Array, Indices]:
    """The line where a field is zero, as a pair of points in each triangle that it crosses."""
    above = (field > 0)[triangles]
    crossed = np.flatnonzero((above[:, 0] != above[:, 1]) | (above[:, 0] != above[:, 2]))
    corners, above = triangles[crossed], above[crossed]
    sides = np.stack([corners, np.roll(corners, -1, axis=1)], axis=2)[above != np.roll(above, -1, axis=1)]
    return crossings(nodes, sides, field).reshape(-1, 2, 2), crossed


def joined(segments: Array, tolerance: float) -> list[Array]:
    """Segments as the fewest lines, without the vertices that matter less than `tolerance`."""
    if not len(segments):
        return []
    lines = shapely.get_parts(shapely.line_merge(shapely.multilinestrings(segments)))
    simple = shapely.simplify(lines, tolerance, preserve_topology=False)
    return [shapely.get_coordinates(line) for line in simple if line.length > 0]


def positive_part(segments: Array, values: Array) -> Array:
    """What is left of segments where a value, given at their ends, is positive."""
    kept = (values > 0).any(axis=1)
    segments, values = segments[kept], values[kept]
    cut = (values <= 0).any(axis=1)
    ends = np.arange(segments.size // 2).reshape(-1, 2)[cut]
    segments[values <= 0] = crossings(segments.reshape(-1, 2), ends, values.ravel())
    return segments


def positive_area(mesh: Mesh, field: Array, tolerance: float, origin: Array) -> shapely.Geometry:
    """Where the field is positive, with few vertices and reaching a little past the mesh."""
    sides = np.sort(mesh.sides[mesh.outline], axis=1)
    outline = joined(positive_part(mesh.nodes[sides], field[sides]), 10 * GRID)
    level = joined(zero_segments(mesh.nodes, mesh.triangles, field)[0], tolerance)
    noded = shapely.union_all([shapely.LineString(line) for line in (*outline, *level)], grid_size=GRID)
    faces, _ = polygon_parts(shapely.polygonize(shapely.get_parts(noded)))
    if not faces:
        return shapely.Polygon()
    # An enclosed face is a pocket of the other sign, or a hole in the soil, unless it is mostly positive.
    weights = mesh.areas * np.where(field[mesh.triangles].max(axis=1) > 0, 1, -1)
    kept = [face for face in faces if weights[shapely.contains_xy(face, mesh.centres)].sum() > 0]
    area = shapely.union_all(kept).buffer(4 * WELD, join_style="mitre").simplify(WELD)
    return shapely.transform(area, lambda points: points + origin)


def cells_between(mesh: Mesh, fields: Sequence[Array], tolerance: float) -> list[shapely.Polygon]:
    """The pieces into which the zero lines of some fields cut the mesh, and any holes in it."""
    sides = np.sort(mesh.sides[mesh.outline], axis=1)
    side, points = [np.arange(len(sides))] * 2, list(mesh.nodes[sides.T])
    lines = []
    for field in fields:
        side.append(np.flatnonzero((field[sides[:, 0]] > 0) != (field[sides[:, 1]] > 0)))
        points.append(crossings(mesh.nodes, sides[side[-1]], field))
        lines += joined(zero_segments(mesh.nodes, mesh.triangles, field)[0], tolerance)
    on, stops = np.concatenate(side), np.vstack(points)
    order = np.lexsort((np.hypot(*(stops - mesh.nodes[sides[on, 0]]).T), on))
    lines += joined(np.stack([stops[order[:-1]], stops[order[1:]]], axis=1)[np.diff(on[order]) == 0], 0)
    noded = shapely.union_all([shapely.linestrings(line) for line in lines])
    return polygon_parts(shapely.polygonize(shapely.get_parts(noded)))[0]
