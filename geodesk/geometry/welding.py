"""Makes outlines that nearly touch share their vertices, so that no sliver lies between them."""

from collections.abc import Sequence

import numpy as np
import shapely
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.int64]

# Points typed to the millimetre still land on the sloping edge they were meant for.
WELD = 1e-3
# Every overlay rounds to this grid.
GRID = 1e-6
_MOST_PAIRS = 200_000  # of an edge and a vertex above or below it; past this a tree is quicker


def welded(outlines: Sequence[Array], reach: float = WELD) -> list[Array]:
    """Merges vertices closer than `reach`, and adds to each edge the foreign vertices that lie on it."""
    if len(outlines) < 2:
        return list(outlines)
    sizes = np.array([len(outline) for outline in outlines])
    owner = np.repeat(np.arange(len(outlines)), sizes)
    drawn = np.concatenate(outlines)
    following = np.arange(1, len(drawn) + 1)
    following[np.cumsum(sizes) - 1] -= sizes
    if _is_welded(drawn, drawn[following], reach):
        return list(outlines)
    starts = _merged(drawn, owner, reach)
    edge, along, vertex = _vertices_on_edges(starts, starts[following], owner, reach)

    edge = np.concatenate([np.arange(len(starts)), edge])
    order = np.lexsort((np.concatenate([np.zeros(len(starts)), along]), edge))
    points = np.concatenate([starts, starts[vertex]])[order]
    rings = np.split(points, np.searchsorted(owner[edge[order]], np.arange(1, len(outlines))))
    return [ring[np.any(ring != np.roll(ring, -1, axis=0), axis=1)] for ring in rings]


def _is_welded(points: Array, next_points: Array, reach: float) -> bool:
    """A quick test, which most sections pass: no vertex is near an edge that does not end at it."""
    # As complex numbers, points are sorted by x and compared whole.
    starts, ends = points @ (1, 1j), next_points @ (1, 1j)
    vertices = np.sort(starts)
    vertices = vertices[np.append(True, vertices[1:] != vertices[:-1])]
    first = np.searchsorted(vertices.real, np.minimum(starts.real, ends.real) - reach)
    counts = np.searchsorted(vertices.real, np.maximum(starts.real, ends.real) + reach, "right") - first
    if (starts == ends).any() or counts.sum() > _MOST_PAIRS:
        return False
    offset = vertices[joined_ranges(first, counts)] - np.repeat(starts, counts)
    run = np.repeat(ends - starts, counts)
    is_near = np.abs(offset - (offset / run).real.clip(0, 1) * run) <= reach
    return not (is_near & (offset != 0) & (offset != run)).any()


def _merged(vertices: Array, owner: Indices, reach: float) -> Array:
    points = shapely.points(vertices)
    this, other = shapely.STRtree(points).query(points, "dwithin", reach)
    foreign = owner[this] != owner[other]
    leader = np.arange(len(vertices))
    np.minimum.at(leader, this[foreign], other[foreign])
    return vertices[leader[leader]]


def _vertices_on_edges(
    starts: Array, ends: Array, owner: Indices, reach: float
) -> tuple[Indices, Array, Indices]:
    edges = shapely.linestrings(np.stack([starts, ends], axis=1))
    vertex, edge = shapely.STRtree(edges).query(shapely.points(starts), "dwithin", reach)
    offset, run = starts[vertex] - starts[edge], ends[edge] - starts[edge]
    along, whole = np.sum(offset * run, axis=1), np.sum(run * run, axis=1)
    inside = (owner[vertex] != owner[edge]) & (along > 0) & (along < whole)
    return edge[inside], along[inside], vertex[inside]


def joined_ranges(starts: Indices, counts: Indices) -> Indices:
    """range(start, start + count) for each pair, joined."""
    joined: Indices = np.arange(counts.sum()) + np.repeat(starts - np.cumsum(counts) + counts, counts)
    return joined
