"""Fills the linework with triangles.

Each soil is meshed in the coordinates in which it is isotropic: the corners of a quadtree, joined by a
constrained Delaunay triangulation. Water then flows downhill along every edge, and falls straight.
"""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
import pythoncdt as cdt
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import cKDTree

from geodesk.geometry.meshes.linework import Face, Linework
from geodesk.geometry.meshes.mesh import Mesh, twins_of
from geodesk.geometry.meshes.sizes import Sizes, fine_spots
from geodesk.geometry.welding import Array, Indices

_TOO_LARGE = 1.4  # a cell is halved when it is this many times the size asked for
_CLEARANCE = 0.7  # no inner node is nearer the middle of a piece than this share of its length
_QUARTERS = np.array([(0, 0), (1, 0), (0, 1), (1, 1)])
_MOST_ROOTS = 2_000_000


class _Chain(NamedTuple):
    """The segments, cut into the sides of elements."""

    points: Array
    pieces: Indices
    segment: Indices  # of each piece

    def split(self, which: Indices, at: Array) -> "_Chain":
        new = len(self.points) + np.arange(len(which))
        pieces = np.vstack([self.pieces, np.column_stack([new, self.pieces[which, 1]])])
        pieces[which, 1] = new
        return _Chain(np.vstack([self.points, at]), pieces, np.append(self.segment, self.segment[which]))

    def around(self, face: Face) -> Indices:
        return np.flatnonzero(np.isin(self.segment, face.segments))


def build_mesh(
    linework: Linework, stretches: Mapping[int, Array], nodes: int, spots: Array, like: Mesh | None = None
) -> Mesh:
    """About `nodes` nodes. `stretches` make each material isotropic, and `spots` ask for smaller elements.

    A mesh of as many nodes for nearly the same drawing, `like`, saves the search for the elements' size.
    """
    even = np.sqrt(linework.area / nodes)
    spots = np.vstack([spots, fine_spots(linework, 1.3 * even)])
    coarseness = like.coarseness if like else 1.4
    for _ in range(4):
        sizes = Sizes.around(spots, coarseness * even, min(0.7, coarseness * 13 / np.sqrt(nodes)))
        chain = _divided(linework, stretches, sizes)
        inner = _lattices(linework, stretches, sizes)
        surplus = (sum(map(len, inner)) + (len(chain.points) - len(linework.points)) / 2) / nodes
        if 0.92 < surplus < 1.1 or (surplus > 1 and coarseness >= 4):
            break
        coarseness = min(4, coarseness * np.sqrt(max(surplus, 0.25)))
    chain = _aligned(chain, linework, stretches)

    points, triangles, materials = [chain.points], [], []
    for face, candidates in zip(linework.faces, inner, strict=True):
        kept, corners = _filled(face, chain, candidates, stretches[face.material], sum(map(len, points)))
        points.append(kept)
        triangles.append(corners)
        materials.append(np.full(len(corners), face.material))
    places, corners, twins, outline, boundaries = _parted(
        np.vstack(points), np.vstack(triangles), chain, linework
    )
    return Mesh(places, corners, np.concatenate(materials), twins, outline, boundaries, coarseness)


def _divided(linework: Linework, stretches: Mapping[int, Array], sizes: Sizes) -> _Chain:
    runs = np.diff(linework.points[linework.segments], axis=1)[:, 0]
    lengths = np.zeros(len(runs))
    for face in linework.faces:
        np.maximum.at(lengths, face.segments, np.hypot(*stretches[face.material] @ runs[face.segments].T))
    counts = np.where(lengths > 0, np.ceil(lengths / sizes.largest - 1e-6).clip(1), 0).astype(np.int64)
    segment = np.repeat(np.arange(len(runs)), counts)
    rank = np.arange(len(segment)) - np.repeat(counts.cumsum() - counts, counts)
    new = len(linework.points) + np.cumsum(rank > 0) - 1
    starts = np.where(rank > 0, new, linework.segments[segment, 0])
    ends = np.where(rank < counts[segment] - 1, new + 1, linework.segments[segment, 1])
    between = (
        linework.points[linework.segments[segment, 0]] + (rank / counts[segment])[:, None] * runs[segment]
    )
    chain = _Chain(np.vstack([linework.points, between[rank > 0]]), np.column_stack([starts, ends]), segment)

    open_pieces, length = np.arange(len(segment)), lengths[segment] / counts[segment]
    while len(open_pieces):
        middles = chain.points[chain.pieces[open_pieces]].mean(axis=1)
        long = length > _TOO_LARGE * sizes.at(middles)
        halves = len(chain.pieces) + np.arange(long.sum())
        chain = chain.split(open_pieces[long], middles[long])
        open_pieces, length = np.append(open_pieces[long], halves), np.tile(length[long] / 2, 2)
    return chain


def _lattices(linework: Linework, stretches: Mapping[int, Array], sizes: Sizes) -> list[Array]:
    """For each face, the corners of the quadtree that lie inside it."""
    low, high = linework.points.min(axis=0), linework.points.max(axis=0)
    anchor = np.array([(low[0] + high[0]) / 2, low[1]])
    groups: dict[bytes, list[Face]] = {}
    for face in linework.faces:
        groups.setdefault(stretches[face.material].tobytes(), []).append(face)
    inside: dict[Face, Array] = {}
    for faces in groups.values():
        stretch = stretches[faces[0].material]
        outline = linework.points[linework.segments[np.concatenate([face.segments for face in faces])]]
        corners = _quadtree(
            (outline.reshape(-1, 2) - anchor) @ stretch.T,
            np.linalg.inv(stretch).T.astype(float),
            anchor,
            sizes,
        )
        inside |= {face: corners[face.holds(corners)] for face in faces}
    return [inside[face] for face in linework.faces]


def _quadtree(outline: Array, back: Array, anchor: Array, sizes: Sizes) -> Array:
    size = max(sizes.largest, np.sqrt(np.ptp(outline, axis=0).prod() / _MOST_ROOTS))
    low, high = np.floor(outline.min(axis=0) / size), np.ceil(outline.max(axis=0) / size)
    cells = np.mgrid[low[0] : high[0] + 1, low[1] : high[1] + 1].reshape(2, -1).T
    corners = [cells * size]
    while len(cells):
        cells = cells[size > _TOO_LARGE * sizes.at((cells + 0.5) * size @ back + anchor)]
        size /= 2
        fresh = 2 * cells @ np.array([1, 1j])
        fresh = np.unique(fresh[:, None] + np.array([1, 1j, 1 + 1j, 2 + 1j, 1 + 2j]))
        corners.append(np.column_stack([fresh.real, fresh.imag]) * size)
        cells = (2 * cells[:, None] + _QUARTERS).reshape(-1, 2)
    points: Array = np.vstack(corners) @ back + anchor
    return points


def _aligned(chain: _Chain, linework: Linework, stretches: Mapping[int, Array]) -> _Chain:
    """Puts nodes opposite each other across thin layers, where they would else make obtuse triangles."""
    for _ in range(3):
        before = len(chain.points)
        for face in linework.faces:
            around = chain.around(face)
            ends = chain.points[chain.pieces[around]]
            flat = ends @ stretches[face.material].T
            runs, others = flat[:, 1] - flat[:, 0], flat.reshape(-1, 2)
            gaps, nearest = cKDTree(others).query(flat.mean(axis=1))
            squares = (runs**2).sum(axis=1)
            shares = ((others[nearest] - flat[:, 0]) * runs).sum(axis=1) / squares
            crowded = gaps**2 < 0.23 * squares
            feet = ends[:, 0] + shares[:, None] * (ends[:, 1] - ends[:, 0])
            chain = chain.split(around[crowded], feet[crowded])
        if len(chain.points) == before:
            break
    return chain


def _filled(
    face: Face, chain: _Chain, candidates: Array, stretch: Array, first: int
) -> tuple[Array, Indices]:
    """The inner nodes of a face, which are numbered from `first`, and its triangles."""
    pieces = chain.pieces[chain.around(face)]
    ends = chain.points[pieces] @ stretch.T
    reach = _CLEARANCE * np.hypot(*(ends[:, 1] - ends[:, 0]).T)
    tree = cKDTree(candidates @ stretch.T, balanced_tree=False)
    crowding = tree.query_ball_point(ends.mean(axis=1), reach, return_sorted=False)
    kept = np.delete(candidates, [index for near in crowding for index in near], axis=0)
    used, sides = np.unique(pieces, return_inverse=True)
    triangulation = cdt.Triangulation(
        cdt.VertexInsertionOrder.AUTO, cdt.IntersectingConstraintEdges.NOT_ALLOWED, 0.0
    )
    triangulation.insert_vertices(np.vstack([chain.points[used], kept]) @ stretch.T)
    triangulation.insert_edges(sides.reshape(-1, 2).astype(np.uintc))
    triangulation.erase_outer_triangles_and_holes()
    numbers = np.append(used, first + np.arange(len(kept)))
    return kept, numbers[triangulation.triangles_array()["vertices"]]


def _parted(
    points: Array, triangles: Indices, chain: _Chain, linework: Linework
) -> tuple[Array, Indices, Indices, Indices, Indices]:
    """Gives each side of a slit its own nodes, and likewise soils that touch at a point only."""
    starts, ends = triangles.ravel(), np.roll(triangles, -1, axis=1).ravel()
    codes = np.minimum(starts, ends) * len(points) + np.maximum(starts, ends)
    known = chain.pieces.min(axis=1) * len(points) + chain.pieces.max(axis=1)
    order = known.argsort()
    piece = order[np.searchsorted(known[order], codes).clip(max=len(known) - 1)]
    segment, on_line = chain.segment[piece], known[piece] == codes
    twins = np.where(on_line & linework.is_slit[segment], -1, twins_of(codes))

    joined = np.flatnonzero(twins >= 0)
    same_corner = twins[joined] - twins[joined] % 3 + (twins[joined] + 1) % 3
    links = coo_array((np.ones(len(joined)), (joined, same_corner)), shape=(len(codes),) * 2)
    count, node = connected_components(links, directed=False)
    nodes = np.empty((count, 2))
    nodes[node] = points[starts]
    outline = np.flatnonzero(twins < 0)
    return nodes, node.reshape(-1, 3).astype(np.int64), twins, outline, linework.boundary[segment[outline]]
