"""The exit gradient, on a mesh that is fine enough for the check against piping."""

import weakref
from typing import NamedTuple

import numpy as np
from scipy.spatial import cKDTree

from geodesk.model.errors import NoAnswer
from geodesk.model.result import Effort
from geodesk.model.seepage.analyses import Seepage
from geodesk.solvers.seepage.flow.refinement import finer_at
from geodesk.solvers.seepage.flow.solution import Flow
from geodesk.solvers.seepage.piping.exits import Exit, exits_of, usual_length

_FINE = 1 / 40  # the elements at an exit, over the length
_MAY_GOVERN = 0.5  # an exit with this share of the steepest gradient may govern on a finer mesh
_MOST_REFINED = 4
_MOST_MESHES = 2
_ASTRAY = 0.25  # of the length
_refined: weakref.WeakKeyDictionary[Flow, tuple[float, Exit]] = weakref.WeakKeyDictionary()


class Piping(NamedTuple):
    analysis: Seepage
    length: float
    block: Exit | None
    is_rough: bool  # the mesh at the exit is the flow's own


def piping_of(flow: Flow, analysis: Seepage, effort: Effort) -> Piping:
    length = analysis.gradient_length or usual_length(flow)
    exits = exits_of(flow, length)
    if exits and analysis.critical_gradient and not effort.quick:
        try:
            return Piping(analysis, length, _on_a_finer_mesh(flow, exits, length, effort), is_rough=False)
        except NoAnswer:  # the flow itself has an answer, and a warning says that this has none
            pass
    return Piping(analysis, length, exits[0] if exits else None, is_rough=True)


def _on_a_finer_mesh(flow: Flow, exits: list[Exit], length: float, effort: Effort) -> Exit:
    if (kept := _refined.get(flow)) and kept[0] == length:
        return kept[1]
    steepest = [each for each in exits[:_MOST_REFINED] if each.gradient > _MAY_GOVERN * exits[0].gradient]
    points, block = np.vstack([each.face for each in steepest]), exits[0]
    for _ in range(_MOST_MESHES):
        finer = finer_at(flow, points - flow.origin, _FINE * length, effort)
        block = next(iter(exits_of(finer, length)), block)
        if cKDTree(points).query(block.face)[0].max() < _ASTRAY * length:
            break
        points = np.vstack([points, block.face])  # the worst block has moved off the small elements
    _refined[flow] = length, block
    return block
