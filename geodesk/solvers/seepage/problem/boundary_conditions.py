"""What the boundaries ask of each node."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.welding import WELD, Array, Indices
from geodesk.model.section.water import Boundary, FluxBoundary, HeadBoundary


@dataclass(frozen=True, eq=False)
class BoundaryConditions:
    is_fixed: Flags
    may_seep: Flags  # water may leave here at the pressure of the air, but not enter
    heads: Array  # that of a fixed node, and the level of any other
    supplies: Array  # from flux boundaries
    boundary: Indices  # that which fixes the node or lets it seep, or -1
    clashes: Indices  # nodes at which two heads meet


def conditions_on(mesh: Mesh, boundaries: Sequence[Boundary], datum: float) -> BoundaryConditions:
    """`datum` is the level in the drawing of the mesh's y = 0."""
    levels = mesh.nodes[:, 1]
    is_fixed, may_seep, clashes = np.zeros((3, len(levels)), bool)
    heads, supplies, owner = levels.copy(), np.zeros(len(levels)), np.full(len(levels), -1)
    for index, boundary in enumerate(boundaries):
        sides = mesh.sides[mesh.outline[mesh.outline_boundaries == index]]
        if isinstance(boundary, FluxBoundary):
            np.add.at(supplies, sides, boundary.flux * side_lengths(mesh, sides)[:, None] / 2)
            continue
        nodes = np.unique(sides)
        may_seep[nodes] = True
        owner[nodes[~is_fixed[nodes]]] = index
        if isinstance(boundary, HeadBoundary):
            head = boundary.head - datum
            under = nodes[levels[nodes] <= head + WELD / 100]
            clashes[under] |= is_fixed[under] & (np.abs(heads[under] - head) > WELD)
            is_fixed[under], heads[under], owner[under] = True, head, index
    return BoundaryConditions(is_fixed, may_seep & ~is_fixed, heads, supplies, owner, np.flatnonzero(clashes))


def side_lengths(mesh: Mesh, sides: Indices) -> Array:
    lengths: Array = np.hypot(*(mesh.nodes[sides[:, 1]] - mesh.nodes[sides[:, 0]]).T)
    return lengths
