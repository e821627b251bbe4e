"""The arrays that the kernels read and write. Their types are fixed, so each kernel compiles once."""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]

ORDINARY, BISHOP = 0, 1
METHOD_CODES = {"ordinary": ORDINARY, "bishop": BISHOP}
FREE = -1  # a trial that is not held tangent to a floor


class Status(IntEnum):
    VALID = 0
    NO_MASS = 1
    LEAVES_BOTTOM = 2
    LEAVES_SIDE = 3
    CROSSES_GAP = 4
    OVERHANGS = 5
    NOT_DRIVEN = 6
    TOO_SHALLOW = 7
    OUTSIDE_LIMITS = 8
    NOT_CONVERGED = 9


def _record(floats: str, integers: str = "") -> np.dtype[Any]:
    fields = [(name, "f8") for name in floats.split()] + [(name, "i8") for name in integers.split()]
    return np.dtype(fields, align=True)


# Levels and stresses are given at the strip's left side, with their rise per metre of x.
# `face_water` is the water level against a vertical face on the left side.
# `toe` is the level of a hollow corner of the ground on the right side, or infinity.
STRIP = _record("left right pond pond_rise face_water toe", "ground bottom")

# The trapezoid under one line. At (dx, y) the soil above weighs stress + stress_rise·dx − unit_weight·y,
# and the pore pressure is pore + pore_rise·dx − pore_gradient·y.
# A surface may dip `graze` below the line without counting as having crossed it.
CELL = _record(
    "top rise graze unit_weight stress stress_rise pore pore_rise pore_gradient cohesion tan_phi", "material"
)

VERTEX = _record("x y along")

# A stretch of a slip surface inside one cell.
PIECE = _record("left right angle", "strip cell")

# Moments are about the circle's centre, positive when they drive.
SLICE = _record(
    "left right length sin cos weight weight_moment water_down water_across water_moment"
    " pore cohesion tan_phi",
    "material",
)

# `entry` and `exit` are distances along the ground. `depth` runs from 0, the shallowest circle that the
# two ends allow, to 1, the deepest. A step of 0 holds that coordinate still.
TRIAL = _record(
    "entry exit depth entry_step exit_step depth_step score bulge centre_x centre_y radius start",
    "floor side",
)


class Terrain(NamedTuple):
    """A section as the kernels see it, turned so that the mass moves to the right."""

    strips: Records
    cells: Records
    ground: Records
    floors: Records  # polylines that a circle may be held tangent to; the first is the model's bottom
    floor_starts: Records
    water_weight: float


class Limits(NamedTuple):
    entry_from: float
    entry_to: float
    exit_from: float
    exit_to: float
    exit_x: float  # a mass cut short by a toe must still reach this far
    min_depth: float
    shortest: float


class Scratch(NamedTuple):
    """Working memory, one for each running search."""

    pieces: Records
    slices: Records
    simplex: Records
    tally: Records  # surfaces tried, by status


class Arc(NamedTuple):
    centre_x: float
    centre_y: float
    radius: float
    start: float  # x of the upper end


def new_scratch(terrain: Terrain, slices: int) -> Scratch:
    most_pieces = len(terrain.strips) + 2 * len(terrain.cells)
    return Scratch(
        pieces=np.empty(most_pieces, PIECE),
        slices=np.empty(most_pieces + slices + 1, SLICE),
        simplex=np.empty((6, 4)),
        tally=np.zeros(len(Status), np.int64),
    )
