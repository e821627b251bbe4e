"""The sheets of reinforcement that a block of soil can slide out along, in the coordinates of a side."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import WELD, Array
from geodesk.model.section.reinforcement import Grouted, Reinforcement
from geodesk.solvers.stability.records import Records
from geodesk.solvers.stability.terrain.sides import Side

_LEVEL = 0.995  # the cosine of the greatest slant at which a line of no stated kind is taken for a sheet
_FLATTEST = 0.5  # and of the greatest at which a block can stand on any sheet
_AT_THE_FACE = 0.02  # in lengths of the sheet


class SlidingPlane(NamedTuple):
    """A line just above a sheet, from its inner end to where it would come out of the ground."""

    number: int  # of its reinforcement
    x: float  # where it comes out
    y: float
    length: float  # measured level, from there to the inner end
    rise: float  # for each metre in from the face
    front: float  # the x at which the sheet itself ends

    def level_at(self, x: Array | float) -> Array:
        return np.asarray(self.y + self.rise * (self.x - x))


def sliding_planes(side: Side, drawn: Sequence[Reinforcement]) -> Iterator[SlidingPlane]:
    """The side's reinforcement is these lines, and after them the layers of a layout."""
    for index, line in enumerate(side.terrain.reinforcement):
        is_sheet = index >= len(drawn) or _is_sheet(drawn[index], abs(float(line["cos"])))
        if is_sheet and (plane := _plane_on(line, index + 1, side.terrain.ground)):
            yield plane


def _is_sheet(line: Reinforcement, cos: float) -> bool:
    return not isinstance(line.pullout, Grouted) and cos > (_FLATTEST if line.pullout else _LEVEL)


def _plane_on(line: Records, number: int, ground: Records) -> SlidingPlane | None:
    x, y, cos, sin, length = (float(line[name]) for name in ("x", "y", "cos", "sin", "length"))
    (back, front), rise = sorted((x, x + length * cos)), -sin / cos
    back = max(back, float(ground["x"][0]))
    cover = ground["y"] - (y + 2 * WELD + rise * (x - ground["x"]))
    ways_out = np.flatnonzero((cover[:-1] > 0) & (cover[1:] <= 0) & (ground["x"][1:] > back))
    if not len(ways_out):
        return None
    around = [ways_out[0] + 1, ways_out[0]]
    out = float(np.interp(0, cover[around], ground["x"][around]))
    # A sheet that is laid from the far face slides this way only if it runs right through.
    if out <= back or out - front > length * (1.0 if cos < 0 else _AT_THE_FACE):
        return None
    return SlidingPlane(number, out, y + 2 * WELD + rise * (x - out), out - back, rise, front)
