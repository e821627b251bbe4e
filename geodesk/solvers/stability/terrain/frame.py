"""The coordinates that the kernels work in: near the section, and with the mass moving to the right."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Direction, Point


class Frame(NamedTuple):
    direction: Direction  # the way the mass moves in the drawing
    origin: Point

    @property
    def sign(self) -> float:
        return 1.0 if self.direction == "right" else -1.0

    def local_x(self, x: float) -> float:
        return self.sign * (x - self.origin[0])

    def local(self, points: ArrayLike) -> Array:
        local: Array = (np.asarray(points, dtype=float) - self.origin) * (self.sign, 1.0)
        return local

    def drawn(self, x: ArrayLike, y: ArrayLike) -> Array:
        return np.stack([np.multiply(self.sign, x) + self.origin[0], np.add(y, self.origin[1])], axis=-1)

    def place(self, x: float, y: float) -> Point:
        return float(self.sign * x + self.origin[0]), float(y + self.origin[1])
