"""One circle that has been sliced and solved."""

from dataclasses import dataclass

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point, Points
from geodesk.stability.records import Arc, Records
from geodesk.stability.sides import Side


@dataclass(frozen=True)
class SlidingMass:
    """`arc` and `slices` are in the side's coordinates; points that come out are in the drawing's."""

    side: Side
    arc: Arc
    slices: Records  # from the upper end down
    factor: float
    surfaces_tried: int = 1
    trial: Records | None = None  # where the search ended, to start the next quick one from

    @property
    def centre(self) -> Point:
        return self.side.drawn(self.arc.centre_x, self.arc.centre_y)

    @property
    def borders(self) -> Array:
        return np.append(self.slices["left"], self.slices["right"][-1])

    def base_level(self, x: Array) -> Array:
        sag: Array = np.sqrt(np.maximum(self.arc.radius**2 - (x - self.arc.centre_x) ** 2, 0))
        return self.arc.centre_y - sag

    def ground_level(self, x: Array) -> Array:
        ground = self.side.terrain.ground
        level: Array = np.interp(x, ground["x"], ground["y"])
        return level

    @property
    def base(self) -> Points:
        """The slip surface at each slice border, from the upper end down."""
        return self._drawn(self.borders, self.base_level(self.borders))

    @property
    def tops(self) -> Points:
        """The ground above each slice border; at a vertical face, its foot."""
        x = self.borders
        return self._drawn(x, np.minimum(self.ground_level(x - 1e-7), self.ground_level(x + 1e-7)))

    @property
    def outline(self) -> Points:
        ground, x = self.side.terrain.ground, self.borders
        near = (ground["x"] > x[0] - 1e-7) & (ground["x"] < x[-1] + 1e-7)
        over = ground[near & (ground["y"] > self.base_level(ground["x"]))][::-1]
        return self.base + self._drawn(over["x"], over["y"])

    @property
    def thickness(self) -> float:
        """Measured vertically, where it is greatest."""
        x = np.concatenate([self.slices["left"] + 1e-7, self.slices["right"] - 1e-7])
        return float(np.max(self.ground_level(x) - self.base_level(x)))

    def base_middle(self, index: int) -> Point:
        x = self.borders[index : index + 2].mean(keepdims=True)
        return self._drawn(x, self.base_level(x))[0]

    def _drawn(self, x: Array, y: Array) -> Points:
        x, y = self.side.sign * x + self.side.origin[0], y + self.side.origin[1]
        return tuple(zip(x.tolist(), y.tolist(), strict=True))
