"""The small masses that a search leaves out, since a load or a nail would break any that is small enough."""

import math
from typing import Any

from geodesk.compiled.jit import inner, kernel
from geodesk.solvers.stability.kernels.loads import line_load_on, weight_of
from geodesk.solvers.stability.kernels.lookup import line_level
from geodesk.solvers.stability.records import Limits, Records, Scratch, Status, Terrain

_NOTABLE_DRAG = 0.02
# In weights of the mass. Past it, drag less friction is a small difference that the slicing decides.
_MOST_PULL = 10.0
_STEEP = math.sin(math.radians(60))
_NOTABLE_LOAD = 0.02
_CRUMB_LENGTH = 10.0  # in crumb depths; a longer mass is a skin slide


@inner
def size_status(
    terrain: Terrain, limits: Limits, scratch: Scratch, count: int, factor: float, least_weight: float
) -> Status:
    """VALID for a mass of the kind that this search seeks. `least_weight` is in line loads."""
    slices, kind = scratch.slices, Status.VALID
    if _is_dragged(scratch.crossings, slices, count, factor):
        return Status.DRAGGED
    carried = line_load_on(terrain.line_loads, slices, count)
    if carried > 0 and least_weight * carried > weight_of(slices, count):
        kind = Status.OUTWEIGHED
    elif is_crumb(terrain.columns, terrain.cells, slices, count, limits.crumb_depth):
        kind = Status.CRUMB
    if kind.value == limits.sought:
        return Status.VALID
    return Status.OUTSIDE_LIMITS if kind == Status.VALID else kind


@inner
def is_chiselled(loads: Records, slices: Records, count: int) -> bool:
    """Whether a line load stands on a steep back that it outweighs. That can be a mere sliver."""
    steep = 0
    while steep < count and slices[steep].sin > _STEEP:
        steep += 1
    return steep > 0 and line_load_on(loads, slices, steep) > weight_of(slices, steep)


@inner
def _is_dragged(crossings: Records, slices: Records, count: int, factor: float) -> bool:
    """Reinforcement drags a mass only by what it pulls along the base beyond the friction that it adds."""
    pulled = dragged = friction = 0.0
    for index in range(len(crossings)):
        crossing = crossings[index]
        if crossing.slice >= 0:
            part = slices[crossing.slice]
            pulled += crossing.force
            dragged += crossing.across * part.cos + crossing.down * part.sin
            friction += max(crossing.down * part.cos - crossing.across * part.sin, 0.0) * part.tan_phi
    if dragged <= 0:
        return False
    weight = weight_of(slices, count)
    if pulled < _MOST_PULL * weight:
        dragged -= friction / max(factor, 1e-9)
    return dragged > _NOTABLE_DRAG * weight


@kernel
def is_crumb(columns: Records, cells: Records, slices: Records, count: int, depth: float) -> bool:
    """Whether it is thin and short, with one end under a pressure and the other outside it."""
    first, last = slices[0], slices[count - 1]
    if math.hypot(last.right - first.left, last.y - first.y) >= _CRUMB_LENGTH * depth:
        return False
    behind, ahead = _pressure(columns[first.column], first.x), _pressure(columns[last.column], last.x)
    if abs(behind - ahead) <= 0.5 * max(behind, ahead):
        return False
    carried = 0.0
    for index in range(count):
        part = slices[index]
        column = columns[part.column]
        if line_level(cells[column.ground], column, part.right) - part.right_y >= depth:
            return False
        carried += _pressure(column, part.x) * (part.right - part.left)
    return carried > _NOTABLE_LOAD * weight_of(slices, count)


@inner
def _pressure(column: Any, x: float) -> float:
    pressure: float = (
        column.load + column.normal + (column.load_rise + column.normal_rise) * (x - column.left)
    )
    return abs(pressure)
