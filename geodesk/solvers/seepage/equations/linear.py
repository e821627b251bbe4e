"""Solves the linearised balance of a network, again and again."""

import numpy as np
from scipy.sparse import csc_array
from scipy.sparse.linalg import splu

from geodesk.geometry.meshes.linework import Flags
from geodesk.geometry.welding import Array, Indices
from geodesk.solvers.seepage.equations.network import Network

# Factors that have grown this much show that the order no longer fits the wet part of the mesh.
_MOST_GROWTH = 1.25


class LinearBalance:
    """Finding a good order of the nodes costs as much as the factors, so an order serves several steps."""

    def __init__(self, network: Network) -> None:
        self._network = network
        self._ranks: Indices | None = None
        self._entries = 0

    def change(self, slopes: Array, is_held: Flags, nodal_flows: Array) -> Array:
        """Of the heads. The columns are diagonally dominant, so nothing is pivoted."""
        network = self._network
        # The trace added to the diagonal keeps a dry hollow, which has no outlet yet, from being singular.
        diagonal = np.where(is_held, 1, network.summed(slopes) * (1 + 1e-14) + 1e-300)
        coupled = (slopes != 0) & ~(is_held[network.ends[0]] | is_held[network.ends[1]])
        ranks = np.arange(len(diagonal)) if self._ranks is None else self._ranks
        ends = ranks[network.ends]
        places = np.append(ends[::-1][coupled], ranks), np.append(ends[coupled], ranks)
        matrix = csc_array((np.append(-slopes[coupled], diagonal), places))
        order = "MMD_AT_PLUS_A" if self._ranks is None else "NATURAL"
        factors = splu(matrix, order, 0.0, relax=1, panel_size=1, options={"SymmetricMode": True})
        if self._ranks is None:
            self._ranks, self._entries = factors.perm_c.astype(np.int64), factors.nnz
        elif factors.nnz > _MOST_GROWTH * self._entries:
            self._ranks = None
        wanted = np.empty(len(ranks))
        wanted[ranks] = np.where(is_held, 0, -nodal_flows)
        change: Array = factors.solve(wanted)[ranks]
        return change
