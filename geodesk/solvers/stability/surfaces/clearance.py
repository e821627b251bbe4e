"""Moves a polyline that runs along a boundary just into the weak soil.

Geodesk shears the weaker side of such a boundary, but another program may take either.
"""

import contextlib

import numpy as np

from geodesk.geometry.welding import Array
from geodesk.model.errors import NoAnswer
from geodesk.model.stability.surfaces import Polyline
from geodesk.solvers.stability.records import Method
from geodesk.solvers.stability.surfaces.given import given_mass
from geodesk.solvers.stability.surfaces.mass import SlidingMass

_CLEARANCE = 0.002  # enough for corners that are typed to the millimetre
_GLANCING = 0.02  # the difference in gradient
_MOST_CHANGE = 0.004


def clear_of_boundaries(mass: SlidingMass, method: Method) -> SlidingMass:
    """The mass as it is if it runs along no boundary, or is too thin to be moved."""
    shifts = _shifts(mass)
    if not shifts.any():
        return mass
    segment = mass.corners[:, 0].searchsorted(mass.slices["x"]) - 1
    lifts, drops = np.zeros((2, len(mass.corners)))
    for corner in (segment, segment + 1):
        np.maximum.at(lifts, corner, shifts)
        np.minimum.at(drops, corner, shifts)
    # Corner by corner changes the factor least, but an end at a toe may have to go with its neighbour.
    for shift in (lifts + drops, np.full(len(lifts), lifts.max() or drops.min())):
        with contextlib.suppress(NoAnswer):
            moved = given_mass([mass.side], _shifted(mass, shift), method)
            if abs(moved.factor - mass.factor) <= _MOST_CHANGE * mass.factor:
                return moved
    return mass


def _shifts(mass: SlidingMass) -> Array:
    """How far each slice's base must rise, or sink, to clear another soil that it runs along."""
    slices, terrain = mass.slices, mass.side.terrain
    cells, columns, own = terrain.cells, terrain.columns.take(slices["column"]), slices["cell"]
    shifts = np.zeros(len(slices))
    for line, other, way in ((own, own - 1, -1), (own + 1, own + 1, 1)):
        boundary = cells.take(line)
        level = boundary["top"] + boundary["rise"] * (slices["x"] - columns["left"])
        lack = _CLEARANCE - way * (slices["y"] - level)
        is_along = (lack > 0) & (abs(boundary["rise"] + slices["sin"] / slices["cos"]) < _GLANCING)
        is_along &= (other >= columns["ground"]) & (cells["material"][other] != slices["material"])
        shifts += np.where(is_along, way * lack, 0)
    return shifts


def _shifted(mass: SlidingMass, shift: Array) -> Polyline:
    """It gains no hump. Its ends run on a little, so that it still reaches the ground."""
    corners = mass.corners.copy()
    may_hump = _turns(corners) < -1e-9
    corners[:, 1] += shift
    while (is_hump := (_turns(corners) < 0) & ~may_hump).any():
        corners, may_hump = corners[np.pad(~is_hump, 1, constant_values=True)], may_hump[~is_hump]
    corners[[0, -1]] += 0.2 * (corners[[0, -1]] - corners[[1, -2]])
    return Polyline(points=tuple(map(tuple, mass.side.frame.drawn(*corners.T).tolist())))


def _turns(corners: Array) -> Array:
    runs = np.diff(corners, axis=0)
    turns: Array = np.diff(runs[:, 1] / runs[:, 0])
    return turns
