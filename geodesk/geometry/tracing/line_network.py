"""Makes a network of loose lines: closes small gaps, drops small overshoots, and finds the ends left free."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from geodesk.geometry.welding import GRID, Array, Indices
from geodesk.model.errors import InputError
from geodesk.model.text import Text

Shapes = NDArray[np.object_]
_MOST_BRIDGES = 3  # from one free end
_BATCH = 256


class Segments(NamedTuple):
    starts: Array
    ends: Array
    line: Indices  # that each belongs to

    @staticmethod
    def of(lines: Shapes | Sequence[shapely.Geometry]) -> "Segments":
        points, line = shapely.get_coordinates(lines, return_index=True)
        joined = line[:-1] == line[1:]
        return Segments(points[:-1][joined], points[1:][joined], line[:-1][joined])

    @property
    def shapes(self) -> Shapes:
        shapes: Shapes = shapely.linestrings(np.stack([self.starts, self.ends], axis=1))
        return shapes

    @property
    def lengths(self) -> Array:
        lengths: Array = np.hypot(*(self.ends - self.starts).T)
        return lengths


class Network(NamedTuple):
    edges: Shapes  # they meet only at their ends
    mended: int
    free_ends: Array


def refuse_tangles(lines: Shapes | Sequence[shapely.Geometry], progress: Callable[[float], None]) -> None:
    """Lines that nearly all cross one another would take a time that grows with their number squared."""
    segments = Segments.of(lines).shapes
    tree, allowed = shapely.STRtree(segments), 12 * len(segments) + 100_000
    for first in range(0, len(segments), _BATCH):
        progress(first / len(segments))
        allowed -= tree.query(segments[first : first + _BATCH], "intersects").shape[1]
        if allowed < 0:
            raise InputError((), Text("the lines cross too often to be a section"))


def noded(lines: Shapes | Sequence[shapely.Geometry]) -> Shapes:
    crossed = shapely.union_all(shapely.multilinestrings(shapely.get_parts(lines)), grid_size=GRID)
    edges: Shapes = shapely.get_parts(shapely.line_merge(crossed))
    return edges


def healed(lines: Shapes | Sequence[shapely.Geometry], tolerance: float) -> Network:
    edges, overshoots = _without_stubs(noded(lines), tolerance)
    bridges, gaps = _bridges(edges, tolerance)
    if gaps:
        edges, _ = _without_stubs(noded([*edges, *bridges]), tolerance)
    ends, is_free = _edge_ends(edges)
    return Network(edges, overshoots + gaps, ends[is_free])


def _edge_ends(edges: Shapes) -> tuple[Array, NDArray[np.bool_]]:
    """Both ends of every edge, and whether nothing else meets there."""
    ends = np.stack([shapely.get_coordinates(shapely.get_point(edges, at)) for at in (0, -1)], axis=1)
    _, node, degree = np.unique(ends[..., 0] + 1j * ends[..., 1], return_inverse=True, return_counts=True)
    return ends, degree[node].reshape(-1, 2) == 1


def _without_stubs(edges: Shapes, tolerance: float) -> tuple[Shapes, int]:
    is_stub = (_edge_ends(edges)[1].sum(axis=1) == 1) & (shapely.length(edges) <= max(tolerance, 10 * GRID))
    return edges[~is_stub], int(np.count_nonzero(shapely.length(edges[is_stub]) > 10 * GRID))


def _bridges(edges: Shapes, tolerance: float) -> tuple[Shapes, int]:
    """Short lines from each free end to the edges near it, and the number of ends that got one."""
    all_ends, is_free = _edge_ends(edges)
    own_edge, is_last = np.nonzero(is_free)
    if not len(own_edge) or not tolerance:
        return edges[:0], 0
    loose_ends, segments = all_ends[is_free], Segments.of(edges)
    end_index, near = shapely.STRtree(segments.shapes).query(shapely.points(loose_ends), "dwithin", tolerance)
    start, run, length = segments.starts[near], (segments.ends - segments.starts)[near], segments.lengths
    share = np.clip(np.sum((loose_ends[end_index] - start) * run, axis=1) / length[near] ** 2, 0, 1)
    gap = start + share[:, None] * run - loose_ends[end_index]
    width = np.hypot(*gap.T)

    # An end is always near its own edge. That counts only where the edge has gone away and come back.
    travelled = np.concatenate([[0], np.cumsum(length)])
    at_end = travelled[np.searchsorted(segments.line, own_edge + is_last)]
    way_round = np.abs(travelled[near] + share * length[near] - at_end[end_index])
    counts = (width > 0) & ((segments.line[near] != own_edge[end_index]) | (way_round > 3 * tolerance))

    order = np.flatnonzero(counts)[np.lexsort((width[counts], end_index[counts]))]
    _, nearest = np.unique(end_index[order] * len(edges) + segments.line[near[order]], return_index=True)
    order = order[np.sort(nearest)]
    order = order[np.arange(len(order)) - np.searchsorted(end_index[order], end_index[order]) < _MOST_BRIDGES]
    # A bridge to the middle of a segment goes a hair past it, or rounding might leave it short.
    past = np.where((share[order] > 0) & (share[order] < 1), 3 * GRID / width[order], 0)
    ends = loose_ends[end_index[order]] + gap[order] * (1 + past[:, None])
    return Segments(loose_ends[end_index[order]], ends, order).shapes, len(np.unique(end_index[order]))
