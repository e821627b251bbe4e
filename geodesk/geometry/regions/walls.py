"""Finds the wall in a section's ground: its toe, its crest and its benches."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from geodesk.geometry.regions.ground import ground_line
from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.project import Section
from geodesk.model.quantities import Direction, Point
from geodesk.model.text import Text

_GENTLE = math.tan(math.radians(8))  # natural ground, a floor or a berm
_LOWEST_WALL = 0.05
_LOWEST_BENCH = 0.01  # of the wall
_LEDGE = 0.005  # of the relief: a step so near the side of the drawing belongs to that side
_LEAST_CUT = 0.1  # of the whole climb


@dataclass(frozen=True, eq=False)
class Wall:
    """Its own axes start at the toe, with x into the hill."""

    direction: Direction
    origin: Point
    ground: Array
    toe: int  # indices into the ground
    crest: int

    @property
    def sign(self) -> float:
        return 1.0 if self.direction == "left" else -1.0

    @property
    def height(self) -> float:
        return float(self.ground[self.crest, 1])

    @property
    def run(self) -> float:
        return float(self.ground[self.crest, 0])

    @property
    def angle(self) -> float:
        return math.degrees(math.atan2(self.height, self.run))

    @property
    def benches(self) -> list[tuple[int, int]]:
        """The toe and the crest of each, from the lowest up."""
        run, rise = np.diff(self.ground[self.toe : self.crest + 1], axis=0).T
        steep = rise > run * min(_GENTLE, self.height / max(2 * self.run, 1e-9))
        ends = self.toe + np.flatnonzero(np.diff(np.concatenate([[0], steep, [0]]))).reshape(-1, 2)
        levels = self.ground[:, 1]
        found = [(a, b) for a, b in ends.tolist() if levels[b] - levels[a] >= _LOWEST_BENCH * self.height]
        return found or [(self.toe, self.crest)]

    def level(self, x: ArrayLike) -> Array:
        return np.asarray(np.interp(np.asarray(x, dtype=float), self.ground[:, 0], self.ground[:, 1]))

    def local(self, points: ArrayLike) -> Array:
        local: Array = (np.asarray(points, dtype=float) - self.origin) * (self.sign, 1.0)
        return local

    def drawn(self, points: ArrayLike) -> Array:
        drawn: Array = np.asarray(points, dtype=float) * (self.sign, 1.0) + self.origin
        return drawn


def walls_of(section: Section) -> list[Wall]:
    """The highest that faces each way."""
    ground = _between_the_sides(ground_line(section.regions))
    found = (_wall(ground, "left"), _wall(ground[::-1], "right")) if len(ground) else ()
    return [wall for wall in found if wall]


def wall_of(section: Section, direction: Direction | None = None) -> Wall:
    """With no direction, the higher; of two that are equally high, the steeper."""
    if not section.regions:
        raise NoAnswer(Text("Nothing is drawn yet. Draw the outline of the soil."))
    if not (walls := [wall for wall in walls_of(section) if direction in (None, wall.direction)]):
        raise NoAnswer(Text("The ground has no slope that faces this way."))
    return max(walls, key=lambda wall: (round(wall.height, 3), round(wall.angle, 3)))


def wall_opposite(section: Section, wall: Wall) -> Wall | None:
    """One that faces the other way, unless it is low or gentle."""
    others = (other for other in walls_of(section) if other.direction != wall.direction)
    return next((w for w in others if w.height > max(0.1 * wall.height, _GENTLE * w.run)), None)


def wall_under(section: Section, x: float) -> Wall | None:
    """The wall with the crest nearest to x."""

    def distance(wall: Wall) -> float:
        return min(abs(float(wall.drawn(wall.ground[crest])[0]) - x) for _, crest in wall.benches)

    walls = walls_of(section)
    highest = max((wall.height for wall in walls), default=0.0)
    return min((wall for wall in walls if wall.height > 0.1 * highest), key=distance, default=None)


def _between_the_sides(ground: Array) -> Array:
    """Where a layer juts a hair past the others, the side of the drawing shows as a cliff in the ground."""
    if len(ground) < 3:
        return ground
    x, near = ground[:, 0], max(_LEDGE * float(np.ptp(ground[:, 1])), 0.01)
    first, stop = np.searchsorted(x, x[0] + near, "right") - 1, np.searchsorted(x, x[-1] - near) + 1
    inner = ground[first:stop]
    return inner if len(inner) > 1 and np.ptp(inner[:, 1]) >= _LOWEST_WALL else ground


def _wall(ground: Array, direction: Direction) -> Wall | None:
    sign = 1.0 if direction == "left" else -1.0
    points = (ground - ground[0]) * (sign, 1.0)
    toe, crest = _greatest_climb(points, 1e-7)
    run, rise = points[crest] - points[toe]
    if rise < _LOWEST_WALL:
        return None
    toe, crest = _greatest_climb(points, min(_GENTLE, rise / max(2 * run, 1e-9)))
    toe, crest = _without_hillside(points, toe, crest)
    origin = float(ground[toe, 0]), float(ground[toe, 1])
    return Wall(direction, origin, np.round(points - points[toe], 6), toe, crest)


def _without_hillside(points: Array, toe: int, crest: int) -> tuple[int, int]:
    """A long gentle slope above or below a cut is no part of its wall, however high it climbs."""
    run, rise = np.diff(points[toe : crest + 1], axis=0).T
    steep = np.flatnonzero(rise > _GENTLE * run)
    if not len(steep) or rise[steep].sum() < _LEAST_CUT * rise.sum():
        return toe, crest
    return toe + int(steep[0]), toe + int(steep[-1]) + 1


def _greatest_climb(points: Array, gentle: float) -> tuple[int, int]:
    """The stretch that gains most over a gentle slope, which leaves out the floor and the hinterland."""
    gain = points[:, 1] - gentle * points[:, 0]
    crest = int(np.argmax(gain - np.minimum.accumulate(gain)))
    return int(np.argmin(gain[: crest + 1])), crest
