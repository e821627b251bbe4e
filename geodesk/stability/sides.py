"""A section seen from each side, so that the kernels need to know only one direction of sliding."""

from dataclasses import dataclass
from typing import Literal

import numpy as np

from geodesk.geometry.strips import Strips
from geodesk.model.project import Section
from geodesk.model.quantities import Point
from geodesk.stability.records import Terrain
from geodesk.stability.terrain import build_terrain

Direction = Literal["left", "right"]


@dataclass(frozen=True)
class Side:
    direction: Direction  # the way the mass moves in the drawing
    origin: Point
    terrain: Terrain

    @property
    def sign(self) -> float:
        return 1.0 if self.direction == "right" else -1.0

    def local_x(self, x: float) -> float:
        return self.sign * (x - self.origin[0])

    def drawn(self, x: float, y: float) -> Point:
        return float(self.sign * x + self.origin[0]), float(y + self.origin[1])

    @property
    def relief(self) -> float:
        """The height of the ground, or a stand-in where it is level."""
        ground = self.terrain.ground
        return float(max(np.ptp(ground["y"]), 1e-3 * ground["along"][-1]))


def sides_of(strips: Strips, section: Section, only: Direction | None = None) -> list[Side]:
    directions: tuple[Direction, ...] = (only,) if only else ("right", "left")
    return [
        Side(way, strips.origin, build_terrain(strips if way == "right" else strips.mirrored(), section))
        for way in directions
    ]
