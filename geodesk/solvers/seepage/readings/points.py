"""What can be read from a flow at a point. Points and heads are in the drawing's terms."""

from typing import NamedTuple

import numpy as np

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.regions.outline_paths import ON_OUTLINE
from geodesk.geometry.welding import WELD, Array
from geodesk.model.quantities import Point
from geodesk.solvers.seepage.flow.solution import Flow

_ACROSS = WELD * np.array([(1, 0), (0, 1), (-1, 0), (0, -1)])
_JUMP = 0.02  # as a share of the range of heads


class Reading(NamedTuple):
    head: float
    pressure_head: float
    gradient: float
    is_dry: bool  # above a classical free surface, where the pressure is that of the air


def reading_at(flow: Flow, point: Point) -> Reading | None:
    """None outside the soil."""
    local = np.array([point]) - flow.origin
    triangle, gap = flow.mesh.locate(local)
    if gap[0] > ON_OUTLINE:
        return None
    pressure = float(flow.mesh.at(flow.pressures, triangle, local)[0])
    is_dry = bool(
        flow.mesh.at(flow.wetness, triangle, local)[0] < 0 and not flow.conducts_when_dry[triangle[0]]
    )
    pressure = 0.0 if is_dry else pressure
    return Reading(point[1] + pressure, pressure, float(flow.gradients[triangle[0]]), is_dry)


def is_on_a_cut_off(flow: Flow, points: Array) -> Flags:
    """Of each point of the drawing: whether the pressure jumps there, so that it has two values."""
    if not flow.problem.inputs.water.cut_offs or not len(points):
        return np.zeros(len(points), bool)
    sides = (points - flow.origin + _ACROSS[:, None]).reshape(-1, 2)
    triangles, _ = flow.mesh.locate(sides)
    heads = flow.mesh.at(flow.pressures, triangles, sides).clip(0).reshape(len(_ACROSS), -1)
    jumps: Flags = np.ptp(heads, axis=0) > 4 * WELD + _JUMP * np.ptp(flow.balance.heads)
    return jumps
