"""The face that a mass slides out of, in the coordinates of its side."""

from dataclasses import dataclass

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.errors import NoAnswer
from geodesk.model.quantities import Point
from geodesk.model.text import Text
from geodesk.solvers.stability.records import Records
from geodesk.solvers.stability.surfaces.mass import SlidingMass
from geodesk.solvers.stability.terrain.sides import Side
from geodesk.solvers.stability.terrain.stresses import cells_at, overburden

# Ground at either end that falls by less than this share of the steepest part is no part of the face.
_GENTLE = 0.2


@dataclass(frozen=True)
class Face:
    side: Side
    vertices: Records  # of the ground, from the crest to the toe

    @property
    def crest(self) -> Point:
        return float(self.vertices["x"][0]), float(self.vertices["y"][0])

    @property
    def toe(self) -> Point:
        return float(self.vertices["x"][-1]), float(self.vertices["y"][-1])

    @property
    def height(self) -> float:
        return self.crest[1] - self.toe[1]

    def x_at(self, level: float) -> float:
        """Where the face first comes down to a level."""
        return self._interpolated(self.vertices["x"], level)

    def distance_at(self, level: float) -> float:
        """The same place, measured along the ground."""
        return self._interpolated(self.vertices["along"], level)

    def _interpolated(self, values: Array, level: float) -> float:
        y = self.vertices["y"]
        after = max(int(np.argmax(y <= max(level, y[-1]) + 1e-9)), 1)
        share = min((y[after - 1] - level) / (y[after - 1] - y[after]), 1.0)
        return float(values[after - 1] + share * (values[after] - values[after - 1]))

    def room(self, level: float, most: float) -> float:
        """How far a layer can run in from the face before it leaves the soil or meets rock."""
        terrain, start = self.side.terrain, self.x_at(level)
        lengths = np.linspace(0, min(most, start - terrain.ground["x"][0]), 801)[1:]
        x, y = start - lengths, np.full(len(lengths), level)
        is_out = np.isnan(overburden(terrain, x + 1e-6, y))
        is_out |= terrain.cells["barred"][cells_at(terrain, x, y + WELD)] > 0
        return float(lengths[: int(is_out.argmax()) if is_out.any() else None].max(initial=0.0))

    def is_part_of(self, mass: SlidingMass) -> bool:
        """Whether the mass takes in some of this face."""
        return bool(mass.borders[0] <= self.toe[0] + WELD and mass.borders[-1] >= self.crest[0] - WELD)

    def is_undercut_by(self, mass: SlidingMass) -> bool:
        """Whether the surface passes through the foundation, which is all that lies below the toe."""
        toe = self.side.frame.place(*self.toe)[1]
        return bool(mass.base[:, 1].min() < toe - 0.01 * self.height)


def face_of(side: Side) -> Face | None:
    """The greatest descent of the ground, berms included."""
    ground = side.terrain.ground
    y: Array = ground["y"]
    toe = int(np.argmax(np.maximum.accumulate(y) - y))
    crest = toe - int(np.argmax(y[toe::-1]))
    if y[crest] - y[toe] < 10 * WELD:
        return None
    vertices = ground[crest : toe + 1]
    fall = -np.diff(vertices["y"]) / np.maximum(np.diff(vertices["x"]), 1e-9)
    steep = np.flatnonzero(fall >= _GENTLE * min(fall.max(), 1.0))
    vertices = vertices[steep[0] : steep[-1] + 2]
    is_descent = vertices["y"][0] - vertices["y"][-1] > (y[crest] - y[toe]) / 2
    return Face(side, vertices if is_descent else ground[crest : toe + 1])


def faces_of(sides: list[Side]) -> list[Face]:
    if faces := [face for side in sides if (face := face_of(side))]:
        return faces
    raise NoAnswer(Text("The ground has no slope that falls this way."))
