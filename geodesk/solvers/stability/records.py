"""The arrays that the kernels read and write. Their types are fixed, so each kernel compiles once."""

from enum import IntEnum
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

Records = NDArray[Any]

ORDINARY, BISHOP, JANBU, JANBU_CORRECTED, SPENCER, HALF_SINE = range(6)
AXIAL, TANGENTIAL, PROJECTED = range(3)  # how the force of reinforcement acts
BUOYANT = -1  # the ordinary method, with the base pressed by the buoyant weight alone
FREE = -1  # a trial that is not held to a floor
MOST_CORNERS = 24  # of a searched polyline
PULLOUT_STEPS = 128
# Whitman and Bailey (1967): below this, the force on a slice's base is unreliable.
SMALL_M_ALPHA = 0.2
# The least weight of a searched mass, in the line loads on it. A polyline can put a steep sliver right under
# a load with no width, which then splits a light mass off as a chisel would.
CIRCLE_WEIGHT, POLYLINE_WEIGHT = 1.0, 3.0


class Status(IntEnum):
    VALID = 0
    NO_MASS = 1
    WITHIN_CRACK = 2
    LEAVES_BOTTOM = 3
    LEAVES_SIDE = 4
    CROSSES_GAP = 5
    IMPENETRABLE = 6
    OVERHANGS = 7
    NOT_DRIVEN = 8
    TOO_SHALLOW = 9
    OUTSIDE_LIMITS = 10
    OUTWEIGHED = 11
    DRAGGED = 12
    CRUMB = 13
    SMALL_M_ALPHA = 14
    NOT_CONVERGED = 15
    REPEATED = 16  # the floor is out of reach, and the grid has this circle already; it is not counted


def _record(floats: str, integers: str = "", **arrays: int) -> np.dtype[Any]:
    fields: list[Any] = [(name, "f8") for name in floats.split()] + [
        (name, "i8") for name in integers.split()
    ]
    return np.dtype(fields + [(name, "f8", size) for name, size in arrays.items()], align=True)


# Levels and stresses are given at the column's left side, with their rise per metre of x.
# `pond` and `normal` press at right angles to the ground, and `load` straight down.
# `face_water` and `face_load` are the water level and the pressure against a vertical face on the left side.
# `toe` is the level of a hollow corner of the ground on the right side, or infinity.
SOIL_COLUMN = _record(
    "left right pond pond_rise normal normal_rise load load_rise face_water face_load toe", "ground bottom"
)

# The trapezoid under one line. At (dx, y) the soil above weighs stress + stress_rise·dx − unit_weight·y,
# its moment about y = 0 is lift + lift_rise·dx + lift_bend·dx² − unit_weight·y²/2,
# and the pore pressure is pore + pore_rise·dx − pore_gradient·y, or comes from the mesh if it `seeps`.
# A circle may dip `graze` below the line without having crossed it. `barred` is a Status.
CELL = _record(
    "top rise graze unit_weight stress stress_rise lift lift_rise lift_bend pore pore_rise pore_gradient",
    "material barred seeps",
)

# A straight part of a strength envelope, which holds up to the normal stress `until`. Row i is the first
# part of soil i, and `next` leads to its others. The cohesion grows by `gradient` below `datum`.
STRENGTH = _record("cohesion tan_phi until gradient datum", "next")

VERTEX = _record("x y along")
LINE_LOAD = _record("x y down across")

# `resistance` is that to pullout, summed from `bond_start` to even steps up to the end.
# If it `is_pullout_local`, it is instead the resistance of one metre at each step, and the value at the
# crossing holds for the whole length. Less than `least` behind the surface holds nothing.
# One that counts only `above_exit` holds nothing where it is crossed below the lower end of the surface.
REINFORCEMENT = _record(
    "x y cos sin length tension head bond_start least",
    "passive has_pullout is_pullout_local above_exit direction",
    resistance=PULLOUT_STEPS + 1,
)
# Where a surface crosses reinforcement, and the cosine of its dip there. `slice` is -1 if it does not.
CROSSING = _record("force along across down cos", "slice")

# (u, v) are the weights of the second and third corner, and the pressure is pore + pore_u·u + pore_v·v.
TRIANGLE = _record("x y u_x u_y v_x v_y pore pore_u pore_v")

# A stretch of a slip surface inside one cell. `size` is its angle on a circle, and otherwise its length.
PIECE = _record("left right left_y right_y size", "column cell")

# (x, y) is the middle of the base. Moments are about it, anticlockwise, which is the sense that drives.
# `down`, `across` and `moment` sum all known forces; the `passive` ones are still to be divided by F.
# `thrust` and `shear` are E and X on the right side, where X = λ·shape·(E − still).
SLICE = _record(
    "left right right_y x y length sin cos weight top_down top_across down across moment"
    " passive_down passive_across passive_moment pond_level pore cohesion tan_phi"
    " shape still normal strength m_alpha thrust shear",
    "material cell column",
)

# `entry` and `exit` are distances along the ground. `depth` runs from 0, the shallowest circle that the
# two ends allow, to 1, the deepest. A step of 0 holds that coordinate still.
TRIAL_CIRCLE = _record(
    "entry exit depth entry_step exit_step depth_step score bulge centre_x centre_y radius start end",
    "floor side",
)

# A polyline. One with no corners yet is laid from `entry` down to `floor`, along it and up to `exit`.
# It is concave, except that one that `follows` its floor is held up by it, and so passes over its humps.
TRIAL_POLYLINE = _record(
    "entry exit entry_dip exit_rise score bulge", "floor side count follows", x=MOST_CORNERS, y=MOST_CORNERS
)


class Mesh(NamedTuple):
    """Pore pressures from seepage, with the triangles listed for each bucket of a grid."""

    triangles: Records
    buckets: Records  # where each bucket's list starts in this same array, and then the lists
    left: float
    bottom: float
    per_x: float  # buckets in a metre; negative for a mirrored terrain
    per_y: float
    columns: int
    rows: int


class Terrain(NamedTuple):
    """A section as the kernels see it, turned so that the mass moves to the right."""

    columns: Records
    cells: Records
    strengths: Records
    ground: Records
    floors: Records  # polylines that a surface may be held to; none may pass below the first
    floor_starts: Records
    line_loads: Records
    reinforcement: Records
    mesh: Mesh
    water_weight: float
    kh: float
    kv: float
    crack_depth: float
    crack_water: float  # its height


class Method(NamedTuple):
    code: int
    slices: int
    precision: float  # of Newton's last step, which leaves an error of about its square
    is_search: bool = False
    falls_back: bool = False  # on Bishop's factor, where a circle has no root
    caps_line_loads: bool = False


class Limits(NamedTuple):
    entry_from: float
    entry_to: float
    exit_from: float
    exit_to: float
    exit_x: float  # a mass cut short by a toe must still reach this far
    min_depth: float
    shortest: float
    crumb_depth: float
    sought: int = Status.VALID.value  # or CRUMB or OUTWEIGHED, to search only the masses usually left out


class Scratch(NamedTuple):
    """Working memory, one for each thread."""

    points: Records
    pieces: Records
    slices: Records
    crossings: Records
    simplex: Records
    polylines: Records
    steps: Records
    tally: Records  # surfaces tried, by status
    unsolved: (
        Records  # the lowest simplified factor of a circle that did not converge, its entry and its exit
    )


class Problem(NamedTuple):
    terrain: Terrain
    limits: Limits
    method: Method
    scratch: Scratch


class Surface(NamedTuple):
    """A circle, or with `corners` the polyline in `Scratch.points`."""

    centre_x: float
    centre_y: float
    radius: float
    start: float  # x of the upper end
    corners: int


class Solution(NamedTuple):
    status: int
    factor: float
    scale: float  # λ, or Janbu's f₀; NaN where there is none
    slices: int


def new_scratch(terrain: Terrain, slices: int, corners: int = MOST_CORNERS) -> Scratch:
    most_lines = int((terrain.columns["bottom"] - terrain.columns["ground"]).max()) + 2
    most_pieces = len(terrain.columns) + 2 * len(terrain.cells) + corners * most_lines
    return Scratch(
        points=np.empty((corners, 2)),
        pieces=np.empty(most_pieces, PIECE),
        slices=np.empty(most_pieces + slices + 1, SLICE),
        crossings=np.zeros(len(terrain.reinforcement), CROSSING),
        simplex=np.empty((6, 4)),
        polylines=np.zeros(2, TRIAL_POLYLINE),
        steps=np.empty(5 * MOST_CORNERS),
        tally=np.zeros(len(Status), np.int64),
        unsolved=np.full(3, np.inf),
    )
