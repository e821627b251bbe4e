"""A mesh of linear triangles, and how to read a field on it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import cKDTree

from geodesk.geometry.welding import Array, Indices


@dataclass(frozen=True, eq=False)
class Mesh:
    """Side 3t + i of triangle t runs from its corner i to the next, anticlockwise."""

    nodes: Array
    triangles: Indices
    materials: Indices  # of each triangle
    twins: Indices  # of each side: the same side in the neighbouring triangle, or -1
    outline: Indices  # the sides that have no twin
    outline_boundaries: Indices  # of each of those: its place in the list of boundaries, or -1
    coarseness: float  # the largest elements, over those of an even mesh

    @cached_property
    def sides(self) -> Indices:
        return np.column_stack([self.triangles.ravel(), np.roll(self.triangles, -1, axis=1).ravel()])

    @cached_property
    def _opposite(self) -> Array:
        corners = self.nodes[self.triangles]
        return np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)

    @cached_property
    def areas(self) -> Array:
        first, second = self._opposite[:, 0], self._opposite[:, 1]
        return (first[:, 0] * second[:, 1] - first[:, 1] * second[:, 0]) / 2

    @cached_property
    def shape_gradients(self) -> Array:
        """The gradient of each corner's shape function in each triangle."""
        shape_gradients: Array = self._opposite[..., ::-1] * (-1, 1) / (2 * self.areas[:, None, None])
        return shape_gradients

    @property
    def angles(self) -> Array:
        """At each corner of each triangle."""
        runs = self._opposite @ np.array([1, 1j])
        angles: Array = np.abs(np.angle(-np.roll(runs, 1, axis=1) / np.roll(runs, -1, axis=1)))
        return angles

    @cached_property
    def centres(self) -> Array:
        first, second, third = self.nodes[self.triangles.T]
        centres: Array = (first + second + third) / 3
        return centres

    @cached_property
    def _tree(self) -> cKDTree:
        return cKDTree(self.centres, balanced_tree=False)

    def gradients(self, field: Array) -> Array:
        gradients: Array = np.einsum("tc,tcx->tx", field[self.triangles], self.shape_gradients)
        return gradients

    def roughly_at(self, field: Array, points: Array) -> Array:
        """The field near many points, quickly."""
        _, triangle = self._tree.query(points)
        return self._mixed(field, triangle, self._weights(triangle, points))

    def locate(self, points: Array) -> tuple[Indices, Array]:
        """The triangle at each point or beside it, and about how far outside that triangle the point is."""
        _, near = self._tree.query(points, range(1, min(12, len(self.triangles)) + 1))
        gaps = self._gaps(near, points[:, None])
        triangle, gap = near[np.arange(len(points)), gaps.argmin(axis=1)], gaps.min(axis=1)
        if len(missed := np.flatnonzero(gap > 1e-6)):
            corners = self.nodes[self.triangles.T]
            (left, low), (right, high) = corners.min(axis=0).T, corners.max(axis=0).T
            for index in missed:
                x, y = points[index]
                boxed = np.flatnonzero((left <= x) & (x <= right) & (low <= y) & (y <= high))
                boxed = np.append(boxed, triangle[index])
                gaps = self._gaps(boxed, points[index])
                triangle[index], gap[index] = boxed[gaps.argmin()], gaps.min()
        return triangle, gap.clip(0)

    def sides_near(self, sides: Indices, starts: Array, ends: Array) -> Indices:
        """Two rows, which pair each straight line with the place in `sides` of every one that it may meet."""
        tree = shapely.STRtree(shapely.linestrings(self.nodes[self.sides[sides]]))
        pairs: Indices = tree.query(shapely.linestrings(np.stack([starts, ends], axis=1)))
        return pairs

    def at(self, field: Array, triangle: Indices, points: Array) -> Array:
        return self._mixed(field, triangle, self._weights(triangle, points))

    def _weights(self, triangle: Indices, points: Array) -> Array:
        weights: Array = 1 / 3 + np.einsum(
            "...cx,...x->...c", self.shape_gradients[triangle], points - self.centres[triangle]
        )
        return weights

    def _gaps(self, triangle: Indices, points: Array) -> Array:
        gaps: Array = (
            -self._weights(triangle, points) / np.linalg.norm(self.shape_gradients[triangle], axis=-1)
        ).max(-1)
        return gaps

    def _mixed(self, field: Array, triangle: Indices, weights: Array) -> Array:
        weights = weights.clip(0)
        values: Array = (field[self.triangles[triangle]] * weights).sum(axis=1) / weights.sum(axis=1)
        return values


def twins_of(codes: Indices) -> Indices:
    """For each code, where else it occurs, or -1."""
    order = codes.argsort()
    pairs = np.flatnonzero(np.diff(codes[order]) == 0)
    twins = np.full(len(codes), -1)
    twins[order[pairs]], twins[order[pairs + 1]] = order[pairs + 1], order[pairs]
    return twins
