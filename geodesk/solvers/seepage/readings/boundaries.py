"""What the water does at the boundaries, at closed ground and at walls."""

import numpy as np

from geodesk.geometry.regions.ground import ground_line, level_at
from geodesk.model.quantities import Point
from geodesk.model.section.water import FluxBoundary
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.problem.boundary_conditions import side_lengths

NOTABLE_HEAD = 0.1  # m
_BESIDE = 0.05  # m


def boundary_flows(flow: Flow, index: int) -> tuple[float, float]:
    """Into the soil and out of it, through that one of the problem's boundaries."""
    mesh, boundary = flow.mesh, flow.problem.boundaries[index]
    nodal_flows = flow.nodal_flows[flow.conditions.boundary == index]
    if isinstance(boundary, FluxBoundary):
        length = float(side_lengths(mesh, mesh.sides[mesh.outline[mesh.outline_boundaries == index]]).sum())
        nodal_flows = np.array([boundary.flux * length])
    return float(nodal_flows.clip(0).sum()), float((-nodal_flows).clip(0).sum())


def closed_outcrop(flow: Flow) -> Point | None:
    """A closed side that faces upwards, with water pressing on one end of it and none on the other."""
    mesh = flow.mesh
    sides = mesh.sides[mesh.outline[mesh.outline_boundaries < 0]]
    starts, ends = mesh.nodes[sides.T]
    is_ground = starts[:, 0] - ends[:, 0] > 0.1 * np.abs(starts[:, 1] - ends[:, 1])
    pressures = flow.pressures[sides]
    is_crossed = (pressures.min(axis=1) < 0) & (pressures.max(axis=1) > 0)
    # Beside a shore, the water's own level is the free surface.
    above_water = np.abs(ends[:, 1, None] - np.unique(flow.conditions.heads[flow.conditions.is_fixed]))
    is_inland = (above_water > np.hypot(*(starts - ends).T)[:, None]).all(axis=1)
    found = np.flatnonzero(is_ground & is_crossed & is_inland)
    return flow.problem.place(starts[found[0]]) if len(found) else None


def holds_water(flow: Flow, x: float) -> bool:
    """Whether the water stands at two levels on the two sides of a wall."""
    ground = level_at(ground_line(flow.problem.inputs.regions), x)
    left, right = (
        max([ground, *(pond.level for pond in flow.pore_water.ponds if pond.left <= at <= pond.right)])
        for at in (x - _BESIDE, x + _BESIDE)
    )
    return abs(left - right) > NOTABLE_HEAD
