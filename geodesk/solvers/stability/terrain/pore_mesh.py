"""Sorts the triangles of a seepage solution into a grid, so that a kernel finds a pore pressure at once."""

import numpy as np

from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.welding import WELD, joined_ranges
from geodesk.model.quantities import Point
from geodesk.solvers.stability.records import TRIANGLE, Mesh

NO_MESH = Mesh(np.empty(0, TRIANGLE), np.zeros(2, np.int64), 0.0, 0.0, 1.0, 1.0, 1, 1)


def pore_mesh(water: PoreWater, origin: Point, weight: float) -> Mesh:
    heads = water.pressure_heads[water.triangles]
    corners, pores = (water.nodes - origin)[water.triangles], weight * heads
    (ux, uy), (vx, vy) = (corners[:, 1] - corners[:, 0]).T, (corners[:, 2] - corners[:, 0]).T
    area = ux * vy - uy * vx
    columns = (
        *corners[:, 0].T,
        vy / area,
        -vx / area,
        -uy / area,
        ux / area,
        pores[:, 0],
        *(pores[:, 1:].T - pores[:, 0]),
    )
    triangles = np.ascontiguousarray(np.column_stack(columns)).view(TRIANGLE)[:, 0]

    low, high = corners.min(axis=1) - 2 * WELD, corners.max(axis=1) + 2 * WELD
    corner, size = low.min(axis=0), high.max(axis=0) - low.min(axis=0)
    shape = np.ceil(size * np.sqrt(len(triangles) / size.prod())).astype(np.int64)
    first, last = (
        np.minimum((side - corner) * shape / size, shape - 1).astype(np.int64) for side in (low, high)
    )
    spans = last - first + 1
    counts = spans.prod(axis=1)
    owner = np.repeat(np.arange(len(triangles)), counts)
    across, up = np.divmod(joined_ranges(np.zeros_like(counts), counts), spans[owner, 1])
    bucket = (first[owner, 0] + across) * shape[1] + first[owner, 1] + up
    sizes = np.bincount(bucket, minlength=shape.prod())
    starts = len(sizes) + 1 + np.concatenate([[0], np.cumsum(sizes)])
    buckets = np.concatenate([starts, owner[np.argsort(bucket, kind="stable")]])
    return Mesh(triangles, buckets, *corner.tolist(), *(shape / size).tolist(), *shape.tolist())
