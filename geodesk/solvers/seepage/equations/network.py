"""The mesh as a network of conduits, one along each edge.

Linear triangles give an edge the flow C·(h₁ − h₂). Here it is C·[Φ(h₁ − z) − Φ(h₂ − z)], where the sill z is
the level of the lower end and Φ is Kirchhoff's potential: max(ψ, 0) in the classical problem. Saturated soil
keeps the finite-element equations, still water stays still, and water can fall through dry soil.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.welding import Array, Indices
from geodesk.model.section.permeability import Permeability
from geodesk.solvers.seepage.problem.permeability import Potential, tensors_of

# Under great suction a soil keeps this share of the tightest soil's permeability.
_RESIDUAL = 1e-5


@dataclass(frozen=True, eq=False)
class Network:
    levels: Array  # of each node
    ends: Indices  # two rows. An edge between two soils is a conduit in each
    side: Indices  # the side of the mesh that each conduit follows
    conductances: Array
    materials: Indices
    potentials: Mapping[int, Potential]  # of the materials that conduct under suction

    @cached_property
    def sills(self) -> Array:
        sills: Array = self.levels[self.ends].min(axis=0)
        return sills

    @cached_property
    def lowest_sills(self) -> Array:
        lowest = self.levels.copy()
        np.minimum.at(
            lowest, self.ends.ravel(), np.tile(np.where(self.conductances > 0, self.sills, np.inf), 2)
        )
        return lowest

    @cached_property
    def air_entries(self) -> Array:
        """The suction head at which the soil at each node starts to drain; nought if it is classical."""
        entries = np.zeros(len(self.levels))
        for material, potential in sorted(self.potentials.items(), key=lambda item: item[1].air_entry):
            entries[self.ends[:, self.materials == material]] = potential.air_entry
        return entries

    @cached_property
    def floors(self) -> Array:
        """The head at which nothing leaves a node any more."""
        return np.where(self.air_entries > 0, -np.inf, self.lowest_sills)

    def only(self, kept: Flags) -> "Network":
        return replace(
            self,
            ends=self.ends[:, kept],
            side=self.side[kept],
            conductances=self.conductances[kept],
            materials=self.materials[kept],
        )

    def one_way_flows(self, heads: Array) -> tuple[Array, Array]:
        """C·Φ at both ends of each conduit, whose difference is its flow, and the derivatives by head."""
        depths = heads[self.ends] - self.sills
        values, slopes = np.maximum(depths, 0), (depths >= 0).astype(float)
        for material, potential in self.potentials.items():
            within = self.materials == material
            values[:, within], slopes[:, within] = potential.at(depths[:, within])
        return values * self.conductances, slopes * self.conductances

    def flows(self, heads: Array) -> Array:
        """From the first end of each conduit to the second."""
        one_way, _ = self.one_way_flows(heads)
        flows: Array = one_way[0] - one_way[1]
        return flows

    def leaving(self, flows: Array) -> Array:
        """The net flow from each node into its conduits."""
        return self.summed(np.array([flows, -flows]))

    def summed(self, at_ends: Array) -> Array:
        return np.bincount(self.ends.ravel(), at_ends.ravel(), len(self.levels)).astype(float, copy=False)


def build_network(mesh: Mesh, soils: Mapping[int, Permeability]) -> Network:
    tensors = tensors_of(soils)
    driven = mesh.shape_gradients @ tensors[mesh.materials]
    halves = -(
        np.einsum("tcx,tcx->tc", driven, np.roll(mesh.shape_gradients, -1, axis=1)) * mesh.areas[:, None]
    ).ravel()
    materials = np.repeat(mesh.materials, 3)
    shared = (mesh.twins >= 0) & (materials == materials[mesh.twins])
    conductances = halves + np.where(shared, halves[mesh.twins], 0)
    means = np.sqrt(np.linalg.det(tensors))
    # The diagonal of a square conducts nothing.
    conducts = np.abs(conductances) > 1e-9 * means[materials]
    side = np.flatnonzero(conducts & (~shared | (mesh.twins > np.arange(len(shared)))))
    tightest = means[list(soils)].min()
    potentials = {
        material: Potential.of(soil.van_genuchten, _RESIDUAL * tightest / means[material])
        for material, soil in soils.items()
        if soil.van_genuchten
    }
    levels = mesh.nodes[:, 1].copy()
    return Network(levels, mesh.sides[side].T.copy(), side, conductances[side], materials[side], potentials)
