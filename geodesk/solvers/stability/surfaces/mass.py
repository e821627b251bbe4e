"""One surface that has been sliced and solved."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.quantities import Point
from geodesk.solvers.stability.records import Records, Surface

if TYPE_CHECKING:  # building a side loads Numba, and the window imports this module for its figures
    from geodesk.solvers.stability.terrain.sides import Side


@dataclass(frozen=True)
class Trials:
    """What a search saw on its way."""

    tally: Records  # surfaces tried, by status
    best: Records  # where it ended, to start the next quick one from
    polylines: list[Array]  # some of the surfaces, in the drawing's coordinates
    factors: Array
    unsolved: float  # the lowest Bishop factor of a circle on which the method did not converge


@dataclass(frozen=True)
class SlidingMass:
    """Records are in the side's coordinates; points that come out are in the drawing's."""

    side: "Side"
    surface: Surface
    corners: Array  # of a polyline; empty for a circle
    method: int
    factor: float
    scale: float  # λ, or Janbu's f₀; NaN where there is none
    slices: Records = field(repr=False)  # from the upper end down
    crossings: Records
    trials: Trials | None = None
    stands_in: bool = False  # the factor is Bishop's, since the method asked for has no root
    rival: "SlidingMass | None" = None  # the lowest of the other shape, where both were searched

    @property
    def is_circular(self) -> bool:
        return not self.surface.corners

    @property
    def centre(self) -> Point:
        return self.side.frame.place(self.surface.centre_x, self.surface.centre_y)

    @property
    def surfaces_tried(self) -> int:
        return int(self.trials.tally.sum()) if self.trials else 1

    @cached_property
    def borders(self) -> Array:
        return np.append(self.slices["left"], self.slices["right"][-1])

    @cached_property
    def base_levels(self) -> Array:
        first = self.slices[0]
        return np.append(first["right_y"] + first["length"] * first["sin"], self.slices["right_y"])

    @cached_property
    def top_levels(self) -> Array:
        """Of each slice, at its left and at its right."""
        terrain, x = self.side.terrain, np.column_stack([self.borders[:-1], self.borders[1:]])
        columns = terrain.columns.take(self.slices["column"])
        ground = terrain.cells.take(columns["ground"])
        levels: Array = ground["top"][:, None] + ground["rise"][:, None] * (x - columns["left"][:, None])
        return levels

    @cached_property
    def side_tops(self) -> Array:
        """The top of each border between two slices; at a vertical face, its foot."""
        levels: Array = np.minimum(self.top_levels[:-1, 1], self.top_levels[1:, 0])
        return levels

    @cached_property
    def base(self) -> Array:
        """The slip surface at each slice border, from the upper end down."""
        return self.side.frame.drawn(self.borders, self.base_levels)

    @property
    def ends(self) -> tuple[Point, Point]:
        (x0, y0), (x1, y1) = self.base[[0, -1]].tolist()
        return (x0, y0), (x1, y1)

    @property
    def outline(self) -> Array:
        top = self.side.frame.drawn(np.repeat(self.borders, 2)[1:-1], self.top_levels.ravel())
        return np.concatenate([self.base, top[::-1]])

    @property
    def crack_height(self) -> float:
        """0 unless the upper end stops under the ground on both its sides."""
        ground = self.side.terrain.ground
        behind = np.interp(self.borders[0] - 1e-4, ground["x"], ground["y"])
        height = float(min(behind, self.top_levels[0, 0]) - self.base_levels[0])
        return height if height > 0.005 else 0.0

    @cached_property
    def thickness(self) -> float:
        """Measured vertically, where it is greatest."""
        levels = self.base_levels
        return float(np.max(self.top_levels - np.column_stack([levels[:-1], levels[1:]])))

    @property
    def length(self) -> float:
        return math.dist(*self.ends)

    @property
    def end_at_side(self) -> Point | None:
        """The end that lies on a side of the model, if one does."""
        apart = abs(self.borders[[0, -1]] - self.side.terrain.ground["x"][[0, -1]])
        return self.ends[int(apart.argmin())] if apart.min() < 1e-3 * np.ptp(self.borders) else None

    @property
    def line_loads(self) -> Records:
        loads, x = self.side.terrain.line_loads, self.side.terrain.line_loads["x"]
        carried: Records = loads[(x > self.borders[0] - 1e-4) & (x < self.borders[-1] + 1e-4)]
        return carried

    @property
    def middle(self) -> Point:
        return self.base_middle(len(self.slices) // 2)

    def base_middle(self, index: int) -> Point:
        return self.side.frame.place(self.slices["x"][index], self.slices["y"][index])
