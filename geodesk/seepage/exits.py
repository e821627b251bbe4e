"""The steepest gradient at which water leaves the soil, and whether theory gives it a limit."""

from typing import NamedTuple

import numpy as np

from geodesk.geometry.welding import WELD, Array, Indices
from geodesk.model.quantities import Point
from geodesk.model.water import HeadBoundary, SeepageFace
from geodesk.seepage.conditions import side_lengths
from geodesk.seepage.flow import Flow
from geodesk.seepage.soils import stretch

_SPARE_ANGLE = np.radians(5)  # a corner this little past its limit is singular in name only


class Exit(NamedTuple):
    gradient: float
    place: Point
    element_size: float
    is_singular: bool


def steepest_exit(flow: Flow) -> Exit | None:
    """Over head boundaries and seepage faces. A drain is taken to have a filter."""
    mesh = flow.mesh
    sides = mesh.sides[mesh.rim]
    kinds = [
        i for i, each in enumerate(flow.problem.boundaries) if isinstance(each, HeadBoundary | SeepageFace)
    ]
    is_open = np.isin(mesh.rim_boundaries, kinds)
    leaves = is_open & flow.balance.is_held[sides].all(axis=1) & (flow.intakes[sides].max(axis=1) < 0)
    gradients = np.where(leaves, flow.gradients[mesh.rim // 3], 0)
    if not gradients.any():
        return None
    peak = int(gradients.argmax())
    middle, size = mesh.nodes[sides[peak]].mean(axis=0), float(side_lengths(mesh, sides)[peak])
    near = np.unique(sides[is_open])
    near = near[np.hypot(*(mesh.nodes[near] - middle).T) <= 2.5 * size]
    is_singular = any(_is_singular(flow, node, sides[~is_open]) for node in near.tolist())
    return Exit(float(gradients[peak]), flow.problem.place(middle), size, is_singular)


def _is_singular(flow: Flow, node: int, closed_sides: Indices) -> bool:
    mesh, conditions = flow.mesh, flow.conditions
    around = np.flatnonzero((mesh.triangles == node).any(axis=1))
    is_waterline = conditions.is_fixed[node] and flow.pressures[node] < WELD
    meets_face = (conditions.may_seep & flow.balance.is_held)[mesh.triangles[around]].any()
    if (is_waterline and meets_face) or node in conditions.clashes or np.ptp(mesh.materials[around]) > 0:
        return True
    # Made isotropic, the wedge of soil may span a right angle beside a closed edge, and else two.
    others = mesh.triangles[around][mesh.triangles[around] != node].reshape(-1, 2)
    arms: Array = (mesh.nodes[others] - mesh.nodes[node]) @ stretch(
        flow.problem.soils[mesh.materials[around[0]]]
    ).T
    turns = arms @ np.array([1, 1j])
    wedge = np.abs(np.angle(turns[:, 0] / turns[:, 1])).sum()
    return bool(wedge > (np.pi / 2 if node in closed_sides else np.pi) + _SPARE_ANGLE)
