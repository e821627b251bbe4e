"""The resistance that a layer of any length, at each possible level, would add to each of many surfaces."""

import math
from typing import NamedTuple

import numpy as np

from geodesk.design.geogrid.problem.face import Face
from geodesk.design.geogrid.problem.layers import layer_at, no_friction
from geodesk.design.geogrid.problem.tasks import DesignTask
from geodesk.design.geogrid.records import Layer
from geodesk.geometry.welding import Array, Indices
from geodesk.model.errors import NoAnswer
from geodesk.model.geogrid.analyses import LeastMaterial
from geodesk.model.text import Text
from geodesk.solvers.stability.records import PULLOUT_STEPS

MOST_LEVELS = 100
_LONGEST = 4.0  # in heights of the slope
_MOST_LENGTHS = 5000


class Crossings(NamedTuple):
    """Each has a row for each level and a column for each surface.

    Pullout behind the surface is scale·(the whole layer's entry in `Levels.pullouts` − unanchored).
    """

    least_length: Array  # that holds anything
    unanchored: Array  # the part of that entry which lies in front of the surface
    scale: Array  # 1 for FHWA's pullout; for Soyuzdornii's, the resistance of a metre at the crossing
    front_limit: Array  # pullout in front of the surface
    share: Array  # of the force, that resists; 0 where the level is not crossed

    def of(self, surfaces: Indices) -> "Crossings":
        return Crossings(*(each[:, surfaces] for each in self))


class Levels:
    """The places where layers may lie. A length is named by its index in `lengths`."""

    def __init__(self, task: DesignTask, face: Face, rules: LeastMaterial) -> None:
        design = task.design
        self.face, self.strip_strength, self.most_strips = face, task.strip_strength, rules.max_strips
        count = 1 + max(int((face.height - design.cover) / design.spacing - 0.25), 0)
        if count > MOST_LEVELS:
            raise NoAnswer(Text("The spacing gives over {most} horizons. Widen it.", most=MOST_LEVELS))
        depths = (design.cover + design.spacing * np.arange(count)).round(4)
        longest = rules.max_length or max(_LONGEST * face.height, rules.min_length)
        room = np.array([face.room(face.crest[1] - depth, longest) for depth in depths])
        step = rules.length_step * math.ceil(longest / rules.length_step / _MOST_LENGTHS)
        rounded = step * np.arange(math.ceil(rules.min_length / step - 1e-9), int(longest / step + 1e-9) + 1)
        self.lengths: Array = np.array(rounded if len(rounded) else [rules.min_length], float)
        fits = room >= self.lengths[0] - 1e-6
        if not fits.any():
            raise NoAnswer(Text("There is no room in the soil for a strip of the least length."))
        stride = int(rules.max_spacing / design.spacing + 1e-9) if rules.max_spacing else 0
        self.fewest_strips: Indices = ((np.arange(count) % max(stride, 1) == 0) * min(stride, 1))[fits]
        self.depths: Array = depths[fits]
        self.longest: Indices = np.searchsorted(self.lengths, room[fits] + 1e-6) - 1
        self.y: Array = face.crest[1] - self.depths
        self.face_x = np.array([face.x_at(level) for level in self.y])
        # The engine works out the pullout resistance along a layer of full length at each level.
        (side,) = task.sides(self.heaviest(), face.side.frame.direction)
        self._lines = side.terrain.reinforcement[-len(self.y) :]
        self._is_pullout_local = bool(self._lines["is_pullout_local"][0])
        if not self._lines["resistance"].any():
            raise no_friction()
        lengths = np.tile(self.lengths, (len(self.y), 1))
        # For each level and length. Soyuzdornii's pullout is in proportion to the length itself.
        self.pullouts: Array = lengths if self._is_pullout_local else self._pullout_at(lengths)

    def layers(self, strips: Indices, lengths: Indices) -> list[Layer]:
        rows = zip(self.depths.tolist(), strips.tolist(), self.lengths[lengths].tolist(), strict=True)
        return [layer_at(self.face, *row) for row in rows if row[1]]

    def heaviest(self) -> list[Layer]:
        return self.layers(np.full(len(self.depths), self.most_strips), self.longest)

    def _pullout_at(self, along: Array) -> Array:
        stations = np.linspace(0, 1, PULLOUT_STEPS + 1)
        rows = zip(along, self._lines, strict=True)
        return np.array([np.interp(row / line["length"], stations, line["resistance"]) for row, line in rows])

    def crossings(self, x: Array, cos: Array, share: Array) -> Crossings:
        """Given where each surface passes each level, and the cosine of its dip there."""
        along = self.face_x[:, None] - x
        share, along = np.where(along > 0, share, 0.0), np.maximum(along, 0.0)
        pullout = self._pullout_at(along)
        unanchored, scale = (
            (along, pullout / np.maximum(cos, 1e-6))
            if self._is_pullout_local
            else (pullout, np.ones(x.shape))
        )
        front_limit = self._lines["head"][:, None] + unanchored * scale
        return Crossings(
            along + self._lines["least"][:, None], unanchored, np.maximum(scale, 1e-9), front_limit, share
        )

    def resistance(
        self, at: Crossings, strips: Indices, lengths: Indices, level: int | slice = slice(None)
    ) -> Array:
        """The resistance that every level adds to each surface, or that one of them does."""
        rows = np.arange(len(self.y))[level]
        strips, lengths = strips[level, None], lengths[level, None]
        behind = at.scale[level] * (self.pullouts[rows[..., None], lengths] - at.unanchored[level])
        force = np.minimum(np.minimum(behind, at.front_limit[level]), strips * self.strip_strength)
        resistance: Array = force * at.share[level] * (self.lengths[lengths] >= at.least_length[level])
        return resistance
