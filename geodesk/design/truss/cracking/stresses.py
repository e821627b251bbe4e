"""Elastic stresses in an uncracked end block, equations (9) to (14). Arrays are (sections, levels)."""

import functools
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.cracking.bond import PrestressedRow
from geodesk.design.truss.node.frame import Seat
from geodesk.geometry.welding import Array

_POINT_LOADS = 20


class Stresses(NamedTuple):
    """Tension is positive, and shear in the sense of that from an upward reaction."""

    longitudinal: Array
    transverse: Array
    shear: Array

    def plus(self, other: "Stresses", factor: float) -> "Stresses":
        return Stresses(*(own + factor * added for own, added in zip(self, other, strict=True)))

    def principal(self) -> tuple[Array, Array]:
        """σmt and σmc."""
        mean = (self.longitudinal + self.transverse) / 2
        radius = np.sqrt((self.longitudinal - mean) ** 2 + self.shear**2)
        return mean + radius, mean - radius


def shear_shape(a: Array) -> Array:
    """Π1 (11), of the level from mid-depth over the depth."""
    return (2 * a * a - 1.5) * a + 0.5


def moment_shape(a: Array, row: Array) -> Array:
    """δ of (12), for a tendon row at the relative level `row`."""
    return (0.5 - a) ** 2 / 2 + row * shear_shape(a)


def local_shapes(xi: Array, eta: Array) -> tuple[Array, Array]:
    """fy and ft: a point load on a half-plane, corrected so that the top face is free."""
    far = 1 + xi * xi
    near = eta * eta / np.maximum((xi * xi + eta * eta) ** 2, 1e-24)
    transverse = eta * eta * (3 - 2 * eta) / far**2 - eta * near
    spread = np.pi / 2 - np.arctan(xi) - xi / far
    shear = xi * near - 3 * eta * (1 - eta) * spread - eta * (3 * eta - 2) * (xi / far**2)
    return 2 / np.pi * transverse, 2 / np.pi * shear


class EndBlock:
    """Transformed vertical sections: the rectangle b × h with ν·As at each row of tendons."""

    def __init__(
        self, x: Array, y: Array, bottom: Array, top: Array, width: float, rows: Sequence[PrestressedRow]
    ) -> None:
        self.x, self.y, self.width, self.rows = x[:, None], y, width, rows
        self.bottom, self.depth = bottom[:, None], (top - bottom)[:, None]
        self.height = y - self.bottom
        self.levels = [row.level(self.x) - self.bottom for row in rows]
        steel = [
            (row.stiff_area * (self.x >= row.x - 1e-9), level)
            for row, level in zip(rows, self.levels, strict=True)
        ]
        depth, plain = self.depth, width * self.depth
        self.area = plain + sum(area for area, _ in steel)
        self.centroid = (plain * depth / 2 + sum(area * level for area, level in steel)) / self.area
        self.inertia = plain * (depth**2 / 12 + (depth / 2 - self.centroid) ** 2)
        self.area_above = width * (depth - self.height)
        self.moment_above = self.area_above * ((depth + self.height) / 2 - self.centroid)
        for area, level in steel:
            self.inertia = self.inertia + area * (level - self.centroid) ** 2
            self.area_above += area * (level > self.height)
            self.moment_above += area * (level - self.centroid) * (level > self.height)

    def from_prestress(self) -> Stresses:
        shares = map(self.from_row, range(len(self.rows)))
        return functools.reduce(lambda total, share: total.plus(share, 1.0), shares)

    def from_row(self, index: int) -> Stresses:
        row, level = self.rows[index], self.levels[index]
        bond, force, gradient = row.at(self.x)
        slope, relative, below = row.slope, self.height / self.depth - 0.5, level > self.height
        turning = (level - self.centroid) / self.inertia
        bent = self.depth * moment_shape(relative, level / self.depth - 0.5) - below * (level - self.height)
        handed_up = self.area_above / self.area + self.moment_above * turning - below
        transverse = (
            bond * np.sin(2 * slope) * (shear_shape(relative) - below) - gradient * np.cos(2 * slope) * bent
        )
        shear = (
            bond * np.cos(2 * slope) * handed_up - force * np.sin(slope) / self.inertia * self.moment_above
        )
        longitudinal = -force * np.cos(slope) * (1 / self.area + turning * (self.height - self.centroid))
        return Stresses(longitudinal, transverse / self.width, shear / self.width)

    def from_unit_reaction(self, seat: Seat) -> Stresses:
        """Spread evenly over the widest part of the bearing that is centred on the reaction."""
        half = min(seat.reaction - seat.back, seat.front - seat.reaction)
        places = seat.reaction + half * ((2 * np.arange(_POINT_LOADS) + 1) / _POINT_LOADS - 1)
        transverse, shear = np.zeros((2, *self.y.shape))
        eta = self.height / self.depth
        for place in places:
            fy, ft = local_shapes(np.abs(self.x - place) / self.depth, eta)
            transverse += fy
            shear += np.where(self.x >= place, 1.0, -1.0) * ft
        local = 1 / (_POINT_LOADS * self.width * self.depth)
        force = (self.x >= places).mean(axis=1, keepdims=True)
        moment = (self.x - places).clip(0).mean(axis=1, keepdims=True)
        return Stresses(
            -moment * (self.height - self.centroid) / self.inertia,
            local * transverse,
            local * shear + force * self.moment_above / (self.inertia * self.width),
        )
