"""The stream function, whose level lines are flow lines with equal flow between them."""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order, connected_components

from geodesk.geometry.meshes.mesh import Mesh
from geodesk.geometry.welding import Array, Indices
from geodesk.solvers.seepage.flow.solution import Flow


def stream_function(flow: Flow) -> tuple[Array, Indices]:
    """Its value at each node, and the triangles where it is smooth: around a drain it must jump somewhere."""
    mesh, inner = flow.mesh, np.flatnonzero(flow.mesh.twins >= 0)
    along = np.zeros(len(mesh.twins))
    along[flow.network.side] = flow.network.flows(flow.balance.heads)
    along[inner] -= along[mesh.twins[inner]]
    within = _summed_over_triangles(mesh, along)

    count = len(mesh.nodes)
    corners, angles = mesh.triangles.ravel(), mesh.angles.ravel()
    values = np.bincount(corners, angles * np.repeat(within, 3)) / np.bincount(corners, angles)
    outline = mesh.sides[mesh.outline].ravel()
    outside = np.repeat(within[mesh.outline // 3] - along[mesh.outline], 2)
    values[outline] = (
        np.bincount(outline, outside, count)[outline] / np.bincount(outline, minlength=count)[outline]
    )
    jumps = within[inner // 3] - along[inner] - within[mesh.twins[inner] // 3]
    is_torn = np.zeros(count, bool)
    is_torn[mesh.sides[inner[np.abs(jumps) > 1e-3 * flow.inflow]]] = True
    return values, np.flatnonzero(~is_torn[mesh.triangles].any(axis=1))


def _summed_over_triangles(mesh: Mesh, along: Array) -> Array:
    """Across each side, the value falls by the flow along it. Sums that over a tree of the triangles."""
    count, inner = len(mesh.triangles), np.flatnonzero(mesh.twins >= 0)
    here, there = inner // 3, mesh.twins[inner] // 3
    _, piece = connected_components(coo_array((np.ones(len(here)), (here, there)), shape=(count, count)))
    roots = np.unique(piece, return_index=True)[1]
    pairs = np.append(here, np.full(len(roots), count)), np.append(there, roots)
    graph = coo_array((np.ones(len(pairs[0])), pairs), shape=(count + 1, count + 1))
    _, parent = breadth_first_order(graph.tocsr(), count)
    parent[count] = count
    values, in_tree = np.zeros(count + 1), parent[here] == there
    values[here[in_tree]] = along[inner[in_tree]]
    while (parent != count).any():
        values, parent = values + values[parent], parent[parent]
    return values[:count]
