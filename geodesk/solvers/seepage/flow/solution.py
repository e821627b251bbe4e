"""A solved flow, and the fields that follow from its heads."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from geodesk.geometry.meshes.contours import joined, positive_area, zero_segments
from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.pore_water import PoreWater
from geodesk.geometry.water.reservoirs import ponds_on
from geodesk.geometry.welding import WELD, Array
from geodesk.model.quantities import Points
from geodesk.solvers.seepage.equations.network import Network
from geodesk.solvers.seepage.equations.newton import Balance
from geodesk.solvers.seepage.problem.boundary_conditions import BoundaryConditions
from geodesk.solvers.seepage.problem.inputs import Problem

# Soil at just the pressure of the air, as on a seepage face, counts as wet.
_DAMP = 1e-5


@dataclass(frozen=True, eq=False)
class Flow:
    """In the local coordinates of the mesh, heads included, unless it says otherwise."""

    problem: Problem
    mesh: Mesh
    network: Network
    conditions: BoundaryConditions
    balance: Balance

    @property
    def origin(self) -> Array:
        return np.array(self.problem.linework.origin)

    @cached_property
    def nodal_flows(self) -> Array:
        """What enters the soil at each node with a held head. Negative where water leaves."""
        balance = self.balance
        return np.where(
            balance.is_held & (np.abs(balance.nodal_flows) > 4 * balance.noise), balance.nodal_flows, 0
        )

    @cached_property
    def inflow(self) -> float:
        return float(self.nodal_flows.clip(0).sum() + self.conditions.supplies.clip(0).sum())

    @cached_property
    def outflow(self) -> float:
        return abs(float(self.nodal_flows.clip(max=0).sum() + self.conditions.supplies.clip(max=0).sum()))

    @property
    def imbalance(self) -> float:
        return abs(self.inflow - self.outflow) / (self.inflow or self.outflow or 1)

    @cached_property
    def pressures(self) -> Array:
        """Pressure heads. Above a classical free surface they are negative, but mean nothing more."""
        heads = self.balance.heads
        pressures = heads - self.network.levels
        is_empty = (
            (heads <= self.network.floors + 1e-12) & (self.nodal_flows == 0) & ~self.conditions.is_fixed
        )
        return np.where(is_empty, pressures.clip(max=-WELD), pressures)

    @cached_property
    def wetness(self) -> Array:
        """Positive below the free surface."""
        return self.pressures + _DAMP

    @cached_property
    def conducts_when_dry(self) -> Flags:
        """Of each triangle."""
        return np.isin(self.mesh.materials, list(self.network.potentials))

    @cached_property
    def gradients(self) -> Array:
        """The hydraulic gradient in each triangle; nought where the soil is dry."""
        is_wet = self.wetness[self.mesh.triangles].min(axis=1) > 0
        steepness = np.hypot(*self.mesh.gradients(self.balance.heads).T)
        return np.where(is_wet | self.conducts_when_dry, steepness, 0)

    @property
    def tolerance(self) -> float:
        """How closely lines follow the solution."""
        return float(np.sqrt(self.problem.linework.area / len(self.mesh.nodes))) / 20

    @cached_property
    def free_surfaces(self) -> list[Array]:
        """Each runs downhill, and the longest comes first."""
        segments, _ = zero_segments(self.mesh.nodes, self.mesh.triangles, self.wetness)
        lines = [
            line if line[0, 1] >= line[-1, 1] else line[::-1] for line in joined(segments, self.tolerance)
        ]
        lines = [line for line in lines if np.ptp(line, axis=0).max() > 10 * self.tolerance]
        return sorted(lines, key=lambda line: -np.hypot(*np.diff(line, axis=0).T).sum())

    @cached_property
    def exit_point(self) -> Array | None:
        """The highest wet point of a seepage face."""
        conditions, levels = self.conditions, self.network.levels
        leaves = self.nodal_flows < 0
        seeping = leaves & conditions.may_seep
        if not seeping.any():
            # A seepage face too short for the mesh starts at the tailwater's edge.
            sides = self.mesh.sides[self.mesh.outline]
            seeping[sides[conditions.may_seep[sides].any(axis=1)]] = True
            seeping &= leaves & (self.pressures < WELD)
        if not seeping.any():
            return None
        highest = np.flatnonzero(seeping & (levels > levels[seeping].max() - WELD / 100))
        # On a level face, the wet stretch ends at the free surface.
        point: Array = self.mesh.nodes[highest[0]]
        if self.free_surfaces:
            gaps = np.hypot(*(self.mesh.nodes[highest] - self.free_surfaces[0][-1]).T)
            point = self.mesh.nodes[highest[gaps.argmin()]]
        return point

    @cached_property
    def pore_water(self) -> PoreWater:
        """In the drawing's coordinates."""
        tolerance = max(self.tolerance, 0.003 * np.ptp(self.network.levels))
        return PoreWater(
            nodes=self.mesh.nodes + self.origin,
            triangles=self.mesh.triangles,
            pressure_heads=self.pressures,
            wet=positive_area(self.mesh, self.wetness, tolerance, self.origin),
            ponds=ponds_on(self.problem.inputs.regions, self.problem.boundaries),
        )


class SeepageDetail(NamedTuple):
    """The detail of a seepage result."""

    flow: Flow
    water_weight: float
    block: Points = ()  # the outline of the soil whose gradient is checked, in the drawing's terms
