"""How large the elements are from place to place."""

from dataclasses import dataclass

import numpy as np
import shapely
from scipy.spatial import cKDTree

from geodesk.geometry.meshes.linework import Linework
from geodesk.geometry.welding import Array

# Sizes as shares of the largest.
_AT_SINGULAR_POINTS = 1 / 24
_AT_CORNERS = 1 / 4
_IN_THIN_LAYERS = (0.7, 0.5, 0.35, 0.25)
_ELEMENTS_ACROSS = 2.5
_SHARP_TURN = np.radians(35)


@dataclass(frozen=True)
class Sizes:
    """Small at some spots, and growing steadily with the distance from them."""

    largest: float
    growth: float
    tree: cKDTree

    @staticmethod
    def around(spots: Array, largest: float, growth: float) -> "Sizes":
        """A spot is x, y and a share of the largest size. Lifted by its size, the nearest is the finest."""
        return Sizes(largest, growth, cKDTree(spots * (1, 1, largest / growth)))

    def at(self, points: Array) -> Array:
        flat = np.column_stack([points, np.zeros(len(points))])
        distance, _ = self.tree.query(flat, distance_upper_bound=self.largest / self.growth)
        sizes: Array = np.minimum(self.growth * distance, self.largest)
        return sizes


def spots_at(points: Array, share: float | Array) -> Array:
    return np.column_stack([points, np.broadcast_to(share, len(points))])


def fine_spots(linework: Linework, largest: float) -> Array:
    """Where the drawing itself asks for small elements."""
    spots = [spots_at(_singular_points(linework), _AT_SINGULAR_POINTS)]
    for face in linework.faces:
        for ring in shapely.get_rings(shapely.orient_polygons(face.polygon)):
            corners = shapely.get_coordinates(ring)
            runs = np.diff(corners, axis=0) @ np.array([1, 1j])
            spots.append(
                spots_at(corners[:-1][np.angle(runs / np.roll(runs, 1)) < -_SHARP_TURN], _AT_CORNERS)
            )
            along = np.append(0, np.abs(runs).cumsum())
            stops = np.arange(largest / 4, along[-1], max(largest / 2, along[-1] / 5000))
            samples = np.column_stack([np.interp(stops, along, axis) for axis in corners.T])
            normals = (1j * runs / np.abs(runs))[np.searchsorted(along, stops) - 1]
            inwards = np.column_stack([normals.real, normals.imag]) * largest * _ELEMENTS_ACROSS
            shares = np.ones(len(samples))
            for share in _IN_THIN_LAYERS:
                shares[~face.holds(samples + share * inwards)] = share
            spots.append(spots_at(samples, shares)[shares < 1])
    return np.concatenate(spots)


def _singular_points(linework: Linework) -> Array:
    """The ends of boundaries and of slits."""
    edge = linework.is_outline | linework.is_slit
    kinds = np.repeat(2 * linework.boundary[edge] + linework.is_slit[edge], 2)
    pairs, counts = np.unique([linework.segments[edge].ravel(), kinds], axis=1, return_counts=True)
    ends: Array = linework.points[np.unique(pairs[0, counts == 1])]
    return ends
