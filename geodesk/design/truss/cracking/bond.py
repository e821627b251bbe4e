"""How a tendon hands its force to the concrete: the triangular diagrams (15), or measured values."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from geodesk.design.truss.node.plane import EPSILON
from geodesk.geometry.welding import Array
from geodesk.model.truss.analyses import BondPoint


class Bond(NamedTuple):
    bond: Array  # t, per length of tendon
    force: Array  # Nsp
    gradient: Array  # t′ = dt/dx


@dataclass(frozen=True)
class PrestressedRow:
    """One row of tendons."""

    x: float  # of its end
    y: float
    slope: float  # β in radians, positive where it falls towards the span
    count: int
    force: float  # P
    stiff_area: float  # ν·As
    delay: float  # from the end to where bond begins
    length: float  # lp
    peak: float  # from where bond begins to where it is greatest
    measured: Sequence[BondPoint] = ()

    def level(self, x: Array) -> Array:
        level: Array = self.y - (x - self.x) * np.tan(self.slope)
        return level

    @property
    def kinks(self) -> list[float]:
        lengths = self.delay + np.array([0, self.peak, self.length])
        return [
            *(self.x + lengths * np.cos(self.slope)),
            *(self.x + point.distance for point in self.measured),
        ]

    def at(self, x: Array) -> Bond:
        triangle = self._triangle((x - self.x) / np.cos(self.slope) - self.delay)
        if not self.measured:
            return triangle
        distances, *values = np.array([(p.distance, p.bond, p.force, p.gradient) for p in self.measured]).T
        covered = (x - self.x > distances[0] - EPSILON / 2) & (x - self.x < distances[-1] + EPSILON / 2)
        pairs = zip(values, triangle, strict=True)
        return Bond(
            *(np.where(covered, self.count * np.interp(x - self.x, distances, v), t) for v, t in pairs)
        )

    def _triangle(self, along: Array) -> Bond:
        height, fall = 2 * self.force / self.length, self.length - self.peak
        left = (self.length - along).clip(0)
        gradient = np.where(left > 0, -height / fall, 0.0)
        bond, force = height * left / fall, self.force - height * left**2 / (2 * fall)
        if self.peak:
            rising = along <= self.peak
            gradient = np.where(rising, height / self.peak, gradient)
            bond = np.where(rising, height * along / self.peak, bond)
            force = np.where(rising, height * along**2 / (2 * self.peak), force)
        begun = along > -EPSILON / 2
        return Bond(bond * begun, force * begun, gradient * begun / np.cos(self.slope))
